import { leastSquares, symmetricEigen } from "@fissura/linalg";
import { centroid, distance, dot, minus, type Point, plus, unit } from "@fissura/mesh";
import type { Plane } from "./state";
import { aligned } from "./vectors";

/** A cloud is a surface if its least variance is below this share of the next. */
const FLAT = 0.5;
/** Singular values below this share of the largest leave a fit undetermined. */
const RANK_TOLERANCE = 1e-3;

/**
 * Method II, after Gasser and Holzapfel: the normal, at the predicted point, of a surface fitted to the crack's
 * vertices within `radius` of it (Jäger, Steinmann and Kuhl 2008, (27)-(35)). Where they are too few for a quadratic
 * surface it takes the linear one, and where they span no surface, the predicted normal.
 */
export function fittedNormal(vertices: readonly Point[], predicted: Plane, radius: number, degree: 1 | 2): Point {
  const cloud = vertices.filter((vertex) => distance(vertex, predicted.point) < radius);
  if (cloud.length < 3) return predicted.normal;
  const center = centroid(cloud);
  const offsets = cloud.map((vertex) => minus(vertex, center));
  const covariance = new Float64Array(9);
  for (const offset of offsets) for (let k = 0; k < 9; k++) covariance[k] += offset[Math.floor(k / 3)] * offset[k % 3];
  const { values, vectors } = symmetricEigen(covariance, 3);
  if (!(values[1] > RANK_TOLERANCE ** 2 * values[2] && values[0] < FLAT * values[1])) return predicted.normal;
  const [third, second, first] = [0, 3, 6].map((from) => Array.from(vectors.subarray(from, from + 3)));
  // In the principal frame, the best linear surface is Z = 0.
  const linear = aligned(third, predicted.normal);
  if (degree === 1) return linear;

  const scale = Math.sqrt(values[2] / cloud.length);
  const local = (offset: Point): number[] => [first, second, third].map((axis) => dot(offset, axis) / scale);
  const points = offsets.map(local);
  const { solution: a, rank } = leastSquares(
    Float64Array.from(points.flatMap(([x, y]) => [1, x, y, x * x, y * y, x * y])),
    points.length,
    6,
    Float64Array.from(points, (point) => point[2]),
    RANK_TOLERANCE,
  );
  if (rank < 6) return linear;
  const [x, y] = local(minus(predicted.point, center));
  const slopes = [a[1] + 2 * a[3] * x + a[5] * y, a[2] + 2 * a[4] * y + a[5] * x];
  return aligned(unit(plus(plus(third, first, -slopes[0]), second, -slopes[1])), predicted.normal);
}
