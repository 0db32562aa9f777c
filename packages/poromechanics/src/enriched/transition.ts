import {
  type CohesiveTip,
  headingOf,
  type Outline,
  type Proposal,
  SegmentFinder,
  type StressField,
  turned,
} from "@fissura/fe-core";
import { CellSearch, distance, interpolate, type Point } from "@fissura/mesh";
import { bell, type Ground } from "./ground";
import type { PointSet } from "./points";

/** What a point has come to. The stress (xx, yy, xy) is the total one plus the pore pressure, which is what a crack must carry. */
export interface PointState {
  readonly at: Point;
  readonly volume: number;
  readonly damage: readonly number[];
  readonly stress: readonly number[];
  /** The energy that damage has taken, for each unit of volume. */
  readonly lost: number;
  readonly pressure: number;
}

/** Of a grown segment. */
export type SegmentLaw = {
  readonly strength: number;
  readonly fractureEnergy: number;
  /**
   * If it grew through damage: l, the share of the critical damage that was ahead of it before the last solve, and the share of
   * that solve's gain by which it was due.
   */
  readonly onset?: { readonly length: number; readonly ripeness: number; readonly due: number };
  /** How much of what tips have released was deducted from the whole segment. */
  readonly tipEnergy?: number;
};

/** A segment keeps at least this share of the fracture energy, and of the stress at which damage begins. */
const LEAST_SHARE = 0.1;
/** A cell blunts the stress at a notch, so its first segment comes in at this share of the strength, and stays shut until due. */
const NOTCH_SHARE = 0.5;
/** The cosine of the sharpest turn from a crack's trend. */
const SHARPEST = Math.SQRT1_2;

const across = ([xx, yy, xy]: readonly number[], [x, y]: Point): number => xx * x * x + yy * y * y + 2 * xy * x * y;

function meanOf(
  points: readonly PointState[],
  value: (point: PointState) => number,
  weight: (point: PointState) => number = () => 1,
): number {
  const sum = (of: (point: PointState) => number): number =>
    points.reduce((total, point) => total + point.volume * weight(point) * of(point), 0);
  return sum(value) / (sum(() => 1) || 1);
}

/** The larger of the two mean damages in the half-disc ahead of a tip, and where that damage lies (Arson, Jin and He 2021, equation 35). */
export function halfDisc(
  points: readonly PointState[],
  tip: Point,
  heading: Point,
  radius: number,
): { damage: number; direction: Point } {
  const ahead = points.filter(({ at }) => (at[0] - tip[0]) * heading[0] + (at[1] - tip[1]) * heading[1] > 0);
  const weight = ({ at }: PointState): number => bell((distance(at, tip) / radius) ** 2);
  const means = [0, 1].map((axis) => meanOf(ahead, ({ damage }) => damage[axis], weight));
  const axis = means[1] > means[0] ? 1 : 0;
  const pull = [0, 1].map((k) => meanOf(ahead, ({ at, damage }) => damage[axis] * headingOf(tip, at)[k], weight));
  return { damage: means[axis], direction: Math.hypot(...pull) > 0 ? headingOf([0, 0], pull) : heading };
}

/** Sends a crack on where the damage ahead of its tip is critical, or in a material without damage, the stress. */
export class Transition extends SegmentFinder {
  /** `stateOf` gives the points of a set as they now are, `startOf` as the step found them, and `opensAt` whether a tip has begun to open. */
  constructor(
    private readonly ground: Ground,
    outline: Outline,
    private readonly setsOf: ReadonlyMap<number, readonly PointSet[]>,
    private readonly stateOf: (set: PointSet) => PointState[],
    private readonly startOf: (set: PointSet) => PointState[],
    private readonly opensAt: (tip: Point) => boolean,
  ) {
    super({ model: ground.rock.solid, cohesive: [] }, outline, {});
  }

