import type { Heap } from "../kernels/heap";
import { type MatrixKind, SingularMatrixError } from "./linear-solver";
import type { Slots } from "./slots";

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
 */
export function checkRegular(heap: Heap, slots: Slots, kind: MatrixKind, substitute: () => void): void {
  const slotOfRow = slots.ofRow();
  const reduced = heap.realsAt(slots.reducedAt, slots.capacity);
  const solution = heap.realsAt(slots.solutionAt, slots.capacity);
  for (let row = 0, state = 1; row < slotOfRow.length; row++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    reduced[slotOfRow[row]] = state / 2 ** 31 / Math.sqrt(slotOfRow.length / 3);
  }
  for (let step = 0; step < 2; step++) {
    substitute();
    let squares = 0;
    let largest = 0;
    for (let row = 0; row < slotOfRow.length; row++) {
      const value = solution[slotOfRow[row]];
      squares += value * value;
      if (Math.abs(value) > Math.abs(solution[slotOfRow[largest]])) largest = row;
    }
    const norm = Math.sqrt(squares);
    if (!(norm * SMALLEST_EIGENVALUE < 1)) throw singularMatrix(kind, largest);
    for (let row = 0; row < slotOfRow.length; row++) reduced[slotOfRow[row]] = solution[slotOfRow[row]] / norm;
  }
}
