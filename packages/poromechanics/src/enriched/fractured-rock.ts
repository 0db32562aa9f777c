import {
  type Discretisation,
  type Frame,
  gaussRule,
  headingOf,
  InterfaceTerm,
  lengthOf,
  Outline,
  type PlaneCrackState,
  PlaneTracker,
  planeTracker,
  polylinesOf,
  requireNotchesCut,
  type SolidState,
  Space,
  StressField,
  type Term,
  turned,
} from "@fissura/fe-core";
import { crackLaw, createInterfaceResponse, type InterfaceLaw, pprLaw } from "@fissura/materials";
import { cellSize, cutBySegments, distance, type Point, partitionBody, Subdivision } from "@fissura/mesh";
import { checkRock } from "./check-rock";
import { FluidTerm } from "./fluid-term";
import { Ground } from "./ground";
import { InSituTerm, pressedShut } from "./in-situ-term";
import { leakOffWarning } from "./leak-off-warning";
import { type PointSet, pointSetsOf } from "./points";
import { PORE_WIDTH, PRESSURE } from "./pore-flow";
import { PressureSpace } from "./pressure-space";
import { FLUID, openingAt, rockFrame, rockMonitors, TIPS } from "./readings";
import { DEFAULT_SHAPE, type Rock } from "./rock";
import { RockProblem } from "./rock-problem";
import { LOST, PASSED, SKELETON_WIDTH, SkeletonTerm, STRESS } from "./skeleton-term";
import { TipTerm } from "./tip-term";
import { type PointState, type SegmentLaw, Transition } from "./transition";

/** The cracks, and for each segment its law; a notch has none. */
export type RockState = { readonly cracks: PlaneCrackState; readonly laws: readonly (SegmentLaw | null)[] };

/** A closed crack is this many times as stiff as a cell. Any more, and Newton's method is slow to find which points open. */
const CONTACT = 10;
const LARGEST_PEAK_SHARE = 0.05;

/** Below Gf / ft a fracture is still a bridged process zone, and no slit. Without that length, a thousandth of a cell. */
function usualLeastOpening({ rock, smallestCell }: Ground): number {
  const lengths = rock.materials.flatMap(({ fractureEnergy, tensileStrength, damage }, index) => {
    const strength = damage
      ? rock.solid.materials[index].young * (damage.onsetStrain + damage.critical * damage.softeningStrain)
      : tensileStrength;
    return fractureEnergy && strength ? fractureEnergy / strength : [];
  });
  return lengths.length > 0 ? Math.min(...lengths) : smallestCell / 1000;
}

/** A body of rock with one set of cracks. It never changes; growth makes a new one. */
export class FracturedRock implements Discretisation {
  readonly space: Space;
  readonly terms: readonly Term[];
  readonly skeleton: SkeletonTerm;
  readonly cohesion: InterfaceTerm;
  readonly inSitu: InSituTerm;
  readonly tips: TipTerm;
  readonly fluid?: FluidTerm;
  readonly pressure: PressureSpace;
  readonly imbalanceAdvice =
    "The steps may be too long. If shorter ones do not help, the cells are too large for the cohesive zone, which makes the crack tougher than its fracture energy.";

