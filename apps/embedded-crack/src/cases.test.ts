import { Run } from "@fissura/workflow";
import { describe, expect, it } from "vitest";
import { bundled, forces, last, off, prepare, records } from "./cases.test-support";

const IRREGULAR = "{ polygon: { outline: [[0, 0], [1, 0], [1, 2], [0, 2]], size: 0.3 } }";
const grid = (element: string, rows = 5) => `{ rectangle: { size: [1, 2], cells: [2, ${rows}], element: ${element} } }`;
const bar = (mesh: string, rest = "cracks: [{ start: [0, 0.93] }]", material = "") => `
fissura: 1
analysis: embedded-crack
model: plane-stress
mesh: ${mesh}
materials: [{ young: 100, poisson: 0, tensileStrength: 1, fractureEnergy: 0.1, ${material} }]
supports: [{ on: bottom, x: 0, y: 0 }, { on: top, x: 0, y: 1 }]
loading: { to: [0.05, 0.1, 0.05, 0.2], steps: [5, 1, 1, 2] }
monitors: { force: { reaction: top, component: y } }
${rest}`;
const levels = (all: number[]) => [all[5], all[6], all[7], all[9]];

describe("tracked cracks", () => {
  it.each([
    ["irregular triangles", bar(IRREGULAR)],
    ["quadrilaterals", bar(grid("quad4"))],
    ["quadratic triangles", bar(grid("tri6"))],
    ["quadratic quadrilaterals", bar(grid("quad8"))],
    ["a row of nodes", bar(grid("tri3", 4), "cracks: [{ start: [0, 1] }]")],
    ["no given start", bar(grid("tri3"), "")],
    ["one update of the jumps from stored matrices", `${bar(IRREGULAR)}\njumpUpdate: stored`],
    ["one update of the jumps from current matrices", `${bar(grid("quad4"))}\njumpUpdate: current`],
  ])("follow the cohesive bar, unloading included, with %s", (_, text) => {
    levels(forces(text)).forEach((force, k) => {
      expect(force / [0.6973, 0.398391, 0.199195, 0.139155][k]).toBeCloseTo(1, 4);
    });
  });

  it("update a jump until it balances, even if no node is free", () => {
    const text = bar("{ rectangle: { size: [1, 2], cells: [1, 1], element: tri3 } }");
    const iterations = (rest: string) =>
      Array.from(prepare(`${text}\n${rest}`).analysis.steps(), (step) => step.save?.()).reduce(
        (sum: number, saved) => sum + (saved as { point: { iterations: number } }).point.iterations,
        0,
      );
    expect(last(forces(`${text}\njumpUpdate: stored`))).toBeCloseTo(0.139155, 6);
    expect(iterations("jumpUpdate: stored")).toBeGreaterThan(iterations(""));
  });

  it("begin in a weak cell, and cross the bar from there", () => {
    const weak =
      "{ on: { box: [[0, 1.2], [0.5, 1.6]] }, young: 100, poisson: 0, tensileStrength: 0.9, fractureEnergy: 0.1 }";
    const run = new Run(prepare(bar(grid("tri3"), "").replace(/(materials.*)\]/, `$1, ${weak}]`)));
    Array.from(run.steps());
    const [{ polyline = [] }, ...others] = run.finish().cracks ?? [];
    expect(others).toEqual([]);
    for (const [, y] of polyline) expect(Math.abs(y - 1.4)).toBeLessThan(0.2);
    expect(Math.abs(last([...polyline])[0] - polyline[0][0])).toBeCloseTo(1, 6);
  });

  it("slide on a spring of their shear stiffness", () => {
    const text = bar(
      "{ rectangle: { size: [1, 2], cells: [1, 1], element: quad4 } }",
      "cracks: [{ path: [[0, 0.93], [1, 0.93]] }]",
      "unloading: plastic, shearStiffness: 5",
    )
      .replace("x: 0, y: 1", "x: 0.01, y: 1")
      .replace("top, component: y", "top, component: x");
    // The bulk, of stiffness G / 2, is in series with it.
    expect(last(forces(`${text}\nmodes: [opening, sliding]`))).toBeCloseTo(0.002 / (1 / 5 + 2 / 50), 8);
  });

  it("keep the sides of a mesh of quadratic triangles", () => {
    const text = bar(grid("tri6"))
      .replace(", { on: top, x: 0, y: 1 }]", "]\nloads: [{ on: top, traction: [0, 2] }]")
      .replace("reaction: top", "displacement: { point: [0.25, 2] }");
    expect(last(forces(text))).toBeCloseTo((0.2 * 2 * 2) / 100, 12);
  });

  it("curve toward the load in shear, with much the same peak in any modes", () => {
    const runs = ["opening, sliding", "opening, rotation", "opening"].map((modes) => {
      const text = bundled("dujc-2010/four-point-shear").replace("[opening, sliding]", `[${modes}]`);
      // The last two are only needed to their peaks.
      const run = new Run(
        prepare(modes.endsWith("sliding") ? text : text.replace("steps: 42", "steps: 42, until: { loadDrop: 0.03 }")),
      );
      return { all: Array.from(run.steps(), (step) => step.record.monitors.force), summary: run.finish() };
    });
    const peaks = runs.map(({ all }) => Math.max(...all));
    expect(Math.max(...peaks) / Math.min(...peaks)).toBeLessThan(1.15);
    expect(last(runs[0].all)).toBeLessThan(peaks[0] / 2);
    const [x, y] = last([...(runs[0].summary.cracks?.[0].polyline ?? [])]);
    expect(x).toBeGreaterThan(722);
    expect(y).toBeGreaterThan(250);
  });

  it("go on from a saved step to the same bits", () => {
    const { analysis } = prepare(bundled("irhan-2003/tension-skon").replace("[1, 25, 80]", "[1, 6, 3]"));
    const whole = Array.from(analysis.steps(), (step) => ({
      record: step.record,
      saved: structuredClone(step.save?.()),
    }));
    expect(Array.from(analysis.steps(whole[3].saved), (step) => step.record)).toEqual(
      whole.slice(4).map(({ record }) => record),
    );
  });

  it("are drawn open, with the stress of the bulk", () => {
    const frames = Array.from(prepare(bar(grid("tri3"))).analysis.steps(), (step) => step.frame?.());
    const { pieces, replacedCells } = last(frames) ?? expect.unreachable();
    const [displacement, stress] = (pieces.nodeFields ?? []).map(({ values }) => values);
    expect(replacedCells).toHaveLength(4);
    // Each of the twelve triangles moves with its own side of the crack.
    for (let corner = 0; corner < 36; corner++) {
      const first = corner - (corner % 3);
      const above = [0, 1, 2].some((k) => pieces.coordinates[2 * (first + k) + 1] > 1);
      expect(displacement[2 * corner + 1]).toBeCloseTo(above ? 0.2 : 0, 2);
      expect(stress[6 * corner + 1]).toBeCloseTo(0.139155, 5);
    }
  });

  it("keep a plastic crack open when unloaded", () => {
    const [, before, after] = levels(forces(bar(grid("quad4"), undefined, "unloading: plastic")));
    expect(before).toBeCloseTo(0.398391, 5);
    expect(after).toBeCloseTo(0.398391 - (100 * 0.05) / 2, 4);
  });

  it("make a band independent of the mesh, unless it fills its cell", () => {
    const text = bundled("irhan-2003/bar-with-band");
    for (const cells of [2, 10]) expect(last(forces(text.replace("[5, 1]", `[${cells}, 1]`)))).toBeCloseTo(0.354839, 6);
    expect(last(forces(text.replace("width: 0.05", "width: 0.2")))).toBeCloseTo(0.891304, 6);
  });

  const shorter = (name: string) => bundled(name).replace("[1, 25, 80]", "[1, 3, 4]");
  it("lock as sos on an unstructured mesh, and not as kos", () => {
    const [skon, kos, sos] = ["skon", "kos", "sos"].map((name) => last(forces(shorter(`irhan-2003/tension-${name}`))));
    expect(Math.abs(kos / skon - 1)).toBeLessThan(0.02);
    expect(sos / skon).toBeGreaterThan(1.5);
  });

  it("are the same in all formulations when cut through the middles of edges", () => {
    const text = shorter("irhan-2003/tension-structured").replace("[15, 15]", "[5, 5]");
    const [skon, ...others] = ["skon", "kos", "sos"].map((name) => forces(text.replace(": sos", `: ${name}`)));
    for (const other of others) for (const [k, force] of other.entries()) expect(force).toBeCloseTo(skon[k], 6);
  });

  it("show the opening between two points either side of a path", () => {
    const text = bar(grid("tri3"), "cracks: [{ path: [[0, 0.93], [1, 0.93]] }]").replace(
      "monitors: {",
      "monitors: { gap: { opening: [{ point: [0, 0.929] }, { point: [0, 0.931] }], component: y },",
    );
    // The nodes that stand in are one cell of 0.4 apart.
    expect(last(records(text)).monitors.gap).toBeCloseTo(0.2 - (1.6 * 0.139155) / 100, 5);
  });
});

