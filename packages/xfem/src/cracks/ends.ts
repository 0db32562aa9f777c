import { formatPoint, InputError } from "@fissura/errors";
import { distance, type Point } from "@fissura/mesh";
import { beyond, CRACK_ENDS, type Crack, type CrackEnd, fromEnd, lengthOf, nearestOf, otherSegments } from "./crack";
import { CONTACT, type Outline } from "./outline";

/** The mesh cannot see a kink nearer to a tip than this many cell sizes. */
const SHORTEST_TIP_SEGMENT = 0.25;

/** One end of one crack. */
export interface EndName {
  readonly crack: number;
  readonly end: CrackEnd;
}

/** What an end is, and for one that is no tip, the point that it should reach to leave no ligament. */
export type EndKind =
  { readonly kind: "tip"; readonly size: number } | { readonly kind: "mouth" | "junction"; readonly at: Point };

export function classifyEnd(outline: Outline, cracks: readonly Crack[], { crack, end }: EndName): EndKind {
  const [point] = fromEnd(cracks[crack].polyline, end);
  const size = outline.sizeAt(point);
  if (size === undefined) return { kind: "mouth", at: point };
  const mouth = outline.contact(point);
  if (mouth) return { kind: "mouth", at: mouth };
  const nearest = nearestOf(otherSegments(cracks, crack, end, size), point);
  return nearest.distance <= CONTACT * size ? { kind: "junction", at: nearest.point } : { kind: "tip", size };
}

export function endNames(cracks: readonly Crack[]): EndName[] {
  return cracks.flatMap((_, crack) => CRACK_ENDS.map((end) => ({ crack, end })));
}

/** The cracks with one polyline, given from `end`, replaced. */
export function withPolyline(cracks: readonly Crack[], { crack, end }: EndName, points: readonly Point[]): Crack[] {
  return cracks.with(crack, { ...cracks[crack], polyline: fromEnd(points, end) });
}

/** Replaces the stretch just behind a tip, which comes first, by its chord if it bends within what a cell can resolve. */
export function straightenTip(points: readonly Point[], size: number): readonly Point[] {
  const shortest = SHORTEST_TIP_SEGMENT * size;
  if (distance(points[0], points[1]) >= 0.99 * shortest || lengthOf(points) <= 2 * shortest) return points;
  return [points[0], ...beyond(points, shortest)];
}

/**
 * Checks a user's cracks, and moves each end that all but touches the boundary or another crack onto it.
 * @param positions where each stands in the user's list, if that has other entries too
 * @throws InputError
 */
export function settleCracks(outline: Outline, given: readonly Crack[], positions?: readonly number[]): Crack[] {
  const negligible = 1e-12 * outline.body.bounds.size;
  let cracks: Crack[] = given.map((crack, index) => {
    const path = ["cracks", positions?.[index] ?? index, "polyline"];
    const bad = crack.polyline.find((point) => point.length !== 2 || !point.every(Number.isFinite));
    if (bad)
      throw new InputError(`The crack point ${formatPoint(bad)} is not two numbers.`, "Give each as [x, y].", { path });
    const polyline = crack.polyline.filter(
      (point, k) => k === 0 || distance(point, crack.polyline[k - 1]) > negligible,
    );
    if (polyline.length < 2)
      throw new InputError("The crack has no length.", "Give at least two different points.", { path });
    return { ...crack, polyline };
  });
  for (const name of endNames(cracks)) {
    const found = classifyEnd(outline, cracks, name);
    const points = fromEnd(cracks[name.crack].polyline, name.end);
    if (found.kind === "tip") cracks = withPolyline(cracks, name, straightenTip(points, found.size));
    else if (distance(found.at, points[0]) > negligible) cracks = withPolyline(cracks, name, [found.at, ...points]);
  }
  return cracks;
}
