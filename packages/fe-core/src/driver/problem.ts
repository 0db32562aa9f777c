import type { Failure, NewtonOptions } from "./newton";

/** A problem's answer at one solution and load factor. Its arrays are valid until the next evaluation. */
export interface Evaluation {
  /** Internal less applied forces, with zeros at prescribed unknowns. */
  readonly residual: Float64Array;
  /** The largest unbalanced force on unknowns that cells condense but do not solve for. It must vanish with the residual. */
  readonly innerImbalance?: number;
  /** The size of the forces at work, against which the residual is judged. */
  readonly forceScale: number;
  readonly storedEnergy: number;
  readonly kineticEnergy?: number;
  /** Since the last commit. */
  readonly dissipation: number;
  readonly dissipationGradient: Float64Array;
  /** The work of loads and supports since the last commit. */
  readonly work: number;
  /** What the structure carries: the force that goes with prescribed motion, or else the load factor. */
  readonly load: number;
}

/**
 * What the driver solves. A problem has a committed state and a trial state; the driver moves the trial state
 * through `solution` and `evaluate`, and then commits it or rolls it back.
 */
export interface Problem {
  /** The trial unknowns. `adapt` and `rollback` may replace the array. */
  readonly solution: Float64Array;
  /** The committed unknowns, in the numbering of `solution`. */
  readonly committed: Float64Array;
  /** The time from the committed state to the trial one. The driver sets it, in a run that has time. */
  timeStep?: number;
  /** Sets the prescribed unknowns and evaluates. No answer means that the state is impossible, as with an inverted cell. */
  evaluate(loadFactor: number): Evaluation | undefined;
  /**
   * Factors the tangent of the last evaluation. With `stabilised`, softening is left out of it.
   * @returns whether it has a negative eigenvalue, as far as is known
   * @throws SingularMatrixError
   */
  factor(stabilised: boolean): boolean;
  /** The change of the unknowns that removes the residual, to first order. */
  correction(): Float64Array;
  /** The change of the unknowns, prescribed ones included, for a unit of load factor, to first order. */
  loadResponse(): Float64Array;
  /** At equilibrium: changes cracks and unknowns if the state asks for it, and says whether it did. */
  adapt(): boolean;
  /** How near the trial state is to asking for that: in proportion to the load, and 1 at the onset. 0 if unknown. */
  onset(): number;
  /** False if `onset` is always 0, so that the driver need not look for it. */
  readonly hasOnset?: boolean;
  /**
   * Whether the first crack is still to come, in a body that may flow before it. The driver then ends one step just short
   * of the onset and the next just past it, so that no flow is lost when the rest of the body unloads.
   */
  readonly awaitsOnset?: boolean;
  /** The longest time step that the committed state allows. */
  longestStep?(): number;
  /** How far cracks have grown since the last commit, over what one step should allow. Above 1, a shorter step is tried. */
  leap?(): number;
  /** The last step of the unknowns. With it, arc-length control keeps its direction where nothing dissipates. */
  readonly heading?: Float64Array;
  /** Of a problem that needs no iterations: takes the whole `timeStep` itself, in place of Newton's method. */
  advance?(loadFactor: number): Evaluation;
  /**
   * Moves the trial state from the committed one to a guess of the equilibrium at a load factor, and says whether it did.
   * Newton's method goes on from there, if anything is left to do.
   */
  approach?(loadFactor: number, options: NewtonOptions): boolean | Failure;
  commit(): void;
  /** Returns to the committed state exactly, cracks and unknowns included. */
  rollback(): void;
  /** Where the trouble is, as words that fit "near …": at an unknown, or else where the residual is largest. */
  locate(unknown?: number): string;
}
