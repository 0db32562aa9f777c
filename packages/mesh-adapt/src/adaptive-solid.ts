import { formatNumber, SolverError } from "@fissura/errors";
import type { Monitor, SolidModel } from "@fissura/fe-core";
import { CellEnergy } from "./energy/cell-energy";
import { Conditions, loadExtents } from "./energy/conditions";
import type { Cohesion } from "./energy/joints";
import { loadStep } from "./minimise/load-step";
import { Potential } from "./minimise/potential";
import { flip } from "./moves/flips";
import { migrate } from "./moves/migration";
import { openFacets } from "./moves/open-facets";
import { type Effect, type RefinementOptions, refine, refineUniformly } from "./moves/refine";
import { type RelocationOptions, relocate } from "./moves/relocate";
import { pastEnergy } from "./triangulation/history";
import { Setting } from "./triangulation/setting";
import { Triangulation, type TriangulationState } from "./triangulation/triangulation";

export type AdaptionMethod = "none" | "uniform" | "h" | "r" | "hr";

export interface AdaptionOptions extends RefinementOptions, RelocationOptions {
  /** `h` halves edges, `r` moves nodes, and `hr` does both in turn. `none` leaves only the flips. */
  readonly method: AdaptionMethod;
  readonly flips?: boolean;
  /** Whether nodes may leave and join the boundary. */
  readonly migration?: boolean;
}

export interface SolidOptions {
  readonly monitors?: Readonly<Record<string, Monitor>>;
  /** Whether a support, by its place in the model's list, holds in a load step, counted from 1. By default all always do. */
  holds?(support: number, step: number): boolean;
  /** With it, facets between linear cells open where they are overloaded. */
  readonly cohesion?: Cohesion;
}

/** A mesh in equilibrium, as plain data. Its histories are those at the start of the load step. */
export type AdaptiveState = {
  readonly mesh: TriangulationState;
  readonly step: number;
  readonly loadFactor: number;
  /** Before this load step: what the laws with a history dissipated and stored. */
  readonly dissipated: number;
  readonly stored: number;
};

const SMALLEST_SHARE = 2 ** -12;
/** A move that gains less than this share of the energy counts as none. */
const LEAST_GAIN = 1e-7;
/** With `hr`, the nodes move again after the next bisections, so they need not settle. */
const HR_ITERATIONS = 20;

/** In Newton steps. */
const SHORT_MOVES = [5, 1];
/** In one uniform round. */
const MOST_HALVINGS = 3;

/** A solid whose mesh is an unknown too. It turns one state of equilibrium into the next, and keeps none itself. */
export class AdaptiveSolid {
  readonly setting: Setting;
  /** The unloaded body. */
  readonly initial: AdaptiveState;
  private readonly energy: CellEnergy;
  private readonly extents: readonly number[];

  /** @throws InputError unless the cells are simplices of one kind and the laws have an incremental energy */
  constructor(
    model: SolidModel,
    private readonly options: SolidOptions = {},
  ) {
    this.setting = new Setting(model, options.monitors);
    this.energy = new CellEnergy(this.setting);
    this.extents = loadExtents(model);
    this.initial = { mesh: this.setting.initial, step: 0, loadFactor: 0, dissipated: 0, stored: 0 };
  }

  /** A mesh of its own in that state, on which single moves can be tried. */
  potentialOf({ mesh, step, loadFactor }: AdaptiveState): Potential {
    const triangulation = new Triangulation(this.setting.model.body.dimension, mesh);
    return new Potential(triangulation, this.conditions(step, loadFactor), this.energy, this.options.cohesion);
  }

  /**
   * Takes the next load step on the present mesh, in parts if need be.
   * @throws SolverError if it finds no equilibrium
   */
  load(from: AdaptiveState, loadFactor: number): AdaptiveState {
    const step = from.step + 1;
    const target = this.conditions(step, loadFactor);
    let state = this.committed(from);
    for (let [done, stride] = [0, 1]; ; ) {
      const reach = Math.min(1, done + stride);
      const next = {
        ...state,
        step,
        loadFactor: reach === 1 ? loadFactor : from.loadFactor + reach * (loadFactor - from.loadFactor),
      };
      const potential = this.potentialOf(next);
      if (loadStep(potential, target, (reach - done) / (1 - done))) {
        const reached = { ...next, mesh: potential.mesh.save() };
        if (reach === 1) return reached;
        [state, done, stride] = [this.committed(reached), reach, 2 * stride];
      } else if (stride > SMALLEST_SHARE) stride /= 2;
      else throw noEquilibrium(state.loadFactor);
    }
  }

