import { formatNumber, SolverError } from "@fissura/errors";
import type { Factorisation } from "./factorisation";

/** Backward errors of the scaled system: refinement stops at the first, and a result beyond the second is refused. */
const GOOD_ERROR = 1e-14;
const WORST_ERROR = 1e-9;
const MOST_REFINEMENTS = 8;
/** WebAssembly is optimised between calls, not during one, so long loops are cut up. */
const ROWS_PER_CALL = 2048;

/** Sets `solution` to the inverse times `load`, which may be the same array. */
export function substitute(factorisation: Factorisation, load: Float64Array, solution: Float64Array): void {
  const { heap, slots, scaling, fronts } = factorisation;
  const { rows: rowScale, columns: columnScale } = scaling;
  const slotOfRow = slots.ofRow();
  const reduced = heap.realsAt(slots.reducedAt, slots.capacity);
  const scaled = heap.realsAt(slots.solutionAt, slots.capacity);
  for (let row = 0; row < load.length; row++) reduced[slotOfRow[row]] = load[row] * rowScale[row];
  fronts.substitute();
  for (let row = 0; row < load.length; row++) solution[row] = scaled[slotOfRow[row]] * columnScale[row];
}

/** Writes load - A · solution, and returns its size beside the scaled load and solution. */
function backwardError(factorisation: Factorisation, load: Float64Array, solution: Float64Array): number {
  const { heap, slots, scaling } = factorisation;
  const count = load.length;
  heap.write(slots.reducedAt, load);
  heap.write(slots.solutionAt, solution);
  for (let row = 0; row < count; row += ROWS_PER_CALL) {
    heap.kernels.residualRows(row, Math.min(count, row + ROWS_PER_CALL), slots.solutionAt, slots.reducedAt);
  }
  const residual = heap.realsAt(slots.reducedAt, count);
  let error = 0;
  let size = 0;
  for (let row = 0; row < count; row++) {
    const misfit = Math.abs(residual[row]) * scaling.rows[row];
    const term = Math.abs(load[row]) * scaling.rows[row] + Math.abs(solution[row]) / scaling.columns[row];
    if (misfit > error) error = misfit;
    if (term > size) size = term;
  }
  return error === 0 ? 0 : error / size;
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
