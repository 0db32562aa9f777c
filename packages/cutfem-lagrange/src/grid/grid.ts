import type { Point } from "@fissura/mesh";
import type { Edge, Tessellation } from "../geometry/tessellation";

export interface GridOptions {
  /** Cells across the width and the height of the body. */
  readonly cells: readonly [number, number];
  /** How far the grid starts before the body, in cells from 0 to 1. By default the shift with the most clearance. */
  readonly shift?: readonly [number, number] | "optimised";
  /** Interfaces that come within this share of a cell of a node are led round it. None are by default. */
  readonly adaptation?: number;
}

/** A Cartesian grid that covers the body with a margin. */
export interface Grid {
  readonly origin: Point;
  readonly spacing: Point;
  readonly cells: readonly number[];
}

const SCAN = 24;
const FINEST_MOVE = 1e-4;

export function inCells({ origin, spacing }: Grid, [x, y]: Point): Point {
  return [(x - origin[0]) / spacing[0], (y - origin[1]) / spacing[1]];
}

/**
 * Visits the nearest node on each grid line that a segment, given in cells, crosses steeply, until `visit` says false.
 * `offset` leads from the node to the segment along `axis`, and `away` is the distance between them.
 */
export function nodesAlong(
  start: Point,
  end: Point,
  visit: (node: Point, axis: number, offset: number, away: number) => boolean,
): void {
  const run = Math.abs(end[0] - start[0]) >= Math.abs(end[1] - start[1]) ? 0 : 1;
  const axis = 1 - run;
  const slope = (end[axis] - start[axis]) / (end[run] - start[run]);
  const sense = Math.sign(end[run] - start[run]);
  for (let line = sense * Math.ceil(sense * start[run]); sense * (end[run] - line) >= 0; line += sense) {
    const level = start[axis] + slope * (line - start[run]);
    const nearest = Math.round(level);
    const away = Math.abs(level - nearest) / Math.sqrt(1 + slope * slope);
    if (!visit(run === 0 ? [line, nearest] : [nearest, line], axis, level - nearest, away)) return;
  }
}

/**
 * The least distance, in cells, from an edge to a node or from its ends to a grid line: Csati (2019), (3.69).
 * The search ends once it is no more than `floor`.
 */
export function clearanceOf(edges: readonly Edge[], grid: Grid, floor = -1): number {
  let least = 0.5;
  for (const edge of edges) {
    const [start, end] = [inCells(grid, edge.start), inCells(grid, edge.end)];
    for (const value of [...start, ...end]) least = Math.min(least, Math.abs(value - Math.round(value)));
    nodesAlong(start, end, (_node, _axis, _offset, away) => {
      least = Math.min(least, away);
      return least > floor;
    });
    if (least <= floor) break;
  }
  return least;
}

/** The maximin has many local peaks, so a scan of one cell precedes the compass search. It starts from half a cell. */
export function placeGrid({ box, edges }: Tessellation, { cells, shift = "optimised" }: GridOptions): Grid {
  const spacing = cells.map((count, axis) => (box[axis + 2] - box[axis]) / count);
  const shifted = (by: Point): Grid => ({
    origin: by.map((share, axis) => box[axis] - (1 + share) * spacing[axis]),
    spacing,
    cells: cells.map((count) => count + 3),
  });
  if (shift !== "optimised") return shifted(shift);
  let best = { by: [0.5, 0.5], clearance: clearanceOf(edges, shifted([0.5, 0.5])) };
  const improves = (...by: number[]): boolean => {
    const clearance = by.every((share) => share > 0 && share < 1) ? clearanceOf(edges, shifted(by), best.clearance) : 0;
    if (clearance <= best.clearance) return false;
    best = { by, clearance };
    return true;
  };
  for (let k = 0; k < SCAN ** 2; k++) improves(((k % SCAN) + 0.5) / SCAN, (Math.floor(k / SCAN) + 0.5) / SCAN);
  const headings = Array.from({ length: 8 }, (_, k) => [Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)]);
  for (let move = 0.5 / SCAN; move > FINEST_MOVE; ) {
    if (!headings.some(([x, y]) => improves(best.by[0] + move * x, best.by[1] + move * y))) move /= 2;
  }
  return shifted(best.by);
}
