import { Run } from "@fissura/workflow";
import { describe, expect, it } from "vitest";
import { bundled, forces, last, prepare, records } from "./cases.test-support";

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
  ])("follow the cohesive bar, unloading included, with %s", (_, text) => {
    levels(forces(text)).forEach((force, k) => {
      expect(force / [0.6973, 0.398391, 0.199195, 0.139155][k]).toBeCloseTo(1, 4);
    });
  });

  it("keep the sides of a mesh of quadratic triangles", () => {
    const text = bar(grid("tri6"))
      .replace(", { on: top, x: 0, y: 1 }]", "]\nloads: [{ on: top, traction: [0, 2] }]")
      .replace("reaction: top", "displacement: { point: [0.25, 2] }");
    expect(last(forces(text))).toBeCloseTo((0.2 * 2 * 2) / 100, 12);
  });

  it("curve toward the load in shear, with much the same peak in any modes", () => {
    const runs = ["opening, sliding", "opening, rotation", "opening"].map((modes) => {
      const run = new Run(prepare(bundled("dujc-2010/four-point-shear").replace("[opening, sliding]", `[${modes}]`)));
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

  const shorter = (name: string) => bundled(name).replace("[1, 25, 80]", "[1, 5, 10]");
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
      bundled(`mosler-2005/beam-${name}`).replace("size: 1.3", "size: 2.5").replace("steps: 50", "steps: 20");
    const [fixed, rotating, multiple] = ["fixed", "rotating", "multiple"].map((name) => forces(coarse(name)));
    for (const free of [rotating, multiple]) {
      expect(free).toHaveLength(21);
      expect(last(free)).toBeLessThan(0.75 * last(fixed));
    }
  });

  it("leave a beam on a grid much the same force, whether they rotate or multiply", { timeout: 60_000 }, () => {
    const [rotating, multiple] = ["rotating", "multiple"].map((name) =>
      last(
        forces(bundled(`mosler-2005/beam-aligned-${name}`).replace("tri3", "quad4").replace("steps: 50", "steps: 15")),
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