  constructor(
    readonly ground: Ground,
    private readonly outline: Outline,
    readonly state: RockState,
    readonly warnings: readonly string[],
  ) {
    const { body, rock } = ground;
    const { segments } = state.cracks;
    const lines = segments.map(({ from, to }) => [from, to] as const);
    const subdivision = new Subdivision(body);
    cutBySegments(subdivision, lines);
    const partition = partitionBody(subdivision);
    this.pressure = new PressureSpace(ground, partition, lines);
    this.space = new Space(
      rock.solid,
      partition,
      { counts: this.pressure.counts, simplices: new Map() },
      new Uint8Array(body.cellCount).fill(1),
    );
    this.skeleton = new SkeletonTerm(
      ground,
      pointSetsOf(ground, this.space, this.pressure.enriched),
      state.laws.at(-1)?.onset?.due ?? 0,
    );
    const lawOf = (tag: number, cell: number): InterfaceLaw => {
      const own = state.laws[tag];
      const contactStiffness =
        (CONTACT * rock.solid.materials[rock.solid.cellMaterial[cell]].young) / cellSize(body, cell);
      if (!own) return pressedShut(crackLaw({ contactStiffness }), contactStiffness, rock);
      const { shape = DEFAULT_SHAPE } = ground.stratumOf(cell);
      const peakShare = Math.min(
        LARGEST_PEAK_SHARE,
        own.strength ** 2 / (contactStiffness * shape * own.fractureEnergy),
      );
      return pprLaw({ ...own, shape, peakShare }, { ...own, shape, peakShare }, true);
    };
    const faces = partition.faces.map((face) => {
      const { from, to } = segments[face.tag];
      return {
        face,
        law: lawOf(face.tag, face.sides[0].cell),
        rule: gaussRule(rock.fluid ? 3 : 2),
        orientation: turned(headingOf(from, to)),
      };
    });
    this.cohesion = new InterfaceTerm(this.space, faces);
    const { points } = this.cohesion;
    this.inSitu = new InSituTerm(rock, points);
    this.fluid =
      rock.fluid &&
      new FluidTerm(
        ground,
        this.space,
        this.pressure,
        this.skeleton,
        points,
        rock.fluid.leastOpening ?? usualLeastOpening(ground),
      );
    this.tips = new TipTerm(ground, state);
    this.terms = [this.skeleton, this.cohesion, this.inSitu, this.tips, ...(this.fluid ? [this.fluid] : [])];
  }

  /** The pressure rises as the root of the time at first, which no first step follows. */
  get balancesAtEnd(): boolean {
    return this.fluid !== undefined;
  }

  /** Of the energy that the in-situ stress has put into the body. */
  get energyRoundOff(): number {
    const { inSitu, solid } = this.ground.rock;
    const stress = Math.hypot(...(inSitu?.stress ?? []), inSitu?.pressure ?? 0);
    return (1e-14 * (stress * solid.body.bounds.size) ** 2 * solid.thickness) / solid.materials[0].young;
  }

  warningsOf(histories: readonly Float64Array[]): string[] {
    return [...leakOffWarning(this, histories[FLUID]), ...this.tips.warningsOf(histories[TIPS])];
  }

  get polylines(): Point[][] {
    return polylinesOf(this.state.cracks);
  }

  get crackLength(): number {
    return this.polylines.reduce((sum, polyline) => sum + lengthOf(polyline), 0);
  }

  /** The points of a set, in the histories of this rock's terms. */
  stateOf({ cell, samples, first }: PointSet, histories: readonly Float64Array[]): PointState[] {
    const { law, turn, pores } = this.ground.stratumOf(cell);
    const wet = this.fluid?.partsOf(histories[FLUID]).pores;
    return samples.map(({ at, volume }, k) => {
      const own = histories[0].subarray(SKELETON_WIDTH * (first + k));
      const pressure = (wet?.[PORE_WIDTH * (first + k) + PRESSURE] ?? 0) + (this.ground.rock.inSitu?.pressure ?? 0);
      const stress = [0, 1, 2].map(
        (i) =>
          turn[i] * own[STRESS] +
          turn[3 + i] * own[STRESS + 1] +
          turn[6 + i] * own[STRESS + 2] +
          (i < 2 ? (1 - (pores?.biot ?? 0)) * pressure : 0),
      );
      const damage = [0, 1].map((axis) => law.damageAt(Math.max(own[axis], own[PASSED + axis])));
      return { at, volume, damage, stress, lost: own[LOST], pressure };
    });
  }

