import { gaussRule, type Patch, productRule, simplexRule } from "@fissura/fe-core";
import type { Simplex, Subdivision } from "@fissura/mesh";
import type { FrontedCrack } from "./cut-solid";

/** A tetrahedron collapsed on the edge of its first two corners, with r = s² away from it. */
const EDGE_RULE = productRule(
  productRule(gaussRule(2), gaussRule(3), ([along], turn) => [[along, turn], 1]),
  gaussRule(4),
  ([along, turn], s) => [[(1 - s * s) * along, s * s * (1 - turn), s * s * turn], 2 * s ** 3 * (1 - s * s)],
);

/** The patch that integrates near-front fields over a simplex, which is singular if one of its edges is on a front. */
export function frontPatch(subdivision: Subdivision, simplex: Simplex, cracks: readonly FrontedCrack[]): Patch {
  const tolerance = 2 * subdivision.tolerance(simplex.cell);
  const onFront = (vertex: number): boolean =>
    cracks.some((crack) =>
      [crack.normal, crack.tangent].every((nodal) => Math.abs(subdivision.valueAt(nodal, vertex)) <= tolerance),
    );
  const singular = simplex.vertices.filter(onFront);
  if (singular.length !== 2) return { corners: subdivision.corners(simplex), rule: simplexRule(3, 5) };
  const ordered = [...singular, ...simplex.vertices.filter((vertex) => !singular.includes(vertex))];
  return { corners: ordered.map((vertex) => subdivision.position(vertex)), rule: EDGE_RULE };
}