describe("cracks at material points", () => {
  const weakRow = (mesh: string, top: number, formulation: string) =>
    bar(mesh, `formulation: ${formulation}`).replace(
      "materials: [{",
      `materials: [{ young: 100, poisson: 0 }, { on: { box: [[0, 0], [1, ${top}]] },`,
    );

  it.each(["fixed", "rotating", "multiple"])("agree with a tracked crack on triangles when %s", (formulation) => {
    const monotonic = (text: string) => forces(text.replace("0.1, 0.05, 0.2", "0.1, 0.15, 0.2"));
    const tracked = monotonic(bar(grid("tri3"), "cracks: [{ start: [0, 0.1] }]"));
    for (const [k, force] of monotonic(weakRow(grid("tri3"), 0.4, formulation)).entries())
      expect(force).toBeCloseTo(tracked[k], 8);
  });

  it.each([2, 5, 10])("dissipate the fracture energy in one of %i rows", (rows) => {
    const text = weakRow(grid("quad4", rows), 2 / rows, "rotating").replace(
      /loading.*/,
      "loading: { to: [0.1, 0.8], steps: [10, 35] }",
    );
    const { external, dissipated } = last(records(text)).energy;
    expect(Math.abs(external / 0.1 - 1)).toBeLessThan(0.01);
    expect(dissipated).toBeCloseTo(0.1 * (1 - Math.exp(-8)), 5);
  });

  it("lock a beam when fixed, and not when they rotate or multiply", { timeout: 60_000 }, () => {
    const coarse = (name: string) =>
      bundled(`mosler-2005a/beam-${name}`).replace("size: 1.3", "size: 2.5").replace("steps: 50", "steps: 20");
    const [fixed, ...others] = ["fixed", "rotating", "multiple"].map((name) => {
      const run = new Run(prepare(coarse(name)));
      const all = Array.from(run.steps(), (step) => step.record.monitors.force);
      return { all, locks: /cannot turn/.test(run.finish().warnings.join()) };
    });
    expect(fixed.locks).toBe(true);
    for (const { all, locks } of others) {
      expect(all).toHaveLength(21);
      expect(last(all)).toBeLessThan(0.75 * last(fixed.all));
      expect(locks).toBe(false);
    }
  });

  it("leave a beam on a grid much the same force, whether they rotate or multiply", { timeout: 60_000 }, () => {
    const [rotating, multiple] = ["rotating", "multiple"].map((name) =>
      last(
        forces(bundled(`mosler-2005a/beam-aligned-${name}`).replace("tri3", "quad4").replace("steps: 50", "steps: 15")),
      ),
    );
    expect(Math.abs(multiple / rotating - 1)).toBeLessThan(0.2);
  });

  it("lose stiffness and keep a growing set over the cycles of a slab", () => {
    const all = records(bundled("mosler-bruhns-2004/slab-anisotropic").replace("[16, 16]", "[8, 8]"));
    const cycles = [15, 26, 38, 51].map((top) => {
      const [before, after] = [all[top], all[top + 1]];
      const stiffness = (before.monitors.force - after.monitors.force) / (before.loadFactor - after.loadFactor);
      return { stiffness, set: before.loadFactor - before.monitors.force / stiffness };
    });
    cycles.slice(1).forEach(({ stiffness, set }, k) => {
      expect(stiffness).toBeLessThan(cycles[k].stiffness);
      expect(set).toBeGreaterThan(cycles[k].set);
    });
  });

  it("give the coarsest slab its peak with either damage share", () => {
    const [mixed, damaged] = [0.4, 1].map((share) =>
      forces(
        bundled("mosler-2005b/slab-isotropic")
          .replace("[16, 16]", "[8, 8]")
          .replace("Share: 0.4", `Share: ${share}`)
          .replace(/loading.*/, "loading: { to: [0.08, 0.16], steps: [1, 6] }"),
      ),
    );
    expect(off(Math.max(...mixed), 5600)).toBeLessThan(0.05);
    expect(off(Math.max(...damaged), 6200)).toBeLessThan(0.05);
  });

  const block = (cells: string, rest: string) => `
fissura: 1
analysis: embedded-crack
model: solid
mesh: { box: { size: [6, 6, 6], cells: ${cells}, element: hex8 } }
${rest}`;
  const CONCRETE = "young: 3500, poisson: 0.2, tensileStrength: 0.25, fractureEnergy: 7.5e-4, softening: hyperbolic";

  it("let a smooth shaft slide out of concrete, which only a head then cracks", () => {
    const pulled = (head: number) =>
      last(
        records(
          block(
            "[3, 1, 3]",
            `materials:
  - { ${CONCRETE}, damageShare: 0.2, degradation: anisotropic }
  - { on: { box: [[0, 0, 0], [2, 6, 6]] }, young: 21000, poisson: 0.3 }
  - { on: { box: [[0, 0, 0], [${head}, 6, 2]] }, young: 21000, poisson: 0.3 }
contacts:
  - between: [{ box: [[2, 0, ${head - 2}], [6, 6, 6]] }, { box: [[0, 0, 0], [${head}, 6, ${head > 2 ? 2 : 6}]] }]
${head > 2 ? "  - between: [{ box: [[2, 0, 2], [6, 6, 6]] }, { box: [[0, 0, 2], [2, 6, 6]] }]" : ""}
supports:
  - { on: left, x: 0 }
  - { on: bottom, y: 0 }
  - { on: { box: [[6, 0, 6], [6, 6, 6]] }, x: 0, z: 0 }
  - { on: { box: [[6, 0, 0], [6, 6, 0]] }, x: 0 }
  - { on: { box: [[0, 0, 6], [0, 6, 6]] }, z: 1 }
loading: { to: [0.002], steps: 2 }
monitors: { force: { reaction: { box: [[0, 0, 6], [0, 6, 6]] }, component: z } }`,
          ),
        ),
      );
    const [plain, headed] = [2, 4].map(pulled);
    expect(Math.abs(plain.monitors.force)).toBeLessThan(1e-6 * headed.monitors.force);
    expect(headed.energy.dissipated).toBeGreaterThan(0);
  });

  it.each(["hex8", "tet4"])("are the default in a solid of %s", (element) => {
    const text = bar(`{ box: { size: [1, 2, 1], cells: [1, 1, 1], element: ${element} } }`, "")
      .replace("plane-stress", "solid")
      .replaceAll("x: 0,", "x: 0, z: 0,");
    expect(forces(text)[6]).toBeCloseTo(0.398391, 5);
  });
});

