import { formatPoint, InputError } from "@fissura/errors";
import { distance, type Point } from "@fissura/mesh";
import { fromEnd, segmentsOf } from "./crack";
import { classifyEnd, endNames, settleCracks } from "./ends";
import { missedBody } from "./missed-body";
import { headingOf } from "./next-segment";
import type { Outline } from "./outline";
import type { CohesiveTip, CrackSegment, PlaneCrackState } from "./plane-state";

export type PlaneCrack =
  /** A point where a crack begins once the strength is reached there. */
  | { readonly start: Point }
  /** A notch, free of traction, from whose tips cracks grow. */
  | { readonly polyline: readonly Point[] }
  /** The line that a crack must follow, from its first point, as the strength is reached (İrhan 2003). */
  | { readonly path: readonly Point[] };

function startingPoint(outline: Outline, point: Point, path: readonly (string | number)[]): Point {
  if (point.length !== 2)
    throw new InputError("A point of a plane model has two coordinates.", "Give it as [x, y].", { path });
  const contact = outline.contact(point);
  if (contact || outline.sizeAt(point) !== undefined) return contact ?? point;
  throw new InputError(
    `The crack starts at ${formatPoint(point)}, outside the body.`,
    `The nearest point of the body is ${formatPoint(outline.nearest(point).point)}.`,
    { path },
  );
}

/** @throws InputError if a crack misses the body */
export function initialState(outline: Outline, cracks: readonly PlaneCrack[]): PlaneCrackState {
  const tips: CohesiveTip[] = [];
  const notched: number[] = [];
  cracks.forEach((given, crack) => {
    if ("polyline" in given) notched.push(crack);
    else if ("start" in given)
      tips.push({ crack, end: "end", at: startingPoint(outline, given.start, ["cracks", crack, "start"]) });
    else {
      const at = startingPoint(outline, given.path[0], ["cracks", crack, "path"]);
      const path = given.path.filter((point, k) => k > 0 && distance(point, given.path[k - 1]) > 0);
      if (path.length === 0)
        throw new InputError("The path has no length.", "Give at least two different points.", {
          path: ["cracks", crack, "path"],
        });
      tips.push({ crack, end: "end", at, path });
    }
  });
  const notches = settleCracks(
    outline,
    cracks.flatMap((given) => ("polyline" in given ? given : [])),
    notched,
  );
  const segments = notches.flatMap(({ polyline }, index) =>
    segmentsOf(polyline).map(
      ([from, to]): CrackSegment => ({ crack: notched[index], end: "end", from, to, grown: false }),
    ),
  );
  for (const name of endNames(notches)) {
    if (classifyEnd(outline, notches, name).kind !== "tip") continue;
    const [at, behind] = fromEnd(notches[name.crack].polyline, name.end);
    // A path that begins at the tip takes over from it.
    if (tips.some((tip) => tip.path && distance(tip.at, at) <= 1e-6 * outline.body.bounds.size)) continue;
    tips.push({ crack: notched[name.crack], end: name.end, at, heading: headingOf(behind, at) });
  }
  return { crackCount: cracks.length, segments, tips };
}

/** @throws InputError for the first notch that has none of these tags */
export function requireNotchesCut(
  outline: Outline,
  cracks: readonly PlaneCrack[],
  state: PlaneCrackState,
  tags: readonly number[],
): void {
  const cutting = new Set(tags.map((tag) => state.segments[tag].crack));
  cracks.forEach((given, crack) => {
    if ("polyline" in given && !cutting.has(crack)) throw missedBody(outline, given, crack);
  });
}
