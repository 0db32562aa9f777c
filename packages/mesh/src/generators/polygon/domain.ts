import { formatNumber } from "@fissura/errors";
import { type OptionPath, optionError, requireNumbers, requirePositive } from "../options";
import { type Box, boxAround, distance, type Point, signedArea } from "./plane";
import type { Circle, Hole, PolygonOptions } from "./polygon-options";

/** The smallest side, gap or cell, as a fraction of the outline's extent. */
export const SMALLEST_FEATURE = 1e-7;

/** A straight side, with the body on its left. */
export interface Side {
  readonly from: Point;
  readonly to: Point;
  /** The ends in the user's coordinates. */
  readonly given: readonly [Point, Point];
  /** 0 for the outline, then the holes from 1. */
  readonly loop: number;
  /** Side `n` runs between the user's points `n` and `n + 1`, counted from 1. */
  readonly number: number;
}

export interface Disc {
  readonly center: Point;
  readonly radius: number;
  readonly given: Circle;
  readonly loop: number;
}

/**
 * The shape in a frame where the outline's box starts at zero and has a longer side of 1. Lengths are rounded there,
 * so that a change of units gives the very same numbers and so the same mesh.
 */
export class Domain {
  /** The outline, then the polygonal holes. */
  readonly polygons: Side[][] = [];
  readonly discs: Disc[] = [];
  /** The outline's box in the user's coordinates. */
  readonly box: Box;
  readonly extent: number;

  constructor({ outline, holes = [] }: PolygonOptions) {
    const corners = readPoints(outline, ["outline"]);
    this.box = boxAround(corners);
    this.extent = Math.max(this.box[2] - this.box[0], this.box[3] - this.box[1]);
    if (!(this.extent > 1e-8 * Math.max(...this.box.map(Math.abs)) && Number.isFinite(this.extent ** 2))) {
      throw optionError(
        ["outline"],
        "The outline has no usable extent beside its distance from the origin.",
        "Check its points, or move it nearer to the origin.",
      );
    }
    this.addPolygon(corners, 0, ["outline"]);
    for (const [index, hole] of holes.entries()) this.addHole(hole, index);
  }

  toUnit(point: readonly number[]): Point {
    const round = (axis: number): number =>
      Math.round(((point[axis] - this.box[axis]) / this.extent) * 2 ** 36) / 2 ** 36;
    return [round(0), round(1)];
  }

  /** @throws InputError if the length is not positive, or too small to mesh */
  toUnitLength(length: number, path: OptionPath): number {
    requirePositive(length, path);
    if (length >= SMALLEST_FEATURE * this.extent) return Math.fround(Math.min(length / this.extent, 1e30));
    throw optionError(
      path,
      `The length ${formatNumber(length)} is too small for an outline ${formatNumber(this.extent)} across.`,
      `Use at least ${formatNumber(SMALLEST_FEATURE * this.extent)}, and check the units.`,
    );
  }

  toUnitCircle(circle: Circle, path: OptionPath): { center: Point; radius: number } {
    requireNumbers(circle.center, 2, [...path, "center"]);
    return { center: this.toUnit(circle.center), radius: this.toUnitLength(circle.radius, [...path, "radius"]) };
  }

  toGiven(point: Point): Point {
    return [this.box[0] + this.extent * point[0], this.box[1] + this.extent * point[1]];
  }

  private addHole(hole: Hole, index: number): void {
    if ("circle" in hole && hole.circle !== undefined) {
      const circle = this.toUnitCircle(hole.circle, ["holes", index, "circle"]);
      this.discs.push({ ...circle, given: hole.circle, loop: index + 1 });
    } else if ("polygon" in hole) {
      const path = ["holes", index, "polygon"];
      this.addPolygon(readPoints(hole.polygon, path), index + 1, path);
    } else throw optionError(["holes", index], "A hole has no shape.", 'Give it a "circle" or a "polygon".');
  }

  private addPolygon(points: readonly Point[], loop: number, path: OptionPath): void {
    const unit = points.map((point) => this.toUnit(point));
    const after = (index: number): number => (index + 1) % points.length;
    // A point that repeats the next one, as a closing point does, starts no side.
    const starts = Array.from(unit.keys()).filter(
      (index) => distance(unit[index], unit[after(index)]) > SMALLEST_FEATURE,
    );
    if (starts.length < 3) throw tooFewPoints(path);
    const forward = signedArea(unit) > 0 === (loop === 0);
    const sides = starts.map((start, k): Side => {
      const end = starts[(k + 1) % starts.length];
      const [from, to] = forward ? [start, end] : [end, start];
      return { from: unit[from], to: unit[to], given: [points[from], points[to]], loop, number: start + 1 };
    });
    this.polygons.push(forward ? sides : sides.reverse());
  }
}

function tooFewPoints(path: OptionPath): Error {
  return optionError(
    path,
    "A polygon needs at least 3 different points.",
    "List its corners in order, as [[x, y], ...].",
  );
}

function readPoints(points: readonly (readonly number[])[], path: OptionPath): Point[] {
  if (!Array.isArray(points) || points.length < 3) throw tooFewPoints(path);
  return points.map((point, index) => {
    requireNumbers(point, 2, [...path, index]);
    return [point[0], point[1]];
  });
}
