import { InputError } from "@fissura/errors";
import { distance, encloses } from "@fissura/mesh";
import { expect, test } from "vitest";
import { checkBrittleModel, followBrittleDamage } from "./follow-growth";

const circle = (x, y, radius) => ({ circle: { center: [x, y], radius } });
const square = {
  outline: [
    [0, 0],
    [1000, 0],
    [1000, 1000],
    [0, 1000],
  ],
  conditions: [undefined, { displacement: 0 }, undefined, { displacement: 100 }],
  holes: [circle(500, 500, 100)],
  shearModulus: 1,
  criticalEnergy: 1,
  surfaceEnergy: 20,
};
const infinite = { remoteStress: [0, 1], shearModulus: 2, criticalEnergy: 1, surfaceEnergy: 1 };
const CELL = 1000 / 128;
const run = (model, growth, saved) => [...followBrittleDamage(model, growth, saved)];
const errorOf = (value, reference) => Math.abs(value / reference - 1);
const fluxOf = (step) => step.onSides([3]).force / step.state.loadFactor;
const peakOf = ({ points, state }) => Math.max(...points.map(({ energy }) => energy)) / state.loadFactor ** 2;
const extentOf = ({ fronts }, axis) =>
  fronts
    .flat()
    .map((point) => point[axis])
    .sort((a, b) => a - b)
    .filter((_, k, all) => k === 0 || k === all.length - 1);

/** ∫ e · weight ds round a single front, under the load factor 1. */
function release({ points, state }, weight = () => 1) {
  const sum = points.reduce((total, point, k) => {
    const span = distance(point.at, points.at(k - 1).at) + distance(point.at, points[(k + 1) % points.length].at);
    return total + (point.energy * weight(point) * span) / 2;
  }, 0);
  return sum / state.loadFactor ** 2;
}

test("a hole in a square has the flux and release of Rayleigh's series, as given and as cut from the grid", () => {
  const [given, cut] = run(square, { steps: 1, increment: 1e-9 });
  for (const [step, tolerances] of [
    [given, [1e-4, 2e-3, 1e-3]],
    [cut, [1e-3, 0.02, 0.02]],
  ]) {
    expect(errorOf(fluxOf(step), 93.9082)).toBeLessThan(tolerances[0]);
    expect(errorOf(peakOf(step), 0.018836)).toBeLessThan(tolerances[1]);
    expect(errorOf(release(step), 5.9063)).toBeLessThan(tolerances[2]);
  }
});

test.each([
  [0, 0.7513],
  [0.5, 0.92015],
])("a hole in a disc with γc = %s gives way at the closed form's load", (surfaceEnergy, load) => {
  const outline = Array.from({ length: 128 }, (_, k) => [
    4 * Math.cos((k * Math.PI) / 64),
    4 * Math.sin((k * Math.PI) / 64),
  ]);
  const conditions = outline.map(() => ({ displacement: ([x]) => x }));
  const [{ onset }] = run(
    { ...square, outline, conditions, holes: [circle(0, 0, 1)], surfaceEnergy, elementsPerLoop: 128 },
    { steps: 0 },
  );
  expect(errorOf(onset.loadFactor, load)).toBeLessThan(0.002);
  expect(Math.abs(onset.at[1])).toBeCloseTo(1, 6);
});

test.each([
  [1, 1],
  [3, 1],
  [1, 2],
  [10, 1],
])("a hole of radii %s and %s in an infinite medium raises the stress by 1 + a/b", (a, b) => {
  const [step] = run({ ...infinite, holes: [{ ellipse: { center: [7, -2], radii: [a, b] } }] }, { steps: 0 });
  expect(errorOf(Math.sqrt(4 * peakOf(step)), 1 + a / b)).toBeLessThan(0.005);
  expect(errorOf(step.state.stored / step.state.loadFactor ** 2, (Math.PI * a * (a + b)) / 4)).toBeLessThan(0.005);
});

