import type { Equilibrium } from "@fissura/fe-core";

/** A tip, or a point of a front, as the growth law sees it. */
export interface Driver {
  /** The equivalent K of the direction in which it would grow. */
  readonly K: number;
  readonly KI: number;
  /** The energy release rate going straight on, and that in the direction of growth. */
  readonly G: number;
  readonly kinkedG: number;
  /** The length of front, or the thickness, that it stands for. */
  readonly width: number;
}

export interface Solved {
  readonly equilibrium: Equilibrium;
  readonly drivers: readonly Driver[];
  /** What friction dissipates while the load is applied. */
  readonly frictionWork?: number;
}

export interface Advanced<Geometry> {
  readonly geometry: Geometry;
  /** How far each driver really went. */
  readonly lengths: readonly number[];
  /** Set if the new cracks leave nothing to solve. */
  readonly end?: { readonly reason: string; readonly failed: boolean };
}

/** How one kind of crack is solved and moved. `Geometry` is plain data. */
export interface GrowthMethod<Geometry, Solution extends Solved> {
  readonly initial: Geometry;
  /** About the input, found without solving. */
  readonly warnings: readonly string[];
  solve(geometry: Geometry): Solution;
  /** Moves each of the solution's drivers by its length. */
  advance(geometry: Geometry, solution: Solution, lengths: readonly number[]): Advanced<Geometry>;
  /** What driver `index` of one solution has become in the next, after going `length`; none if it has ended. */
  successor(from: Solution, index: number, length: number, to: Solution): Driver | undefined;
}
