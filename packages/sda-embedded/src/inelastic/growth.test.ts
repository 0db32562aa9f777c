import { linearElastic } from "@fissura/materials";
import { expect, test } from "vitest";
import { slidingSurface } from "../point/surfaces";
import { flowing, grid, group, modelOf, pulled, run, STEEL } from "./bodies.test-support";

const elastic = linearElastic(STEEL);
const brittle = (stress, more = {}) => ({ onset: { stress }, fractureEnergy: 10, softening: "linear", ...more });
const withMaterials = (model, cellMaterial) => ({
  ...model,
  materials: Array.from({ length: Math.max(...cellMaterial) + 1 }, () => model.materials[0]),
  cellMaterial: Int32Array.from(cellMaterial),
});

test("a crack that heads for a plane of symmetry runs on along it, and breaks the part", () => {
  const model = pulled(grid([2, 6], [2, 6], "quad4"), "plane-strain", elastic);
  const tilted = (stress) => brittle(stress, { orientation: [1, 0.2] });
  const weakCorner = Array.from({ length: 12 }, (_, cell) => Number(cell === 0));
  const { cracks, last, peak } = run(
    withMaterials(model, weakCorner),
    [tilted(100), tilted(99)],
    { tracking: {} },
    { to: [0.002, 0.3], steps: [2, 6] },
  );
  expect(cracks.map(({ cell }) => cell)).toEqual([0, 2, 4, 6, 8, 10]);
  expect(cracks[5].axes[0][1]).toBeCloseTo(0, 12);
  expect(last.load).toBeLessThan(1e-6 * peak);
});

test("a crack goes straight on where its own normal would turn it by over 45°", () => {
  const model = withMaterials(pulled(grid([3, 2], [3, 2], "quad4"), "plane-strain", elastic), [0, 1, 0, 0, 2, 0]);
  const fractures = [undefined, brittle(99), brittle(100, { orientation: [1, 2] })];
  const { cracks } = run(model, fractures, { tracking: {} }, { to: [0.002], steps: 2 });
  expect(cracks[1].axes[0][0]).toBeCloseTo(1, 9);
});

test.each([
  ["far from the first", 12, 10, 101, 0.0056],
  ["three diameters from the first, a tenth past its own onset", 5, 10, 101, 0.0036],
  ["beside one that has opened without relieving it", 3, 0.05, 400, 0.006],
  ["beside one that hardly opens, at twice its own onset", 3, 10, 101, 0.004],
])("a second crack begins %s, unless the spacing forbids it", (_, count, fractureEnergy, strength, to) => {
  const cellMaterial = Array.from({ length: 2 * count }, (_, cell) =>
    cell === 1 ? 1 : cell === 2 * count - 1 ? 2 : 0,
  );
  const model = withMaterials(pulled(grid([count, 2], [count, 2], "quad4"), "plane-strain", elastic), cellMaterial);
  const fractures = [undefined, brittle(100, { fractureEnergy }), brittle(strength)];
  const bands = (tracking) =>
    run(model, fractures, { tracking }, { to: [to], steps: 10 }).cracks.map(({ band }) => band);
  expect(bands({})).toEqual([0, 1]);
  expect(bands({ spacing: 20 })).toEqual([0]);
});

test.each([
  ["deformation", 1],
  ["jump", 0],
  ["dissipation", 0],
])("in simple shear of a long cell, the rule of the %s takes the normal along axis %d", (tieBreak, axis) => {
  // The deformation is a slip on the long plane. A slip on the short one relieves half as much, so it grows twice as fast.
  const body = grid([2, 1], [1, 1], "quad4");
  const supports = [0, 1].map((x) => ({ on: group(body, x ? "top" : "bottom"), displacement: [x, 0] }));
  const fracture = brittle(100, { surface: slidingSurface, tieBreak });
  const { cracks } = run(modelOf(body, "plane-strain", elastic, supports), [fracture], {}, { to: [0.0013], steps: 1 });
  expect(Math.abs(cracks[0].axes[0][axis])).toBeCloseTo(1, 9);
});

test("a crack along the largest shear slides, and takes its energy", () => {
  const body = grid([1, 2], [1, 1], "quad4");
  const supports = [0, 1].map((y) => ({ on: group(body, y ? "right" : "left"), displacement: [0, y] }));
  const fracture = { onset: { voidGrowth: 1.01 }, orientation: "shear", fractureEnergy: 50, softening: "linear" };
  const { last } = run(modelOf(body, "plane-strain", flowing, supports), [fracture], {}, { to: [0.5], steps: 10 });
  expect(last.crackOpening).toBeLessThan(1e-9);
  expect(last.crackWork).toBeCloseTo(100, 6);
});