test("one hole grows across the load, keeps its symmetry, and releases ∫ e qₙ ds", () => {
  const steps = run(square, { steps: 10 });
  const drops = steps.slice(1).map((step, k) => 50 * (fluxOf(steps[k]) - fluxOf(step)));
  const releases = steps.slice(0, -1).map((step) => release(step, ({ advance }) => advance));
  const sum = (values) => values.reduce((total, value) => total + value);
  for (const [k, drop] of drops.entries()) expect(errorOf(drop, releases[k])).toBeLessThan(0.1);
  expect(errorOf(sum(drops), sum(releases))).toBeLessThan(0.05);
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => extentOf(steps[10], axis));
  expect(right - left).toBeLessThan(200.1);
  expect(top - bottom).toBeGreaterThan(210);
  for (const middle of [left + right, bottom + top]) expect(Math.abs(middle - 1000)).toBeLessThan(CELL / 2);
  const inward = (point) => point.map((x) => 500 + 0.999 * (x - 500));
  for (let k = 1; k <= 10; k++)
    expect(steps[k - 1].fronts[0].every((point) => encloses(steps[k].fronts[0], inward(point)))).toBe(true);
  const { external, stored, dissipated, damagedArea } = steps[10].state;
  expect(errorOf(external - stored, dissipated)).toBeLessThan(0.1);

  for (const fine of followBrittleDamage(
    { ...square, depth: 8, elementsPerLoop: 64 },
    { steps: 100, increment: CELL / 4 },
  )) {
    if (fine.state.damagedArea < damagedArea) continue;
    expect(Math.abs(extentOf(fine, 1)[1] - top)).toBeLessThan(CELL);
    return;
  }
  expect.unreachable();
});

test("two holes grow from their facing poles, merge, and go on", () => {
  const holes = [circle(500, 420, 60), circle(500, 580, 60)];
  const steps = run({ ...square, holes, elementsPerLoop: 96 }, { steps: 36, increment: 3.9 });
  expect(errorOf(fluxOf(steps[0]), 94.821)).toBeLessThan(1e-4);
  expect(Math.abs(steps[0].onset.at[1] - 500)).toBeCloseTo(20, 6);
  expect([steps[0].fronts.length, steps[33].fronts.length, steps[36].fronts.length]).toEqual([2, 1, 1]);
  for (let k = 1; k <= 36; k++) expect(fluxOf(steps[k])).toBeLessThan(fluxOf(steps[k - 1]));
});

test("a finger follows the load and not the grid", () => {
  const angle = (20 * Math.PI) / 180;
  const model = {
    ...infinite,
    remoteStress: [-Math.sin(angle), Math.cos(angle)],
    holes: [circle(0, 0, 1)],
    elementsPerLoop: 32,
    depth: 6,
  };
  const last = run(model, { steps: 60, increment: 0.078 }).at(-1);
  const [x, y] = last.fronts.flat().sort((a, b) => Math.hypot(...b) - Math.hypot(...a))[0];
  expect(Math.hypot(x, y)).toBeGreaterThan(2);
  expect(Math.abs(Math.atan(y / x) - angle)).toBeLessThan(0.035);
});

const strip = {
  ...square,
  outline: [
    [0, 0],
    [1000, 0],
    [1000, 300],
    [0, 300],
  ],
  holes: [
    {
      polygon: [
        [500, 60],
        [570, 140],
        [500, 230],
        [430, 140],
      ],
    },
  ],
  elementsPerLoop: 48,
  depth: 6,
};

test.each([{ displacement: 100 }, { traction: 1 }])(
  "a polygon reaches the outline and cuts a strip under %o in two",
  (load) => {
    const steps = run({ ...strip, conditions: square.conditions.with(3, load) }, { steps: 200, increment: 7.8 });
    const last = steps.at(-1);
    expect([last.state.reason, last.fronts.length]).toEqual(["The body has broken apart.", 2]);
    expect(steps.flatMap(({ warnings }) => warnings)).toEqual([expect.stringContaining("as sharp as the grid")]);
    for (const step of [steps.at(-3), last])
      expect(step.frame().nodeFields.every(({ values }) => values.every(Number.isFinite))).toBe(true);
  },
);

test("the work to break the strip nears its dissipation as the grid is refined", () => {
  const [coarse, fine] = [6, 7].map((depth) => {
    const { state } = run({ ...strip, depth }, { steps: 300, increment: 499 / 2 ** depth }).at(-1);
    return errorOf(state.external, state.dissipated);
  });
  expect(fine).toBeLessThan(Math.min(0.2, coarse / 2));
});

test("a slender ellipse with too few elements is pointed out", () => {
  const holes = [{ ellipse: { center: [0, 0], radii: [30, 1] } }];
  expect(checkBrittleModel({ ...infinite, holes }, { steps: 0 })).toEqual([expect.stringContaining("elementsPerLoop")]);
});

const onsetOf = (model) => run(model, { steps: 0 })[0].onset.loadFactor;
const diamond = (x, radius) => ({
  polygon: [
    [x + radius, 0],
    [x, radius],
    [x - radius, 0],
    [x, -radius],
  ],
});