  adapt(solution: Float64Array, histories: readonly Float64Array[]): FracturedRock | undefined {
    const { ground, outline, state } = this;
    const setsOf = new Map<number, PointSet[]>();
    for (const set of this.skeleton.sets) if (!set.ghost) setsOf.set(set.cell, [...(setsOf.get(set.cell) ?? []), set]);
    const transition = new Transition(
      ground,
      outline,
      setsOf,
      (set) => this.stateOf(set, histories),
      (set) => this.stateOf(set, [this.skeleton.committed, ...histories.slice(1)]),
      (tip) => this.opensAt(tip, solution),
    );
    const cracks = new PlaneTracker(transition, undefined, state.cracks).grow(
      new StressField(this.space, solution),
    )?.state;
    if (!cracks || cracks.segments.length === state.laws.length) return undefined;
    const fresh = cracks.segments.slice(state.laws.length);
    const owed = this.tips.owed(histories[TIPS]) / Math.max(fresh.length, cracks.tips.length);
    const laws = fresh.map(({ from, to }) => transition.lawOf(from, to, owed));
    return this.restore({ cracks, laws: [...state.laws, ...laws] });
  }

  /**
   * What the trapezoidal rule misses of the work on notches that open or shut in a step. The pressure leaps to the closing
   * stress with the first drop of fluid, so no step is short enough to follow it.
   */
  missedWork(before: Float64Array, solution: Float64Array): number {
    let missed = 0;
    for (const point of this.cohesion.points) {
      if (this.state.laws[point.face.tag]) continue;
      const { law, normal, area } = point;
      const [old, now] = [before, solution].map((own) => {
        const [width, response] = [openingAt(point, own), createInterfaceResponse(law.stateLength)];
        law.update(
          normal.map((value) => width * value),
          normal,
          new Float64Array(law.stateLength),
          response,
        );
        const { traction, storedEnergy } = response;
        return { width, pull: traction[0] * normal[0] + traction[1] * normal[1], storedEnergy };
      });
      missed += area * (now.storedEnergy - old.storedEnergy - ((old.pull + now.pull) * (now.width - old.width)) / 2);
    }
    return missed;
  }

  /** Whether a grown segment ends at this tip, and has begun to soften at its point nearest to it. */
  private opensAt(tip: Point, solution: Float64Array): boolean {
    const { cracks, laws } = this.state;
    const [nearest] = this.cohesion.points
      .filter(({ face: { tag } }) => laws[tag] && distance(cracks.segments[tag].to, tip) === 0)
      .sort((a, b) => distance(a.position, tip) - distance(b.position, tip));
    return nearest !== undefined && openingAt(nearest, solution) > 0;
  }

  createProblem(saved?: SolidState): RockProblem {
    return new RockProblem(this, saved);
  }

  frame(solution: Float64Array, histories: readonly Float64Array[]): Frame {
    return rockFrame(this, solution, histories);
  }

  monitorsOf(_bulk: Float64Array, histories: readonly Float64Array[], solution: Float64Array): Record<string, number> {
    return rockMonitors(this, solution, histories);
  }

  save(): RockState {
    return this.state;
  }

  restore(state: RockState): FracturedRock {
    return new FracturedRock(this.ground, this.outline, state, this.warnings);
  }
}

/**
 * A rock before any loading, ready for its `createProblem`.
 * @throws InputError whose path starts at a key of the rock
 */
export function fracturedRock(rock: Rock): FracturedRock {
  const warnings = checkRock(rock);
  const outline = new Outline(rock.solid.body);
  const { state: cracks } = planeTracker({ model: rock.solid, cohesive: [] }, rock.cracks, {});
  const made = new FracturedRock(
    new Ground(rock),
    outline,
    { cracks, laws: cracks.segments.map(() => null) },
    warnings,
  );
  requireNotchesCut(
    outline,
    rock.cracks,
    cracks,
    made.cohesion.points.map(({ face }) => face.tag),
  );
  return made;
}
