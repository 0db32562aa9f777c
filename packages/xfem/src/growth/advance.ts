import {
  type Crack,
  classifyEnd,
  type EndName,
  endNames,
  fromEnd,
  nearestOf,
  type Outline,
  otherSegments,
  type Segment,
  straightenTip,
  withPolyline,
} from "@fissura/fe-core";
import { distance, interpolate, nearestOnSegment, type Point, segmentCrossing } from "@fissura/mesh";

/** In cell sizes: a ligament ahead, or beside, that is too thin for the mesh, and so is cut. */
const AHEAD = 0.5;
const BESIDE = 0.2;

export interface Advance {
  readonly cracks: readonly Crack[];
  readonly length: number;
  /** What the tip ran into and ended at, if anything. */
  readonly reached?: "the boundary" | "another crack";
}

/** The first point where a path meets segments, or else where its end `target` all but touches them. */
function meeting(segments: readonly Segment[], from: Point, target: Point, farthest: Point, size: number): Point[] {
  const crossings = segments.flatMap(([start, end]) => segmentCrossing(from, farthest, start, end) ?? []);
  if (crossings.length > 0) return [interpolate(from, farthest, Math.min(...crossings))];
  const beside = nearestOf(segments, target);
  const approaching = beside.distance < nearestOf(segments, from).distance;
  return approaching && beside.distance < BESIDE * size ? [beside.point] : [];
}

/** Moves one tip by `length` along a unit vector, or to the boundary, hole or crack that lies in its way. */
export function advanceTip(
  outline: Outline,
  cracks: readonly Crack[],
  name: EndName,
  heading: Point,
  length: number,
): Advance {
  const own = classifyEnd(outline, cracks, name);
  // Another tip may have joined this one earlier in the same step.
  if (own.kind !== "tip") return { cracks, length: 0, reached: "another crack" };
  const { size } = own;
  if (length < 1e-9 * size) return { cracks, length: 0 };
  const points = fromEnd(cracks[name.crack].polyline, name.end);
  const [from] = points;
  const ahead = (by: number): Point => from.map((value, axis) => value + by * heading[axis]);
  const [target, farthest] = [ahead(length), ahead(length + AHEAD * size)];
  const passedTips = endNames(cracks)
    .filter((other) => other.crack !== name.crack)
    .map((other) => fromEnd(cracks[other.crack].polyline, other.end)[0])
    .filter((point) => {
      const nearest = nearestOnSegment(point, from, farthest);
      return nearest.along > 0 && nearest.distance < AHEAD * size && outline.sizeAt(point) !== undefined;
    });
  const others = otherSegments(cracks, name.crack, name.end, 2 * size);
  const [stop] = [
    ...meeting(outline.segments, from, target, farthest, size).map((at) => ({ at, reached: "the boundary" as const })),
    ...[...passedTips, ...meeting(others, from, target, farthest, size)].map((at) => ({
      at,
      reached: "another crack" as const,
    })),
  ].sort((a, b) => distance(from, a.at) - distance(from, b.at));
  if (stop)
    return {
      cracks: withPolyline(cracks, name, [stop.at, ...points]),
      length: distance(from, stop.at),
      reached: stop.reached,
    };
  return {
    cracks: withPolyline(cracks, name, straightenTip([target, ...points], outline.sizeAt(target) ?? size)),
    length,
  };
}
