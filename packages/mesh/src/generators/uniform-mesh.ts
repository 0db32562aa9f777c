import { CELL_SHAPES, type CellType, cellCode } from "../cells/cell-types";
import { type Group, type Mesh, nodeCount } from "../mesh";
import { numberEdges } from "./edge-table";

/** A mesh whose cells are all of one type. */
export function uniformMesh(
  type: CellType,
  coordinates: Float64Array,
  cellNodes: Int32Array,
  groups: readonly Group[],
): Mesh {
  const code = cellCode(type);
  const shape = CELL_SHAPES[code];
  const cellCodes = new Uint8Array(cellNodes.length / shape.nodeCount).fill(code);
  const cellStart = new Int32Array(cellCodes.length + 1);
  for (let cell = 0; cell < cellStart.length; cell++) cellStart[cell] = cell * shape.nodeCount;
  return { dimension: shape.dimension === 3 ? 3 : 2, coordinates, cellCodes, cellStart, cellNodes, groups };
}

export function facetGroup(name: string, facets: readonly number[]): Group {
  return { name, nodes: new Int32Array(0), cells: new Int32Array(0), facets: Int32Array.from(facets).sort() };
}

/** The quadratic mesh with a node halfway along each edge. Cells, facets and corners keep their numbers. */
export function withMidEdgeNodes(mesh: Mesh, type: CellType): Mesh {
  const { dimension } = mesh;
  const { ends, cellEdges, perCell } = numberEdges(mesh);
  const corners = nodeCount(mesh);
  const coordinates = new Float64Array((corners + ends.length / 2) * dimension);
  coordinates.set(mesh.coordinates);
  for (let edge = 0; 2 * edge < ends.length; edge++) {
    for (let axis = 0; axis < dimension; axis++) {
      coordinates[(corners + edge) * dimension + axis] =
        (coordinates[ends[2 * edge] * dimension + axis] + coordinates[ends[2 * edge + 1] * dimension + axis]) / 2;
    }
  }
  const cellNodes = new Int32Array(mesh.cellNodes.length + cellEdges.length);
  let filled = 0;
  for (let cell = 0; cell < mesh.cellCodes.length; cell++) {
    for (let k = mesh.cellStart[cell]; k < mesh.cellStart[cell + 1]; k++) cellNodes[filled++] = mesh.cellNodes[k];
    for (let k = 0; k < perCell; k++) cellNodes[filled++] = corners + cellEdges[cell * perCell + k];
  }
  return uniformMesh(type, coordinates, cellNodes, mesh.groups);
}
