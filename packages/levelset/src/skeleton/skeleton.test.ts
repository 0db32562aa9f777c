import { createBody, distance, nearestOnSegment, polygonMesh } from "@fissura/mesh";
import { expect, test } from "vitest";
import { nodal } from "../bodies.test-support";
import { skeletonOf } from "./skeleton";

const size = 0.15;
const outline = [
  [-4, -4],
  [4, -4],
  [4, 4],
  [-4, 4],
];
const body = createBody(polygonMesh({ outline, size }));
const away = (point, axes) => Math.min(...axes.map(([a, b]) => nearestOnSegment(point, a, b).distance));
const arm = (degrees, length) => [[0, 0], [Math.cos, Math.sin].map((of) => length * of((degrees * Math.PI) / 180))];

function skeletonAround(axes) {
  const levels = nodal(body, (x, y) => 1 - away([x, y], axes));
  const skeleton = skeletonOf(body, levels, { depth: 0.5, size });
  const degrees = new Map();
  for (const point of skeleton.segments.flat()) degrees.set(point, (degrees.get(point) ?? 0) + 1);
  const withDegree = (test) => [...degrees].filter(([, degree]) => test(degree)).map(([point]) => point);
  return { ...skeleton, tips: withDegree((n) => n === 1), junctions: withDegree((n) => n > 2) };
}

test("a capsule has one line, whose tips reach on to the depth", () => {
  const axes = [arm(20, 2), arm(200, 2)];
  const { atoms, tips, junctions } = skeletonAround(axes);
  for (const atom of atoms) expect(away(atom, axes)).toBeLessThan(size);
  expect([tips.length, junctions.length]).toEqual([2, 0]);
  for (const tip of tips) expect(Math.abs(distance(tip, [0, 0]) - 2.5)).toBeLessThan(size);
});

test("three arms have three tips and a junction near the centre", () => {
  const axes = [10, 130, 250].map((degrees) => arm(degrees, 2.6));
  const { atoms, tips, junctions } = skeletonAround(axes);
  for (const atom of atoms) expect(away(atom, axes)).toBeLessThan(size);
  expect([tips.length, junctions.length]).toEqual([3, 1]);
  expect(distance(junctions[0], [0, 0])).toBeLessThan(6 * size);
});

test("a band through the body has tips just outside it", () => {
  const { tips } = skeletonAround([arm(10, 9), arm(190, 9)]);
  expect(tips.map(([x]) => Math.abs(x) > 4 && Math.abs(x) < 4 + size)).toEqual([true, true]);
});

test("a disc has none", () => {
  expect(skeletonAround([arm(0, 0)]).segments).toEqual([]);
});

test("a skeleton that forks at a notch is joined to it", () => {
  const notched = createBody(polygonMesh({ outline: [...outline, [-4, 0.1], [-0.3, 0], [-4, -0.1]], size }));
  const levels = nodal(notched, (x, y) => 1.2 - away([x, y], [arm(65, 2.5), arm(-65, 2.5)]));
  const { segments } = skeletonOf(notched, levels, { depth: 0.4, size });
  expect(segments.flat().filter((point) => distance(point, [-0.3, 0]) < size).length).toBe(1);
});
