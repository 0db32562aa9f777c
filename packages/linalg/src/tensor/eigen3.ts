import { MOST_SWEEPS, rotationTangent } from "../dense/jacobi";

/** Entry `k` couples the two axes other than `k`. */
const couplings = new Float64Array(3);

/**
 * The eigenvalues, in no order, and the eigenvectors, as rows, of a symmetric 3 × 3 matrix. Jacobi's rotations keep the
 * vectors orthonormal when eigenvalues repeat, which the closed form does not. It allocates nothing.
 */
export function symmetricEigen3(matrix: Float64Array, values: Float64Array, vectors: Float64Array): void {
  for (let k = 0; k < 9; k++) vectors[k] = 0;
  for (let k = 0; k < 3; k++) {
    values[k] = matrix[4 * k];
    vectors[4 * k] = 1;
  }
  couplings[0] = matrix[5];
  couplings[1] = matrix[2];
  couplings[2] = matrix[1];
  const negligible = (Number.EPSILON / 4) * (Math.abs(matrix[0]) + Math.abs(matrix[4]) + Math.abs(matrix[8]));
  for (let turn = 0; turn < 3 * MOST_SWEEPS; turn++) {
    let r = Math.abs(couplings[0]) > Math.abs(couplings[1]) ? 0 : 1;
    if (Math.abs(couplings[2]) > Math.abs(couplings[r])) r = 2;
    const coupling = couplings[r];
    if (!(Math.abs(coupling) > negligible)) return;
    const p = r === 0 ? 1 : 0;
    const q = r === 2 ? 1 : 2;
    const tangent = rotationTangent(values[p], values[q], coupling);
    const cosine = 1 / Math.sqrt(1 + tangent * tangent);
    const sine = tangent * cosine;
    values[p] -= tangent * coupling;
    values[q] += tangent * coupling;
    const withP = couplings[q];
    const withQ = couplings[p];
    couplings[r] = 0;
    couplings[q] = cosine * withP - sine * withQ;
    couplings[p] = sine * withP + cosine * withQ;
    for (let k = 0; k < 3; k++) {
      const first = vectors[3 * p + k];
      const second = vectors[3 * q + k];
      vectors[3 * p + k] = cosine * first - sine * second;
      vectors[3 * q + k] = sine * first + cosine * second;
    }
  }
}
