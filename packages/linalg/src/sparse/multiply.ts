import { InputError } from "@fissura/errors";
import type { SparseMatrix } from "./sparse-matrix";

/** The product of a matrix and a vector, written to `out` if that is given. */
export function multiply(
  matrix: SparseMatrix,
  vector: Float64Array,
  out: Float64Array = new Float64Array(matrix.rowCount),
): Float64Array {
  const { rowCount, columnCount, rowStart, columns, values } = matrix;
  if (vector.length !== columnCount || out.length !== rowCount) {
    throw new InputError(
      `A ${rowCount} × ${columnCount} matrix cannot take ${vector.length} numbers to ${out.length}.`,
      "Give the vector one entry for each column, and the result one for each row.",
    );
  }
  const source = vector === out ? vector.slice() : vector;
  for (let row = 0; row < rowCount; row++) {
    let sum = 0;
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) sum += values[k] * source[columns[k]];
    out[row] = sum;
  }
  return out;
}
