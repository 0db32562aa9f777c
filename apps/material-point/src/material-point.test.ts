import { readFileSync } from "node:fs";
import { prepareCase, Run, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { materialPoint } from "./index";

const steel = { young: 2e11, poisson: 0.3, plasticity: { yieldStress: 2e8 } };
const damaging = { ...steel, damage: { ductile: { exponent: 2, strength: 1e5 }, critical: 0.2 } };
/** Without hardening Y is 1e5 throughout the flow, so the damage equals the plastic strain. */
const lifeAt = (amplitude) => 0.2 / (4 * (amplitude - 0.001));

const prepareText = (text) => prepareCase(readCase(text, { fileName: "case.yaml" }), materialPoint);
const prepare = (material, keys) =>
  prepareText(JSON.stringify({ fissura: 1, analysis: "material-point", materials: [material], ...keys }));
const off = (value, reference) => Math.abs(value / reference - 1);

function solve(prepared) {
  const run = new Run(prepared);
  for (const _ of run.steps());
  return run.finish();
}

test.each([
  ["variational", 472.84],
  ["return-mapping", 438.375],
])("one long %s step reports its Kirchhoff stress", (integrator, difference) => {
  const text = readFileSync(new URL("../cases/mosler-2010/kinematic-hardening-point.yaml", import.meta.url), "utf8");
  const { kirchhoff } = solve(prepareText(text.replace("integrator: variational", `integrator: ${integrator}`)))
    .steps[1];
  expect(kirchhoff[0][0] - kirchhoff[1][1]).toBeCloseTo(difference, 2);
});

test("a material that never fails takes ten cycles, and its loops are drawn", () => {
  const prepared = prepare(steel, { cycling: { amplitude: { strain: { xy: 0.01 } }, stepsPerCycle: 20 } });
  const summary = solve(prepared);
  expect(summary.steps.at(-1).cycles).toBe(10);
  const { series } = prepared.analysis.charts(summary).find(({ title }) => title === "Hysteresis loops");
  expect(series.map(({ label }) => label)).toEqual(["cycle 1", "cycle 2", "cycle 5", "cycle 10"]);
  expect(off(Math.max(...series[3].y), 2e8 / Math.sqrt(3))).toBeLessThan(1e-6);
});

test("a strain-life curve has the closed-form lives, and none where the strain stays elastic", () => {
  const strainLife = { amplitudes: [0.0005, 0.003, 0.002], cycles: 100, stepsPerCycle: 8 };
  const { steps, warnings, reason } = solve(prepare(damaging, { strainLife }));
  expect(reason).toMatch(/over 100 at .*, 25[.\d]* at 0.003/);
  expect(steps[0].monitors.life).toBeUndefined();
  expect(JSON.stringify(warnings)).toContain("outlasts 100 cycles");
  for (const { monitors } of steps.slice(1))
    expect(Math.abs(monitors.life - lifeAt(monitors.amplitude))).toBeLessThan(0.3);
});

test("under a prescribed stress, life ends where the damaged material carries the most", () => {
  // With Y⁰ = 1 the stress is (1 − 10 p)(2e8 + 6e9 p), which peaks at p = 1/30.
  const material = {
    ...steel,
    plasticity: { yieldStress: 2e8, isotropic: { law: "linear", modulus: 6e9 } },
    damage: { ductile: { exponent: 1, strength: 0.1 }, critical: 0.9 },
  };
  const { status, reason, results } = solve(prepare(material, { path: { to: [{ stress: { xx: 4e8 } }], steps: 10 } }));
  expect(status).toBe("completed");
  expect(reason).toContain("can no longer carry");
  expect(results.ruptureLoadFactor).toBeCloseTo(2 / 3, 4);
});

test("a fit finds the strength behind closed-form lives, and resumes with it", () => {
  const lives = { points: [0.003, 0.002].map((amplitude) => [amplitude, 2 * lifeAt(amplitude)]), stepsPerCycle: 8 };
  const prepared = prepare(damaging, { fit: { parameters: ["damage.ductile.strength"], lives } });
  expect(off(solve(prepared).results.fittedDamageDuctileStrength, 2e5)).toBeLessThan(0.01);
  const [first, second] = prepared.analysis.steps();
  const [resumed] = prepared.analysis.steps(structuredClone(first.save()));
  expect(resumed.record).toEqual(second.record);
});

test("a fit says when its data cannot tell the parameters apart", () => {
  const curves = [{ points: [1, 2, 3].map((k) => [1e-4 * k, 1e7 * k]) }];
  const { results, warnings } = solve(
    prepare(steel, { fit: { parameters: ["young", "poisson"], curves }, strain: "small" }),
  );
  expect(off(results.fittedYoung, 1e11)).toBeLessThan(1e-4);
  expect(JSON.stringify(warnings)).toContain("only 1 of the 2");
});

const pull = { path: { to: [{ strain: { xx: 0.01 } }] } };
const mirrored = [0, 1, 2].map((i) => [0, 1, 2].map((j) => (i === j ? -1 : 0)));

test.each([
  [{}, "does not say what to do"],
  [{ ...pull, cycling: { amplitude: { strain: { xx: 0.01 } } } }, "cannot stand in one case"],
  [{ cycling: { amplitude: {} } }, "no amplitude"],
  [{ deformation: { to: [mirrored] } }, "det F"],
  [{ strainLife: { amplitudes: [0.01] } }, "never fails"],
  [{ ...pull, fit: { parameters: ["yung"] } }, 'no number "yung"'],
  [{ ...pull, fit: { parameters: ["young"] } }, "cannot fix 1 parameters"],
])("refuses %j", (keys, cause) => {
  expect(() => prepare(steel, keys)).toThrow(cause);
});
