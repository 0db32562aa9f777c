import {
  type Body,
  centroid,
  createBody,
  createMesh,
  cutByLevelSet,
  type Point,
  type Simplex,
  Subdivision,
  simplexMeasure,
} from "@fissura/mesh";

const references: Body[] = [];

function referenceCell(dimension: number): Body {
  references[dimension] ??= createBody(
    dimension === 2
      ? createMesh("tri3", 2, [0, 0, 1, 0, 0, 1], [0, 1, 2])
      : createMesh("tet4", 3, [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], [0, 1, 2, 3]),
  );
  return references[dimension];
}

/** The barycentric coordinates of a point of the reference cell. */
export function weightsOf(point: Point): number[] {
  return [point.reduce((rest, value) => rest - value, 1), ...point];
}

function linearField(values: readonly number[]): (point: Point) => number {
  const size = Math.max(...values.map(Math.abs));
  return (point) => point.reduce((sum, share, k) => sum + share * (values[k + 1] - values[0]), values[0]) / size;
}

/** The simplices of the reference cell in which the level set `outer` is negative, and `inner`, if given, is not. */
export function clipCell(
  outer: readonly number[],
  inner?: readonly number[],
): { subdivision: Subdivision; inside: Simplex[] } {
  const subdivision = new Subdivision(referenceCell(outer.length - 1));
  const [within, beyond] = [outer, inner].map((values) => values && linearField(values));
  for (const field of [within, beyond]) if (field) cutByLevelSet(subdivision, [0], field);
  const inside = subdivision.simplicesOf(0).filter((simplex) => {
    const center = centroid(subdivision.corners(simplex));
    return (!within || within(center) < 0) && (!beyond || beyond(center) >= 0);
  });
  return { subdivision, inside };
}

/**
 * ∫ Nₐ N_b over the part of a cell in which a level set is negative, for a cell of unit volume. It is exact, and gives
 * every integral of degree two or less: a row sums to ∫ Nₐ, and all of it to the part's share of the cell.
 */
export function cellMoments(levels: readonly number[]): Float64Array {
  const count = levels.length;
  const moments = new Float64Array(count * count);
  if (levels.every((level) => level >= 0)) return moments;
  const scale = 1 / (count * (count + 1));
  if (levels.every((level) => level < 0)) return moments.map((_, k) => (k % (count + 1) === 0 ? 2 * scale : scale));
  const { subdivision, inside } = clipCell(levels);
  for (const simplex of inside) {
    const points = subdivision.corners(simplex);
    const weight = scale * simplexMeasure(points) * (count === 3 ? 2 : 6);
    const corners = points.map(weightsOf);
    corners.push(levels.map((_, a) => corners.reduce((sum, corner) => sum + corner[a], 0)));
    for (const corner of corners)
      for (let a = 0; a < count; a++)
        for (let b = 0; b < count; b++) moments[count * a + b] += weight * corner[a] * corner[b];
  }
  return moments;
}
