import {
  type Body,
  CellSearch,
  cellShape,
  distance,
  FACETS_PER_CELL,
  nearestOnSegment,
  nodePosition,
  nodesOfFacet,
} from "@fissura/mesh";

/** A boundary that turns by less than this at a node is taken to be a sampled curve. */
const SMOOTH_TURN = (50 * Math.PI) / 180;

/** Whether a point is in a cell. A curved or warped side reaches as far out as its outermost node. */
export function containsPoint(body: Body, point: readonly number[], tolerance: number): boolean {
  return CellSearch.of(body)
    .near(point, tolerance)
    .some((cell) =>
      cellShape(body, cell).facets.every((_, side) => {
        const nodes = nodesOfFacet(body, cell * FACETS_PER_CELL + side).map((node) => nodePosition(body, node));
        const normal = outwardNormal(nodes, body.dimension);
        const height = (position: readonly number[]): number =>
          normal.reduce((sum, component, axis) => sum + component * (position[axis] - nodes[0][axis]), 0);
        return height(point) <= Math.max(...nodes.map(height)) + tolerance * Math.hypot(...normal);
      }),
    );
}

/** Whether a point may lie on the convex curve that the boundary of a plane body samples, and so just outside a chord. */
export function isOnSampledCurve(body: Body, point: readonly number[]): boolean {
  if (body.dimension !== 2) return false;
  const edges = Array.from(body.boundaryFacets, (facet) => nodesOfFacet(body, facet));
  const after = new Map(edges.map(([first, second]) => [first, second]));
  return edges.some(([first, second]) => {
    const [a, b, c] = [first, second, after.get(second) ?? first].map((node) => nodePosition(body, node));
    const change = Math.atan2(c[1] - b[1], c[0] - b[0]) - Math.atan2(b[1] - a[1], b[0] - a[0]);
    const turn = Math.atan2(Math.sin(change), Math.cos(change));
    // An arc rises by length × turn / 8 over its chord; half as much again allows for uneven sampling.
    const isNear = (end: readonly number[]): boolean =>
      nearestOnSegment(point, b, end).distance <= (1.5 * distance(b, end) * turn) / 8;
    return turn > 0 && turn < SMOOTH_TURN && (isNear(a) || isNear(c));
  });
}

function outwardNormal([a, b, c]: readonly number[][], dimension: number): number[] {
  if (dimension === 2) return [b[1] - a[1], a[0] - b[0]];
  return [0, 1, 2].map((axis) => {
    const [j, k] = [(axis + 1) % 3, (axis + 2) % 3];
    return (b[j] - a[j]) * (c[k] - a[k]) - (b[k] - a[k]) * (c[j] - a[j]);
  });
}
