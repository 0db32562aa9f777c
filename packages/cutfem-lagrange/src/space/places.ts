import { formatPoint, InputError } from "@fissura/errors";
import { gaussRule } from "@fissura/fe-core";
import { type Box, boxAround, CellSearch, distance, interpolate, type Point } from "@fissura/mesh";
import { distanceToSides, holds, sidesOf } from "../geometry/region";
import type { CutGrains, Stretch } from "../grid/cut-grains";
import type { GrainPlace } from "../model";

/** Consecutive stretches of one edge; or one stretch without length, for a point. */
export type Run = readonly Stretch[];

export interface LinePoint {
  readonly stretch: Stretch;
  readonly at: Point;
  readonly weight: number;
}

/** Four Gauss points are exact for the product of three quadratic traces. A point has the weight 1. */
export function pointsOf(run: Run): LinePoint[] {
  const { points, weights } = gaussRule(4);
  return run.flatMap((stretch) => {
    const { start, end } = stretch;
    if (start === end) return [{ stretch, at: start, weight: 1 }];
    const length = distance(start, end);
    return Array.from(weights, (weight, k) => ({
      stretch,
      at: interpolate(start, end, points[k]),
      weight: weight * length,
    }));
  });
}

/** The part of a stretch in a box. The tolerance widens the box only across the stretch, so lengths stay exact. */
function clip(stretch: Stretch, box: Box, tolerance: number): Stretch[] {
  const { start, end } = stretch;
  let [from, to] = [0, 1];
  for (const axis of [0, 1]) {
    const [low, high, run] = [box[axis], box[axis + 2], end[axis] - start[axis]];
    if ([start, end].every((at) => at[axis] >= low - tolerance && at[axis] <= high + tolerance)) continue;
    if (run === 0) return [];
    const limits = [(low - start[axis]) / run, (high - start[axis]) / run];
    [from, to] = [Math.max(from, Math.min(...limits)), Math.min(to, Math.max(...limits))];
  }
  return to > from ? [{ ...stretch, start: interpolate(start, end, from), end: interpolate(start, end, to) }] : [];
}

function runAt({ tessellation, body, triangles }: CutGrains, point: Point): Run {
  const { tolerance } = tessellation;
  const away = (cell: number): number =>
    Math.min(
      ...(triangles[cell]?.map((outline) =>
        holds({ outline }, point) ? 0 : distanceToSides(sidesOf({ outline }), point),
      ) ?? [0]),
    );
  const near = CellSearch.of(body)
    .near(point, tolerance)
    .find((cell) => away(cell) <= tolerance);
  if (near === undefined)
    throw new InputError(`The point ${formatPoint(point)} is not in any grain.`, "Move it into the body.");
  return [{ start: point, end: point, near, far: -1 }];
}

export function lengthOf(run: Run): number {
  return run.reduce((sum, { start, end }) => sum + distance(start, end), 0);
}

/**
 * The parts of the boundary at a place, grain by grain.
 * @throws InputError if there are none
 */
export function runsOf(cut: CutGrains, place: GrainPlace): Run[] {
  if (typeof place === "object" && "point" in place) return [runAt(cut, place.point)];
  const { edges, box: whole, tolerance } = cut.tessellation;
  const [left, bottom, right, top] = whole;
  const sides: Record<Extract<GrainPlace, string>, Box> = {
    left: [left, bottom, left, top],
    right: [right, bottom, right, top],
    bottom: [left, bottom, right, bottom],
    top: [left, top, right, top],
  };
  const box = typeof place === "string" ? sides[place] : boxAround(place.box);
  const runs = edges
    .map(({ far }, edge) => (far < 0 ? cut.stretches[edge].flatMap((stretch) => clip(stretch, box, tolerance)) : []))
    .filter((run) => lengthOf(run) > 2 * tolerance);
  if (runs.length > 0) return runs;
  throw new InputError(
    typeof place === "string"
      ? `The body has no straight side at its ${place}.`
      : "No part of the boundary is in this box.",
    `Give a box round part of the boundary. The body reaches from ${formatPoint([left, bottom])} to ${formatPoint([right, top])}.`,
  );
}

/** Runs `task`, and puts `path` before the path of any InputError. */
export function located<Result>(path: readonly (string | number)[], task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message, error.fix, { path: [...path, ...(error.location.path ?? [])] });
  }
}
