import { gaussRule, type Patch, productRule, type QuadratureRule, simplexRule } from "@fissura/fe-core";
import { centroid, distance, nearestOnSegment, type Point, simplexMeasure } from "@fissura/mesh";

/** A triangle collapsed at its first corner, with r = s², which makes half powers of r polynomial. */
const SINGULAR_RULE = productRule(gaussRule(5), gaussRule(6), ([turn], s) => [
  [s * s * (1 - turn), s * s * turn],
  2 * s ** 3,
]);
/** Triangles thinner than this many cell sizes add too little to need refining. */
const THINNEST = 1e-4;

function distanceTo(corners: readonly Point[], point: Point): number {
  return Math.min(...corners.map((corner, k) => nearestOnSegment(point, corner, corners[(k + 1) % 3]).distance));
}

/** Fans out from the tip, in wedges narrow enough for the angle to be smooth across each. */
function fan(tip: Point, first: Point, second: Point, size: number): Patch[] {
  const span = distance(first, second);
  const wide = span > 0.8 * nearestOnSegment(tip, first, second).distance;
  if (!wide || Math.abs(simplexMeasure([tip, first, second])) < (THINNEST * size * span) / 100) {
    return [{ corners: [tip, first, second], rule: SINGULAR_RULE }];
  }
  const middle = centroid([first, second]);
  return [...fan(tip, first, middle, size), ...fan(tip, middle, second, size)];
}

/**
 * Patches that integrate near-tip fields over a triangle. Tips are at its corners or outside it.
 * `degree` suits a triangle far from every tip.
 */
export function tipPatches(corners: readonly Point[], tips: readonly Point[], size: number, degree: number): Patch[] {
  const sides = corners.map((corner, k) => distance(corner, corners[(k + 1) % 3]));
  const longest = Math.max(...sides);
  const distances = tips.map((tip) => distanceTo(corners, tip));
  const near = tips.filter((_, index) => distances[index] < 0.7 * longest);
  const apex = near.length === 1 ? corners.findIndex((corner) => distance(corner, near[0]) === 0) : -1;
  if (apex >= 0) return fan(corners[apex], corners[(apex + 1) % 3], corners[(apex + 2) % 3], size);
  if (near.length === 0 || Math.abs(simplexMeasure(corners)) < THINNEST * size * longest) {
    return [{ corners, rule: simplexRule(2, Math.min(...distances) > 2 * longest ? degree : degree + 3) }];
  }
  const [first, second, third] = [0, 1, 2].map((k) => corners[(sides.indexOf(longest) + k) % 3]);
  const middle = centroid([first, second]);
  return [
    [first, middle, third],
    [middle, second, third],
  ].flatMap((half) => tipPatches(half, tips, size, degree));
}

/** A rule on an edge whose first end is `gap` from a tip, evenly spaced in √r so that it integrates 1/√r. */
function rootRule(gap: number, length: number): QuadratureRule {
  const { points, weights } = gaussRule(6);
  const [low, high] = [Math.sqrt(gap), Math.sqrt(gap + length)];
  const root = (s: number): number => low + s * (high - low);
  return {
    points: points.map((s) => (root(s) ** 2 - gap) / length),
    weights: weights.map((weight, index) => (2 * weight * root(points[index]) * (high - low)) / length),
  };
}

/** An edge's vertices with the one nearest to any tip first, and the rule that suits it. */
export function edgeNearTips(
  vertices: readonly number[],
  position: (vertex: number) => Point,
  tips: readonly Point[],
): { vertices: readonly number[]; rule: QuadratureRule } {
  const [first, second] = vertices.map(position);
  const length = distance(first, second);
  const gaps = [first, second].map((end) => Math.min(100 * length, ...tips.map((tip) => distance(end, tip))));
  return { vertices: gaps[0] <= gaps[1] ? vertices : vertices.toReversed(), rule: rootRule(Math.min(...gaps), length) };
}
