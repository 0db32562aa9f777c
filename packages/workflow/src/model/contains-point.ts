import { type Body, CellSearch, cellShape, FACETS_PER_CELL, nodePosition, nodesOfFacet } from "@fissura/mesh";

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

function outwardNormal([a, b, c]: readonly number[][], dimension: number): number[] {
  if (dimension === 2) return [b[1] - a[1], a[0] - b[0]];
  return [0, 1, 2].map((axis) => {
    const [j, k] = [(axis + 1) % 3, (axis + 2) % 3];
    return (b[j] - a[j]) * (c[k] - a[k]) - (b[k] - a[k]) * (c[j] - a[j]);
  });
}
