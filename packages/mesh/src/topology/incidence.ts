import { CELL_SHAPES } from "../cells/cell-types";
import { FACETS_PER_CELL, type Mesh, nodeCount } from "../mesh";

/** Lists in one array: list `i` is `items[start[i]]` to `items[start[i + 1] - 1]`. */
export interface Incidence {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** The cells around each node, ascending. */
export function cellsAroundNodes(mesh: Mesh): Incidence {
  const { cellStart, cellNodes } = mesh;
  const start = new Int32Array(nodeCount(mesh) + 1);
  for (let k = 0; k < cellNodes.length; k++) start[cellNodes[k] + 1]++;
  for (let node = 1; node < start.length; node++) start[node] += start[node - 1];
  const next = start.slice(0, -1);
  const items = new Int32Array(cellNodes.length);
  for (let cell = 0; cell < mesh.cellCodes.length; cell++) {
    for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) items[next[cellNodes[k]]++] = cell;
  }
  return { start, items };
}

/** How many of a facet's nodes are corners. */
export function facetCornerCount(dimension: number, facetNodeCount: number): number {
  return dimension === 2 ? 2 : facetNodeCount === 4 ? 4 : 3;
}

/** For each facet, the cell on its other side, or -1. */
export function cellsAcrossFacets(mesh: Mesh, around: Incidence): Int32Array {
  const { cellCodes, cellStart, cellNodes } = mesh;
  const across = new Int32Array(cellCodes.length * FACETS_PER_CELL).fill(-1);
  for (let cell = 0; cell < cellCodes.length; cell++) {
    const { facets } = CELL_SHAPES[cellCodes[cell]];
    const base = cellStart[cell];
    for (let side = 0; side < facets.length; side++) {
      const facet = facets[side];
      const corners = facetCornerCount(mesh.dimension, facet.length);
      const first = cellNodes[base + facet[0]];
      for (let k = around.start[first]; k < around.start[first + 1]; k++) {
        const other = around.items[k];
        let shared = other === cell ? 0 : 1;
        while (shared > 0 && shared < corners) {
          shared = hasNode(mesh, other, cellNodes[base + facet[shared]]) ? shared + 1 : 0;
        }
        if (shared === 0) continue;
        across[cell * FACETS_PER_CELL + side] = other;
        break;
      }
    }
  }
  return across;
}

export function hasNode(mesh: Mesh, cell: number, node: number): boolean {
  for (let k = mesh.cellStart[cell]; k < mesh.cellStart[cell + 1]; k++) if (mesh.cellNodes[k] === node) return true;
  return false;
}
