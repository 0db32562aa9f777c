import { MULTIPLIER } from "../framework/energy-term";
import type { LocalProblem } from "../framework/local-problem";

type Deviator = readonly number[];

function contract(first: Deviator, second: Deviator): number {
  let sum = 0;
  for (let k = 0; k < first.length; k++) sum += first[k] * second[k];
  return sum;
}

/**
 * Inverts a₀ P + b₀ m ⊗ m + c₀ (α ⊗ m + m ⊗ α) on the deviators; Kintzel and Mosler (2011), (106) to (114). Their common
 * factor b₀ m:m is cancelled, so that b₀ may vanish.
 */
export function pseudoinverse(
  a0: number,
  b0: number,
  c0: number,
  m: Deviator,
  alpha: Deviator,
): (side: Deviator) => number[] {
  const mm = contract(m, m);
  const mixed = a0 + c0 * contract(alpha, m);
  const reduced = a0 * b0 - c0 * c0 * contract(alpha, alpha);
  const determinant = a0 * (mixed * mixed + mm * reduced);
  const [b1, c1, d1] = [-reduced / determinant, (-c0 * mixed) / determinant, (c0 * c0 * mm) / determinant];
  return (side) => {
    const [alongM, alongAlpha] = [contract(m, side), contract(alpha, side)];
    return side.map(
      (entry, k) => entry / a0 + (b1 * alongM + c1 * alongAlpha) * m[k] + (c1 * alongM + d1 * alongAlpha) * alpha[k],
    );
  };
}

/** Solves with the Hessian (A.1) of a small-strain von Mises problem, whose α is the weighted sum of the back strains. */
export function closedFormSolver({
  expansion,
  increment,
  slopes,
}: LocalProblem): (sides: number[][]) => number[][] | undefined {
  const { force, stiffness } = expansion;
  return (sides) => {
    const turning = force[MULTIPLIER] / increment[MULTIPLIER];
    const inverse = pseudoinverse(
      stiffness[0][0] + (2 / 3) * turning,
      stiffness[MULTIPLIER][MULTIPLIER] - turning,
      1,
      slopes[MULTIPLIER],
      stiffness[MULTIPLIER].slice(0, MULTIPLIER),
    );
    const solutions = sides.map(inverse);
    return Number.isFinite(solutions[0][0]) ? solutions : undefined;
  };
}
