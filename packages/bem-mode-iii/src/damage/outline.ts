import { distance, type Point, signedArea } from "@fissura/mesh";
import { perimeterOf } from "../shapes";
import { turnAt } from "./drive";
import { type BrittleModel, DEFAULT_ELEMENTS } from "./model";
import type { Outline } from "./regions";

/** At a singular corner the elements are this many times smaller. */
const GRADING = 64;
/** In radians: corners that turn by less than this are those of a curve. */
const GENTLE = 0.2;

/** The outline of a model, with elements that shrink towards the corners where the gradient is infinite. */
export function outlineOf({
  outline,
  conditions = [],
  elementsPerLoop = DEFAULT_ELEMENTS,
}: BrittleModel): Outline | undefined {
  if (!outline) return undefined;
  const count = outline.length;
  const chain =
    signedArea(outline) > 0
      ? outline.map((at, side) => ({ at, side }))
      : outline.map((_, side) => ({ at: outline[(side + 1) % count], side })).reverse();
  const held = (side: number): boolean => "displacement" in (conditions[side] ?? {});
  const singular = chain.flatMap(({ at, side }, k) => {
    const [before, after] = [chain[(k + count - 1) % count], chain[(k + 1) % count]];
    const turn = turnAt(before.at, at, after.at);
    // The field goes as r^(π/α) between like sides, and as r^(π/2α) between a held side and a free one.
    return turn < (held(side) === held(before.side) ? 0 : Math.PI / 2) - GENTLE ? [at] : [];
  });
  const size = perimeterOf(outline) / elementsPerLoop;
  const sizeAt = (point: Point): number =>
    singular.reduce((least, corner) => Math.min(least, Math.max(size / GRADING, distance(point, corner) / 2)), size);
  return { chain, sizeAt };
}
