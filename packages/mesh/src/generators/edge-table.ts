import { CELL_SHAPES, type CellType } from "../cells/cell-types";
import { type Mesh, nodeCount } from "../mesh";

/** The ends of each edge, in the order of the quadratic cell's mid-edge nodes. */
const EDGES: Partial<Record<CellType, readonly number[]>> = {
  tri3: [0, 1, 1, 2, 2, 0],
  quad4: [0, 1, 1, 2, 2, 3, 3, 0],
  tet4: [0, 1, 1, 2, 2, 0, 0, 3, 1, 3, 2, 3],
};

export interface EdgeTable {
  /** The two nodes of each edge. */
  readonly ends: Int32Array;
  /** The edges of each cell, `perCell` apiece. */
  readonly cellEdges: Int32Array;
  readonly perCell: number;
}

/** Numbers the edges of a mesh whose cells are all tri3, all quad4 or all tet4. */
export function numberEdges(mesh: Mesh): EdgeTable {
  const { type, nodeCount: stride } = CELL_SHAPES[mesh.cellCodes[0]];
  const local = EDGES[type];
  if (local === undefined) throw new Error(`No edge table for ${type}`);
  const perCell = local.length / 2;
  const cellEdges = new Int32Array(mesh.cellCodes.length * perCell);
  const ends = new Int32Array(2 * cellEdges.length);
  // Each node heads a linked list of its edges to higher nodes.
  const head = new Int32Array(nodeCount(mesh)).fill(-1);
  const next = new Int32Array(cellEdges.length);
  let count = 0;
  for (let cell = 0; cell < mesh.cellCodes.length; cell++) {
    for (let k = 0; k < perCell; k++) {
      const a = mesh.cellNodes[cell * stride + local[2 * k]];
      const b = mesh.cellNodes[cell * stride + local[2 * k + 1]];
      const low = Math.min(a, b);
      const high = Math.max(a, b);
      let edge = head[low];
      while (edge >= 0 && ends[2 * edge + 1] !== high) edge = next[edge];
      if (edge < 0) {
        edge = count++;
        ends[2 * edge] = low;
        ends[2 * edge + 1] = high;
        next[edge] = head[low];
        head[low] = edge;
      }
      cellEdges[cell * perCell + k] = edge;
    }
  }
  return { ends: ends.subarray(0, 2 * count), cellEdges, perCell };
}
