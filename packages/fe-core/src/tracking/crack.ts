import { distance, interpolate, nearestOnSegment, type Point } from "@fissura/mesh";
import type { Value } from "../model/solid-model";

/** A crack in a plane body. An end on or outside the boundary is a mouth, and an end inside is a tip. */
export interface Crack {
  readonly polyline: readonly Point[];
  /** On both faces, positive when it opens them. */
  readonly pressure?: Value;
  /** Coulomb's coefficient. With one, even 0, the faces touch; without, they may pass through each other. */
  readonly friction?: number;
}

export type CrackEnd = "start" | "end";
export const CRACK_ENDS: readonly CrackEnd[] = ["start", "end"];

export type Segment = readonly [Point, Point];

/** The points of a crack, starting from one end. Applied twice, it restores the order. */
export function fromEnd(polyline: readonly Point[], end: CrackEnd): readonly Point[] {
  return end === "start" ? polyline : polyline.toReversed();
}

export function segmentsOf(polyline: readonly Point[]): Segment[] {
  return polyline.slice(1).map((point, index) => [polyline[index], point]);
}

export function lengthOf(polyline: readonly Point[]): number {
  return segmentsOf(polyline).reduce((sum, [start, end]) => sum + distance(start, end), 0);
}

/** What is left of a polyline once `length` is taken off its start. */
export function beyond(polyline: readonly Point[], length: number): Point[] {
  let left = length;
  for (let index = 1; index < polyline.length; index++) {
    const step = distance(polyline[index - 1], polyline[index]);
    if (left < step) return [interpolate(polyline[index - 1], polyline[index], left / step), ...polyline.slice(index)];
    left -= step;
  }
  return [];
}

export interface Nearest {
  readonly point: Point;
  readonly distance: number;
  /** Position of the segment in its list; -1 if the list is empty. */
  readonly index: number;
}

export function nearestOf(segments: readonly Segment[], point: Point): Nearest {
  let best = { along: 0, distance: Number.POSITIVE_INFINITY };
  let index = -1;
  for (let k = 0; k < segments.length; k++) {
    const found = nearestOnSegment(point, segments[k][0], segments[k][1]);
    if (!(found.distance < best.distance)) continue;
    best = found;
    index = k;
  }
  const nearest = index < 0 ? point : interpolate(segments[index][0], segments[index][1], best.along);
  return { point: nearest, distance: best.distance, index };
}

/** The segments that an end can run into: other cracks, and its own beyond `ownLength` from it. */
export function otherSegments(cracks: readonly Crack[], crack: number, end: CrackEnd, ownLength: number): Segment[] {
  return cracks.flatMap(({ polyline }, index) =>
    segmentsOf(index === crack ? beyond(fromEnd(polyline, end), ownLength) : polyline),
  );
}
