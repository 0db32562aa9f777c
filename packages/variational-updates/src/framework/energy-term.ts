import type { MaterialResponse } from "@fissura/materials";

/**
 * A step's increment z holds the five components of the plastic flow ΔλN, then the multiplier at this position, then any
 * unknowns of a term's own. The multiplier is the growth of the equivalent plastic strain.
 */
export const MULTIPLIER = 5;
export const INCREMENT_SIZE = 6;

/** Whether the step minimises the incremental energy, or meets the yield condition at its end. */
export type Integrator = "variational" | "return-mapping";

/**
 * The incremental energy with its first and second derivatives by the increment, as if flow and multiplier were
 * independent. A return mapping has no energy: it puts minus the relative stress and the yield stress in `force`.
 */
export interface Expansion {
  value: number;
  readonly force: Float64Array;
  readonly stiffness: number[][];
}

/** For each entry of the increment: the derivative of the stress by it, and that of its force by the deformation. */
export interface Coupling {
  readonly stressByIncrement: readonly Float64Array[];
  readonly forceByGradient: readonly Float64Array[];
}

/**
 * One part of the free energy at the end of a step and the dissipation over it, with its evolution law put in.
 * A state begins with the accumulated multiplier; the term's own variables stand from `offset` on.
 */
export interface EnergyTerm {
  readonly initialState: ArrayLike<number>;
  /** How many unknowns it adds to the increment. They start at the value of the flow. */
  readonly extraUnknowns?: number;
  /** Starts a step. The extra unknowns stand in the increment from `firstUnknown` on. */
  begin(gradient: Float64Array, oldState: Float64Array, offset: number, firstUnknown: number): void;
  /** Returns false if this increment is impossible. */
  add(increment: Float64Array, expansion: Expansion): boolean;
  /**
   * At the increment of the last `add`: writes the new state and adds the energies. The term that depends on the
   * deformation also writes the stress, the tangent at fixed increment, and any coupling.
   */
  finish(increment: Float64Array, response: MaterialResponse, offset: number, coupling?: Coupling): void;
  /** Adds the derivative of the stored energy alone, which damage needs. */
  addStoredSlope?(increment: Float64Array, slope: Float64Array): void;
}
