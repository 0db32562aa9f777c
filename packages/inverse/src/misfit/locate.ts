import { type Body, CellSearch, depthInSimplex, type Point, Subdivision } from "@fissura/mesh";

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
