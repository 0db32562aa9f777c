// Vectors of three components.
import type { Point } from "./cutting/geometry";

export function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Point, b: Point): number[] {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** a + factor b */
export function plus(a: Point, b: Point, factor = 1): number[] {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function minus(a: Point, b: Point): number[] {
  return plus(a, b, -1);
}

export function norm(a: Point): number {
  return Math.sqrt(dot(a, a));
}

/** The zero vector stays zero. */
export function unit(a: Point): number[] {
  const length = norm(a) || 1;
  return [a[0] / length, a[1] / length, a[2] / length];
}

/** The part of `a` at right angles to `axis`. */
export function across(a: Point, axis: Point): number[] {
  return plus(a, axis, -dot(a, axis) / (dot(axis, axis) || 1));
}

/** One point of a flat list, with z = 0 in a plane. */
export function pointAt(coordinates: ArrayLike<number>, index: number, dimension = 3): number[] {
  const at = dimension * index;
  return [coordinates[at], coordinates[at + 1], dimension === 3 ? coordinates[at + 2] : 0];
}
