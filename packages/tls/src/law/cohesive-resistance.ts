import type { Softening } from "@fissura/materials";
import type { DepthResistance } from "../model";
import { PARABOLIC_PROFILE } from "./profile";

const INTERVALS = 200;

/** The stress at which a crack of this compliance is on its softening curve. */
function stressOn(softening: Softening, compliance: number): number {
  let [low, high] = [0, softening.tensileStrength];
  for (let round = 0; round < 60; round++) {
    const middle = (low + high) / 2;
    if (softening.traction(middle * compliance) > middle) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * The resistance, in units of ft²/2E, with which a straight band of parabolic profile opens as this cohesive crack does
 * (after Parrilla Gómez et al. 2015). A band of half-width x lc opens by 2 σ lc x² / E (1 − x), which fixes σ;
 * its front is critical when ∫ Yc dd = σ² d / 2E (1 − d). It rises no further within `margin` of full
 * damage, which is about as far as a band on a mesh overshoots.
 */
export function cohesiveResistance(softening: Softening, modulus: number, length: number, margin = 0): DepthResistance {
  const table = new Float64Array(INTERVALS + 1);
  for (let k = 1; k <= INTERVALS; k++) {
    const depth = Math.min((k - (k === INTERVALS ? 0.5 : 0)) / INTERVALS, Math.max(0.5, 1 - margin / length));
    const damage = PARABOLIC_PROFILE.damage(depth);
    const share = stressOn(softening, (2 * length * depth ** 2) / (modulus * (1 - depth))) / softening.tensileStrength;
    // A steep curve would ask for a negative resistance.
    table[k] = Math.max(table[k - 1] * (1 + 1e-6), (share ** 2 * damage) / (1 - damage));
  }
  const intervalOf = (depth: number): number => Math.min(INTERVALS - 1, Math.floor(depth * INTERVALS));
  return {
    at(depth) {
      const k = intervalOf(depth);
      return ((table[k + 1] - table[k]) * INTERVALS) / Math.max(1e-12, PARABOLIC_PROFILE.slope(depth));
    },
    spent(depth) {
      const k = intervalOf(depth);
      return table[k] + (depth * INTERVALS - k) * (table[k + 1] - table[k]);
    },
  };
}
