// One front's share of a solve. `reduced` is indexed by row slot and `solution` by column slot.
import { firstColumn, unsymmetric } from "./front";
import { integer, real, setReal } from "./memory";
import { recordColumns, recordInverse, recordLower, recordPivots, recordRows, recordSize } from "./record";
import { backwardColumns, forwardColumns, trapezoidBytes } from "./triangular";

export function forwardFront(record: usize, reduced: usize): void {
  const rows = recordSize(record);
  const slots = recordRows(record);
  const local = firstColumn;
  // Loads on the boundary alone leave most fronts with nothing to pass on.
  let first = 0;
  while (first < recordPivots(record) && real(reduced, integer(slots, first)) === 0) first++;
  if (first === recordPivots(record)) return;
  for (let row = 0; row < rows; row++) setReal(local, row, real(reduced, integer(slots, row)));
  forwardColumns(recordLower(record), rows, recordPivots(record), local);
  for (let row = 0; row < rows; row++) setReal(reduced, integer(slots, row), real(local, row));
}

export function backwardFront(record: usize, reduced: usize, solution: usize): void {
  const rows = recordSize(record);
  const pivots = recordPivots(record);
  const rowSlots = recordRows(record);
  const columnSlots = recordColumns(record);
  const inverse = recordInverse(record);
  const local = firstColumn;
  for (let k = 0; k < pivots; k++) {
    const first = real(reduced, integer(rowSlots, k));
    const joined = real(inverse, pivots + k);
    if (joined === 0) {
      setReal(local, k, real(inverse, k) * first);
    } else {
      const second = real(reduced, integer(rowSlots, k + 1));
      setReal(local, k, real(inverse, k) * first + joined * second);
      k++;
      setReal(local, k, joined * first + real(inverse, k) * second);
    }
  }
  for (let row = pivots; row < rows; row++) setReal(local, row, real(solution, integer(columnSlots, row)));
  backwardColumns(recordLower(record) + (unsymmetric ? trapezoidBytes(rows, pivots) : 0), rows, pivots, local);
  for (let k = 0; k < pivots; k++) setReal(solution, integer(columnSlots, k), real(local, k));
}
