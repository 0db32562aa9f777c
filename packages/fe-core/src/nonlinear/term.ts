import type { AddBlock } from "../assembly/assembler";
import type { Space } from "../space/space";

/** The sums that terms add to. */
export interface TermSums {
  readonly force: Float64Array;
  readonly dissipationGradient: Float64Array;
  storedEnergy: number;
  /** Since the old history. */
  dissipation: number;
  kineticEnergy?: number;
  /** See `Evaluation.innerImbalance`. */
  innerImbalance?: number;
  /** The time since the old history, in a run that has time. */
  readonly timeStep?: number;
}

/** A nonlinear part of the internal force. Its history lives outside it, so that a step can be rolled back. */
export interface Term {
  readonly symmetric: boolean;
  /** The history before any loading, or carried over from the term that this one replaces. */
  createHistory(previous?: { readonly term: Term; readonly history: Float64Array }): Float64Array;
  /** Adds to the sums and writes the new history. Returns false if the state is impossible. */
  evaluate(solution: Float64Array, oldHistory: Float64Array, history: Float64Array, sums: TermSums): boolean;
  /** Adds the tangent of the last evaluation; with `stabilised`, without its softening. */
  addTangent(add: AddBlock, stabilised: boolean): void;
}

/** What a method supplies: its unknowns and terms for one set of cracks. It never changes; `adapt` makes a new one. */
export interface Discretisation {
  readonly space: Space;
  /** Beyond the bulk material. The list has the same length after `adapt`. */
  readonly terms: readonly Term[];
  /** Beyond the model's own loads; they scale with the load factor. */
  readonly loads?: Float64Array;
  /** What the user should know of these cracks. A run reports each text once. */
  readonly warnings?: readonly string[];
  /** The discretisation with grown cracks, if this state of equilibrium makes any grow. `histories` are those of `terms`. */
  adapt?(solution: Float64Array, histories: readonly Float64Array[]): Discretisation | undefined;
  /** See `Problem.onset`. */
  onset?(solution: Float64Array, histories: readonly Float64Array[]): number;
  /** See `Problem.awaitsOnset`. */
  readonly awaitsOnset?: boolean;
  /** See `Problem.longestStep`. */
  longestStep?(histories: readonly Float64Array[]): number;
}
