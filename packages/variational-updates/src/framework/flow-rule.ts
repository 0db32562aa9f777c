import { zeroMatrix } from "./deviators";
import { MULTIPLIER } from "./energy-term";
import type { YieldSurface } from "./yield-surface";

/** How the increment follows from the unknowns of a step, so that the constraints on the flow hold by themselves. */
export interface FlowRule {
  readonly size: number;
  /** How far the trial forces lie outside the elastic range. It writes the unknowns of a unit multiplier. */
  excess(force: Float64Array, direction: Float64Array): number;
  /**
   * Writes the increment, its derivatives by the unknowns, and the multiplier's second derivatives.
   * Returns false unless the multiplier is positive.
   */
  expand(unknowns: Float64Array, increment: Float64Array, slopes: number[][], curvature: number[][]): boolean;
}

/** The unknowns are the components of ΔλN. Unlike a multiplier and a pseudo stress, they leave the Hessian regular. */
export function plasticFlow({ equivalentStress, multiplier }: YieldSurface): FlowRule {
  const [relative, normal] = zeroMatrix(2, 5);
  const unused = zeroMatrix(5, 5);
  return {
    size: 5,
    excess(force, direction) {
      for (let i = 0; i < 5; i++) relative[i] = -force[i];
      const stress = equivalentStress(relative, normal, unused);
      for (let i = 0; i < 5; i++) direction[i] = normal[i];
      return stress - force[MULTIPLIER];
    },
    expand(unknowns, increment, slopes, curvature) {
      increment[MULTIPLIER] = multiplier(unknowns, normal, curvature);
      for (let i = 0; i < 5; i++) {
        increment[i] = unknowns[i];
        slopes[i][i] = 1;
        slopes[MULTIPLIER][i] = normal[i];
      }
      return increment[MULTIPLIER] > 0;
    },
  };
}

/** A multiplier alone, as in damage. */
export const SCALAR_FLOW: FlowRule = {
  size: 1,
  excess(force, direction) {
    direction[0] = 1;
    return -force[MULTIPLIER];
  },
  expand(unknowns, increment, slopes) {
    increment[MULTIPLIER] = unknowns[0];
    slopes[MULTIPLIER][0] = 1;
    return unknowns[0] > 0;
  },
};
