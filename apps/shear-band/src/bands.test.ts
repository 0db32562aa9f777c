import { curveErrors } from "@fissura/sda-embedded";
import { describe, expect, it } from "vitest";
import { bundled, off, prepare, solve } from "./cases.test-support";

const grid = (element: string, rows: number) => `rectangle: { size: [1, 1], cells: [2, ${rows}], element: ${element} }`;
const irregular = (element: string) =>
  `polygon: { outline: [[0, 0], [1, 0], [1, 1], [0, 1]], size: 0.4, element: ${element} }`;
const layer = (mesh = irregular("tri3"), rest = "") =>
  bundled("sheared-layer")
    .replace(/polygon.*/, mesh)
    .replace("0.47", "0.5")
    .replace("[1, 10, 15]", "[1, 3, 10]") + rest;
const elementOf = (formulation: string) => (formulation.startsWith("bbar") ? "quad4" : "tri3");

describe("a sheared layer", () => {
  const variants = ["pgpsd", "stdsd", "bbarsd"].flatMap((name) => [
    [`${name}-n`, irregular(elementOf(name))],
    [`${name}-n`, grid(elementOf(name), 4)],
    [`${name}-s`, grid(elementOf(name), 3)],
    [`${name}-s`, grid(elementOf(name), 5)],
  ]);

  it.each(variants)("follows the closed form as %s on %s", (formulation, mesh) => {
    const { forces, peak, records } = solve(layer(mesh, `formulation: ${formulation}`));
    expect(off(peak, 57735)).toBeLessThan(1e-3);
    expect(off(forces[4], 28188)).toBeLessThan(1e-3);
    expect(off(records[14].energy.external, 8000)).toBeLessThan(0.01);
    expect(off(records[14].energy.dissipated, 8000)).toBeLessThan(1e-3);
  });

  it.each([1e-2, 1e-3, 1e-4])("is the same with a continuum of width %d", (width) => {
    const { forces, records } = solve(layer(undefined, `bandLaw: continuum\nbandWidth: ${width}`));
    expect(off(forces[4], 28188)).toBeLessThan(0.005);
    expect(off(records[14].energy.dissipated, 8000)).toBeLessThan(0.005);
  });

  it("takes quadratic triangles as linear ones", () => {
    expect(off(solve(layer(grid("tri6", 1))).forces[4], 28188)).toBeLessThan(1e-3);
  });

  it("unloads elastically, and slips back at the strength that is left", () => {
    const text = layer().replace(/loading.*/, "loading: { to: [0.15, 0.145, 0.1], steps: [4, 1, 3] }");
    const { forces } = solve(text);
    const [mu, steepness] = [1e7 / 2.9, 6.25e5 / 3];
    expect(off(forces[4] - forces[5], 0.005 * mu)).toBeLessThan(1e-6);
    expect(off(forces[8], forces[4] - (0.05 - (2 * forces[4]) / mu) / (1 / steepness - 1 / mu))).toBeLessThan(1e-6);
  });

  it("follows a path, and passes the peak under dissipation control", () => {
    const text = layer()
      .replace(/start.*\]/, "path: [[0, 0.3], [1, 0.3]]")
      .replace(/loading.*/, "loading: { until: { loadDrop: 0.5 }, resolution: 0.3 }");
    const { records, forces } = solve(text);
    const slip = records[records.length - 1].loadFactor - forces[forces.length - 1] / (1e7 / 2.9);
    expect(off(forces[forces.length - 1], 57735 - (6.25e5 / 3) * slip)).toBeLessThan(1e-3);
  });

  it("smears the band over a row of cells as pgp, which takes Gf, and warns that further rows would too", () => {
    const text = layer("rectangle: { size: [1, 1], cells: [1, 1], element: tri3 }", "formulation: pgp");
    const { forces, records, summary } = solve(text.replace(/bands:\n.*/, ""));
    expect(off(forces[4], 28188)).toBeLessThan(1e-4);
    expect(off(records[14].energy.dissipated, 8000)).toBeLessThan(1e-6);
    expect(summary.warnings.join()).toMatch(/each row of cells/);
  });
});

describe("a steel strip in tension", () => {
  it.each(["tri3", "quad4"])("dissipates Gf on a band that meets its sides at 45 degrees, in %s", (element) => {
    const { records } = solve(`
fissura: 1
analysis: shear-band
model: plane-strain
thickness: 3
mesh: { polygon: { outline: [[0, 0], [10, 0], [10, 30], [0, 30]], size: 4, element: ${element} } }
materials: [{ young: 2e5, poisson: 0.49, yieldStress: 300, softeningModulus: -2000, fractureEnergy: 100 }]
supports: [{ on: bottom, y: 0 }, { on: { point: [0, 0] }, x: 0 }, { on: top, y: 1 }]
bands: [{ start: [0, 8], direction: [1, 1] }]
loading: { to: [0.04, 0.81], steps: [1, 4] }
monitors: { force: { reaction: top, component: y } }`);
    expect(off(records[5].energy.dissipated, 100 * 30 * Math.SQRT2)).toBeLessThan(1e-3);
  });
});

