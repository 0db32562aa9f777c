import { Run } from "@fissura/workflow";
import { describe, expect, it } from "vitest";
import { last, off, prepare } from "./cases.test-support";

/** A concrete bar in metres and pascals, whose section takes 0.5 J to break. */
const CONCRETE = "young: 3e10, poisson: 0.2, fractureEnergy: 100";
const WORK = 100 * 0.1 * 0.05;
const grid = (columns: number, rows: number, element = "quad4") =>
  `rectangle: { size: [0.1, 0.2], cells: [${columns}, ${rows}], element: ${element} }`;
const even = (rest = "") => `{ ${CONCRETE}, tensileStrength: 3e6, ${rest} }`;
const weakRow = (rest = "") =>
  `{ ${CONCRETE}, tensileStrength: 3.3e6 }, ${even(`on: { box: [[0, 0.08], [0.1, 0.12]] }, ${rest}`)}`;

function pull(mesh: string, materials: string, rest: string, loading = "to: [2e-5, 3e-4], steps: [1, 14]") {
  const run = new Run(
    prepare(`
fissura: 1
analysis: embedded-crack
model: plane-stress
thickness: 0.05
mesh: { ${mesh} }
materials: [${materials}]
supports: [{ on: bottom, y: 0 }, { on: { point: [0, 0] }, x: 0 }, { on: { point: [0, 0.2] }, x: 0 }, { on: top, y: 1 }]
loading: { ${loading} }
${rest}`),
  );
  const { energy } = last(Array.from(run.steps(), (step) => step.record));
  const summary = run.finish();
  return { ...energy, summary, warnings: summary.warnings.join() };
}

describe("the work of failure", () => {
  it.each(["tri3", "quad4", "tri6"])("is Gf times the area of a crack that meets the sides askew, in %s", (element) => {
    const { dissipated } = pull(
      grid(2, 5, element),
      even(),
      "cracks: [{ path: [[0, 0.083], [0.1, 0.113]] }]",
      "to: [2e-5, 5e-4], steps: [1, 8]",
    );
    expect(off(dissipated, WORK * Math.hypot(1, 0.3))).toBeLessThan(1e-4);
  });

  it("is Gf times the area under kinematic softening, in long steps too", () => {
    const { dissipated } = pull(grid(1, 5), weakRow("yieldSurface: kinematic"), "formulation: fixed");
    expect(off(dissipated, WORK)).toBeLessThan(1e-3);
  });

  it.each(["isotropic", "anisotropic"])("is reached by a crack that is all %s damage", (degradation) => {
    const loading = "to: [2e-5, 1.2e-4], steps: [1, 20]";
    const { dissipated, summary, warnings } = pull(
      grid(1, 5),
      weakRow(`damageShare: 1, degradation: ${degradation}`),
      "formulation: rotating",
      loading,
    );
    expect(summary.status).toBe("completed");
    expect(off(dissipated, WORK)).toBeLessThan(1e-3);
    expect(warnings).toMatch(/so soft/);
  });

  it.each(["tri3", "quad4"])("is too high, with a warning, where every row of %s cracks", (element) => {
    const [all, one] = [even(), weakRow()].map((materials) =>
      pull(grid(1, 5, element), materials, "formulation: rotating"),
    );
    expect(all.dissipated).toBeGreaterThan(3 * WORK);
    expect(all.warnings).toMatch(/neighbouring rows/);
    expect(one.warnings).not.toMatch(/neighbouring rows/);
  });

  it("leaves no warning when an elastic bar is unloaded", () => {
    expect(pull(grid(2, 5, "tri3"), even(), "", "to: [1.3e-5, 0], steps: [3, 7]").warnings).toBe("");
  });
});

describe("a slender cell that is too long for its softening", () => {
  const brittle = even().replace("100", "45");

  it("stops a tracked crack with the largest size", () => {
    expect(pull(grid(4, 1), brittle, "").summary).toMatchObject({
      fix: expect.stringContaining("allowed there is 0.15."),
    });
  });

  it.each(["tri3", "quad4"])("is pointed out for cracks at points, in %s", (element) => {
    const { warnings } = pull(grid(4, 1, element), brittle, "formulation: rotating", "to: [1e-6], steps: 1");
    expect(warnings).toMatch(/is 0.2 long.*allowed there is 0.15/);
  });
});

it("does not take the round-off of a rigid motion for a gap in the energy", () => {
  const run = new Run(
    prepare(`
fissura: 1
analysis: embedded-crack
model: plane-stress
mesh: { ${grid(2, 3, "tri3")} }
materials: [${even()}]
supports: [{ on: bottom, x: 0, y: 0 }, { on: top, x: 0, y: 1 }]
cracks: [{ polyline: [[0, 0.09], [0.1, 0.12]] }]
loading: { to: [1e-3], steps: 2 }`),
  );
  Array.from(run.steps());
  expect(run.finish().warnings).toEqual([]);
});
