import { dot, dyad, type Matrix, plus, scaled, times, type Vector, weighted } from "../kinematics/voigt";
import type { Slip } from "./return-map";

/** How a crack takes stiffness from its point. The state starts as zeros. */
export interface Degradation {
  readonly stateLength: number;
  stiffness(state: Float64Array): Matrix;
  /**
   * Adds the damage of `share` of a slip to the state. `driving` is the slip's direction times the stress.
   * @returns false if that would make the point stiffer, and so was left out
   */
  add(state: Float64Array, slip: Slip, share: number, driving: number): boolean;
}

function strainOf({ flow, mechanism, amount }: Slip, share: number): Vector {
  return scaled(dyad(flow, mechanism.ramp), share * amount);
}

/** C = C₀ / s with one number, s − 1, as the state (Mosler 2005, Computers & Structures, (38)). */
export function isotropicDegradation(intact: Matrix): Degradation {
  return {
    stateLength: 1,
    stiffness: (state) => (state[0] === 0 ? intact : intact.map((row) => scaled(row, 1 / (1 + state[0])))),
    add(state, slip, share, driving) {
      const growth = dot(slip.direction, times(intact, strainOf(slip, share))) / driving;
      state[0] += Math.max(0, growth);
      return growth >= 0;
    },
  };
}

/** The unsymmetric compliance of Mosler and Bruhns (2004), (90), inverted by a rank-one update. The state is C − C₀. */
export function anisotropicDegradation(intact: Matrix): Degradation {
  const size = intact.length;
  const stiffness = (state: Float64Array): Matrix =>
    intact.map((row, i) => row.map((value, j) => value + state[i * size + j]));
  return {
    stateLength: size * size,
    stiffness,
    add(state, slip, share, driving) {
      const before = stiffness(state);
      const [left, right] = [times(before, strainOf(slip, share)), weighted(before, slip.direction)];
      const growth = dot(slip.direction, left);
      if (growth < 0) return false;
      before.forEach((row, i) => {
        state.set(plus(plus(row, intact[i], -1), right, -left[i] / (driving + growth)), i * size);
      });
      return true;
    },
  };
}
