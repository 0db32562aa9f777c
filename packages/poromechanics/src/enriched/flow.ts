import type { AddBlock, Space } from "@fissura/fe-core";
import type { PressureSpace } from "./pressure-space";

/** What the parts of the flow share in one evaluation. Pressures count from the in-situ one. */
export interface FlowStep {
  readonly solution: Float64Array;
  /** The time at its end, its length, and θ. */
  readonly time: number;
  readonly span: number;
  readonly theta: number;
  /** The forces, and in the pressure's rows the volume that is unaccounted for, times the pressure's scale. */
  readonly force: Float64Array;
  /** Sums that the parts add to. */
  stored: number;
  dissipation: number;
  /** The fluid that pores and fractures have gained so far, and what compression in fractures has taken in this step. */
  volume: number;
  squeezed: number;
}

/** The pressures of a solution. */
export interface PressureField {
  readonly space: Space;
  readonly pressure: PressureSpace;
  readonly solution: Float64Array;
}

/** The pores, or the fractures. Each has its own stretch of the fluid's history. */
export interface FlowPart {
  readonly length: number;
  evaluate(step: FlowStep, old: Float64Array, state: Float64Array): void;
  /** Writes into a state that was carried to grown cracks the pressures that its points had before. */
  recover(before: PressureField, state: Float64Array): void;
  /** Adds the forces that the pressures of a state put on the solid. */
  addPressures(state: Float64Array, force: Float64Array): void;
  /** For the last evaluation. */
  addTangent(add: AddBlock, step: FlowStep, stabilised: boolean): void;
}
