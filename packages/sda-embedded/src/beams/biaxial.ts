import type { Matrix, Vector } from "../kinematics/voigt";

export interface BiaxialReturn {
  readonly moments: Vector;
  /** The derivatives of the moments by the trial ones. */
  readonly slopes: Matrix;
  /** Of the curve's variable, whose work is that of both moments. */
  readonly growth: number;
}

/**
 * Returns trial moments to the ellipse Σ (M / share)² = q² by backward Euler. `curve` gives q and its slope for a growth,
 * and may harden or soften. With `level` the slopes are those of a q that stays as it is. It gives nothing inside the ellipse.
 */
export function returnToEllipse(
  trial: Vector,
  stiffness: Vector,
  shares: Vector,
  curve: (growth: number) => Vector,
  level = false,
): BiaxialReturn | undefined {
  const loads = trial.map((value, k) => value / shares[k]);
  const springs = stiffness.map((value, k) => value / shares[k] ** 2);
  const [size, [start, rate]] = [Math.hypot(...loads), curve(0)];
  // On the ellipse a hinge counts as opening and a hardening section as elastic, as about one axis.
  if (size < start * (1 + (rate < 0 ? -1e-12 : 1e-12))) return undefined;
  if (size === 0) return { moments: trial, slopes: trial.map(() => [0, 0]), growth: 0 };
  let [low, high] = [0, size / Math.min(...springs)];
  let growth = Math.max(0, size - start) / Math.max(...springs);
  for (let iteration = 0; ; iteration++) {
    const [limit, slope] = curve(growth);
    const spans = springs.map((spring) => limit + spring * growth);
    const normal = loads.map((load, k) => load / spans[k]);
    const length = Math.hypot(...normal);
    const fall = (own: number): number =>
      normal.reduce((sum, n, k) => sum + (n * n * (own + springs[k])) / spans[k], 0);
    if (Math.abs(length - 1) < 1e-14 || high === 0 || iteration === 60) {
      const own = level ? 0 : slope;
      const slopes = normal.map((n, k) =>
        normal.map((other, l) => {
          const grows = other / spans[l] / fall(own);
          const turns = (Number(k === l) - n * (own + springs[k]) * grows) / spans[k];
          return (shares[k] / shares[l]) * (own * n * grows + limit * turns);
        }),
      );
      return { moments: normal.map((n, k) => shares[k] * limit * n), slopes, growth };
    }
    if (length > 1) low = growth;
    else high = growth;
    // Newton on 1 / length, which is nearly linear.
    const next = growth + ((length - 1) * length * length) / fall(slope);
    growth = next >= low && next <= high ? next : (low + high) / 2;
  }
}
