import { gaussRule, type Patch, productRule, type QuadratureRule, simplexRule } from "@fissura/fe-core";
import type { Simplex, Subdivision } from "@fissura/mesh";
import type { FrontedCrack } from "./cut-solid";

/** A tetrahedron collapsed on the edge of its first two corners, with r = s² away from it. */
const EDGE_RULE = productRule(
  productRule(gaussRule(2), gaussRule(3), ([along], turn) => [[along, turn], 1]),
  gaussRule(4),
  ([along, turn], s) => [[(1 - s * s) * along, s * s * (1 - turn), s * s * turn], 2 * s ** 3 * (1 - s * s)],
);

/** The same for a triangle. */
const SIDE_RULE = productRule(gaussRule(2), gaussRule(4), ([along], s) => [
  [(1 - s * s) * along, s * s],
  2 * s * (1 - s * s),
]);

/** The vertices with those on a front first, if just two are; otherwise none. */
function frontEdgeFirst(
  subdivision: Subdivision,
  cell: number,
  vertices: readonly number[],
  cracks: readonly FrontedCrack[],
): number[] | undefined {
  const tolerance = 2 * subdivision.tolerance(cell);
  const onFront = (vertex: number): boolean =>
    cracks.some((crack) =>
      [crack.normal, crack.tangent].every((nodal) => Math.abs(subdivision.valueAt(nodal, vertex)) <= tolerance),
    );
  const singular = vertices.filter(onFront);
  return singular.length === 2 ? [...singular, ...vertices.filter((vertex) => !singular.includes(vertex))] : undefined;
}

/** The patch that integrates near-front fields over a simplex, which is singular if one of its edges is on a front. */
export function frontPatch(subdivision: Subdivision, simplex: Simplex, cracks: readonly FrontedCrack[]): Patch {
  const ordered = frontEdgeFirst(subdivision, simplex.cell, simplex.vertices, cracks);
  if (!ordered) return { corners: subdivision.corners(simplex), rule: simplexRule(3, 5) };
  return { corners: ordered.map((vertex) => subdivision.position(vertex)), rule: EDGE_RULE };
}

/** The rule for a side of a simplex, and the order of its vertices that goes with it. Both faces of a crack get the same. */
export function sideNearFronts(
  subdivision: Subdivision,
  cell: number,
  side: readonly number[],
  cracks: readonly FrontedCrack[],
): { vertices: number[]; rule: QuadratureRule } {
  const sorted = side.toSorted((a, b) => a - b);
  const ordered = frontEdgeFirst(subdivision, cell, sorted, cracks);
  return ordered ? { vertices: ordered, rule: SIDE_RULE } : { vertices: sorted, rule: simplexRule(2, 5) };
}