describe("a check of the case", () => {
  it.each([
    [bar(grid("quad4"), "formulation: kos"), /"kos" is for tri3 cells, but the mesh has quad4/],
    [bar(grid("quad8"), "formulation: rotating"), /the mesh has quad8/],
    [`${bar(grid("tri3"))}\nformulation: rotating`, /finds its own cracks/],
    [bar(grid("tri3"), "", "damageShare: 0.4"), /"damageShare" does not apply/],
    [bar(grid("tri3"), "", "crackNormal: current"), /"crackNormal" does not apply/],
    [bar(grid("tri3"), "formulation: fixed\njumpUpdate: stored"), /"jumpUpdate" does not apply/],
    [bar(grid("tri3"), "modes: [sliding]"), /without the opening mode/],
    [bar(grid("tri3")).replace("plane-stress", "axisymmetric"), /plane or solid model/],
    [bar(grid("tri3"), "cracks: [{ polyline: [[3, 0], [4, 0]] }]"), /outside the body/],
  ])("refuses what is not supported: %#", (text, cause) => {
    expect(() => prepare(text)).toThrow(cause);
  });

  it("gives the largest size of cell, at once or when a crack enters one", () => {
    const largest = expect.objectContaining({ fix: expect.stringContaining("allowed there is 0.2.") });
    const brittle = (mesh: string) => bar(mesh).replace("fractureEnergy: 0.1", "fractureEnergy: 0.002");
    expect(() => prepare(brittle(grid("tri3")))).toThrow(largest);
    const graded = brittle(
      "{ polygon: { outline: [[0, 0], [1, 0], [1, 2], [0, 2]], size: 0.6, refine: [{ box: [[0, 0], [0.1, 0.1]], size: 0.1 }] } }",
    );
    const run = new Run(prepare(graded));
    Array.from(run.steps());
    expect(run.finish()).toEqual(largest);
  });
});
