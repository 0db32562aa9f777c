import { formatNumber, formatPoint, InputError } from "@fissura/errors";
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
 * @param changes gains a warning for each change that the user may not have meant
 * @throws InputError
 */
export function settleCracks(
  outline: Outline,
  given: readonly Crack[],
  positions?: readonly number[],
  changes: string[] = [],
): Crack[] {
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
    const reversal = polyline.find(
      (point, k) => k > 0 && k + 1 < polyline.length && turnCosine(polyline[k - 1], point, polyline[k + 1]) < -0.999,
    );
    if (reversal)
      throw new InputError(
        `The crack doubles back on itself at ${formatPoint(reversal)}.`,
        "List its points in order from one end to the other.",
        { path },
      );
    return { ...crack, polyline };
  });
  for (const name of endNames(cracks)) {
    const found = classifyEnd(outline, cracks, name);
    const points = fromEnd(cracks[name.crack].polyline, name.end);
    const where = formatPoint(points[0]);
    if (found.kind === "tip") {
      const straight = straightenTip(points, found.size);
      cracks = withPolyline(cracks, name, straight);
      if (-turnCosine(points[1], points[0], straight[1]) > Math.cos(NOTICEABLE_TURN)) continue;
      const size = formatNumber(distance(points[0], points[1]) / 3, 2);
      changes.push(
        `The kink just behind the tip at ${where} is too short for the mesh and was straightened, which changes K. Cells of size ${size} would resolve it.`,
      );
    } else if (distance(found.at, points[0]) > negligible) {
      cracks = withPolyline(cracks, name, [found.at, ...points]);
      if (found.kind !== "mouth" || !outline.isShortOfCurve(points[0])) continue;
      changes.push(
        `The crack's end at ${where} is so near the boundary that it counts as a mouth, and has no K. If it is a tip, refine the mesh there.`,
      );
    }
  }
  return cracks;
}

const NOTICEABLE_TURN = (3 * Math.PI) / 180;

/** The cosine of the angle by which a path through three points turns at the middle one. */
function turnCosine(before: Point, at: Point, after: Point): number {
  const product = (at[0] - before[0]) * (after[0] - at[0]) + (at[1] - before[1]) * (after[1] - at[1]);
  return product / (distance(before, at) * distance(at, after));
}
