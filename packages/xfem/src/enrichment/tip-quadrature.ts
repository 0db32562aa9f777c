import {
  gaussRule,
  nearestOf,
  type Patch,
  productRule,
  type QuadratureRule,
  type Segment,
  segmentsOf,
  simplexRule,
} from "@fissura/fe-core";
import { centroid, distance, interpolate, nearestOnSegment, type Point } from "@fissura/mesh";

/** A triangle collapsed at its first corner, with r = s², which makes half powers of r polynomial. */
const SINGULAR_RULE = productRule(gaussRule(5), gaussRule(6), ([turn], s) => [
  [s * s * (1 - turn), s * s * turn],
  2 * s ** 3,
]);
/** Regions smaller than this many cell sizes add too little to need refining. */
const SMALLEST = 1e-4;

/** Fans out from the tip, in wedges narrow enough for the angle to be smooth across each. */
function fan(tip: Point, [first, second]: Segment): Patch[] {
  const gap = nearestOnSegment(tip, first, second).distance;
  if (gap <= 1e-12 * distance(tip, first)) return [];
  if (distance(first, second) <= 0.8 * gap) return [{ corners: [tip, first, second], rule: SINGULAR_RULE }];
  const middle = centroid([first, second]);
  return [...fan(tip, [first, middle]), ...fan(tip, [middle, second])];
}

/** The half of a convex polygon that is nearer to `near` than to `far`. */
function half(sides: readonly Segment[], near: Point, far: Point): Point[] {
  const middle = centroid([near, far]);
  const height = (point: Point): number =>
    (point[0] - middle[0]) * (far[0] - near[0]) + (point[1] - middle[1]) * (far[1] - near[1]);
  return sides.flatMap(([start, end]) => {
    const [before, after] = [height(start), height(end)];
    const kept = before <= 0 ? [start] : [];
    return before * after < 0 ? [...kept, interpolate(start, end, before / (before - after))] : kept;
  });
}

function farthestApart(corners: readonly Point[]): Segment {
  let pair: Segment = [corners[0], corners[1]];
  for (let k = 0; k < corners.length; k++) {
    for (let l = k + 1; l < corners.length; l++)
      if (distance(corners[k], corners[l]) > distance(pair[0], pair[1])) pair = [corners[k], corners[l]];
  }
  return pair;
}

/**
 * Patches that integrate near-tip fields over a convex polygon, which is halved until each part is small beside its
 * distance from the tips. Tips are at its corners or outside it. `degree` suits a part far from every tip.
 */
export function tipPatches(corners: readonly Point[], tips: readonly Point[], size: number, degree: number): Patch[] {
  // Most triangles are plainly far: no side is longer than the two at the first corner together.
  const span =
    corners.length === 3
      ? distance(corners[0], corners[1]) + distance(corners[0], corners[2])
      : Number.POSITIVE_INFINITY;
  if (tips.every((tip) => distance(tip, corners[0]) > 2.5 * span)) return [{ corners, rule: simplexRule(2, degree) }];
  const sides = segmentsOf([...corners, corners[0]]);
  const [first, second] = farthestApart(corners);
  const diameter = distance(first, second);
  const distances = tips.map((tip) => nearestOf(sides, tip).distance);
  const near = tips.filter((_, index) => distances[index] < 0.7 * diameter);
  if (near.length === 1 && corners.some((corner) => distance(corner, near[0]) === 0)) {
    return sides
      .filter((side) => side.every((end) => distance(end, near[0]) > 0))
      .flatMap((side) => fan(near[0], side));
  }
  if (near.length === 0 || diameter < SMALLEST * size) {
    const rule = simplexRule(2, Math.min(...distances) > 2 * diameter ? degree : degree + 3);
    return sides.slice(1, -1).map((side) => ({ corners: [corners[0], ...side], rule }));
  }
  return [half(sides, first, second), half(sides, second, first)].flatMap((part) =>
    tipPatches(part, tips, size, degree),
  );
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
