import { readFileSync } from "node:fs";
import { SolidProblem } from "@fissura/fe-core";
import { prepareCase, Run, readCase } from "@fissura/workflow";
import { afterEach, expect, test, vi } from "vitest";
import { inelasticSolid } from "./index";

afterEach(() => vi.restoreAllMocks());

const steel = { young: 2e11, poisson: 0.3, plasticity: { yieldStress: 2e8 } };
const bar = {
  fissura: 1,
  analysis: "inelastic-solid",
  model: "plane-stress",
  mesh: { rectangle: { size: [0.1, 0.01], cells: [3, 1], element: "quad4" } },
  materials: [steel],
  supports: [
    { on: "left", x: 0 },
    { on: "bottom", y: 0 },
    { on: "right", x: 0.1 },
  ],
  loading: { to: [0.2, 0], steps: 4 },
  monitors: { force: { reaction: "right", component: "x" } },
};

const prepareText = (text) => prepareCase(readCase(text, { fileName: "case.yaml" }), inelasticSolid);
const prepare = (changes) => prepareText(JSON.stringify({ ...bar, ...changes }));
const bundled = (name) => readFileSync(new URL(`../cases/${name}.yaml`, import.meta.url), "utf8");
const off = (value, reference) => Math.abs(value / reference - 1);

function solve(prepared) {
  const run = new Run(prepared);
  for (const _ of run.steps());
  return run.finish();
}

test.each(["newton", "minimisation"])("by %s, a bar carries its yield stress on its present section", (solver) => {
  const { steps } = solve(prepare({ solver }));
  expect(off(steps[4].monitors.force, 2e6 / 1.2)).toBeLessThan(1e-8);
  expect(off(steps[8].monitors.force, -2e6)).toBeLessThan(1e-8);
});

test("minimisation factors one tangent a step, and Newton's method more", () => {
  const factor = vi.spyOn(SolidProblem.prototype, "factor");
  const [newton, minimisation] = ["newton", "minimisation"].map((solver) => {
    factor.mockClear();
    solve(
      prepare({ solver, supports: [{ on: "left", x: 0, y: 0 }, bar.supports[2]], loading: { to: [0.02], steps: 4 } }),
    );
    return factor.mock.calls.length;
  });
  expect(minimisation).toBeLessThan(newton / 2);
});

const tube = (element, cells, volume) =>
  solve(
    prepare({
      model: "axisymmetric",
      strain: "small",
      volume,
      mesh: { rectangle: { size: [0.01, 0.002], cells: [cells, 1], element, origin: [0.01, 0] } },
      supports: ["bottom", "top"].map((on) => ({ on, y: 0 })),
      loads: [{ on: "left", pressure: 1 }],
      loading: { control: "displacement", to: [5e-5, 1e-3], steps: 4 },
      monitors: { bore: { displacement: "left", component: "x" } },
    }),
  );
const LIMIT = (2 / Math.sqrt(3)) * 2e8 * Math.LN2;

test.each(["quad4", "quad8", "tri6"])("a tube of %s collapses at Hill's pressure", (element) => {
  expect(off(tube(element, 5).steps[8].loadFactor, LIMIT)).toBeLessThan(0.005);
});

test("plain linear cells lock, and the run says so", () => {
  const { steps, warnings } = tube("quad4", 5, "pointwise");
  expect(steps[8].loadFactor).toBeGreaterThan(1.05 * LIMIT);
  expect(JSON.stringify(warnings)).toContain("These cells lock");
});

test.each(["quad8", "tri6"])(
  "one layer of %s bends as a beam, unless it is told to take its mean volume",
  (element) => {
    const cantilever = {
      model: "plane-strain",
      strain: "small",
      mesh: { rectangle: { size: [1, 0.1], cells: [10, 1], element } },
      supports: [{ on: "left", x: 0, y: 0 }],
      loads: [{ on: "right", force: [0, 1000] }],
      loading: { to: [1], steps: 1 },
      monitors: { tip: { displacement: "right", component: "y" } },
    };
    expect(off(solve(prepare(cantilever)).steps[1].monitors.tip, (4000 * 0.91) / 2e8)).toBeLessThan(0.015);
    expect(JSON.stringify(solve(prepare({ ...cantilever, volume: "mean" })).warnings)).toContain("too soft in bending");
  },
);

