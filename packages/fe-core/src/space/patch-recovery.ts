import { leastSquares } from "@fissura/linalg";
import type { Point } from "@fissura/mesh";

/** Values at scattered points. */
export interface Samples {
  readonly positions: readonly Point[];
  readonly weights: readonly number[];
  readonly values: readonly ArrayLike<number>[];
}

/** The mean of the samples, weighted by the inverse square of their distance. */
export function inverseDistance({ positions, values }: Samples, [x, y]: Point): number[] {
  const squares = positions.map((position) => (position[0] - x) ** 2 + (position[1] - y) ** 2);
  const least = Math.min(...squares);
  const shares = squares.map((square) => (square === least ? 1 : least / square));
  const total = shares.reduce((a, b) => a + b);
  return Array.from(values[0], (_, k) => shares.reduce((sum, share, n) => sum + share * values[n][k], 0) / total);
}

/** The polynomial of this order that fits the samples best by volume (Zienkiewicz and Zhu 1992). */
export function fitPatch(samples: Samples, order: number, centre: Point, size: number): (at: Point) => number[] {
  const terms = ([x, y]: Point): number[] => {
    const [s, t] = [(x - centre[0]) / size, (y - centre[1]) / size];
    return order === 1 ? [1, s, t] : [1, s, t, s * s, s * t, t * t];
  };
  const roots = samples.weights.map(Math.sqrt);
  const rows = samples.positions.map((position, n) => terms(position).map((term) => roots[n] * term));
  const matrix = Float64Array.from(rows.flat());
  const fits = Array.from(samples.values[0], (_, k) => {
    const side = Float64Array.from(samples.values, (values, n) => roots[n] * values[k]);
    return side.every((value) => value === 0) ? [] : leastSquares(matrix, rows.length, rows[0].length, side).solution;
  });
  return (at) => {
    const factors = terms(at);
    return fits.map((fit) => factors.reduce((sum, factor, k) => sum + factor * (fit[k] ?? 0), 0));
  };
}
