import { increasingRoot } from "../framework/increasing-root";
import { type Recovery, recover } from "../plasticity/recovery";

/** The quasi-brittle mechanism of Kintzel and Mosler (2011), (18): |Y^exponent − Γ| / strength ≤ threshold + Q_b. */
export interface BrittleParameters {
  /** N, S₂ and Q_b0. */
  readonly exponent: number;
  readonly strength: number;
  readonly threshold: number;
  /** H_Γ and B_Γ, by which the elastic range shifts, and H_b and B_b, by which it grows. */
  readonly shift?: Recovery;
  readonly growth?: Recovery;
}

export interface BrittleStep {
  /** α_Γ and α_b. */
  readonly shift: number;
  readonly growth: number;
  /** The growth of Dᵇ, and its derivative by the driving energy. */
  readonly damage: number;
  readonly damageSlope: number;
}

const NONE: Recovery = { modulus: 0, rate: 0 };

/** The most that a variable can add to the threshold. */
function reach({ modulus, rate }: Recovery, direction: number): number {
  return modulus === 0 ? 0 : (modulus * direction * direction) / rate;
}

/**
 * The step (86) to (89) at the driving energy Yᵇ. It is "saturated" where the threshold cannot follow that energy, so
 * that the multiplier (27) has no bound, and undefined if the iteration fails.
 */
export function brittleStep(
  { exponent, strength, threshold, shift = NONE, growth = NONE }: BrittleParameters,
  energy: number,
  oldShift: number,
  oldGrowth: number,
  variational: boolean,
): BrittleStep | "saturated" | undefined {
  const power = energy ** exponent;
  // The sign is frozen at the trial state.
  const direction = (power + shift.modulus * oldShift < 0 ? -1 : 1) / strength;
  const drive = direction * power - threshold;
  if (drive > 0 && drive >= reach(shift, direction) + reach(growth, 1)) return "saturated";
  let [shifted, grown] = [recover(shift, oldShift, direction, 0, true), recover(growth, oldGrowth, 1, 0, true)];
  const multiplier = increasingRoot(
    (trial) => {
      shifted = recover(shift, oldShift, direction, trial, variational);
      grown = recover(growth, oldGrowth, 1, trial, variational);
      return [shifted.force + grown.force - drive, shifted.stiffness + grown.stiffness];
    },
    1e-13 * (threshold + (power + Math.abs(shift.modulus * oldShift)) / strength),
  );
  if (Number.isNaN(multiplier)) return undefined;
  // On the falling branch the threshold moves, but the damage stays.
  const rate = multiplier > 0 && direction > 0 ? (exponent * power) / (energy * strength) : 0;
  return {
    shift: shifted.variable,
    growth: grown.variable,
    damage: multiplier * rate,
    damageSlope: rate && rate * (rate / (shifted.stiffness + grown.stiffness) + (multiplier * (exponent - 1)) / energy),
  };
}