test("the fatigue bar lasts as long as its material", () => {
  const text = bundled("kintzel-2011/fatigue-bar").replace("[2, 2]", "[1, 1]");
  // From a separate one-dimensional integration.
  expect(off(solve(prepareText(text)).results.life, 15.98)).toBeLessThan(0.002);
});

test("with both mechanisms of damage, Newton's method converges quadratically in a clamped bar", () => {
  const text = bundled("kintzel-2011/fatigue-bar")
    .replace("{ on: bottom, y: 0 }", "{ on: bottom, x: 0, y: 0 }")
    .replace("cycles: 30, stepsPerCycle: 100", "cycles: 1, stepsPerCycle: 20, tolerance: 1.0e-13");
  const spy = vi.spyOn(SolidProblem.prototype, "evaluate");
  const orders = [];
  for (const _ of prepareText(text).analysis.steps()) {
    const residuals = spy.mock.results.map(({ value }) => Math.hypot(...value.residual) / value.forceScale);
    const near = residuals.findIndex((residual) => residual < 1e-4);
    if (residuals[near + 1] > 0) orders.push(residuals[near + 1] / Math.max(1e-15, residuals[near] ** 2));
    spy.mockClear();
  }
  expect(orders.length).toBeGreaterThan(10);
  expect(Math.max(...orders)).toBeLessThan(100);
});

test("a large block has CalculiX's force with fewer factorisations than steps, and resumes exactly", () => {
  const { analysis } = prepareText(bundled("mosler-2007/plastic-block"));
  const factor = vi.spyOn(SolidProblem.prototype, "factor");
  const follow = (saved) =>
    Array.from(analysis.steps(saved), ({ record, save }) => ({ record, saved: structuredClone(save()) }));
  const whole = follow();
  expect(off(whole[10].record.monitors.force, 453.44)).toBeLessThan(0.01);
  expect(factor.mock.calls.length).toBeLessThan(10);
  expect(follow(whole[7].saved).map(({ record }) => record)).toEqual(whole.slice(8).map(({ record }) => record));
});

test("a force beyond the limit load stops the run there, with advice that this analysis can follow", () => {
  const { analysis } = prepare({
    strain: "small",
    supports: bar.supports.slice(0, 2),
    loads: [{ on: "right", force: [2.4e6, 0] }],
    loading: { to: [1], steps: 3 },
    monitors: {},
  });
  const stopped = { message: expect.stringContaining("0.8333"), fix: expect.stringContaining("limit load") };
  expect(() => Array.from(analysis.steps())).toThrow(expect.objectContaining(stopped));
});

test("at finite strain the run says that a pressure does not follow its surface", () => {
  const { warnings } = solve(prepare({ loads: [{ on: "top", pressure: 1 }], loading: { to: [1e-4], steps: 1 } }));
  expect(JSON.stringify(warnings)).toContain("undeformed surface");
});

const damage = { ductile: { exponent: 2, strength: 1e6 }, critical: 0.2 };

test.each([
  [{ solver: "minimisation", materials: [{ ...steel, damage }] }, "no incremental energy"],
  [{ strain: "finite", materials: [{ ...steel, damage }] }, "only at small strain"],
  [{ loading: undefined, cycling: { amplitude: 0.01, cycles: 1e5 } }, "more than 1000000 steps"],
])("refuses %j", (changes, cause) => {
  expect(() => prepare(changes)).toThrow(cause);
});

test.each(["newton", "minimisation"])("by %s, a straight column beyond Euler's load is called unstable", (solver) => {
  // Clamped at both ends, it buckles at the shortening 4π² I / (A L) = 0.164.
  const warningsAt = (shortening) =>
    solve(
      prepare({
        solver,
        model: "plane-strain",
        mesh: { rectangle: { size: [20, 1], cells: [10, 1], element: "tri6", pattern: "crossed" } },
        materials: [{ young: 1000, poisson: 0.3, elasticity: "neo-hooke" }],
        supports: [
          { on: "left", x: 0, y: 0 },
          { on: "right", x: -shortening, y: 0 },
        ],
        loading: { to: [1], steps: 3 },
      }),
    ).warnings;
  expect(warningsAt(0.15)).toEqual([]);
  expect(warningsAt(0.2)).toEqual([expect.stringContaining("load factor 1 is unstable")]);
});
