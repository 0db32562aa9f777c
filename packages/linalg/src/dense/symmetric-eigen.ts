import { checkDense, identityMatrix, MOST_SWEEPS, rotateRows, rotationTangent } from "./jacobi";

export interface Eigensystem {
  /** Ascending. */
  readonly values: Float64Array;
  /** Orthonormal; vector `k` is `vectors.subarray(k * size, (k + 1) * size)`. */
  readonly vectors: Float64Array;
}

/** Returns whether it rotated anything. */
function sweep(work: Float64Array, basis: Float64Array, size: number): boolean {
  let rotated = false;
  for (let p = 0; p < size; p++) {
    for (let q = p + 1; q < size; q++) {
      const first = work[p * size + p];
      const second = work[q * size + q];
      const coupling = work[p * size + q];
      // Relative to the diagonal, so small eigenvalues of a graded matrix keep their digits (Demmel and Veselić, 1992).
      if (Math.abs(coupling) <= Number.EPSILON * Math.sqrt(Math.abs(first)) * Math.sqrt(Math.abs(second))) continue;
      const tangent = rotationTangent(first, second, coupling);
      rotateRows(work, size, p, q, tangent);
      rotateRows(basis, size, p, q, tangent);
      work[p * size + p] = first - tangent * coupling;
      work[q * size + q] = second + tangent * coupling;
      work[p * size + q] = work[q * size + p] = 0;
      for (let k = 0; k < size; k++) {
        work[k * size + p] = work[p * size + k];
        work[k * size + q] = work[q * size + k];
      }
      rotated = true;
    }
  }
  return rotated;
}

/** All eigenpairs of (the symmetric part of) a small matrix, by cyclic Jacobi rotations. The matrix is left alone. */
export function symmetricEigen(matrix: Float64Array, size: number): Eigensystem {
  checkDense(matrix, size, size, "matrix");
  const work = matrix.map((value, index) => value / 2 + matrix[(index % size) * size + Math.floor(index / size)] / 2);
  const basis = identityMatrix(size);
  for (let sweeps = 0; sweep(work, basis, size); sweeps++) {
    if (sweeps === MOST_SWEEPS) throw new Error("The Jacobi rotations did not converge.");
  }
  const order = Array.from({ length: size }, (_, k) => k).sort((a, b) => work[a * size + a] - work[b * size + b]);
  const values = new Float64Array(size);
  const vectors = new Float64Array(size * size);
  order.forEach((source, k) => {
    values[k] = work[source * size + source];
    vectors.set(basis.subarray(source * size, (source + 1) * size), k * size);
  });
  return { values, vectors };
}
