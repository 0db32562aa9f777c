import { SolverError } from "@fissura/errors";
import { dot } from "../dense/dot";
import { symmetricEigen } from "../dense/symmetric-eigen";
import type { LinearMap } from "./gmres";

const MOST_STEPS = 200;
const STEPS_PER_CHECK = 10;
/** Of the change between two checks, against the eigenvalue. */
const TOLERANCE = 1e-5;

function dominantOfTridiagonal(diagonal: readonly number[], beside: readonly number[]): number {
  const size = diagonal.length;
  const matrix = new Float64Array(size * size);
  for (let k = 0; k < size; k++) {
    matrix[k * size + k] = diagonal[k];
    if (k > 0) matrix[k * size + k - 1] = matrix[(k - 1) * size + k] = beside[k - 1];
  }
  const { values } = symmetricEigen(matrix, size);
  return -values[0] > values[size - 1] ? values[0] : values[size - 1];
}

/**
 * The eigenvalue of largest modulus of a map that is symmetric in the inner product `weigh`, by the method of Lanczos
 * with full reorthogonalisation. The map A⁻¹M with `weigh` M gives the inverse of the least eigenvalue of Ax = λMx.
 * @throws SolverError if it does not settle
 */
export function dominantEigenvalue(map: LinearMap, size: number, weigh: LinearMap = (vector) => vector): number {
  const basis: { vector: Float64Array; weighed: Float64Array }[] = [];
  const [diagonal, beside]: number[][] = [[], []];
  let next: Float64Array = Float64Array.from({ length: size }, (_, k) => Math.sin((k + 1) ** 2));
  let estimate = 0;
  for (let step = 0; step <= MOST_STEPS; step++) {
    const weighed = weigh(next);
    const norm = Math.sqrt(dot(next, weighed));
    if (step === size || !(norm > 1e-12 * Math.abs(diagonal[0] ?? 0))) return dominantOfTridiagonal(diagonal, beside);
    if (step > 0 && step % STEPS_PER_CHECK === 0) {
      const last = estimate;
      estimate = dominantOfTridiagonal(diagonal, beside);
      if (Math.abs(estimate - last) <= TOLERANCE * Math.abs(estimate)) return estimate;
    }
    if (step > 0) beside.push(norm);
    basis.push({ vector: next.map((value) => value / norm), weighed: weighed.map((value) => value / norm) });
    next = map(basis[step].vector);
    diagonal.push(dot(next, basis[step].weighed));
    for (const earlier of [...basis, ...basis]) {
      const share = dot(next, earlier.weighed);
      for (let k = 0; k < size; k++) next[k] -= share * earlier.vector[k];
    }
  }
  throw new SolverError(`An eigenvalue did not settle in ${MOST_STEPS} steps.`, "Check that the matrix is symmetric.");
}
