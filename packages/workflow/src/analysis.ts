import type { Frame } from "@fissura/fe-core";
import type { Body } from "@fissura/mesh";
import type { Chart } from "./results/charts";
import type { Summary } from "./results/summary";

export interface FrontPoint {
  readonly at: readonly number[];
  readonly KI: number;
  readonly KII: number;
  readonly KIII: number;
  readonly G: number;
  readonly T?: number;
}

/** A crack front; in 2D, one tip. `crack` and `end` identify it from step to step. */
export interface Front {
  readonly crack: number;
  readonly end?: "start" | "end";
  /** How far it has advanced since the first step. */
  readonly extension: number;
  readonly points: readonly FrontPoint[];
}

/** One entry of `steps` in the summary. Energies are totals so far, thickness included. */
export interface StepRecord {
  readonly loadFactor: number;
  /** Like `energy.kinetic`, only in a run that has time. */
  readonly time?: number;
  readonly cycles: number;
  readonly monitors: Readonly<Record<string, number>>;
  readonly energy: {
    readonly external: number;
    readonly stored: number;
    readonly dissipated: number;
    readonly kinetic?: number;
  };
  readonly fronts: readonly Front[];
  /** Which earlier steps this one does again, as on a better mesh. Their values count for no peak. */
  readonly replaces?: "last" | "all";
  /** Of a single material point: its Kirchhoff stress, by rows. */
  readonly kirchhoff?: readonly (readonly number[])[];
}

/** Plain data from which an analysis can go on. */
export type SavedState =
  | null
  | boolean
  | number
  | string
  | Float64Array
  | Int32Array
  | readonly SavedState[]
  | { readonly [key: string]: SavedState | undefined };

/** A table and line drawings of one state, which the summary keeps and the report shows. */
export interface Illustrations {
  readonly table?: {
    readonly title: string;
    readonly headings: readonly string[];
    readonly rows: readonly { readonly cells: readonly (string | number | undefined)[] }[];
  };
  readonly drawings?: readonly {
    readonly title: string;
    readonly outline: readonly (readonly (readonly number[])[])[];
    readonly layers: readonly { readonly label: string; readonly lines: readonly (readonly (readonly number[])[])[] }[];
  }[];
}

/** A converged step. Its functions are valid until the analysis is asked for the next one. */
export interface Step {
  readonly record: StepRecord;
  readonly unknowns: number;
  /** The share of the run that is done, from 0 to 1. */
  readonly progress: number;
  /** Warnings that are new at this step. */
  readonly warnings: readonly string[];
  /** Absent from an analysis that has no body. Called only for the steps whose fields are kept. */
  frame?(): Frame;
  /** The text of a Wavefront OBJ file, which is written with the frame. */
  surfaces?(): string;
  /** Called only for the last step, however the run ended, so it must stay valid. */
  illustrate?(): Illustrations;
  save(): SavedState;
}

/** How a run ended by itself. One that cannot go on throws a `SolverError` instead. */
export interface Outcome {
  readonly reason: string;
  /** The final cracks, which may reach beyond those of the last step. */
  readonly cracks?: readonly { readonly polyline: readonly (readonly number[])[] }[];
  /** Named numbers for the summary, such as `life`. */
  readonly results?: Readonly<Record<string, number>>;
}

/** A checked case, ready to solve. */
export interface Analysis {
  /** Absent from an analysis that has no mesh, such as a single material point. */
  readonly body?: Body;
  /** The mesh that is solved on, where `body` only sets the view. */
  readonly grid?: Body;
  /** Whether several ranks can solve it together, each with its own part of the body. */
  readonly sharable?: boolean;
  /**
   * From the start, or from the step after the one that saved `state`. It may be called again once a stream has ended,
   * and must then give the same numbers, bit for bit.
   */
  steps(state?: SavedState): Generator<Step, Outcome>;
  /** The monitors that its steps have beyond those of the case. */
  readonly quantities?: readonly string[];
  /** The report's curves, in place of the usual ones. Measured curves are still drawn. */
  charts?(summary: Summary): Chart[];
}
