import { formatPoint, InputError } from "@fissura/errors";
import { boxAround, distance, interpolate, type Point, signedArea } from "@fissura/mesh";
import { SEGMENT } from "./integrals";
import type { BoundaryData, BoundaryElement, Condition, LaplaceProblem, Loop } from "./problem";

/** Where the equation is enforced: at a node, or inside an element. */
export interface Collocation {
  readonly x: number;
  readonly y: number;
  /** The elements that hold the point. Inside an element they are the same. */
  readonly element: number;
  readonly previous: number;
  /** The free term c u, as weights on the two values of `element`. */
  readonly startWeight: number;
  readonly endWeight: number;
}

/** A value or a flux at both ends of each element: known, or else the number of an unknown. */
export interface EndData {
  readonly known: Float64Array;
  /** -1 where it is known. */
  readonly unknown: Int32Array;
}

/** Where a boundary with given values turns by more than this, each side has a flux of its own. */
const CORNER = Math.PI / 9;
/** The share of an element by which the two equations of such a corner move into their elements. */
const INSET = 0.25;

/** The elements, unknowns and equations of a problem, in lengths scaled to the size of its boundary. */
export class Boundary {
  /** G is singular on a boundary of logarithmic capacity 1. Once scaled, the capacity is at most a half. */
  readonly scale: number;
  readonly segments: Float64Array;
  readonly values: EndData;
  readonly fluxes: EndData;
  /** Equation k belongs to unknown k. */
  readonly collocations: Collocation[] = [];
  /** The outline, if there is one, and then the holes. */
  readonly loops: readonly { readonly loop: Loop; readonly first: number; readonly reversed: boolean }[];
  private readonly center: Point;

  constructor({ outline, holes = [], elements = "linear" }: LaplaceProblem) {
    const loops = outline ? [outline, ...holes] : holes;
    const [left, bottom, right, top] = boxAround(loops.flatMap(({ points }) => points));
    this.center = [(left + right) / 2, (bottom + top) / 2];
    this.scale = Math.hypot(right - left, top - bottom);
    let count = 0;
    this.loops = loops.map((loop) => {
      count += loop.points.length;
      return { loop, first: count - loop.points.length, reversed: signedArea(loop.points) > 0 !== (loop === outline) };
    });
    this.segments = new Float64Array(SEGMENT * count);
    [this.values, this.fluxes] = [0, 1].map(() => ({
      known: new Float64Array(2 * count),
      unknown: new Int32Array(2 * count).fill(-1),
    }));
    for (const { loop, first, reversed } of this.loops) {
      const size = loop.points.length;
      const held = loop.points.map((_, k) => this.enter(loop, reversed, k, first + k, elements === "constant"));
      held.forEach((isHeld, k) => {
        const before = (k + size - 1) % size;
        if (elements === "constant") this.inside(first + k, 0.5, isHeld ? this.fluxes : this.values, [0, 1]);
        else this.atNode(first + before, first + k, held[before], isHeld);
      });
    }
  }

  /** Whether any value is given. */
  get held(): boolean {
    return this.values.unknown.includes(-1);
  }

  scaled([x, y]: Point): Point {
    return [(x - this.center[0]) / this.scale, (y - this.center[1]) / this.scale];
  }

  lengthOf(element: number): number {
    return Math.hypot(...this.spanOf(element));
  }

  /** The elements of each loop as it was given, from the full values and scaled fluxes. */
  report(values: Float64Array, fluxes: Float64Array): BoundaryElement[][] {
    return this.loops.map(({ loop: { points }, first, reversed }) =>
      points.map((from, side) => {
        const to = points[(side + 1) % points.length];
        const element = first + (reversed ? points.length - 1 - side : side);
        const [start, end] = reversed ? [2 * element + 1, 2 * element] : [2 * element, 2 * element + 1];
        return {
          ends: [from, to],
          length: distance(from, to),
          normal: this.normalOf(element),
          value: [values[start], values[end]],
          flux: [fluxes[start] / this.scale, fluxes[end] / this.scale],
        };
      }),
    );
  }

  private spanOf(element: number): [number, number] {
    const { segments } = this;
    const at = SEGMENT * element;
    return [segments[at + 2] - segments[at], segments[at + 3] - segments[at + 1]];
  }

  private normalOf(element: number): Point {
    const [x, y] = this.spanOf(element);
    return [y / Math.hypot(x, y), -x / Math.hypot(x, y)];
  }

  /** Stores an element with what is known on it, and tells whether that is the value. */
  private enter(
    { points, condition = { flux: 0 } }: Loop,
    reversed: boolean,
    k: number,
    element: number,
    constant: boolean,
  ): boolean {
    const side = reversed ? points.length - 1 - k : k;
    const ends = [points[side], points[(side + 1) % points.length]];
    if (reversed) ends.reverse();
    this.segments.set(
      ends.flatMap((end) => this.scaled(end)),
      SEGMENT * element,
    );
    const given: Condition = typeof condition === "function" ? condition(side) : condition;
    const held = "value" in given;
    const data: BoundaryData = held ? given.value : given.flux;
    ends.forEach((end, which) => {
      const point = constant ? interpolate(ends[0], ends[1], 0.5) : end;
      const known = typeof data === "function" ? data(point, this.normalOf(element)) : data;
      if (!Number.isFinite(known))
        throw new InputError(`The condition at ${formatPoint(point)} is ${known}.`, "Give a finite value or flux.");
      (held ? this.values : this.fluxes).known[2 * element + which] = held ? known : known * this.scale;
    });
    return held;
  }

  private inside(element: number, along: number, { unknown }: EndData, ends: readonly number[]): void {
    for (const end of ends) unknown[2 * element + end] = this.collocations.length;
    const [spanX, spanY] = this.spanOf(element);
    this.collocations.push({
      x: this.segments[SEGMENT * element] + along * spanX,
      y: this.segments[SEGMENT * element + 1] + along * spanY,
      element,
      previous: element,
      startWeight: (1 - along) / 2,
      endWeight: along / 2,
    });
  }

  /** The node types a, b and c of Guilmin (2009), section 2.3.2, and the type d that is left open there. */
  private atNode(previous: number, element: number, heldBefore: boolean, heldAfter: boolean): void {
    const { values, fluxes, segments, collocations } = this;
    const [before, after] = [2 * previous + 1, 2 * element];
    const [[a, b], [c, d]] = [this.spanOf(previous), this.spanOf(element)];
    const turn = Math.atan2(a * d - b * c, a * c + b * d);
    if (heldBefore && heldAfter && (Math.abs(turn) > CORNER || values.known[before] !== values.known[after])) {
      this.inside(previous, 1 - INSET, fluxes, [1]);
      this.inside(element, INSET, fluxes, [0]);
      return;
    }
    if (heldBefore) fluxes.unknown[before] = collocations.length;
    if (heldAfter) fluxes.unknown[after] = collocations.length;
    if (heldBefore || heldAfter) values.known[before] = values.known[after] = values.known[heldBefore ? before : after];
    else values.unknown[before] = values.unknown[after] = collocations.length;
    const [x, y] = [segments[SEGMENT * element], segments[SEGMENT * element + 1]];
    // The free term is the region's angle at the node, over 2π.
    collocations.push({ x, y, element, previous, startWeight: (Math.PI - turn) / (2 * Math.PI), endWeight: 0 });
  }
}
