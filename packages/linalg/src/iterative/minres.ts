import { formatNumber, SolverError } from "@fissura/errors";
import { dot } from "../dense/dot";
import { multiply } from "../sparse/multiply";
import type { SparseMatrix } from "../sparse/sparse-matrix";

export interface MinresOptions {
  /** Of the scaled residual, against the scaled right-hand side; 1e-10 by default. */
  readonly tolerance?: number;
  readonly mostIterations?: number;
}

/** 1 / |Aᵢᵢ|. The signs are dropped, since MINRES needs a definite preconditioner. */
function jacobiWeights({ rowCount, rowStart, columns, values }: SparseMatrix): Float64Array {
  const weights = new Float64Array(rowCount).fill(1);
  for (let row = 0; row < rowCount; row++) {
    let k = rowStart[row];
    while (k < rowStart[row + 1] && columns[k] < row) k++;
    if (k < rowStart[row + 1] && columns[k] === row && values[k] !== 0) weights[row] = 1 / Math.abs(values[k]);
  }
  return weights;
}

/**
 * Solves a symmetric system, definite or not, by MINRES (Paige and Saunders 1975) with Jacobi's preconditioner.
 * @throws SolverError if the tolerance is not reached
 */
export function minres(
  matrix: SparseMatrix,
  load: Float64Array,
  { tolerance = 1e-10, mostIterations = 10_000 }: MinresOptions = {},
): { readonly solution: Float64Array; readonly iterations: number } {
  const size = load.length;
  const weights = jacobiWeights(matrix);
  const [solution, basis, product] = [0, 1, 2].map(() => new Float64Array(size));
  let [older, lanczos] = [new Float64Array(size), load.slice()];
  let [olderDirection, direction] = [new Float64Array(size), new Float64Array(size)];
  const first = Math.sqrt(load.reduce((sum, value, k) => sum + weights[k] * value * value, 0));
  let [olderNorm, norm, left] = [1, first, first];
  let [olderCosine, cosine, olderSine, sine] = [1, 1, 0, 0];
  let iterations = 0;
  for (; !(Math.abs(left) <= tolerance * first); iterations++) {
    if (iterations === mostIterations || !Number.isFinite(left)) {
      throw new SolverError(
        `MINRES left ${formatNumber(Math.abs(left) / first, 2)} of the residual after ${iterations} iterations.`,
        "Use the direct solver, and check that the matrix is symmetric and not singular.",
      );
    }
    for (let k = 0; k < size; k++) basis[k] = (weights[k] * lanczos[k]) / norm;
    const diagonal = dot(multiply(matrix, basis, product), basis);
    let squared = 0;
    for (let k = 0; k < size; k++) {
      older[k] = product[k] - (diagonal / norm) * lanczos[k] - (norm / olderNorm) * older[k];
      squared += weights[k] * older[k] * older[k];
    }
    const nextNorm = Math.sqrt(squared);
    // The last two Givens rotations act on the new column of the tridiagonal matrix.
    const unrotated = cosine * diagonal - olderCosine * sine * norm;
    const pivot = Math.hypot(unrotated, nextNorm);
    const [above, twoAbove] = [sine * diagonal + olderCosine * cosine * norm, olderSine * norm];
    [olderCosine, cosine, olderSine, sine] = [cosine, unrotated / pivot, sine, nextNorm / pivot];
    for (let k = 0; k < size; k++) {
      olderDirection[k] = (basis[k] - twoAbove * olderDirection[k] - above * direction[k]) / pivot;
      solution[k] += cosine * left * olderDirection[k];
    }
    left *= -sine;
    [older, lanczos, olderDirection, direction] = [lanczos, older, direction, olderDirection];
    [olderNorm, norm] = [norm, nextNorm];
  }
  return { solution, iterations };
}
