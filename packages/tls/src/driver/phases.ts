import {
  type Equilibrium,
  loadControl,
  loadVector,
  SolidProblem,
  shareOf,
  solveNewton,
  TangentSystem,
  transferDisplacement,
} from "@fissura/fe-core";
import { extendFromFront } from "@fissura/levelset";
import { averageAcrossBand } from "../front/averaging";
import { CornerSystem } from "../front/corner-system";
import { extendVariationally } from "../front/extension";
import { frontRatios, raiseToEvenRatio } from "../front/front-ratios";
import { LevelSet } from "../front/level-set";
import { findNucleus, type Nucleus } from "../front/nucleation";
import { resistanceOf } from "../front/resistance";
import type { DamageModel } from "../model";
import { RootSystem } from "../parallel/root-system";
import { refreshOverlap } from "../parallel/shared-history";
import { Subdomain } from "../parallel/subdomain";
import { transferHistory } from "../zone/history-transfer";
import { carryDisplacement } from "../zone/ramp-enrichment";
import { Zone } from "../zone/zone";

/** A zone with its unknowns and the history of its points. */
export interface ZoneState {
  readonly zone: Zone;
  readonly displacement: Float64Array;
  readonly history: Float64Array;
}

export interface Solved extends ZoneState {
  readonly equilibrium: Equilibrium;
  readonly forceScale: number;
  readonly iterations: number;
  readonly plasticWork: number;
  /** The force that goes with prescribed motion, or else the load factor. */
  readonly load: number;
  /** The work of the unit loads on the displacement, and of the reactions on the supports' unit motion. */
  readonly travel: number;
  readonly reaction: number;
}

/** Why there is no equilibrium, and how the last attempt stood. */
export interface Unsolved {
  readonly cause: string;
  readonly energy: number;
  readonly travel: number;
}

/** What drives the damage in a state of equilibrium. */
export interface Drive {
  /** Ȳ / Ȳc, carried from the front to the nodes near it that this rank holds. */
  readonly ratios: Float64Array;
  /** Its greatest value on the front, and the cell size there. */
  readonly most: number;
  readonly size: number;
  readonly node: number;
  readonly nucleus?: Nucleus;
  /** In growing to this state. */
  readonly dissipation: number;
}

/** Runs one phase of a step. A caller may time it. */
export type PhaseRunner = <Result>(
  phase: "cutting" | "equilibrium" | "nucleation" | "non-local",
  work: () => Result,
) => Result;

const MOST_ITERATIONS = 200;

/**
 * The phases of a step. Each takes all that it needs as arguments; the solvers only keep work that they can reuse.
 * On several ranks, all run each phase together and get the same numbers from it (Mororó 2023, section 3.3).
 */
export class Phases {
  readonly levelSet: LevelSet;
  private readonly system: TangentSystem;
  private readonly averaging: RootSystem;
  private extension?: CornerSystem;

  constructor(
    readonly model: DamageModel,
    readonly tolerance = 1e-4,
    readonly run: PhaseRunner = (_, work) => work(),
    readonly subdomain: Subdomain = new Subdomain(model.solid.body, shareOf(model.solid.body)),
  ) {
    this.levelSet = new LevelSet(model);
    this.system = new TangentSystem(model.solid.body);
    this.averaging = new RootSystem(subdomain);
  }

  /** Moves a state to a level set that has grown. */
  carry(state: ZoneState, levels: Float64Array): ZoneState {
    if (levels.every((level, node) => level === state.zone.levels[node])) return state;
    return this.run("cutting", () => {
      const { solid, historyTransfer } = this.model;
      const zone = new Zone(this.model, levels, this.subdomain);
      const { width } = zone.term;
      let { history } = state;
      if (width > 0) {
        history = transferHistory(solid, state.zone.points, history, zone.points, historyTransfer, width);
        refreshOverlap(zone, history);
      }
      const displacement = this.model.skeleton
        ? transferDisplacement(state.zone.space, zone.space)(state.displacement)
        : carryDisplacement(state.zone, state.displacement, zone);
      return { zone, displacement, history };
    });
  }

