import { columnSlots, entry, firstProbe, lower, rowSlots, secondProbe, size, unsymmetric, upper } from "./front";
import { reals, swapIntegers, swapReals } from "./memory";

function unsymmetricEntry(row: i32, column: i32): usize {
  return row >= column ? entry(lower, row, column) : entry(upper, column, row);
}

function swapRowData(first: i32, second: i32): void {
  swapIntegers(rowSlots, first, second);
  swapReals(firstProbe + reals(first), firstProbe + reals(second));
  swapReals(secondProbe + reals(first), secondProbe + reals(second));
}

/** For unsymmetric fronts only. */
export function swapRows(first: i32, second: i32): void {
  for (let k = 0; k < size; k++) swapReals(unsymmetricEntry(first, k), unsymmetricEntry(second, k));
  swapRowData(first, second);
}

/** Swaps two rows and the same two columns; `first` is the lower number. */
export function swapUnknowns(first: i32, second: i32): void {
  if (first === second) return;
  if (unsymmetric) {
    swapRows(first, second);
    for (let k = 0; k < size; k++) swapReals(unsymmetricEntry(k, first), unsymmetricEntry(k, second));
    swapIntegers(columnSlots, first, second);
    return;
  }
  for (let k = 0; k < first; k++) swapReals(entry(lower, first, k), entry(lower, second, k));
  swapReals(entry(lower, first, first), entry(lower, second, second));
  for (let k = first + 1; k < second; k++) swapReals(entry(lower, k, first), entry(lower, second, k));
  for (let k = second + 1; k < size; k++) swapReals(entry(lower, k, first), entry(lower, k, second));
  swapRowData(first, second);
}
