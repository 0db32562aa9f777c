import { InputError } from "@fissura/errors";
import { distance, interpolate, type Point } from "@fissura/mesh";

export type Shape =
  | { readonly circle: { readonly center: Point; readonly radius: number } }
  /** `angle` turns the first axis from x, in degrees. */
  | { readonly ellipse: { readonly center: Point; readonly radii: Point; readonly angle?: number } }
  | { readonly polygon: readonly Point[] };

/**
 * About `count` points round a shape. Those of an ellipse start on its first axis, and crowd where it is sharpest. Those
 * of a polygon include its corners, so a count of 1 gives just them.
 */
export function pointsOn(shape: Shape, count: number): Point[] {
  if (!(Number.isInteger(count) && count > 0))
    throw new InputError(`There cannot be ${count} points.`, "Give a whole number above 0.");
  if ("polygon" in shape) {
    const { polygon } = shape;
    const perimeter = perimeterOf(polygon);
    return polygon.flatMap((from, k) => {
      const to = polygon[(k + 1) % polygon.length];
      const parts = Math.round((count * distance(from, to)) / perimeter) || 1;
      return Array.from({ length: parts }, (_, part) => interpolate(from, to, part / parts));
    });
  }
  const {
    center,
    radii,
    angle = 0,
  } = "circle" in shape ? { ...shape.circle, radii: [shape.circle.radius, shape.circle.radius] } : shape.ellipse;
  const [cosine, sine] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  return Array.from({ length: count }, (_, k) => {
    // Half-way between equal steps of the ellipse's parameter, and of the direction of its normal.
    const even = (2 * Math.PI * k) / count;
    const parameter = Math.atan2(Math.sqrt(radii[1]) * Math.sin(even), Math.sqrt(radii[0]) * Math.cos(even));
    const [x, y] = [radii[0] * Math.cos(parameter), radii[1] * Math.sin(parameter)];
    return [center[0] + cosine * x - sine * y, center[1] + sine * x + cosine * y];
  });
}

export function perimeterOf(loop: readonly Point[]): number {
  return loop.reduce((sum, point, k) => sum + distance(point, loop[(k + 1) % loop.length]), 0);
}
