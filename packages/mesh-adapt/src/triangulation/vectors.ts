import type { Point } from "@fissura/mesh";

export function difference(first: Point, second: Point): number[] {
  return first.map((value, axis) => value - second[axis]);
}

/** The scalar product, over the axes of the point. */
export function along(point: Point, vector: ArrayLike<number>): number {
  let sum = 0;
  for (let axis = 0; axis < point.length; axis++) sum += point[axis] * vector[axis];
  return sum;
}
