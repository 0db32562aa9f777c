import { formatNumber, formatPoint, SolverError } from "@fissura/errors";
import { across, cellSize, centroid, cornersOfCell, distance, dot, minus, norm, type Point, unit } from "@fissura/mesh";
import { CLEARANCE, heightsAbove } from "./cell-geometry";
import type { CutCells } from "./cut-cells";
import type { Plane } from "./state";
import { aligned, areaVector } from "./vectors";

/** In cell sizes: crossings nearer than this are one, and a crossing this near to a plane lies in it. */
const MATCH = 1e-8;

function failure(near: Point, cause: string): SolverError {
  return new SolverError(
    `The crack cannot stay continuous near ${formatPoint(near)}: ${cause}.`,
    'This method cannot follow a surface that curves or whose fronts meet. Use "tracking: { method: level-set }".',
  );
}

/**
 * Method I, after Areias and Belytschko: the plane nearest to `predicted` that holds all the points where the crack
 * already crosses a cell's edges (Jäger, Steinmann and Kuhl 2008, (26)).
 * @throws SolverError if they lie in no plane
 */
export function planeThrough(crossings: readonly Point[], predicted: Plane, size: number): Plane {
  const points = crossings.filter((point, k) => crossings.slice(0, k).every((p) => distance(p, point) > MATCH * size));
  // Case I.
  if (points.length < 2) return { point: points[0] ?? predicted.point, normal: predicted.normal };
  let widest: readonly Point[] = [points[0], points[1], points[1]];
  points.forEach((first, i) => {
    for (let j = 0; j < i; j++) {
      for (let k = 0; k < j; k++) {
        const triangle = [first, points[j], points[k]];
        if (norm(areaVector(triangle)) > norm(areaVector(widest))) widest = triangle;
      }
    }
  });
  const edge = minus(widest[0], widest[1]);
  // Case II has one edge; in cases III to VI the crossings leave no choice.
  const free = norm(areaVector(widest)) <= MATCH * size * norm(edge);
  const direction = free ? across(predicted.normal, edge) : areaVector(widest);
  if (free && norm(direction) < 1e-6) throw failure(points[0], "the stress asks for a plane across the front");
  const normal = aligned(unit(direction), predicted.normal);
  const off = Math.max(...points.map((point) => Math.abs(dot(minus(point, widest[0]), normal))));
  if (off > MATCH * size) {
    throw failure(centroid(points), `its edges round one cell miss a common plane by ${formatNumber(off, 2)}`);
  }
  return { point: widest[0], normal };
}

/** The facet of method I in a tetrahedron. */
export function continuousFacet(cuts: CutCells, cell: number, predicted: Plane): { levels: number[]; normal: Point } {
  const { body } = cuts;
  const corners = cornersOfCell(body, cell);
  const crossings = cuts
    .around(cell)
    .flatMap((other) => cuts.byCell.get(other)?.crossings ?? [])
    .filter(({ edge }) => edge.every((node) => corners.includes(node)));
  const size = cellSize(body, cell);
  const points = crossings.map(({ at }) => at);
  const plane = planeThrough(points, predicted, size);
  const held = corners.map((node) => crossings.some(({ edge }) => edge.includes(node)));
  const raw = heightsAbove(body, cell, plane);
  const sides = corners.map((node, k) => (held[k] ? Math.sign(cuts.levels.get(node) ?? 0) : 0));
  const sign = sides.reduce((sum, side, k) => sum + side * raw[k], 0) < 0 ? -1 : 1;
  const heights = raw.map((height) => sign * height);
  if (heights.some((height, k) => held[k] && height * sides[k] < MATCH * CLEARANCE * size)) {
    throw failure(centroid(points), "it would run along a side of a cell");
  }
  // Only a corner with no crossing on its edges can be moved without opening a gap.
  const levels = cuts.settle(cell, heights).map((level, k) => (held[k] ? heights[k] : level));
  return { levels, normal: plane.normal.map((value) => sign * value) };
}
