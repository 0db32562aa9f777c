// The solver's copy of the sparse matrix. A slot is an unknown's number that lasts when other blocks change size.
import { integer, real, setReal } from "./memory";

let rowStart: usize = 0;
let columns: usize = 0;
let values: usize = 0;
let slotOfRow: usize = 0;
/** By slot. */
let rowScale: usize = 0;

export function useMatrix(
  rowStartAt: usize,
  columnsAt: usize,
  valuesAt: usize,
  slotOfRowAt: usize,
  rowScaleAt: usize,
): void {
  rowStart = rowStartAt;
  columns = columnsAt;
  values = valuesAt;
  slotOfRow = slotOfRowAt;
  rowScale = rowScaleAt;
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

/**
 * Subtracts A x from `residual` in the rows `from` to `to - 1`, and returns their componentwise backward error
 * (Oettli and Prager, 1964). Terms smaller than `floor`, once scaled, are taken to be that large.
 */
export function residualRows(from: i32, to: i32, solution: usize, residual: usize, floor: f64): f64 {
  const entries = values;
  const indices = columns;
  let error: f64 = 0;
  for (let row = from; row < to; row++) {
    const end = integer(rowStart, row + 1);
    let sum = real(residual, row);
    let terms = abs(sum);
    for (let k = integer(rowStart, row); k < end; k++) {
      const term = real(entries, k) * real(solution, integer(indices, k));
      sum -= term;
      terms += abs(term);
    }
    setReal(residual, row, sum);
    const scale = real(rowScale, integer(slotOfRow, row));
    if (abs(sum) * scale > error * (terms * scale + floor)) error = (abs(sum) * scale) / (terms * scale + floor);
  }
  return error;
}
