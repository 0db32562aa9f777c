import {
  type Body,
  cellShape,
  cornersOfCell,
  cross,
  dot,
  facetCornerCount,
  type Mesh,
  minus,
  type Point,
  plus,
  pointAt,
  Subdivision,
} from "@fissura/mesh";

/** Gives the positively oriented simplices of a cell: those on which the cutter takes a level set to be linear. */
export function simplicesIn(body: Body): (cell: number) => (readonly number[])[] {
  const subdivision = new Subdivision(body);
  return (cell) =>
    cellShape(body, cell).cornerCount === body.dimension + 1
      ? [cornersOfCell(body, cell)]
      : subdivision.simplicesOf(cell).map(({ vertices }) => vertices);
}

/** The gradients of a tetrahedron's four barycentric coordinates, and its volume. */
export function barycentricGradients(body: Mesh, nodes: readonly number[]): { gradients: Point[]; volume: number } {
  const origin = pointAt(body.coordinates, nodes[0]);
  const [a, b, c] = [1, 2, 3].map((k) => minus(pointAt(body.coordinates, nodes[k]), origin));
  const determinant = dot(a, cross(b, c));
  const [first, second, third] = [cross(b, c), cross(c, a), cross(a, b)].map((normal) =>
    plus([0, 0, 0], normal, 1 / determinant),
  );
  return {
    gradients: [minus(minus([0, 0, 0], first), plus(second, third)), first, second, third],
    volume: determinant / 6,
  };
}

/** Sets the mid-edge nodes of quadratic cells to the mean of their edge's ends. */
export function fillMidEdgeNodes(mesh: Mesh, values: Float64Array): void {
  const { cellNodes } = mesh;
  for (let cell = 0; cell < mesh.cellCodes.length; cell++) {
    const { nodeCount, cornerCount, facets } = cellShape(mesh, cell);
    if (nodeCount === cornerCount) continue;
    const base = mesh.cellStart[cell];
    for (const facet of facets) {
      const corners = facetCornerCount(mesh.dimension, facet.length);
      for (let k = 0; corners + k < facet.length; k++) {
        const sum = values[cellNodes[base + facet[k]]] + values[cellNodes[base + facet[(k + 1) % corners]]];
        values[cellNodes[base + facet[corners + k]]] = sum / 2;
      }
    }
  }
}
