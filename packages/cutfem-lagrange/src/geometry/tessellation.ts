import { formatPoint, InputError } from "@fissura/errors";
import {
  type Box,
  boxAround,
  boxSearch,
  DisjointSets,
  distance,
  interpolate,
  nearestOnSegment,
  type Point,
  segmentCrossing,
} from "@fissura/mesh";
import { distanceToSides, type Grain, holds, type Region, ringsOf, sidesOf } from "./region";

/** A straight interface, or a straight part of the boundary. Edges that meet share the very same point. */
export interface Edge {
  readonly start: Point;
  readonly end: Point;
  /** The grain on its left. */
  readonly near: number;
  /** The grain on its right; -1 on the boundary. */
  readonly far: number;
}

/** Grains that fill a body without gap or overlap. */
export interface Tessellation {
  readonly grains: readonly Grain[];
  readonly edges: readonly Edge[];
  readonly box: Box;
  /** Points closer than this are one. */
  readonly tolerance: number;
}

const WELD = 1e-6;

/** The unit normal that points from the near grain to the far one. */
export function normalOf({ start, end }: Pick<Edge, "start" | "end">): Point {
  const length = distance(start, end);
  return [(end[1] - start[1]) / length, (start[0] - end[0]) / length];
}

/** The grains with near corners made one, and with a corner wherever another grain has one on their sides. */
function weld(grains: readonly Grain[], tolerance: number): Grain[] {
  const corners = grains.flatMap((grain) => ringsOf(grain).flat());
  const search = boxSearch(corners, (corner) => boxAround([corner]));
  const welded = new Map<Point, Point>();
  for (const corner of corners) {
    const [first] = search(boxAround([corner], tolerance));
    welded.set(corner, welded.get(first) ?? first);
  }
  const along = ([start, end]: readonly Point[]): Point[] => {
    if (start === end) return [];
    const between = [...new Set(search(boxAround([start, end], tolerance)).map((at) => welded.get(at) ?? at))]
      .map((at) => ({ at, ...nearestOnSegment(at, start, end) }))
      .filter((stop) => stop.distance <= tolerance && stop.along > 0 && stop.along < 1);
    return [start, ...between.sort((a, b) => a.along - b.along).map(({ at }) => at)];
  };
  return grains.map((grain) => {
    const [outline, ...holes] = ringsOf(grain).map((given) => {
      const ring = given.map((corner) => welded.get(corner) ?? corner);
      return ring.flatMap((start, k) => along([start, ring[(k + 1) % ring.length]]));
    });
    if (new Set(outline).size < 3) {
      throw new InputError(`Grain "${grain.name}" has no area.`, "Give it at least three distinct corners.");
    }
    return { name: grain.name, outline, holes };
  });
}

function overlap(first: Grain, second: Grain, at: Point): InputError {
  return first === second
    ? new InputError(
        `Grain "${first.name}" crosses or touches itself at ${formatPoint(at)}.`,
        "List its corners in order round its outline.",
      )
    : new InputError(
        `Grains "${first.name}" and "${second.name}" overlap at ${formatPoint(at)}.`,
        "Give neighbours the same corners along their common side. A grain inside another needs a hole in that one.",
      );
}

function requireNoOverlap(grains: readonly Grain[], sides: readonly Edge[]): void {
  const sidesIn = boxSearch(sides, ({ start, end }) => boxAround([start, end]));
  const grainsIn = boxSearch(grains, ({ outline }) => boxAround(outline));
  for (const own of [true, false]) {
    for (const { start, end, near } of sides) {
      for (const other of sidesIn(boxAround([start, end]))) {
        if ((other.near === near) !== own || [other.start, other.end].some((at) => at === start || at === end))
          continue;
        const along = segmentCrossing(start, end, other.start, other.end);
        if (along !== undefined) throw overlap(grains[near], grains[other.near], interpolate(start, end, along));
      }
    }
  }
  for (const { start, end, near } of sides) {
    const middle = interpolate(start, end, 0.5);
    const inside = [middle[0] + WELD * (start[1] - end[1]), middle[1] + WELD * (end[0] - start[0])];
    if (!holds(grains[near], inside)) throw overlap(grains[near], grains[near], middle);
    const other = grainsIn(boxAround([inside])).find((grain) => grain !== grains[near] && holds(grain, inside));
    if (other) throw overlap(grains[near], other, middle);
  }
}