describe("the paper's examples", { timeout: 120_000 }, () => {
  const coarse = (name: string, size: number, steps: number) =>
    bundled(name)
      .replace(/size: [\d.]+/, `size: ${size}`)
      .replace(/steps: \d+/, `steps: ${steps}`);

  it("bring the panel near its limit load, with a band at 45 degrees", () => {
    const { peak, summary } = solve(coarse("panel", 0.008, 16));
    expect(off(peak, 5773.5)).toBeLessThan(0.1);
    expect(Math.abs((summary.results?.bandAngle ?? 0) - 45)).toBeLessThan(5);
    expect(summary.warnings).toEqual([]);
  });

  it("lock the perfectly plastic panel in plain triangles", () => {
    const { peak, summary } = solve(coarse("panel-stdsd-n", 0.008, 8).replace(/, softeningM.*4000/, ""));
    expect(peak / 5773.5).toBeGreaterThan(1.2);
    expect(summary.warnings[0]).toMatch(/lock/);
  });

  it("bring the slope nearer the B-bar curve in mixed triangles, whose band ends beside the footing with no kink", () => {
    const [reference, mixed, plain] = (
      [
        ["slope-bbarsd-n", 0.7],
        ["slope", 1],
        ["slope-stdsd-n", 1],
      ] as const
    ).map(([name, size]) => solve(coarse(name, size, 12)));
    const curve = ({ forces }: typeof mixed) => forces.map((force, k) => [k, force] as const);
    const [ours, locked] = [mixed, plain].map((run) => curveErrors(curve(run), curve(reference)));
    expect(ours.curve).toBeLessThan(locked.curve / 2);
    expect(ours.peak).toBeLessThan(locked.peak);
    const top = mixed.summary.cracks?.[0].polyline?.find(([, y]) => y > 10 - 1e-9) ?? expect.unreachable();
    expect(top[0]).toBeLessThan(6);
    expect(mixed.forces[12]).toBeLessThan(mixed.peak / 50);
  });

  it("warn of a mechanism that no band follows", () => {
    const { summary } = solve(`${coarse("slope", 1.5, 10).replace("[0.2]", "[0.5]")}bands: [{ start: [19.9, 0.05] }]`);
    expect(summary.warnings.join()).toMatch(/Cells outside the bands/);
  });

  it("go on from a saved step to the same bits", () => {
    const { analysis } = prepare(coarse("slope", 2, 10));
    const whole = Array.from(analysis.steps(), (step) => ({
      record: step.record,
      saved: structuredClone(step.save()),
    }));
    expect(Array.from(analysis.steps(whole[3].saved), (step) => step.record)).toEqual(
      whole.slice(4).map(({ record }) => record),
    );
  });
});

describe("a check of the case", () => {
  it.each([
    [layer(grid("quad4", 3), "formulation: pgpsd-n"), /"pgpsd-n" is for tri3 cells, but the mesh has quad4/],
    [layer(undefined, "formulation: bbarsd-s"), /"bbarsd-s" is for quad4 cells, but the mesh has tri3/],
    [layer(grid("quad8", 3)), /the mesh has quad8/],
    [layer().replace("plane-strain", "plane-stress"), /for plane strain/],
    [layer(undefined, "formulation: pgp"), /"bands" does not apply/],
    [layer(undefined, "bandWidth: 0.01"), /"bandWidth" does not apply/],
    [layer(grid("quad4", 3), "projection: coupled"), /"projection" does not apply/],
    [layer().replace("yieldStress: 1e5, ", ""), /to an elastic material/],
    [layer().replace("-2e5", "-2e7"), /softening modulus is/],
    [layer().replace("[0, 0.5]", "[3, 0.5]"), /band starts at .* outside the body/],
    [layer(undefined, "footings: [{ on: { box: [[0, 0], [1, 1]] }, smooth: true }]"), /must be straight/],
  ])("refuses what is not supported: %#", (text, cause) => {
    expect(() => prepare(text)).toThrow(cause);
  });

  it("gives the largest size of cell, 6 μ Gf / σy², at once or when a band enters one", () => {
    const fix = (size: string) => expect.objectContaining({ fix: expect.stringContaining(`allowed there is ${size}`) });
    const brittle = (mesh: string) => layer(mesh).replace("8000 }", "100 }");
    expect(() => prepare(brittle(grid("quad4", 3)))).toThrow(fix("0.207."));
    const graded = irregular("tri3").replace("size", "refine: [{ box: [[0, 0], [0.1, 0.1]], size: 0.1 }], size");
    expect(solve(brittle(graded)).summary).toEqual(fix("0."));
  });
});
