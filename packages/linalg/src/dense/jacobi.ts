import { InputError } from "@fissura/errors";

/** Jacobi's methods converge quadratically, in about ten sweeps. */
export const MOST_SWEEPS = 100;

/** The tangent of the smaller rotation that makes [[first, coupling], [coupling, second]] diagonal. */
export function rotationTangent(first: number, second: number, coupling: number): number {
  const ratio = (second - first) / (2 * coupling);
  return (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
}

/** Rotates two rows of a matrix that is stored by rows. */
export function rotateRows(matrix: Float64Array, width: number, first: number, second: number, tangent: number): void {
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const sine = tangent * cosine;
  for (let k = 0; k < width; k++) {
    const a = matrix[first * width + k];
    const b = matrix[second * width + k];
    matrix[first * width + k] = cosine * a - sine * b;
    matrix[second * width + k] = sine * a + cosine * b;
  }
}

export function identityMatrix(size: number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let k = 0; k < size; k++) matrix[k * size + k] = 1;
  return matrix;
}

export function checkDense(values: Float64Array, rows: number, columns: number, name: string): void {
  if (!Number.isInteger(rows) || !Number.isInteger(columns) || rows < 0 || values.length !== rows * columns) {
    throw new InputError(
      `The ${name} has ${values.length} entries, which is not ${rows} × ${columns}.`,
      "Give every entry, row after row.",
    );
  }
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError(`Entry ${bad} of the ${name} is ${values[bad]}.`, "Give finite numbers.");
}
