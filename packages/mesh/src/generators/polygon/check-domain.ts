import { formatPoint } from "@fissura/errors";
import { optionError } from "../options";
import { type Domain, type Side, SMALLEST_FEATURE } from "./domain";
import { between, boxAround, boxSearch, distance, encloses, nearestOnSegment, type Point, turn } from "./plane";

/** @throws InputError if a polygon crosses itself, or a hole touches another or is not inside the outline */
export function checkDomain(domain: Domain): void {
  const { polygons, discs } = domain;
  const sides = polygons.flat();
  const sidesIn = boxSearch(sides, (side) => boxAround([side.from, side.to], SMALLEST_FEATURE));
  for (const side of sides) {
    for (const other of sidesIn(boxAround([side.from, side.to]))) {
      const at = other === side ? undefined : contact(side, other);
      if (at !== undefined) throw clash(side.loop, other.loop, domain.toGiven(at));
    }
  }
  const discsIn = boxSearch(discs, (disc) => boxAround([disc.center], disc.radius));
  for (const { center, radius, loop } of discs) {
    const reach = radius + SMALLEST_FEATURE;
    for (const side of sidesIn(boxAround([center], reach))) {
      const at = nearestOnSegment(side.from, side.to, center);
      if (distance(at, center) <= reach) throw clash(loop, side.loop, domain.toGiven(at));
    }
    for (const other of discsIn(boxAround([center], reach))) {
      if (other.loop === loop || distance(center, other.center) > reach + other.radius) continue;
      throw clash(loop, other.loop, domain.toGiven(between(center, other.center, radius / (radius + other.radius))));
    }
  }
  checkNesting(domain);
}

/** No two loops meet, so one point of each tells what it is inside. */
function checkNesting(domain: Domain): void {
  const [outline, ...holes] = domain.polygons.map((sides) => ({
    loop: sides[0].loop,
    corners: sides.map((side) => side.from),
  }));
  const holesAt = boxSearch(holes, (hole) => boxAround(hole.corners));
  const samples = [
    ...holes.map(({ loop, corners }) => ({ loop, point: corners[0] })),
    ...domain.discs.map(({ loop, center }) => ({ loop, point: center })),
  ];
  for (const { loop, point } of samples) {
    if (!encloses(outline.corners, point)) {
      throw optionError(["holes", loop - 1], `Hole ${loop} is not inside the outline.`, "Check its position and size.");
    }
    const around = holesAt(boxAround([point])).find((hole) => hole.loop !== loop && encloses(hole.corners, point));
    if (around !== undefined) throw clash(loop, around.loop, domain.toGiven(point));
  }
}

/** Where `side` crosses `other` or ends on it, apart from a corner that they share. */
function contact(side: Side, other: Side): Point | undefined {
  for (const end of [side.from, side.to]) {
    if (end === other.from || end === other.to) continue;
    if (distance(end, nearestOnSegment(other.from, other.to, end)) <= SMALLEST_FEATURE) return end;
  }
  const [before, after] = [turn(other.from, other.to, side.from), turn(other.from, other.to, side.to)];
  const crosses = before * after < 0 && turn(side.from, side.to, other.from) * turn(side.from, side.to, other.to) < 0;
  return crosses ? between(side.from, side.to, before / (before - after)) : undefined;
}

function clash(first: number, second: number, point: Point): Error {
  const [low, high] = [Math.min(first, second), Math.max(first, second)];
  const path = high === 0 ? ["outline"] : ["holes", high - 1];
  const near = `near ${formatPoint(point)}`;
  if (low === high) {
    const name = high === 0 ? "The outline" : `Hole ${high}`;
    return optionError(
      path,
      `${name} crosses or touches itself ${near}.`,
      "List the corners in order round the shape.",
    );
  }
  if (low === 0) {
    const fix = "Keep each hole wholly inside. Draw a notch as part of the outline.";
    return optionError(path, `Hole ${high} crosses or touches the outline ${near}.`, fix);
  }
  return optionError(
    path,
    `Holes ${low} and ${high} overlap or touch ${near}.`,
    "Move them apart, or draw them as one polygon.",
  );
}
