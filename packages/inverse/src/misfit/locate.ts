import { type Body, CellSearch, cellCenter, depthInSimplex, distance, type Point, Subdivision } from "@fissura/mesh";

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
 * `cellsAt` on a refined body, given each position's cell `before` and each new cell's parent. A position just outside a
 * curved edge stays with a part of its old cell, though it is too far out for one so small.
 */
export function cellsAfter(body: Body, positions: Float64Array, before: Int32Array, parents: Int32Array): Int32Array {
  const { dimension } = body;
  return cellsAt(body, positions).map((cell, index) => {
    if (cell >= 0 || before[index] < 0) return cell;
    const point = Array.from(positions.subarray(index * dimension, (index + 1) * dimension));
    const gap = (part: number): number => distance(cellCenter(body, part), point);
    const parts = Array.from(parents.keys()).filter((part) => parents[part] === before[index]);
    return parts.reduce((best, next) => (gap(next) < gap(best) ? next : best));
  });
}
