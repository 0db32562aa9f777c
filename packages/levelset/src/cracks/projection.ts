import type { Point } from "@fissura/mesh";
import { createMesh, minus, plus } from "@fissura/mesh";
import { NearestSearch } from "../geometry/nearest-search";
import { type CrackFront, type FrontFrame, frameOf } from "./fronts";

/** The point of the fronts nearest to another, with the frame there. */
export interface FrontProjection extends FrontFrame {
  readonly front: number;
  /** It lies this `share` of the way from the front's point `from` to its point `to`. */
  readonly from: number;
  readonly to: number;
  readonly share: number;
  readonly at: Point;
  readonly arc: number;
  /** From `at` to the point asked about. */
  readonly offset: Point;
  readonly distance: number;
  /** Whether it is an end of an open front, so that the point asked about lies past that end. */
  readonly atEnd: boolean;
}

/** Makes the function that projects a point on these fronts, of which there must be at least one. */
export function frontProjector(fronts: readonly CrackFront[]): (point: Point) => FrontProjection {
  if (fronts.length === 0) throw new Error("There is no front to project on.");
  const segments = fronts.flatMap(({ points, closed }, front) =>
    points.slice(closed ? 0 : 1).map((_, from) => ({ front, from, to: (from + 1) % points.length })),
  );
  const ends = segments.flatMap(({ front, from, to }) => [
    ...fronts[front].points[from].at,
    ...fronts[front].points[to].at,
  ]);
  const search = new NearestSearch(createMesh("line2", 3, ends, [...Array(2 * segments.length).keys()]));
  return (point) => {
    const distance = search.find(point[0], point[1], point[2]);
    const { front, from, to } = segments[search.cell];
    const { points, closed, length } = fronts[front];
    const share = search.weights[1];
    const first = points[from];
    const second = points[to];
    const mix = (a: Point, b: Point): Point => plus(a, minus(b, a), share);
    const { along, ahead, normal } = frameOf(mix(first.normal, second.normal), mix(first.ahead, second.ahead));
    return {
      front,
      from,
      to,
      share,
      at: mix(first.at, second.at),
      arc: first.arc + share * ((to === 0 ? length : second.arc) - first.arc),
      offset: search.offset.slice(),
      distance,
      atEnd: !closed && ((from === 0 && share === 0) || (to === points.length - 1 && share === 1)),
      along,
      ahead,
      normal,
    };
  };
}