function requireNoGap({ grains, edges, tolerance }: Tessellation, specimen: Region): void {
  const border = sidesOf(specimen);
  for (const { start, end, near } of edges.filter(({ far }) => far < 0)) {
    const at = interpolate(start, end, 0.5);
    if (distanceToSides(border, at) <= 2 * tolerance) continue;
    const { name } = grains[near];
    throw holds(specimen, at)
      ? new InputError(
          `There is a gap beside grain "${name}" at ${formatPoint(at)}.`,
          "Give neighbours the same corners, to seven digits, or make the gap a hole of the specimen.",
        )
      : new InputError(`Grain "${name}" leaves the specimen at ${formatPoint(at)}.`, "Trim it to the outline.");
  }
}

function requireOnePiece({ grains, edges }: Tessellation): void {
  const sets = new DisjointSets(grains.length);
  for (const { near, far } of edges) if (far >= 0) sets.join(near, far);
  const apart = grains.find((_, grain) => sets.find(grain) !== 0);
  if (!apart) return;
  throw new InputError(
    `No chain of common sides joins grain "${apart.name}" to grain "${grains[0].name}".`,
    "Close the gap between them.",
  );
}

/** Joins edges that go straight on where no third one meets them, since the multipliers are continuous there. */
export function straighten(edges: readonly Edge[], tolerance: number): Edge[] {
  const meeting = new Map<Point, Edge[]>();
  for (const edge of edges)
    for (const at of [edge.start, edge.end]) meeting.set(at, [...(meeting.get(at) ?? []), edge]);
  const kept = new Set(edges);
  for (const [at, around] of meeting) {
    const [before, after] = [around.find(({ end }) => end === at), around.find(({ start }) => start === at)];
    if (around.length !== 2 || !before || !after || before.near !== after.near || before.far !== after.far) continue;
    if (nearestOnSegment(at, before.start, after.end).distance > tolerance) continue;
    const joined = { ...before, end: after.end };
    for (const [old, outer] of [[before, before.start] as const, [after, after.end] as const]) {
      kept.delete(old);
      meeting.get(outer)?.splice(meeting.get(outer)?.indexOf(old) ?? 0, 1, joined);
    }
    kept.add(joined);
  }
  return [...kept];
}

/**
 * Finds the interfaces and the boundary of these grains, which must fill the `specimen` if there is one.
 * @throws InputError that names a grain which crosses itself, overlaps another, or borders on a gap
 */
export function tessellate(given: readonly Grain[], specimen?: Region): Tessellation {
  if (given.length === 0) throw new InputError("There are no grains.", "Give at least one.");
  const box = boxAround(given.flatMap(({ outline }) => outline));
  const tolerance = WELD * Math.max(box[2] - box[0], box[3] - box[1]);
  const grains = weld(given, tolerance);
  const sides = grains.flatMap((grain, near) => sidesOf(grain).map(([start, end]) => ({ start, end, near, far: -1 })));
  requireNoOverlap(grains, sides);
  const leaving = new Map<Point, Edge[]>();
  for (const side of sides) leaving.set(side.start, [...(leaving.get(side.start) ?? []), side]);
  const edges = sides.flatMap((side) => {
    const far = leaving.get(side.end)?.find(({ end }) => end === side.start)?.near ?? -1;
    if (far === side.near) throw overlap(grains[far], grains[far], side.start);
    return far < 0 || far > side.near ? [{ ...side, far }] : [];
  });
  if (specimen) requireNoGap({ grains, edges, box, tolerance }, specimen);
  const tessellation = { grains, edges: straighten(edges, tolerance), box, tolerance };
  requireOnePiece(tessellation);
  return tessellation;
}

/**
 * Adds two last grains, as wide as the level sides at the bottom and at the top of the body.
 * @throws InputError if it has no such sides
 */
export function withPlatens({ grains, edges, box, tolerance }: Tessellation, thickness: number): Tessellation {
  const platens = (["bottom", "top"] as const).map((name) => {
    const [level, outer] = name === "top" ? [box[3], box[3] + thickness] : [box[1], box[1] - thickness];
    const touched = edges.flatMap(({ start, end }) =>
      [start, end].every(([, y]) => Math.abs(y - level) <= tolerance) ? [start, end] : [],
    );
    if (touched.length === 0)
      throw new InputError(`The ${name} of the specimen is not level.`, "Leave the platens out.");
    const [left, , right] = boxAround(touched);
    return {
      name: `${name} platen`,
      outline: [
        [left, level],
        [right, level],
        [right, outer],
        [left, outer],
      ],
    };
  });
  return tessellate([...grains, ...platens]);
}
