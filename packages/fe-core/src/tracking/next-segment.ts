import { CellSearch, cellSize, cornersOfCell, distance, nodePosition, type Point } from "@fissura/mesh";
import { type CohesiveSolid, strengthOf } from "./cohesive-solid";
import { segmentsOf } from "./crack";
import type { Outline } from "./outline";
import type { CohesiveTip } from "./plane-state";
import { principalNormal, type StressField, stressAcross } from "./stress-field";

export interface PlaneTracking {
  /** The length l of the Gaussian weight by which stress is averaged at a tip; by default 1.5 cell sizes. */
  readonly averagingLength?: number;
  /** Points farther than this from the tip are left out of the average; by default 3 l. */
  readonly averagingRadius?: number;
  /**
   * Where the stress must reach the strength for a crack to go on: across the crack in either cell at its `tip` (the
   * default), or as a principal stress in the cell `ahead`, which is the rule of the papers and lags on coarse meshes.
   */
  readonly trigger?: "tip" | "ahead";
  /** In degrees, 45 by default. A crack that would turn by more from its trend keeps to that trend. */
  readonly largestKink?: number;
  /** A node gets no copy for a part smaller than this share of the cells around it. 0 by default; İrhan (2003) needs it above 0. */
  readonly leastShare?: number;
}

/** The segment that a tip would add. */
export interface Proposal {
  readonly tip: CohesiveTip;
  readonly heading: Point;
  readonly to: Point;
  readonly cell: number;
  /** Whether it reaches the boundary. */
  readonly leaves: boolean;
  /** Stress over strength in the cell that it crosses. */
  readonly ratio: number;
}

/** The cell ahead of a tip is the one that holds the point this many cell sizes on. */
const LOOK_AHEAD = 1e-4;

/** A cell that carries this share of its strength is plainly in tension. */
const PULLED = 0.5;

export function headingOf(from: Point, to: Point): Point {
  return to.map((value, axis) => (value - from[axis]) / distance(from, to));
}

export function turned([x, y]: Point): Point {
  return [-y, x];
}

export function reversed(heading: Point): Point {
  return heading.map((value) => -value);
}

function moved(point: Point, heading: Point, length: number): Point {
  return [point[0] + length * heading[0], point[1] + length * heading[1]];
}

/** Finds where cohesive cracks go next in a plane body (Mergheim, Kuhl and Steinmann 2005, section 6.1). */
export class SegmentFinder {
  constructor(
    readonly solid: CohesiveSolid,
    readonly outline: Outline,
    readonly tracking: PlaneTracking,
  ) {}

  /** The mean size of the cells at a point. */
  sizeNear(point: Point): number {
    const { body } = this.outline;
    const cells = CellSearch.of(body).near(point, 1e-6 * body.bounds.size);
    return cells.reduce((sum, cell) => sum + cellSize(body, cell), 0) / cells.length;
  }

  /** One of the two unit vectors across the largest principal direction of the averaged stress. */
  crackDirection(field: StressField, at: Point): Point {
    const size = this.sizeNear(at);
    const { averagingLength: length = 1.5 * size, averagingRadius: radius = 3 * length } = this.tracking;
    // A length far below the cell size reaches no integration point, and then the nearest ones stand in.
    const average =
      field.gaussianAverage(at, length, radius) ?? field.gaussianAverage(at, size, Number.POSITIVE_INFINITY);
    if (!average) throw new Error("There is no stress to average at a tip.");
    return turned(principalNormal(average, 2, field.finite));
  }

  /** What a tip would do under this stress; none if it has nowhere to go. */
  propose(field: StressField, tip: CohesiveTip): Proposal | undefined {
    const { at, heading: last, path } = tip;
    if (!last && !path) {
      const direction = this.crackDirection(field, at);
      const [first, second] = [direction, reversed(direction)].map((heading) => this.across(field, tip, heading));
      return first && second ? (first.ratio >= second.ratio ? first : second) : (first ?? second);
    }
    const behind = last && this.outline.cellAt(moved(at, last, -LOOK_AHEAD * this.sizeNear(at)));
    const heading = path ? headingOf(at, path[0]) : this.steer(field, at, tip.trend, last ?? []);
    const proposal = this.across(field, tip, heading, path && distance(at, path[0]));
    if (!proposal || behind === undefined || (this.tracking.trigger === "ahead" && heading !== tip.trend))
      return proposal;
    // The tip's nodes are single, so a tip that lags shows as stress in the cell behind it.
    const [ahead, lagging] = [proposal.cell, behind].map(
      (cell) =>
        field.largestIn(cell, (stress) => stressAcross(stress, turned(heading))) /
        strengthOf(this.solid, proposal.cell),
    );
    // The last cell of a beam is its hinge, and stays whole until the crack is wide open; that of a tie must not.
    const hinge = proposal.leaves && ahead < PULLED && lagging - ahead < this.wideOpen(proposal.cell);
    const aheadOnly = this.tracking.trigger === "ahead" || hinge;
    return { ...proposal, ratio: aheadOnly ? ahead : Math.max(ahead, lagging) };
  }

  /** The stress over strength of a cell that is stretched by 2 Gf / ft. */
  private wideOpen(cell: number): number {
    const { model, cohesive } = this.solid;
    const material = model.cellMaterial[cell];
    const softening = cohesive[material]?.softening;
    if (!softening) return Number.POSITIVE_INFINITY;
    const length = (model.materials[material].young * softening.fractureEnergy) / softening.tensileStrength ** 2;
    return (2 * length) / cellSize(model.body, cell);
  }

  /**
   * The heading that the averaged stress asks for, or the crack's trend itself if that would be too sharp a turn.
   * Measuring from the trend, as Jäger, Steinmann and Kuhl (2008) do, keeps a crack from curling up by many small
   * turns where it nears a compressed zone.
   */
  private steer(field: StressField, at: Point, trend: Point | undefined, last: Point): Point {
    const direction = this.crackDirection(field, at);
    const [x, y] = trend ?? last;
    const cosine = direction[0] * x + direction[1] * y;
    if (trend && Math.abs(cosine) < Math.cos(((this.tracking.largestKink ?? 45) * Math.PI) / 180)) return trend;
    return cosine < 0 ? reversed(direction) : direction;
  }

  /** The straight segment through the next cell, or as much of it as `longest` allows. */
  across(
    field: StressField,
    tip: CohesiveTip,
    heading: Point,
    longest = Number.POSITIVE_INFINITY,
  ): Proposal | undefined {
    const { outline } = this;
    const { body } = outline;
    const step = LOOK_AHEAD * this.sizeNear(tip.at);
    const cell = outline.cellAt(moved(tip.at, heading, step));
    if (cell === undefined) return undefined;
    const corners = cornersOfCell(body, cell).map((node) => nodePosition(body, node));
    let length = longest;
    for (const [start, end] of segmentsOf([...corners, corners[0]])) {
      const [x, y] = turned(headingOf(end, start));
      const approach = x * heading[0] + y * heading[1];
      if (approach > 1e-7)
        length = Math.min(length, Math.max(step, (x * (start[0] - tip.at[0]) + y * (start[1] - tip.at[1])) / approach));
    }
    const exit = moved(tip.at, heading, length);
    const beyond = moved(exit, heading, step);
    const leaves = outline.cellAt(beyond) === undefined;
    const stress = field.largestPrincipalIn(cell);
    // A segment that stops a hair short of the boundary would leave the two sides joined.
    const to = leaves && outline.nearest(exit).distance > 1e-3 * step ? beyond : exit;
    return { tip, heading, to, cell, leaves, ratio: stress / strengthOf(this.solid, cell) };
  }
}
