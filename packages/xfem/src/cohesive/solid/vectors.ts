import type { Point } from "@fissura/mesh";
import { cross, dot, minus } from "@fissura/mesh";

/** The vector or its opposite, whichever agrees with `reference`. */
export function aligned(vector: Point, reference: Point): Point {
  return dot(vector, reference) < 0 ? vector.map((value) => -value) : vector;
}

/** The normal of a triangle, as long as its area. */
export function areaVector([a, b, c]: readonly Point[]): Point {
  return cross(minus(b, a), minus(c, a)).map((value) => value / 2);
}
