import { simulateInclusions, withNoise } from "@fissura/inverse";
import { writeVtu } from "@fissura/mesh-io";
import { prepareCase, Run, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { modelOf, regionOf } from "./build";
import { inclusionInversion } from "./index";

const shapes = [
  {
    box: [
      [0.18, 0.2],
      [0.48, 0.5],
    ],
  },
  { ellipse: { center: [0.7, 0.72], semiAxes: [0.16, 0.1] } },
];
const grid = (count) => ({
  mesh: { rectangle: { size: [1, 1], cells: [count, count] } },
  synthetic: { cells: [count, count] },
});
const poisson = {
  model: "poisson",
  supports: ["left", "right", "bottom", "top"].map((on) => ({ on, value: 0 })),
  source: 1,
  matrix: { coefficient: 2 },
  inclusion: { coefficient: 3 },
  known: { matrix: { coefficient: 1 }, inclusion: { coefficient: 5, shapes } },
};
const elastic = {
  model: "plane-strain",
  supports: [
    { on: "left", x: -0.01, y: 0 },
    { on: "right", x: 0.01, y: 0 },
  ],
  matrix: { young: 150, poisson: 0.3 },
  known: { matrix: { young: 117, poisson: 0.33 }, inclusion: { young: 200, poisson: 0.28, shapes } },
};

function prepare(entry, content) {
  const text = JSON.stringify({ fissura: 1, analysis: "inclusion-inversion", ...entry });
  return prepareCase(readCase(text, { fileName: "case.yaml" }), inclusionInversion, { readFile: () => content });
}

function solve(...args) {
  const run = new Run(prepare(...args));
  for (const _ of run.steps());
  return run.finish();
}

const off = (value, reference) => Math.abs(value / reference - 1);

test("with the interface known, the explicit updates find the coefficients", () => {
  const inversion = { find: "coefficients", coefficientUpdate: "explicit", tolerance: 0 };
  const { results } = solve({
    ...poisson,
    ...grid(24),
    inclusion: { coefficient: 3, shapes },
    inversion: { ...inversion, penalty: 1e-3, mostIterations: 400 },
  });
  expect(off(results.inclusionCoefficient, 5)).toBeLessThan(1e-3);
  expect(off(results.matrixCoefficient, 1)).toBeLessThan(1e-3);
  const stretched = solve({
    ...elastic,
    ...grid(16),
    inclusion: { shapes },
    inversion: { ...inversion, penalty: 1e-5, mostIterations: 1000 },
  }).results;
  expect(off(stretched.ratio, 1.7094)).toBeLessThan(0.01);
  expect(Math.abs(stretched.inclusionPoisson - 0.28)).toBeLessThan(0.005);
}, 60_000);

test("Poisson's equation: a circle splits into the two inclusions", () => {
  const { results, warnings } = solve({ ...poisson, ...grid(32) });
  expect(off(results.inclusionCoefficient, 5)).toBeLessThan(0.05);
  expect(off(results.matrixCoefficient, 1)).toBeLessThan(0.01);
  expect(results.shapeError).toBeLessThan(0.15);
  expect(results.inclusions).toBe(2);
  expect(warnings.join()).not.toMatch(/ratio/);
}, 60_000);

test("elasticity: the shape, and only the ratio of the moduli", () => {
  const { results, warnings } = solve({ ...elastic, ...grid(24) });
  expect(off(results.ratio, 1.7094)).toBeLessThan(0.03);
  expect(Math.abs(results.inclusionPoisson - 0.28)).toBeLessThan(0.005);
  expect(Math.abs(results.matrixPoisson - 0.33)).toBeLessThan(0.005);
  expect(results.shapeError).toBeLessThan(0.15);
  expect(results.matrixYoung).toBeUndefined();
  expect(warnings.join()).toMatch(/only the ratio/);
}, 60_000);

test("two circles merge into one inclusion", () => {
  const circles = [0.3, 0.7].map((x) => ({ circle: { center: [x, 0.5], radius: 0.12 } }));
  const known = {
    ...poisson.known,
    inclusion: {
      coefficient: 5,
      shapes: [
        {
          box: [
            [0.22, 0.22],
            [0.78, 0.53],
          ],
        },
      ],
    },
  };
  const { steps, results } = solve({
    ...poisson,
    ...grid(16),
    known,
    matrix: known.matrix,
    inclusion: { coefficient: 5, shapes: circles },
    inversion: { find: "shape" },
  });
  expect([steps[0].monitors.inclusions, results.inclusions]).toEqual([2, 1]);
  expect(results.shapeError).toBeLessThan(0.15);
});

test.each(["plane-stress", "plane-strain"])(
  "in %s, a known load fixes the moduli of two layers in a table",
  (model) => {
    // Rollers all round but on the right: each layer is in uniaxial strain.
    const stiffness = (young, nu) =>
      model === "plane-stress" ? young / (1 - nu * nu) : (young * (1 - nu)) / ((1 + nu) * (1 - 2 * nu));
    const exact = (x) => Math.min(x, 0.5) / stiffness(200, 0.3) + Math.max(0, x - 0.5) / stiffness(100, 0.3);
    const rows = Array.from({ length: 100 }, (_, k) => [0.05 + (k % 10) / 10, 0.05 + Math.floor(k / 10) / 10]).map(
      ([x, y]) => [x, y, exact(x), 0],
    );
    const { results } = solve(
      {
        model,
        mesh: grid(8).mesh,
        supports: [
          { on: "left", x: 0 },
          { on: "bottom", y: 0 },
          { on: "top", y: 0 },
        ],
        loads: [{ on: "right", traction: [1, 0] }],
        matrix: elastic.matrix,
        inclusion: {
          shapes: [
            {
              box: [
                [-1, -1],
                [0.5, 2],
              ],
            },
          ],
        },
        measurements: { file: "scan.csv" },
        inversion: { find: "coefficients" },
      },
      new TextEncoder().encode(["x,y,ux,uy", ...rows].join("\n")),
    );
    expect(off(stiffness(results.inclusionYoung, results.inclusionPoisson), stiffness(200, 0.3))).toBeLessThan(1e-4);
    expect(off(stiffness(results.matrixYoung, results.matrixPoisson), stiffness(100, 0.3))).toBeLessThan(1e-4);
  },
);

test("a scalar field with uniform noise is read from a .vtu file of another grid", () => {
  const model = modelOf({ ...poisson, ...grid(41), loads: [] }, { warn() {} });
  const exact = simulateInclusions(model, "poisson", regionOf(shapes, []), poisson.known);
  const { values, weights } = withNoise(exact, 0.05, 1, "uniform");
  const noise = values.map((value, k) => value - exact.values[k]);
  const norm = (list) => Math.sqrt(list.reduce((sum, value, k) => sum + weights[k] * value ** 2, 0));
  expect(norm(noise) / norm(exact.values)).toBeCloseTo(0.05, 12);
  expect(Math.max(...noise) / norm(noise)).toBeCloseTo(Math.sqrt(3), 1);
  const entry = {
    ...poisson,
    mesh: grid(24).mesh,
    inclusion: { shapes },
    measurements: { file: "scan.vtu" },
    inversion: { find: "coefficients" },
  };
  const { results } = solve(entry, writeVtu({ ...model.body, nodeFields: [{ name: "u", components: 1, values }] }));
  expect(off(results.matrixCoefficient, 1)).toBeLessThan(0.05);
  expect(off(results.inclusionCoefficient, 5)).toBeLessThan(0.2);
});

test("an offset of the whole field changes nothing", () => {
  const [celsius, kelvin] = [0, 273].map((zero) => {
    const supports = [
      { on: "left", value: zero },
      { on: "right", value: zero + 10 },
    ];
    return solve({ ...poisson, ...grid(8), source: undefined, supports, inversion: { mostIterations: 30 } }).results;
  });
  for (const name of ["ratio", "area", "misfit"]) expect(off(kelvin[name], celsius[name])).toBeLessThan(1e-4);
});

test("under a known load, the size of the first guess does not matter", () => {
  const [low, high] = [1e-3, 1e3].map((coefficient) => {
    const guess = { matrix: { coefficient }, inclusion: {} };
    return solve({ ...poisson, ...grid(8), ...guess, inversion: { mostIterations: 10 } }).results;
  });
  for (const name of ["ratio", "matrixCoefficient"]) expect(off(low[name], high[name])).toBeLessThan(1e-4);
});

test("a run resumes to the last bit", () => {
  const { analysis } = prepare({ ...elastic, ...grid(8), inversion: { mostIterations: 125 } });
  const whole = Array.from(analysis.steps(), (step) => ({ record: step.record, saved: structuredClone(step.save()) }));
  expect(Array.from(analysis.steps(whole[2].saved), (step) => step.record)).toEqual(
    whole.slice(3).map((step) => step.record),
  );
});

test("bad input is named, and an emptied phase stops the run", () => {
  const refuses = (changes, message) => expect(() => prepare({ ...poisson, ...grid(8), ...changes })).toThrow(message);
  refuses({ matrix: elastic.matrix }, /no material of the model/);
  refuses({ supports: elastic.supports }, /no support of the model/);
  refuses({ source: 0 }, /Nothing loads/);
  refuses({ synthetic: undefined }, /one source of data/);
  refuses({ inclusion: { shapes: [{ circle: { center: [5, 5], radius: 1 } }] } }, /holds no node/);
  const drowned = { ...poisson, ...grid(8), synthetic: { cells: [9, 9], noise: 1 }, inversion: { mostIterations: 5 } };
  expect(solve(drowned).warnings.join()).toMatch(/not settled.*misfit is still/);
  const { status, reason } = solve({ ...poisson, ...grid(8), inversion: { perimeter: 1, step: 1 } });
  expect([status, reason]).toEqual(["stopped", expect.stringMatching(/inclusions vanished/)]);
});