  override propose(field: StressField, tip: CohesiveTip): Proposal | undefined {
    const { at, trend, path } = tip;
    const size = this.sizeNear(at);
    const points = this.pointsNear(at, 4 * size);
    const gaussian = (point: PointState): number => Math.exp(-((distance(point.at, at) / size) ** 2) / 4.5);
    const [xx, yy, xy] = [0, 1, 2].map((k) => meanOf(points, ({ stress }) => stress[k], gaussian));
    const angle = Math.atan2(2 * xy, xx - yy) / 2;
    const byStress = [1, -1].map((sign) => [-sign * Math.sin(angle), sign * Math.cos(angle)]);
    const along = (heading: Point, other: Point): number => heading[0] * other[0] + heading[1] * other[1];
    const facing = path
      ? headingOf(at, path[0])
      : (tip.heading ?? byStress.find((heading) => this.across(field, tip, heading)));
    const straight = facing && this.across(field, tip, facing);
    if (!facing || !straight) return undefined;
    const { damage, tensileStrength, fractureEnergy } = this.ground.stratumOf(straight.cell);
    const disc = damage && halfDisc(this.pointsNear(at, damage.length), at, facing, damage.length);
    const wanted = disc?.direction ?? byStress[along(byStress[0], facing) >= 0 ? 0 : 1];
    const heading = path ? facing : trend && along(wanted, trend) < SHARPEST ? trend : wanted;
    const proposal = this.lengthened(field, tip, heading);
    if (!proposal || !fractureEnergy || !this.ground.stratumOf(proposal.cell).fractureEnergy) return undefined;
    if (disc) return { ...proposal, ratio: disc.damage / damage.critical };
    // A cohesive crack ends shut. Stress alone would miss that in a stiff cell, and make the rock too tough.
    if (this.opensAt(at)) return { ...proposal, ratio: Number.POSITIVE_INFINITY };
    // The tip's nodes are single, so a tip that lags shows as stress in the cell behind it.
    const behind = tip.heading && this.outline.cellAt(at.map((x, axis) => x - 1e-4 * size * facing[axis]));
    const stresses = [proposal.cell, behind ?? proposal.cell].map((cell) =>
      meanOf(this.pointsOf([cell]), ({ stress }) => across(stress, turned(heading))),
    );
    const atNotch = this.ground.rock.cracks.some(
      (crack) => "polyline" in crack && crack.polyline.some((point) => distance(point, at) < 1e-5 * size),
    );
    const due = (atNotch ? NOTCH_SHARE : 1) * (tensileStrength ?? Number.POSITIVE_INFINITY);
    return { ...proposal, ratio: Math.max(...stresses) / due };
  }

  /**
   * Damage hands over the traction that it carries, and with `deductDamage` the energy that it has not yet taken. `owed` is
   * what the tip has released and no segment has yet given up; the next l of the crack shares it.
   */
  lawOf(from: Point, to: Point, owed: number): SegmentLaw {
    const { rock } = this.ground;
    const middle = interpolate(from, to, 0.5);
    const cell = this.outline.cellAt(middle) ?? CellSearch.of(this.ground.body).near(middle, distance(from, to))[0];
    const { damage, tensileStrength = 0, fractureEnergy = 0 } = this.ground.stratumOf(cell);
    if (!damage) return { strength: tensileStrength, fractureEnergy };
    const heading = headingOf(from, to);
    const least = LEAST_SHARE * damage.onsetStrain * rock.solid.materials[rock.solid.cellMaterial[cell]].young;
    // The greatest stress, since a segment that carries less than the tip did would snap open and lose energy.
    const strength = Math.max(least, ...this.pointsOf([cell]).map(({ stress }) => across(stress, turned(heading))));
    const [ripeness, now] = [this.startOf, this.stateOf].map(
      (stateOf) =>
        halfDisc(this.pointsNear(from, damage.length, stateOf), from, heading, damage.length).damage / damage.critical,
    );
    const due = ripeness >= 1 ? 0 : (1 - ripeness) / (Math.max(1, now) - ripeness);
    const onset = { length: damage.length, ripeness, due };
    if (!rock.deductDamage) return { strength, fractureEnergy, onset };
    // Across the band, and over a stretch of it that is long enough to hold points. The bell's integral is 16/15.
    const reach = Math.max(distance(from, to), this.sizeNear(middle));
    const lost = this.pointsNear(middle, 3 * damage.length).reduce((sum, { at, volume, lost }) => {
      const offset = (at[0] - middle[0]) * heading[0] + (at[1] - middle[1]) * heading[1];
      return sum + volume * lost * bell((offset / reach) ** 2);
    }, 0);
    const taken = lost / ((16 / 15) * reach * rock.solid.thickness);
    const spare = Math.max(0, (1 - LEAST_SHARE) * fractureEnergy - taken);
    const forTip = Math.min(spare, owed / (Math.max(damage.length, reach) * rock.solid.thickness));
    return {
      strength,
      fractureEnergy: LEAST_SHARE * fractureEnergy + spare - forTip,
      onset,
      tipEnergy: forTip * distance(from, to) * rock.solid.thickness,
    };
  }

  /** Straight through as many cells as the increment asks for. */
  private lengthened(field: StressField, tip: CohesiveTip, heading: Point): Proposal | undefined {
    const { increment = 0 } = this.ground.rock;
    const roomFrom = (at: Point): number => (tip.path ? distance(at, tip.path[0]) : Number.POSITIVE_INFINITY);
    let proposal = this.across(field, tip, heading, roomFrom(tip.at));
    while (
      proposal &&
      !proposal.leaves &&
      roomFrom(proposal.to) > 1e-6 * increment &&
      distance(tip.at, proposal.to) < increment
    ) {
      const next = this.across(field, { ...tip, at: proposal.to }, heading, roomFrom(proposal.to));
      if (!next || !this.ground.stratumOf(next.cell).fractureEnergy) break;
      proposal = { ...proposal, to: next.to, leaves: next.leaves };
    }
    return proposal;
  }

  private pointsNear(point: Point, radius: number, stateOf = this.stateOf): PointState[] {
    return this.pointsOf(CellSearch.of(this.ground.body).near(point, radius), stateOf);
  }

  private pointsOf(cells: readonly number[], stateOf = this.stateOf): PointState[] {
    return cells.flatMap((cell) => this.setsOf.get(cell) ?? []).flatMap(stateOf);
  }
}
