import type { Softening } from "@fissura/materials";

/**
 * How much further a softening crack opens from `reached`, in series with a spring: the root Δ of
 * q(reached + Δ) + stiffness Δ = pull. The spring must be stiffer than the curve is steep.
 */
export function furtherOpening(softening: Softening, reached: number, pull: number, stiffness: number): number {
  let growth = 0;
  for (let iteration = 0; iteration < 100; iteration++) {
    const excess = pull - softening.traction(reached + growth) - stiffness * growth;
    growth = Math.max(0, growth + excess / (stiffness + softening.slope(reached + growth)));
    if (Math.abs(excess) <= 1e-14 * pull) break;
  }
  return growth;
}
