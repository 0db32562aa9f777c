const MOST_ITERATIONS = 200;

/**
 * Minimises a convex function of a multiplier that cannot be negative, given its first and second derivatives, by
 * Newton's method within a bracket. It gives NaN if it finds no minimum.
 */
export function increasingRoot(slopes: (multiplier: number) => readonly [number, number], tolerance: number): number {
  let low = 0;
  let high = Number.POSITIVE_INFINITY;
  let multiplier = 0;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const found = slopes(multiplier);
    const value = found[0];
    if (value >= -tolerance && (iteration === 0 || value <= tolerance)) return multiplier;
    if (value < 0) low = multiplier;
    else high = multiplier;
    multiplier -= value / found[1];
    if (!(multiplier > low && multiplier < high)) multiplier = Number.isFinite(high) ? (low + high) / 2 : 2 * low + 1;
  }
  return Number.NaN;
}
