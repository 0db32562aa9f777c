import { cellOfFacet, FACETS_PER_CELL, type Mesh, nodeCount } from "../../mesh";
import { facetGroup, uniformMesh } from "../uniform-mesh";

/** Splits each tri6 into three quad4 that meet at its centre. Groups of facets carry over. */
export function splitIntoQuads(mesh: Mesh): Mesh {
  const triangles = mesh.cellCodes.length;
  const firstCenter = nodeCount(mesh);
  const coordinates = new Float64Array(2 * (firstCenter + triangles));
  coordinates.set(mesh.coordinates);
  const cellNodes = new Int32Array(12 * triangles);
  for (let cell = 0; cell < triangles; cell++) {
    const center = firstCenter + cell;
    for (let k = 0; k < 3; k++) {
      const middle = mesh.cellNodes[6 * cell + 3 + k];
      coordinates[2 * center] += coordinates[2 * middle] / 3;
      coordinates[2 * center + 1] += coordinates[2 * middle + 1] / 3;
      const quad = 4 * (3 * cell + k);
      cellNodes[quad] = mesh.cellNodes[6 * cell + k];
      cellNodes[quad + 1] = middle;
      cellNodes[quad + 2] = center;
      cellNodes[quad + 3] = mesh.cellNodes[6 * cell + 3 + ((k + 2) % 3)];
    }
  }
  const halves = (facet: number): number[] => {
    const [first, side] = [3 * cellOfFacet(facet), facet % FACETS_PER_CELL];
    return [(first + side) * FACETS_PER_CELL, (first + ((side + 1) % 3)) * FACETS_PER_CELL + 3];
  };
  const groups = mesh.groups.map(({ name, facets }) => facetGroup(name, Array.from(facets).flatMap(halves)));
  return uniformMesh("quad4", coordinates, cellNodes, groups);
}
