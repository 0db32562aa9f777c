import { formatNumber, SolverError } from "@fissura/errors";
import type { Factorisation } from "./factorisation";

/** Backward errors: refinement stops at the first, and a result beyond the second is refused. */
const GOOD_ERROR = 1e-14;
const WORST_ERROR = 1e-9;
/** Rows whose terms all vanish cannot be met to their own size, so they are held to this share of the largest. */
const FLOOR = 1e-4;
const MOST_REFINEMENTS = 8;
/** WebAssembly is optimised between calls, not during one, so long loops are cut up. */
const ROWS_PER_CALL = 2048;

function toSlots(byRow: Float64Array, slotOfRow: Int32Array, scales: Float64Array, bySlot: Float64Array): void {
  for (let row = 0; row < byRow.length; row++) bySlot[slotOfRow[row]] = byRow[row] * scales[slotOfRow[row]];
}

function fromSlots(bySlot: Float64Array, slotOfRow: Int32Array, scales: Float64Array, byRow: Float64Array): void {
  for (let row = 0; row < byRow.length; row++) byRow[row] = bySlot[slotOfRow[row]] * scales[slotOfRow[row]];
}

/** Sets `solution` to the inverse times `load`, which may be the same array. */
export function substitute(factorisation: Factorisation, load: Float64Array, solution: Float64Array): void {
  const { heap, slots, fronts } = factorisation;
  const slotOfRow = slots.ofRow();
  const bySlot = (address: number): Float64Array => heap.realsAt(address, slots.capacity);
  toSlots(load, slotOfRow, bySlot(slots.rowScaleAt), bySlot(slots.reducedAt));
  fronts.substitute();
  fromSlots(bySlot(slots.solutionAt), slotOfRow, bySlot(slots.columnScaleAt), solution);
}

/** Leaves load - A · solution in `slots.reducedAt`, and returns the backward error. */
function backwardError(factorisation: Factorisation, load: Float64Array, solution: Float64Array): number {
  const { heap, slots } = factorisation;
  const [slotOfRow, columnScale] = [slots.ofRow(), heap.realsAt(slots.columnScaleAt, slots.capacity)];
  const count = load.length;
  let size = 0;
  for (let row = 0; row < count; row++) {
    const scaled = Math.abs(solution[row]) / columnScale[slotOfRow[row]];
    if (scaled > size) size = scaled;
  }
  heap.write(slots.reducedAt, load);
  heap.write(slots.solutionAt, solution);
  let error = 0;
  for (let row = 0; row < count; row += ROWS_PER_CALL) {
    const end = Math.min(count, row + ROWS_PER_CALL);
    error = Math.max(error, heap.kernels.residualRows(row, end, slots.solutionAt, slots.reducedAt, FLOOR * size));
  }
  return error;
}

/** Solves, and refines while the residual asks for it. Returns the number of refinements. */
export function solveAndRefine(factorisation: Factorisation, load: Float64Array, solution: Float64Array): number {
  const { heap, slots } = factorisation;
  substitute(factorisation, load, solution);
  let error = backwardError(factorisation, load, solution);
  let steps = 0;
  for (
    let last = Number.POSITIVE_INFINITY;
    error > GOOD_ERROR && error < last / 2 && steps < MOST_REFINEMENTS;
    steps++
  ) {
    const correction = heap.realsAt(slots.reducedAt, load.length).slice();
    substitute(factorisation, correction, correction);
    for (let row = 0; row < load.length; row++) solution[row] += correction[row];
    last = error;
    error = backwardError(factorisation, load, solution);
  }
  if (error > WORST_ERROR) {
    throw new SolverError(
      `The linear system could not be solved accurately: its relative residual stays at ${formatNumber(error, 2)}.`,
      "The matrix is close to singular. Check the supports, and any very large or very small stiffness.",
    );
  }
  return steps;
}
