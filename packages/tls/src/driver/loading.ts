import type { Equilibrium } from "@fissura/fe-core";

/** How a damage model is loaded. Loads and supports must be in proportion to the load factor. */
export interface DamageLoading {
  /** The levels to report. Without them, every advance of the front is a step, through any snap-back. */
  readonly levels?: readonly number[];
  /** What the levels prescribe, if not the load factor. It must be in proportion to the displacement. */
  readonly controlled?: (state: Equilibrium) => number;
  readonly until?: { readonly loadDrop?: number; readonly loadFactor?: number };
  /** Without `levels`, the most steps to take. */
  readonly steps?: number;
  /** With `levels`: the front moves at ⟨Ȳ/Ȳc − 1⟩ / `viscosity`, and the load factor changes at `rate`. */
  readonly viscous?: { readonly viscosity: number; readonly rate: number };
  /** Of the unbalanced forces, relative to all forces. */
  readonly tolerance?: number;
}

/** The account of a run. */
export type Account = {
  /** The steps reported so far, the unloaded one aside, and the states of equilibrium that they took. */
  readonly step: number;
  readonly solves: number;
  readonly iterations: number;
  readonly loadFactor: number;
  /** The load factor at which `displacement` was solved; secant loading solves at 1 and scales. */
  readonly solvedFactor: number;
  readonly load: number;
  readonly peakLoad: number;
  /** The steps in a row, up to this one, whose load is below that of `loadDrop`. */
  readonly lowSteps: number;
  readonly travel: number;
  readonly reaction: number;
  readonly external: number;
  readonly stored: number;
  readonly dissipated: number;
  /** Of the first solve. */
  readonly firstEnergy: number;
  readonly forceScale: number;
  /** The time to the next solve, under the viscous law. */
  readonly timeStep: number;
  /** The zones that have nucleated. */
  readonly nuclei: number;
  /** The separate damaged zones. */
  readonly zones: number;
  /** Of the skeleton, if the model has one. */
  readonly crackArea: number;
  readonly junctions: number;
  /** Why the run has ended, once it has. */
  readonly reason: string;
};

export const UNLOADED: Account = {
  step: 0,
  solves: 0,
  iterations: 0,
  loadFactor: 0,
  solvedFactor: 0,
  load: 0,
  peakLoad: 0,
  lowSteps: 0,
  travel: 0,
  reaction: 0,
  external: 0,
  stored: 0,
  dissipated: 0,
  firstEnergy: 0,
  forceScale: 0,
  timeStep: 0,
  nuclei: 0,
  zones: 0,
  crackArea: 0,
  junctions: 0,
  reason: "",
};
