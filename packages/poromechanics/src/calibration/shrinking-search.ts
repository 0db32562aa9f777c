import { levenbergMarquardt } from "@fissura/linalg";

/** Trials for each unknown in a round, the rounds, and what each keeps of the last one's ranges. */
const [TRIALS, ROUNDS, KEPT] = [12, 12, 0.7];
/** Their roots step evenly through each range, and never in step with one another. */
const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23];

/**
 * Minimises the squared residuals within ranges by trying points in them and narrowing them round the best (Arson, Jin and
 * He 2021, section 5.1), and then polishes that point. A range of one sign is searched by its logarithm.
 */
export function shrinkingSearch(
  residualsAt: (values: number[]) => Float64Array | undefined,
  ranges: readonly (readonly number[])[],
  start?: readonly number[],
): { values: number[]; misfit: number } {
  const valuesAt = (shares: ArrayLike<number>): number[] =>
    ranges.map(([low, high], k) => (low * high > 0 ? low * (high / low) ** shares[k] : low + shares[k] * (high - low)));
  const within = (shares: ArrayLike<number>): Float64Array | undefined =>
    Array.from(shares).every((share) => share >= 0 && share <= 1) ? residualsAt(valuesAt(shares)) : undefined;
  const misfitOf = (shares: ArrayLike<number>): number => {
    const residuals = within(shares);
    return residuals
      ? Math.sqrt(residuals.reduce((sum, value) => sum + value * value, 0) / residuals.length)
      : Number.POSITIVE_INFINITY;
  };
  let best: ArrayLike<number> = ranges.map(([low, high], k) => {
    const share = !start
      ? 0.5
      : low * high > 0
        ? Math.log(start[k] / low) / Math.log(high / low)
        : (start[k] - low) / (high - low);
    return share >= 0 && share <= 1 ? share : 0.5;
  });
  let misfit = misfitOf(best);
  const consider = (shares: ArrayLike<number>): void => {
    const own = misfitOf(shares);
    if (own < misfit) [best, misfit] = [shares, own];
  };
  for (let round = 0, trial = 1; round < ROUNDS; round++) {
    const width = KEPT ** round;
    const lows = Array.from(best, (share) => Math.max(0, Math.min(1 - width, share - width / 2)));
    for (const end = trial + TRIALS * ranges.length; trial < end; trial++)
      consider(lows.map((low, k) => low + width * ((trial * Math.sqrt(PRIMES[k])) % 1)));
  }
  consider((ranges.length > 0 && levenbergMarquardt(within, best)?.point) || best);
  return { values: valuesAt(best), misfit };
}
