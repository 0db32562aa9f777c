import { orient2d, orient3d } from "robust-predicates";

/** Two or three coordinates. */
export type Point = readonly number[];

export function interpolate(first: Point, second: Point, along: number): number[] {
  return first.map((value, axis) => value + along * (second[axis] - value));
}

export function distance(first: Point, second: Point): number {
  let squared = 0;
  for (let axis = 0; axis < first.length; axis++) squared += (first[axis] - second[axis]) ** 2;
  return Math.sqrt(squared);
}

export function centroid(points: readonly Point[]): number[] {
  return points[0].map((_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
}

/** The point of a segment nearest to `point`: its share of the way along, and how far off it is. */
export function nearestOnSegment(point: Point, start: Point, end: Point): { along: number; distance: number } {
  let projection = 0;
  let squared = 0;
  for (let axis = 0; axis < point.length; axis++) {
    projection += (point[axis] - start[axis]) * (end[axis] - start[axis]);
    squared += (end[axis] - start[axis]) ** 2;
  }
  const along = squared > 0 ? Math.min(1, Math.max(0, projection / squared)) : 0;
  return { along, distance: distance(point, interpolate(start, end, along)) };
}

/** Signed area of a triangle or volume of a tetrahedron. The sign is exact. */
export function simplexMeasure([a, b, c, d]: readonly Point[]): number {
  if (d === undefined) return -orient2d(a[0], a[1], b[0], b[1], c[0], c[1]) / 2;
  return -orient3d(a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2], d[0], d[1], d[2]) / 6;
}

/** The gradient of the linear function that has these values at a tetrahedron's corners. */
export function simplexGradient(corners: readonly Point[], values: readonly number[]): number[] {
  const volume = simplexMeasure(corners);
  // Cramer's rule: each axis in turn gives way to the values.
  return [0, 1, 2].map((axis) => simplexMeasure(corners.map((corner, k) => corner.with(axis, values[k]))) / volume);
}

/** The least barycentric coordinate of a point in a simplex: negative outside, with an exact sign. */
export function depthInSimplex(corners: readonly Point[], point: Point): number {
  return Math.min(...corners.map((_, index) => simplexMeasure(corners.with(index, point)))) / simplexMeasure(corners);
}

/**
 * Where two segments in the plane meet, as a share of the way along the first. Touching counts as meeting;
 * segments on one line do not meet. The decision is exact.
 */
export function segmentCrossing(start: Point, end: Point, otherStart: Point, otherEnd: Point): number | undefined {
  const before = simplexMeasure([otherStart, otherEnd, start]);
  const after = simplexMeasure([otherStart, otherEnd, end]);
  if (Math.sign(before) === Math.sign(after)) return undefined;
  const sides = Math.sign(simplexMeasure([start, end, otherStart])) * Math.sign(simplexMeasure([start, end, otherEnd]));
  return sides > 0 ? undefined : before / (before - after);
}
