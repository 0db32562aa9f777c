import { type MatrixKind, SingularMatrixError } from "./linear-solver";

/** Rounding the entries moves an eigenvalue of the scaled matrix by about ε, so one this small may as well be zero. */
const SMALLEST_EIGENVALUE = 8 * Number.EPSILON;
/** The estimate made while factoring is random, so anything within five orders of singular is measured properly. */
export const SUSPICIOUS_GROWTH = 1e11;

export function singularMatrix(kind: MatrixKind, unknown: number): SingularMatrixError {
  return new SingularMatrixError(
    `The matrix is singular${kind === "definite" ? " or not positive definite" : ""} at unknown ${unknown}.`,
    "Check that the supports hold every part of the body, and that no constraint repeats another." +
      (kind === "definite" ? ' A softening or constrained problem needs an "indefinite" solver.' : ""),
    unknown,
  );
}

/**
 * Looks for a null vector by two steps of inverse iteration, and throws if there is one. A pivot alone cannot tell:
 * the round-off in the pivot of a free rotation grows with the mesh, to far above the true pivots of slivers.
 * `invert` applies the inverse of the scaled matrix. If that is `known` to be singular, this only finds the unknown to name.
 */
export function checkRegular(
  kind: MatrixKind,
  rowCount: number,
  invert: (load: Float64Array) => Float64Array,
  known = false,
): void {
  const load = new Float64Array(rowCount);
  for (let row = 0, state = 1; row < rowCount; row++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    load[row] = state / 2 ** 31 / Math.sqrt(rowCount / 3);
  }
  for (let step = 0; step < 2; step++) {
    const motion = invert(load);
    let squares = 0;
    let largest = 0;
    for (let row = 0; row < rowCount; row++) {
      squares += motion[row] * motion[row];
      if (Math.abs(motion[row]) > Math.abs(motion[largest])) largest = row;
    }
    const norm = Math.sqrt(squares);
    if (known || !(norm * SMALLEST_EIGENVALUE < 1)) throw singularMatrix(kind, largest);
    for (let row = 0; row < rowCount; row++) load[row] = motion[row] / norm;
  }
}
