import type { Point } from "@fissura/mesh";

export function dot(first: Point, second: Point): number {
  return first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
}

export function cross(a: Point, b: Point): Point {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function difference(first: Point, second: Point): Point {
  return moved(first, -1, second);
}

export function moved(point: Point, factor: number, direction: Point): Point {
  return point.map((value, axis) => value + factor * direction[axis]);
}

export function lengthOf(vector: Point): number {
  return Math.sqrt(dot(vector, vector));
}

export function unit(vector: Point): Point {
  const length = lengthOf(vector);
  return vector.map((value) => value / length);
}

/** The vector or its opposite, whichever agrees with `reference`. */
export function aligned(vector: Point, reference: Point): Point {
  return dot(vector, reference) < 0 ? vector.map((value) => -value) : vector;
}

/** The part of a vector across a direction. */
export function across(vector: Point, direction: Point): Point {
  return moved(vector, -dot(vector, direction) / dot(direction, direction), direction);
}

/** The normal of a triangle, as long as its area. */
export function areaVector([a, b, c]: readonly Point[]): Point {
  return cross(difference(b, a), difference(c, a)).map((value) => value / 2);
}
