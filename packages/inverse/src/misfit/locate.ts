import {
  type Body,
  CellSearch,
  cornersOfCell,
  depthInSimplex,
  nodePosition,
  type Point,
  Subdivision,
} from "@fissura/mesh";

/** A point may be outside a cell by this share of its height, as on a curve that the mesh samples. */
const SLACK = 0.05;

/** The cell that holds each position; -1 for one outside the body. */
export function cellsAt(body: Body, positions: Float64Array): Int32Array {
  const { dimension } = body;
  const search = CellSearch.of(body);
  const subdivision = new Subdivision(body);
  const simplices: Point[][][] = [];
  const depthIn = (cell: number, point: Point): number => {
    simplices[cell] ??= subdivision.simplicesOf(cell).map((simplex) => subdivision.corners(simplex));
    return simplices[cell].reduce((most, corners) => Math.max(most, depthInSimplex(corners, point)), -1);
  };
  let last = 0;
  return Int32Array.from({ length: positions.length / dimension }, (_, index) => {
    const point = Array.from(positions.subarray(index * dimension, (index + 1) * dimension));
    // The points of a scan come row by row.
    if (depthIn(last, point) > 0) return last;
    let [found, deepest] = [-1, -SLACK];
    for (const cell of search.near(point, 1e-3 * body.bounds.size)) {
      const depth = depthIn(cell, point);
      if (depth > deepest) [found, deepest] = [cell, depth];
      if (depth >= 0) break;
    }
    last = Math.max(0, found);
    return found;
  });
}

/**
 * `cellsAt` on a refined body of simplices, given each position's cell `before` and each new cell's parent. A position
 * stays with a part of its old cell, even one just outside a curved edge that is too far out for a cell so small.
 */
export function cellsAfter(body: Body, positions: Float64Array, before: Int32Array, parents: Int32Array): Int32Array {
  const { dimension } = body;
  const parts: { cell: number; corners: Point[] }[][] = [];
  parents.forEach((parent, cell) => {
    parts[parent] ??= [];
    parts[parent].push({ cell, corners: cornersOfCell(body, cell).map((node) => nodePosition(body, node)) });
  });
  return before.map((parent, index) => {
    if (parent < 0) return parent;
    if (parts[parent].length === 1) return parts[parent][0].cell;
    const point = Array.from(positions.subarray(index * dimension, (index + 1) * dimension));
    const depths = parts[parent].map(({ corners }) => depthInSimplex(corners, point));
    return parts[parent][depths.indexOf(Math.max(...depths))].cell;
  });
}
