import { triaxialStrains } from "@fissura/poromechanics";
import { prepareCase, Run, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { damageToFracture } from "./index";

function solve(keys, files) {
  const text = JSON.stringify({ fissura: 1, analysis: "damage-to-fracture", ...keys });
  const run = new Run(
    prepareCase(readCase(text, { fileName: "case.json" }), damageToFracture, {
      readFile: (name) => Buffer.from(files[name]),
    }),
  );
  for (const _ of run.steps());
  const summary = run.finish();
  expect(summary.status, summary.reason).toBe("completed");
  return { ...summary, last: summary.steps.at(-1), warned: summary.warnings.join("\n") };
}
const gapOf = ({ energy }) => energy.external - energy.stored - energy.dissipated;

const tight = { young: 30e9, poisson: 0.25, permeability: 1e-20, biot: 0 };
const injecting = (rate, at = [1, 1]) => ({ viscosity: 1e-3, injections: [{ at, rate }] });
const inclined = {
  model: "plane-strain",
  mesh: { rectangle: { size: [2, 2], cells: [9, 9], element: "quad4" } },
  materials: [tight],
  inSitu: { stress: [-10e6, -10e6, 0], pressure: 2e6 },
  fluid: injecting(1e-5),
  cracks: [
    {
      polyline: [
        [0.7, 0.85],
        [1.3, 1.15],
      ],
    },
  ],
  supports: [
    { on: "left", x: 0 },
    { on: "bottom", y: 0 },
  ],
  loading: { to: [0], times: [1], steps: 1 },
};

test("a notch that the in-situ stress holds shut stays at rest", () => {
  const { last, warned } = solve({ ...inclined, fluid: injecting(0) });
  expect(last.monitors.injectionPressure / 2e6).toBeCloseTo(1, 6);
  expect(warned).toBe("");
});

test("the work of opening a shut notch is exact in one step, and the fluid is in the fracture", () => {
  const { last, warned } = solve(inclined);
  expect(Math.abs(gapOf(last))).toBeLessThan(1e-6 * last.energy.external);
  expect(last.monitors.fractureVolume / 1e-5).toBeCloseTo(1, 3);
  expect(warned).toBe("");
});

test("a compressible fluid opens a fracture less, by what its pressure squeezes", () => {
  const fluid = { ...injecting(1e-3), viscosity: 1e-6 };
  const [stiff, soft] = [{}, { bulkModulus: 2e8 }].map(
    (own) => solve({ ...inclined, fluid: { ...fluid, ...own } }).last.monitors,
  );
  const squeezed = (soft.injectionPressure - 2e6) / 2e8;
  expect(squeezed).toBeGreaterThan(0.1);
  expect(stiff.largestOpening / soft.largestOpening).toBeCloseTo(1 + squeezed, 2);
});

test.each([
  [{ materials: [{ ...tight, biot: 0.7 }] }, /Leak-off is overestimated/],
  [{ fluid: injecting(1e-5, [1, 1.03]) }, /0.027 from the nearest crack/],
  [{ inSitu: { stress: [-10e6, -5e6, 0] } }, /shears a notch/],
])("doubtful case %# gets a warning", (keys, message) => {
  expect(solve({ ...inclined, ...keys }).warned).toMatch(message);
});

test("leak-off that the cells resolve gets no warning", () => {
  const { last, warned } = solve({ ...inclined, materials: [{ ...tight, biot: 0.7, permeability: 1e-15 }] });
  expect(last.monitors.fractureVolume).toBeLessThan(0.9e-5);
  expect(warned).not.toMatch(/Leak-off/);
});

test("a gauge cannot hide a monitor", () => {
  const fluid = { ...inclined.fluid, gauges: { injectionPressure: [0, 0] } };
  expect(() => solve({ ...inclined, fluid })).toThrow(/already a monitor/);
});

test("a running fracture takes its fracture energy and no more, on cells as long as its cohesive zone", () => {
  const { steps } = solve({
    model: "plane-strain",
    mesh: {
      polygon: {
        outline: [
          [0, -1],
          [2, -1],
          [2, 1],
          [0, 1],
        ],
        size: 0.6,
        refine: [
          {
            box: [
              [0, -0.02],
              [0.9, 0.02],
            ],
            size: 0.05,
          },
        ],
      },
    },
    materials: [{ ...tight, tensileStrength: 3e6, fractureEnergy: 31.25, shape: 2 }],
    fluid: { viscosity: 1e-6, injections: [{ at: [0, 0], rate: 5e-5 }] },
    cracks: [
      {
        polyline: [
          [0, 0],
          [0.3, 0],
        ],
      },
    ],
    supports: [
      { on: "left", x: 0 },
      { on: { point: [2, -1] }, y: 0 },
    ],
    loading: { to: [0, 0], times: [0.3, 0.7], steps: [6, 8] },
  });
  const [first, last] = [steps[6], steps.at(-1)];
  const dissipated = last.energy.dissipated - first.energy.dissipated;
  expect(dissipated).toBeGreaterThan(0.2 * 31.25);
  expect(Math.abs(gapOf(last) - gapOf(first))).toBeLessThan(0.04 * dissipated);
  // A notch that held on too long would snap.
  expect(Math.abs(gapOf(first))).toBeLessThan(0.1 * first.energy.external);
});

const granite = { a1: 0, a2: 3.94e-5, a3: 0, a4: 0, threshold: 0.11, hardening: 2.2, friction: 0.231 };

test("cohesive elements on every side hold the cells together, and each layer adds its compliance", () => {
  const { last } = solve({
    model: "solid",
    mesh: { box: { size: [10, 10, 30], cells: [2, 1, 3], element: "hex8" } },
    materials: [{ young: 68000, poisson: 0, dsid: { ...granite, critical: 0.1 }, fractureEnergy: 3 }],
    cohesiveElements: { thickness: 1 },
    supports: [{ on: "back", x: 0, y: 0, z: 0 }],
    loads: [{ on: "front", pressure: -20 }],
    loading: { to: [1], steps: 1 },
    monitors: { stretch: { displacement: "front", component: "z" } },
  });
  expect(last.monitors.stretch).toBeCloseTo((20 * (30 + 2)) / 68000, 9);
});

test("sliding at a residual stress does not count as softening energy", () => {
  const deviator = Array.from(
    { length: 70 },
    (_, k) => 190 * (k < 40 ? (k + 1) / 40 : Math.max(0.4, 1 - (k - 39) / 15)),
  );
  const { axial } = triaxialStrains({ young: 68000, poisson: 0.21, ...granite }, { confinement: 10, deviator });
  const rows = deviator.map((stress, k) => [
    axial[k] + (k >= 40 ? (2 * 60 * (1 - stress / 190)) / (190 * 100) : 0) + 3e-4 * Math.max(0, k - 48),
    stress,
  ]);
  const { results, warned } = solve(
    {
      materials: [{ young: 5e4, poisson: 0.21, dsid: granite }],
      calibration: { tests: [{ file: "a.csv", confinement: 10, length: 100 }], ranges: { young: [2e4, 2e5] } },
    },
    { "a.csv": rows.join("\n") },
  );
  expect(results.softeningEnergy / 60).toBeCloseTo(1, 2);
  expect(warned).toMatch(/residual stress/);
});
