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
  const mean: number[] = [];
  for (let axis = 0; axis < points[0].length; axis++) {
    let sum = 0;
    for (let k = 0; k < points.length; k++) sum += points[k][axis];
    mean.push(sum / points.length);
  }
  return mean;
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
  let gap = 0;
  for (let axis = 0; axis < point.length; axis++)
    gap += (point[axis] - (start[axis] + along * (end[axis] - start[axis]))) ** 2;
  return { along, distance: Math.sqrt(gap) };
}

/** Signed area of a triangle or volume of a tetrahedron. The sign is exact. */
export function simplexMeasure(corners: readonly Point[]): number {
  const a = corners[0];
  const b = corners[1];
  const c = corners[2];
  if (corners.length === 3) return -orient2d(a[0], a[1], b[0], b[1], c[0], c[1]) / 2;
  const d = corners[3];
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
  const moved = corners.slice();
  let least = Number.POSITIVE_INFINITY;
  for (let index = 0; index < corners.length; index++) {
    moved[index] = point;
    least = Math.min(least, simplexMeasure(moved));
    moved[index] = corners[index];
  }
  return least / simplexMeasure(corners);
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