  /**
   * One round of adaption within the load step. Each kind of move is followed by a return to equilibrium, and is taken
   * back unless the energy has then fallen. No answer means that none was kept.
   */
  adapt(from: AdaptiveState, options: AdaptionOptions): AdaptiveState | undefined {
    const { method, flips, migration } = options;
    let state = from;
    const keep = (move: (potential: Potential) => Effect | boolean, least = 0): boolean => {
      const next = this.attempt(state, move, least);
      state = next ?? state;
      return next !== undefined;
    };
    // Finer cells may first find energy that the coarse quadrature missed.
    for (let times = 1; method === "uniform" && state === from && times <= MOST_HALVINGS; times++)
      keep((potential) => refineUniformly(potential, options, times));
    if (method === "h" || method === "hr") {
      const refined = keep((potential) => refine(potential, options));
      if (!refined && options.coarsenBelow) keep((potential) => refine(potential, { ...options, coarsenBelow: 0 }));
    }
    if (method === "r" || method === "hr") {
      const most = options.iterations ?? (method === "hr" ? HR_ITERATIONS : undefined);
      // The transfer of a history may spoil a long move and spare a short one.
      const hasHistory = this.setting.laws.some((law) => law.initialState.length > 0);
      const shorter = hasHistory ? SHORT_MOVES.filter((iterations) => !most || iterations < most) : [];
      [most, ...shorter].some((iterations) =>
        keep((potential) => relocate(potential, { ...options, iterations }), LEAST_GAIN),
      );
    }
    if (migration) keep((potential) => Object.values(migrate(potential)).some((count) => count > 0));
    if (flips) keep((potential) => flip(potential).length > 0);
    return state === from ? undefined : state;
  }

  /**
   * Opens facets until none is overloaded. With `flips`, the cells ahead turn after each opening.
   * @throws SolverError if it finds no equilibrium
   */
  crack(from: AdaptiveState, flips = false): AdaptiveState {
    const { cohesion } = this.options;
    for (let state = from; ; ) {
      const potential = this.potentialOf(state);
      if (!cohesion || openFacets(potential, cohesion) === 0) return state;
      if (!potential.equilibrate()) throw noEquilibrium(state.loadFactor);
      state = { ...state, mesh: potential.mesh.save() };
      if (flips) state = this.adapt(state, { method: "none", flips }) ?? state;
    }
  }

  /** The state as the start of a load step: its histories are brought up to date. */
  committed(state: AdaptiveState): AdaptiveState {
    const potential = this.potentialOf(state);
    const { mesh } = potential;
    let [dissipated, stored] = [state.dissipated, 0];
    for (const cell of mesh.cells) {
      if (cell.history.length === 0) continue;
      const history: Float64Array[] = [];
      this.energy.ofMaterial(cell, undefined, (response, volume, point) => {
        const before = cell.history[point][response.state.length + 1];
        history.push(Float64Array.of(...response.state, response.storedEnergy, before + response.dissipation));
        dissipated += volume * response.dissipation;
        stored += volume * response.storedEnergy;
      });
      cell.history = history;
    }
    const joints = mesh.joints.map((states) => states.slice());
    for (const { joint, corner, respond } of potential.joints()) joints[joint][corner] = respond().state[0];
    return { ...state, mesh: { ...mesh.save(), joints }, dissipated, stored };
  }

  private attempt(
    state: AdaptiveState,
    move: (potential: Potential) => Effect | boolean,
    least: number,
  ): AdaptiveState | undefined {
    const potential = this.potentialOf(state);
    const ceiling = potential.value() - least * potential.scale();
    const past = pastEnergy(this.setting, [...potential.mesh.cells]);
    const effect = move(potential);
    if (effect === "none" || !effect || !potential.equilibrate()) return undefined;
    // History that a transfer makes or loses is no gain.
    const doubt = Math.abs(pastEnergy(this.setting, [...potential.mesh.cells]) - past);
    const kept = effect === "reshaped" || potential.value() + doubt < ceiling;
    return kept ? { ...state, mesh: potential.mesh.save() } : undefined;
  }

  private conditions(step: number, loadFactor: number): Conditions {
    const holds = (support: number): boolean => this.options.holds?.(support, Math.max(1, step)) ?? true;
    return new Conditions(this.setting, loadFactor, this.extents, holds);
  }
}

function noEquilibrium(loadFactor: number): SolverError {
  return new SolverError(
    `The energy has no minimum just beyond the load factor ${formatNumber(loadFactor, 6)}.`,
    "Under a given force this may be the limit load: move a support instead. If cells are crushed, end the loading sooner.",
  );
}
