import { distance, interpolate, type Point } from "@fissura/mesh";
import { findCrossing, type Polygon } from "../laplace/check-loops";
import { perimeterOf } from "../shapes";
import type { LevelGrid } from "./grid";

const FEWEST_POINTS = 8;

/** Equally spaced points round a loop. */
function resample(loop: Polygon, count: number): Point[] {
  const spacing = perimeterOf(loop) / count;
  const points: Point[] = [];
  let passed = 0;
  loop.forEach((from, k) => {
    const to = loop[(k + 1) % loop.length];
    const length = distance(from, to);
    while (points.length < count && points.length * spacing < passed + length)
      points.push(interpolate(from, to, (points.length * spacing - passed) / length));
    passed += length;
  });
  return points;
}

/**
 * The fronts of a level set, evenly divided. Short cut segments would ruin the derivative along a front, and the kinks
 * of a linear contour its curvature; both would lead growth along the grid (Guilmin 2009, section 3.5.1).
 */
export function frontsOf(grid: LevelGrid, cell: number, elementsPerLoop: number): Polygon[] {
  // A speck of material that holds one node, and little more, is gone.
  const contours = grid.contours().filter((loop) => perimeterOf(loop) > 2 * cell);
  const even = contours.map((loop) => {
    const cells = perimeterOf(loop) / cell;
    return resample(
      loop,
      Math.max(FEWEST_POINTS, Math.round(Math.min(4 * cells, Math.max(2 * cells, elementsPerLoop)))),
    );
  });
  const project = (loop: Polygon): Polygon => loop.map((point) => grid.project(point));
  const curved = even.map((loop) => project(resample(project(loop), loop.length)));
  // Fronts that all but touch may cross once they are redrawn. The contours themselves never do.
  return [curved, even].find((loops) => !findCrossing(loops)) ?? contours;
}