test("a polygon elsewhere does not blunt an ellipse", () => {
  const holes = [{ ellipse: { center: [0, 0], radii: [1, 0.1] } }, diamond(100, 3)];
  // The stress at the tip is 1 + a/b times the remote one, and its curvature is a/b².
  const exact = Math.sqrt(2 * 2 * (1 + 1e-3 * 100)) / 11;
  expect(errorOf(onsetOf({ ...infinite, surfaceEnergy: 1e-3, holes }), exact)).toBeLessThan(0.01);
});

test("a polygon narrower than the cells is refused even for its onset", () => {
  const holes = [circle(0, 0, 1), diamond(100, 0.1)];
  expect(() => checkBrittleModel({ ...infinite, holes }, { steps: 0 })).toThrow(/Hole 2 is too narrow/);
});

test("a narrow ligament is pointed out, with enough elements to meet the series of images", () => {
  const model = {
    ...infinite,
    surfaceEnergy: 0,
    holes: [circle(-1.02, 0, 1), circle(1.02, 0, 1)],
    elementsPerLoop: 64,
  };
  const [warning] = checkBrittleModel(model, { steps: 0 });
  const finer = { ...model, elementsPerLoop: Number(warning.match(/ligament.* of (\d+) or more/)[1]) };
  expect(checkBrittleModel(finer, { steps: 0 })).toEqual([]);
  // Each doublet has an image in the other circle. They are summed at the edge of the ligament.
  let [stress, strength, at] = [1, 1, 1.02];
  for (let image = 0; image < 200; image++) {
    stress += strength / (at - 0.02) ** 2 + strength / (at + 0.02) ** 2;
    [strength, at] = [strength / (at + 1.02) ** 2, 1.02 - 1 / (at + 1.02)];
  }
  expect(errorOf(onsetOf(model), 2 / stress)).toBeGreaterThan(0.05);
  expect(errorOf(onsetOf(finer), 2 / stress)).toBeLessThan(0.011);
});

test("a small hole beside a free edge is stressed as beside its mirror image", () => {
  const plain = { shearModulus: 1, criticalEnergy: 1, elementsPerLoop: 128 };
  const mirrored = onsetOf({ ...plain, remoteStress: [0.1, 0], holes: [circle(0, 0.12, 0.1), circle(0, -0.12, 0.1)] });
  expect(
    errorOf(onsetOf({ ...square, ...plain, surfaceEnergy: 0, holes: [circle(500, 0.12, 0.1)] }), mirrored),
  ).toBeLessThan(0.01);
});

test("supports that only shift the body are refused", () => {
  const conditions = [undefined, { displacement: 5 }, undefined, { displacement: 5 }];
  expect(() => onsetOf({ ...square, conditions, elementsPerLoop: 32 })).toThrow(/no stress/);
});

test("loops either way round, other units, and a saved state give the same run", () => {
  const growth = { steps: 12 };
  const steps = run(strip, growth);
  expect(run(strip, growth, structuredClone(steps[7].state)).at(-1).state).toEqual(steps[12].state);
  const scaled = (loop) => loop.map((point) => point.map((x) => x * 1e-6)).reverse();
  const other = {
    ...strip,
    outline: scaled(strip.outline),
    conditions: [undefined, { displacement: 0 }, undefined, { displacement: 1e-4 }],
    holes: [{ polygon: scaled(strip.holes[0].polygon) }],
    shearModulus: 8e10,
    criticalEnergy: 8e10,
    surfaceEnergy: 8e10 * 20e-6,
  };
  expect(errorOf(run(other, growth)[12].state.loadFactor, steps[12].state.loadFactor)).toBeLessThan(1e-3);
});

test("under a fixed load the holes merge, and then arrest", () => {
  const model = { ...square, holes: [circle(500, 430, 60), circle(500, 570, 60)], elementsPerLoop: 48 };
  const steps = run(model, { steps: 60, loadFactor: 5.2, increment: 3.9 });
  expect(steps.at(-1).state.reason).toMatch(/arrested/);
  expect(steps.at(-1).fronts).toHaveLength(1);
});

test.each([
  [{ conditions: [{ traction: 1 }] }, /No displacement is prescribed/],
  [{ holes: [circle(500, 500, 100), circle(550, 500, 100)] }, /cross/],
  [{ holes: [circle(500, 500, 0.01)] }, /too narrow/],
  [{ criticalEnergy: Number.NaN }, /criticalEnergy/],
])("a model with %o is refused", (change, message) => {
  const check = () => checkBrittleModel({ ...square, ...change }, { steps: 1 });
  expect(check).toThrow(InputError);
  expect(check).toThrow(message);
});