  /** Equilibrium at the load factor `to`, from a state that was near it at `from`. */
  solve(state: ZoneState, from: number, to: number, forceScale: number): Solved | Unsolved {
    return this.run("equilibrium", () => {
      const { zone, displacement, history } = state;
      const force = new Float64Array(displacement.length);
      const start = {
        loadFactor: from,
        displacement,
        force,
        histories: [new Float64Array(0), history],
      };
      const problem = new SolidProblem(zone, start, this.system);
      const options = { tolerance: this.tolerance, mostIterations: MOST_ITERATIONS, forceScale };
      const result = solveNewton(problem, from, loadControl(to), options);
      const loads = loadVector(zone.space, this.model.solid.loads, 1);
      const travel = loads.reduce((sum, load, k) => sum + load * problem.solution[k], 0);
      if ("cause" in result) return { ...result, energy: problem.equilibrium().storedEnergy, travel };
      problem.commit();
      const equilibrium = problem.equilibrium();
      const { constraints, reactions, displacement: solution } = equilibrium;
      return {
        zone,
        displacement: solution,
        history: problem.save().histories[1],
        equilibrium,
        forceScale: result.evaluation.forceScale,
        iterations: result.residuals.length,
        plasticWork: result.evaluation.dissipation,
        load: result.evaluation.load,
        travel,
        reaction: constraints
          .values(1)
          .reduce((sum, motion, k) => sum + motion * reactions[constraints.unknowns[k]], 0),
      };
    });
  }

  /** Reads the zone's last evaluation, so it follows `solve`. `before` are the levels of the step before. */
  drive({ zone, displacement }: Solved, before: Float64Array): Drive {
    const nucleus = this.run("nucleation", () => findNucleus(zone, displacement));
    return this.run("non-local", () => {
      const { frontNodes } = zone.band;
      const { values, dissipation } = resistanceOf(zone, before);
      if (frontNodes.length === 0)
        return { ratios: zone.levels.map(() => 0), most: 0, size: 0, node: -1, nucleus, dissipation };
      const [release, resistance] = averageAcrossBand(
        zone,
        this.averaging,
        [zone.term.release, values],
        zone.crack?.releases(),
      );
      const ratios = frontRatios(zone, release, resistance);
      raiseToEvenRatio(zone, values, ratios);
      const { subdomain } = this;
      const gathered = subdomain.gatherField(ratios);
      const extended = subdomain.scatterField(() => this.extend(zone, gathered));
      const [most, order] = subdomain.greatest(
        new Float64Array(frontNodes).map((node) =>
          subdomain.ownNodes[node] ? extended[node] : Number.NEGATIVE_INFINITY,
        ),
      );
      const node = frontNodes[order];
      return { ratios: extended, most, size: this.levelSet.sizes[node], node, nucleus, dissipation };
    });
  }

  /** The levels after the front has advanced by `advanceOf` its ratio, with the nucleus if it is due. */
  grow(levels: Float64Array, drive: Drive, advanceOf: (ratio: number) => number, nucleate: boolean): Float64Array {
    return this.run("non-local", () => {
      const { levelSet, subdomain } = this;
      // No node moves further than its own cells are wide.
      const advance = drive.ratios.map((ratio, node) =>
        ratio > 0 ? Math.min(levelSet.sizes[node], Math.max(0, advanceOf(Math.min(ratio, drive.most)))) : 0,
      );
      const gathered = subdomain.gatherField(advance);
      const moved = subdomain.fromRoot(() =>
        gathered.some((value) => value > 0) ? levelSet.advanced(levels, gathered) : levels,
      );
      return nucleate && drive.nucleus ? levelSet.withSeed(moved, drive.nucleus.seed) : moved;
    });
  }

  private extend({ band, levels }: Zone, ratios: Float64Array): Float64Array {
    if (this.model.extension === "variational") {
      this.extension ??= new CornerSystem(band.body);
      return extendVariationally(band, this.extension, ratios);
    }
    const widest = band.frontNodes.reduce((most, node) => Math.max(most, this.levelSet.sizes[node]), 0);
    return extendFromFront(band.body, levels, ratios, { band: 2.5 * widest }).extended;
  }
}
