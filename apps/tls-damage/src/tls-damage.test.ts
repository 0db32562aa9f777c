import { InputError } from "@fissura/errors";
import { prepareCase, Run, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { tlsDamage } from "./index";

const bar = {
  fissura: 1,
  analysis: "tls-damage",
  model: "plane-strain",
  mesh: { rectangle: { size: [0.2, 0.002], cells: [100, 1], element: "tri6" } },
  materials: [{ young: 36.5e9, poisson: 0 }],
  tls: { length: 0.02, criticalEnergy: 50 },
  cracks: [{ start: [0.1, 0] }],
  supports: [
    { on: "left", x: 0, y: 0 },
    { on: "right", x: 1e-5, y: 0 },
  ],
  loading: { until: { loadDrop: 0.99 } },
  monitors: { force: { reaction: "right", component: "x" }, stretch: { displacement: "right", component: "x" } },
};

const prepare = (changes) =>
  prepareCase(readCase(JSON.stringify({ ...bar, ...changes }), { fileName: "case.json" }), tlsDamage);

function refusalOf(changes) {
  try {
    return prepare(changes);
  } catch (error) {
    return error;
  }
}

function summaryOf(changes) {
  const run = new Run(prepare(changes));
  for (const _ of run.steps());
  return run.finish();
}

test("a strength and a fracture energy stand in for the tls block, and the bar has both", () => {
  const materials = [{ young: 36.5e9, poisson: 0, tensileStrength: 1.9e6, fractureEnergy: 1 }];
  const { steps, results, reason } = summaryOf({ materials, tls: undefined });
  expect(results.length).toBeCloseTo((2 * 36.5e9) / 1.9e6 ** 2, 9);
  expect(reason).toContain("Derived from materials[0]: the length 0.0202");
  expect(Math.max(...steps.map((step) => step.monitors.force)) / 0.002 / 1.9e6).toBeCloseTo(1, 2);
  expect(Math.abs(steps.at(-1).energy.dissipated / 0.002 - 1)).toBeLessThan(0.08);
});

test("the time of each phase is reported on request", () => {
  const timesOf = (timings) =>
    Object.entries(summaryOf({ tls: { ...bar.tls, timings }, loading: { steps: 2 } }).results)
      .filter(([name, value]) => name.endsWith("Seconds") && value > 0)
      .map(([name]) => name);
  expect(timesOf(true)).toEqual(["cuttingSeconds", "equilibriumSeconds", "nucleationSeconds", "nonLocalSeconds"]);
  expect(timesOf(undefined)).toEqual([]);
});

test("a bar under a force ends when it breaks", () => {
  const loads = [{ on: "right", force: [1000, 0] }];
  const { status, steps } = summaryOf({ supports: [bar.supports[0]], loads, monitors: {}, loading: { steps: 400 } });
  expect(status).toBe("completed");
  expect(steps.length).toBeLessThan(400);
  expect(steps.at(-1).loadFactor).toBeLessThan(0.1 * steps[1].loadFactor);
});

test("a monitor can be controlled, on quadrilaterals too", () => {
  const mesh = { rectangle: { ...bar.mesh.rectangle, element: "quad4" } };
  const { steps } = summaryOf({ mesh, loading: { control: "displacement", to: [4e-6], steps: 2 } });
  expect(steps[2].monitors.stretch).toBeCloseTo(4e-6, 12);
  expect(steps[2].monitors.force).toBeCloseTo((36.5e9 * 0.002 * 4e-6) / 0.2, 4);
});

test("the thickness may vary, and damage begins where it is least", () => {
  const { steps } = summaryOf({ thickness: "2 - 5 * x", cracks: [], loading: { steps: 1 } });
  const { force, stretch } = steps[1].monitors;
  expect(force / (0.002 * Math.sqrt(2 * 36.5e9 * 50))).toBeCloseTo(1, 2);
  expect((stretch * 36.5e9 * 0.002) / force).toBeCloseTo(Math.log(2) / 5, 5);
});

test("two zones merge, and a notch is open from the start", () => {
  const seeds = [0.097, 0.105].map((x) => ({ point: [x, 0.001], halfWidth: 0.002 }));
  const zonesAfter = (steps) =>
    summaryOf({ tls: { ...bar.tls, seeds }, cracks: [], nucleation: false, loading: { steps } }).results.zones;
  expect([zonesAfter(1), zonesAfter(20)]).toEqual([2, 1]);
  const cracks = [
    {
      polyline: [
        [0.1, 0],
        [0.1, 0.002],
      ],
    },
  ];
  const { steps } = summaryOf({ cracks, loading: { to: [0.1], steps: 1 } });
  expect(Math.abs(steps[1].monitors.force)).toBeLessThan(1);
});

test("a load on fully damaged material is named as the cause of a stop", () => {
  const { status, fix } = summaryOf({
    mesh: { rectangle: { size: [0.02, 0.02], cells: [5, 5], element: "tri3" } },
    tls: { length: 0.01, criticalEnergy: 50, compressionDamage: 1, seeds: [{ point: [0.012, 0], halfWidth: 0.016 }] },
    cracks: [],
    loads: [{ bodyForce: [0, -1e9] }],
    loading: { steps: 1 },
  });
  expect(status).toBe("stopped");
  expect(fix).toContain("A load acts on fully damaged material");
});

test("a front in coarse cells is pointed out", () => {
  const { warnings } = summaryOf({ tls: { length: 0.0045, criticalEnergy: 50 }, loading: { steps: 4 } });
  expect(warnings.join()).toMatch(/too coarse.*Use cells of 0.0009 or less/);
});

const concrete = { young: 30e9, poisson: 0, tensileStrength: 3e6, fractureEnergy: 20 };
const firstSteps = (material, tls) => summaryOf({ materials: [material], tls, loading: { steps: 3 } });

test("the summary gives the area under a table of softening", () => {
  const softening = [
    [0, 3e6],
    [1e-5, 0],
  ];
  const { results, warnings } = firstSteps({ young: 30e9, poisson: 0, softening }, {});
  expect(results.fractureEnergy).toBeCloseTo(15, 9);
  expect(warnings).toEqual([]);
});

test.each([
  [{ fractureEnergy: 100, softening: "linear" }, {}, /softening curve is not resolved/],
  [{}, { profile: { c1: 10, c3: 0.5 }, length: 0.02 }, /can reach 2.6 times the strength/],
  [{ fractureEnergy: 3, softening: "linear" }, {}, /not by its "softening"/],
  [{ compressiveStrength: 3e7 }, { criticalEnergy: 5 }, /no use for tls.criticalEnergy.*compressiveStrength/],
])("a material with %j and the block %j gets a warning", (changes, tls, message) => {
  expect(firstSteps({ ...concrete, ...changes }, tls).warnings.join()).toMatch(message);
});

test.each([
  [{ tls: { length: 0.003, criticalEnergy: 50 } }, /too coarse.*Use cells of 0.0006 or less/],
  [{ tls: { length: 20, criticalEnergy: 50 } }, /more than the body is wide/],
  [{ tls: undefined }, /width of the damage band/],
  [{ tls: { length: 0.02 } }, /No material can damage/],
  [{ tls: { ...bar.tls, seeds: [{ point: [1, 1], halfWidth: 0.01 }] } }, /holds no corner/],
  [{ tls: { ...bar.tls, skeleton: { start: 0.03 } } }, /beyond full damage/],
  [{ tls: { ...bar.tls, viscous: { viscosity: 1, rate: 1 } } }, /needs levels/],
  [{ cracks: [{ start: [1, 1] }] }, /outside the body/],
  [{ thickness: "abs(x - 0.15) - 0.01" }, /not positive/],
  [{ thickness: "0.19999 - x" }, /not positive/],
  [{ model: "axisymmetric" }, /plane only/],
  [{ supports: [bar.supports[0], { on: "right", x: "1e-5 * t * t" }] }, /not in proportion/],
  [{ materials: [{ ...bar.materials[0], tensileStrength: 2, plasticity: { tension: 1 } }] }, /viscous/],
])("%j is refused with its cause", (changes, message) => {
  const error = refusalOf(changes);
  expect(error).toBeInstanceOf(InputError);
  expect(`${error.message} ${error.fix}`).toMatch(message);
});
