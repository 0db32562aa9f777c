// The solver's copy of the sparse matrix. A slot is an unknown's number that lasts when other blocks change size.
import { integer, real, setReal } from "./memory";

export let rowStart: usize = 0;
export let columns: usize = 0;
export let values: usize = 0;
/** Index of the entry (j, i) for each entry (i, j); unsymmetric matrices only. */
export let mirror: usize = 0;
export let slotOfRow: usize = 0;
/** By slot. */
export let rowScale: usize = 0;
export let columnScale: usize = 0;
/** By slot: its row in the front being assembled, or -1. */
export let position: usize = 0;

export function useMatrix(
  rowStartAt: usize,
  columnsAt: usize,
  valuesAt: usize,
  mirrorAt: usize,
  slotOfRowAt: usize,
  rowScaleAt: usize,
  columnScaleAt: usize,
  positionAt: usize,
): void {
  rowStart = rowStartAt;
  columns = columnsAt;
  values = valuesAt;
  mirror = mirrorAt;
  slotOfRow = slotOfRowAt;
  rowScale = rowScaleAt;
  columnScale = columnScaleAt;
  position = positionAt;
}

/** Offset of the first 32-bit word that differs, or `length`. */
export function firstDifference(first: usize, second: usize, length: usize): usize {
  let at: usize = 0;
  for (; at + 64 <= length; at += 64) {
    const a = first + at;
    const b = second + at;
    const low = v128.or(v128.xor(v128.load(a), v128.load(b)), v128.xor(v128.load(a, 16), v128.load(b, 16)));
    const high = v128.or(v128.xor(v128.load(a, 32), v128.load(b, 32)), v128.xor(v128.load(a, 48), v128.load(b, 48)));
    if (v128.any_true(v128.or(low, high))) break;
  }
  while (at < length && load<i32>(first + at) === load<i32>(second + at)) at += 4;
  return at;
}

/** Subtracts A x from `residual` in the rows `from` to `to - 1`. */
export function residualRows(from: i32, to: i32, solution: usize, residual: usize): void {
  const entries = values;
  const indices = columns;
  for (let row = from; row < to; row++) {
    const end = integer(rowStart, row + 1);
    let even: f64 = 0;
    let odd: f64 = 0;
    let k = integer(rowStart, row);
    for (; k + 1 < end; k += 2) {
      even += real(entries, k) * real(solution, integer(indices, k));
      odd += real(entries, k + 1) * real(solution, integer(indices, k + 1));
    }
    if (k < end) even += real(entries, k) * real(solution, integer(indices, k));
    setReal(residual, row, real(residual, row) - (even + odd));
  }
}
