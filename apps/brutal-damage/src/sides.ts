import { InputError, suggestName } from "@fissura/errors";
import { type Box, boxAround, distance, interpolate, type Point } from "@fissura/mesh";
import type { CasePath } from "@fissura/workflow";
import type { SidesEntry } from "./schema";

/** A box is widened by this share of the body's size. */
const CLOSE = 1e-6;

/** An outline with a corner wherever a box ends, so that each selection is a set of whole sides. */
export class Sides {
  readonly corners: readonly Point[];
  private readonly bounds: Box;
  private readonly slack: number;

  constructor(given: readonly Point[], entries: readonly (SidesEntry | undefined)[]) {
    this.bounds = boxAround(given);
    this.slack = CLOSE * distance(this.bounds.slice(0, 2), this.bounds.slice(2));
    const boxes = entries.flatMap((entry) => (typeof entry === "object" ? [boxAround(entry.box)] : []));
    this.corners = given.flatMap((from, k) => {
      const to = given[(k + 1) % given.length];
      const least = this.slack / distance(from, to);
      const cuts = boxes
        .flatMap((box) =>
          box
            .map((limit, end) => (limit - from[end % 2]) / (to[end % 2] - from[end % 2]))
            .filter((along) => along > least && along < 1 - least && this.holds(box, interpolate(from, to, along))),
        )
        .sort((a, b) => a - b)
        .filter((along, cut, all) => cut === 0 || along - all[cut - 1] > least);
      return [from, ...cuts.map((along) => interpolate(from, to, along))];
    });
  }

  /** @throws InputError if the entry names no side */
  select(entry: SidesEntry, path: CasePath): number[] {
    const box = typeof entry === "object" ? boxAround(entry.box) : this.namedBox(entry, path);
    const sides = [...this.corners.keys()].filter((side) => this.endsOf(side).every((end) => this.holds(box, end)));
    if (sides.length > 0) return sides;
    throw new InputError(
      typeof entry === "object"
        ? "The box holds no part of the outline."
        : `The outline has no straight ${entry} side.`,
      "Give a box round a stretch of the outline. The edges of holes are always free.",
      { path },
    );
  }

  lengthOf(sides: readonly number[]): number {
    return sides.reduce((sum, side) => sum + distance(...this.endsOf(side)), 0);
  }

  private endsOf(side: number): [Point, Point] {
    return [this.corners[side], this.corners[(side + 1) % this.corners.length]];
  }

  private holds(box: Box, point: Point): boolean {
    return point.every((x, axis) => x >= box[axis] - this.slack && x <= box[axis + 2] + this.slack);
  }

  private namedBox(name: string, path: CasePath): Box {
    const [left, bottom, right, top] = this.bounds;
    const boxes = new Map<string, Box>([
      ["left", [left, bottom, left, top]],
      ["right", [right, bottom, right, top]],
      ["bottom", [left, bottom, right, bottom]],
      ["top", [left, top, right, top]],
      ["outline", this.bounds],
    ]);
    const box = boxes.get(name.trim().toLowerCase());
    if (box) return box;
    throw new InputError(`The boundary has no side "${name}".`, suggestName(name, [...boxes.keys()]), { path });
  }
}
