import type { Point } from "@fissura/mesh";
import type { CrackEnd } from "./crack";

/** One straight part of a crack. It runs toward the `end` of its crack that it extended. */
export type CrackSegment = {
  readonly crack: number;
  readonly end: CrackEnd;
  readonly from: Point;
  readonly to: Point;
  /** False for a notch. */
  readonly grown: boolean;
};

/** Where a crack may go on. */
export type CohesiveTip = {
  readonly crack: number;
  readonly end: CrackEnd;
  readonly at: Point;
  /** The unit vector of the last segment; none at a start point. */
  readonly heading?: Point;
  /** The mean heading over the last few cells; none at a notch, which a crack may leave at any angle. */
  readonly trend?: Point;
  /** The points still ahead on a prescribed path. */
  readonly path?: readonly Point[];
};

export type PlaneCrackState = {
  readonly crackCount: number;
  readonly segments: readonly CrackSegment[];
  readonly tips: readonly CohesiveTip[];
};

/** The points of each crack in order; none for one that has not started. */
export function polylinesOf({ crackCount, segments }: PlaneCrackState): Point[][] {
  const polylines = Array.from({ length: crackCount }, (): Point[] => []);
  for (const { crack, end, from, to } of segments) {
    const points = polylines[crack];
    if (points.length === 0) points.push(from);
    if (end === "end") points.push(to);
    else points.unshift(to);
  }
  return polylines;
}
