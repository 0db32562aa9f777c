import { CELL_SHAPES, type CellShape, type CellType, cellCode } from "./cells/cell-types";

/** A facet, one side of one cell, has the number `cell * FACETS_PER_CELL + side`. */
export const FACETS_PER_CELL = 6;

/** Part of a mesh. Each list ascends and has no repeats. */
export interface Selection {
  readonly nodes: Int32Array;
  readonly cells: Int32Array;
  readonly facets: Int32Array;
}

/** A named part. In a `Mesh` it lists just what the file lists; `createBody` adds what follows from that. */
export interface Group extends Selection {
  readonly name: string;
}

/** Values at nodes or cells, `components` numbers apiece. */
export interface Field {
  readonly name: string;
  readonly components: number;
  readonly values: Float64Array;
}

/** Nodes and cells as a file holds them: cells of any dimension, in any order and orientation. */
export interface Mesh {
  /** Coordinates per node. */
  readonly dimension: 2 | 3;
  readonly coordinates: Float64Array;
  /** Each cell's position in `CELL_SHAPES`. */
  readonly cellCodes: Uint8Array;
  /** Cell `c` has the nodes `cellNodes[cellStart[c]]` to `cellNodes[cellStart[c + 1] - 1]`. */
  readonly cellStart: Int32Array;
  readonly cellNodes: Int32Array;
  readonly groups: readonly Group[];
  readonly nodeFields?: readonly Field[];
  readonly cellFields?: readonly Field[];
}

export function nodeCount(mesh: Mesh): number {
  return mesh.coordinates.length / mesh.dimension;
}

export function cellShape(mesh: Mesh, cell: number): CellShape {
  return CELL_SHAPES[mesh.cellCodes[cell]];
}

export function nodesOfCell(mesh: Mesh, cell: number): Int32Array {
  return mesh.cellNodes.subarray(mesh.cellStart[cell], mesh.cellStart[cell + 1]);
}

export function cornersOfCell(mesh: Mesh, cell: number): number[] {
  const corners: number[] = [];
  const first = mesh.cellStart[cell];
  for (let k = 0, count = cellShape(mesh, cell).cornerCount; k < count; k++) corners.push(mesh.cellNodes[first + k]);
  return corners;
}

export function cellOfFacet(facet: number): number {
  return Math.floor(facet / FACETS_PER_CELL);
}

export function nodesOfFacet(mesh: Mesh, facet: number): number[] {
  const cell = cellOfFacet(facet);
  return cellShape(mesh, cell).facets[facet % FACETS_PER_CELL].map(
    (local) => mesh.cellNodes[mesh.cellStart[cell] + local],
  );
}

export function nodePosition(mesh: Mesh, node: number): number[] {
  const { coordinates: x } = mesh;
  return mesh.dimension === 2 ? [x[2 * node], x[2 * node + 1]] : [x[3 * node], x[3 * node + 1], x[3 * node + 2]];
}

/** A mesh without groups, from the type of all its cells or the code of each. Typed arrays are kept, not copied. */
export function createMesh(
  cells: CellType | Uint8Array,
  dimension: 2 | 3,
  coordinates: ArrayLike<number>,
  cellNodes: ArrayLike<number>,
): Mesh {
  const cellCodes =
    typeof cells === "string"
      ? new Uint8Array(cellNodes.length / CELL_SHAPES[cellCode(cells)].nodeCount).fill(cellCode(cells))
      : cells;
  const cellStart = new Int32Array(cellCodes.length + 1);
  for (let cell = 0; cell < cellCodes.length; cell++) {
    cellStart[cell + 1] = cellStart[cell] + CELL_SHAPES[cellCodes[cell]].nodeCount;
  }
  return {
    dimension,
    coordinates: coordinates instanceof Float64Array ? coordinates : Float64Array.from(coordinates),
    cellCodes,
    cellStart,
    cellNodes: cellNodes instanceof Int32Array ? cellNodes : Int32Array.from(cellNodes),
    groups: [],
  };
}
