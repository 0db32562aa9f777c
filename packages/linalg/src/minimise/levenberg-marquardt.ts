import { dot } from "../dense/dot";
import { leastSquares } from "../dense/least-squares";

export interface NonlinearFit {
  readonly point: Float64Array;
  readonly residuals: Float64Array;
  /** How many independent combinations of the unknowns the residuals determine. */
  readonly rank: number;
  readonly converged: boolean;
}

const DIFFERENCE = 1e-5;
const MOST_ITERATIONS = 100;

/**
 * Minimises the sum of squared residuals over a few unknowns of the size 1, with derivatives by differences
 * (Marquardt, 1963). `residualsAt` has no answer at a point to stay away from; nor has the fit, if that is its start.
 */
export function levenbergMarquardt(
  residualsAt: (point: Float64Array) => Float64Array | undefined,
  start: ArrayLike<number>,
): NonlinearFit | undefined {
  let point = Float64Array.from(start);
  const first = residualsAt(point);
  if (!first) return undefined;
  let residuals: Float64Array = first;
  const [rows, size] = [residuals.length, point.length];
  let damping = 0.01;
  for (let iteration = 1; ; iteration++) {
    const matrix = new Float64Array((rows + size) * size);
    for (let j = 0; j < size; j++) {
      for (const by of [DIFFERENCE, -DIFFERENCE]) {
        const moved = residualsAt(point.with(j, point[j] + by));
        for (let i = 0; moved && i < rows; i++) matrix[i * size + j] = (moved[i] - residuals[i]) / by;
        if (moved) break;
      }
    }
    const side = Float64Array.from({ length: rows + size }, (_, i) => (i < rows ? -residuals[i] : 0));
    const { rank } = leastSquares(matrix, rows + size, size, side, 10 * DIFFERENCE);
    const [scale, misfit] = [Math.sqrt(dot(matrix, matrix)), dot(residuals, residuals)];
    let longest = 0;
    for (; damping < 1e4; damping *= 4) {
      for (let j = 0; j < size; j++) matrix[(rows + j) * size + j] = damping * scale;
      const { solution } = leastSquares(matrix, rows + size, size, side);
      const length = Math.max(...solution.map(Math.abs));
      const next = point.map((value, j) => value + solution[j] / Math.max(1, length));
      const trial = residualsAt(next);
      if (!trial || !(dot(trial, trial) <= misfit)) continue;
      [point, residuals, longest, damping] = [next, trial, length, damping / 5];
      break;
    }
    const converged = longest < 1e-7 || dot(residuals, residuals) > (1 - 1e-8) * misfit;
    if (converged || iteration === MOST_ITERATIONS) return { point, residuals, rank, converged };
  }
}
