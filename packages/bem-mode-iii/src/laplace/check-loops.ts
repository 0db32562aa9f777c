import { formatPoint, InputError } from "@fissura/errors";
import { boxAround, boxSearch, distance, encloses, type Point, segmentCrossing, signedArea } from "@fissura/mesh";

export type Polygon = readonly Point[];

export interface PolygonSide {
  readonly loop: number;
  readonly index: number;
  readonly from: Point;
  readonly to: Point;
}

export function sidesOf(polygons: readonly Polygon[]): PolygonSide[] {
  return polygons.flatMap((points, loop) =>
    points.map((from, index) => ({ loop, index, from, to: points[(index + 1) % points.length] })),
  );
}

/** Two sides that cross or touch, other than neighbours at their shared corner. */
export function findCrossing(polygons: readonly Polygon[]): [PolygonSide, PolygonSide] | undefined {
  const sides = sidesOf(polygons);
  const sidesIn = boxSearch(sides, ({ from, to }) => boxAround([from, to]));
  for (const side of sides) {
    const count = polygons[side.loop].length;
    const other = sidesIn(boxAround([side.from, side.to])).find(({ loop, index, from, to }) => {
      const apart = (index - side.index + count) % count;
      if (loop === side.loop && (apart <= 1 || apart === count - 1)) return false;
      return segmentCrossing(side.from, side.to, from, to) !== undefined;
    });
    if (other) return [side, other];
  }
  return undefined;
}

/** @throws InputError unless the loops are simple and apart, with the holes inside the outline and outside each other */
export function checkLoops(outline: Polygon | undefined, holes: readonly Polygon[]): void {
  const polygons = outline ? [...holes, outline] : holes;
  const nameOf = (loop: number): string => (loop < holes.length ? `hole ${loop + 1}` : "the outline");
  const refuse = (loop: number, fault: string, fix: string): never => {
    const path = loop < holes.length ? ["holes", loop] : ["outline"];
    throw new InputError(`${nameOf(loop).replace(/^./, (letter) => letter.toUpperCase())} ${fault}.`, fix, { path });
  };
  if (polygons.length === 0) throw new InputError("The region has no boundary.", "Give an outline, or a hole.");
  polygons.forEach((points, loop) => {
    if (points.length < 3 || !points.every((point) => point.length === 2 && point.every(Number.isFinite)))
      refuse(loop, "is no polygon", "Give three points or more, each as two finite numbers.");
    const repeated = points.find((point, k) => distance(point, points[(k + 1) % points.length]) === 0);
    if (repeated)
      refuse(loop, `repeats the point ${formatPoint(repeated)}`, "List each point once; the loop closes by itself.");
  });
  const [side, other] = findCrossing(polygons) ?? [];
  if (side && other) {
    const near = `near ${formatPoint(side.from)}`;
    if (side.loop === other.loop)
      refuse(side.loop, `crosses itself ${near}`, "List its points in order round the shape.");
    refuse(
      side.loop,
      `crosses or touches ${nameOf(other.loop)} ${near}`,
      "Move them apart, or draw them as one polygon.",
    );
  }
  const holesAt = boxSearch([...holes.keys()], (loop) => boxAround(holes[loop]));
  polygons.forEach((points, loop) => {
    if (signedArea(points) === 0) refuse(loop, "encloses no area", "Give points that do not lie on one line.");
    if (loop === holes.length) return;
    if (outline && !encloses(outline, points[0]))
      refuse(loop, "is not inside the outline", "Check its position and size.");
    const around = holesAt(boxAround([points[0]])).find((hole) => hole !== loop && encloses(holes[hole], points[0]));
    if (around !== undefined) refuse(loop, `lies inside ${nameOf(around)}`, "Remove it.");
  });
}
