import { InputError } from "@fissura/errors";
import type { SparseMatrix } from "./sparse-matrix";
import { fromTriplets } from "./triplets";

const BUILD_FIX = "Build the matrix with fromTriplets, or see SparseMatrix for its layout.";

/** The checks that take no time. */
export function checkSquare({ rowCount, columnCount, rowStart, columns, values }: SparseMatrix): void {
  if (rowCount !== columnCount) {
    throw new InputError(`The matrix is ${rowCount} × ${columnCount}.`, "A direct solver needs a square matrix.");
  }
  const count = rowStart[rowCount];
  if (rowStart.length !== rowCount + 1 || rowStart[0] !== 0 || columns.length < count || values.length < count) {
    throw new InputError("The lengths of the matrix's arrays do not agree with its row starts.", BUILD_FIX);
  }
}

function checkRow({ columnCount, rowStart, columns }: SparseMatrix, row: number): void {
  const end = rowStart[row + 1];
  let last = -1;
  let k = rowStart[row];
  while (k < end && columns[k] > last) last = columns[k++];
  if (k !== end || last >= columnCount) {
    throw new InputError(`The columns of row ${row} do not ascend within 0 to ${columnCount - 1}.`, BUILD_FIX);
  }
}

/** Pairs a row's entries right of the diagonal. `next` is each row's first unpaired entry. */
function pairRow({ rowStart, columns }: SparseMatrix, row: number, next: Int32Array, mirror: Int32Array): boolean {
  for (let k = next[row], end = rowStart[row + 1]; k < end; k++) {
    const column = columns[k];
    const other = next[column]++;
    if (column < row || other >= rowStart[column + 1] || columns[other] !== row) return false;
    mirror[k] = other;
    mirror[other] = k;
  }
  return true;
}

/** For each entry (i, j), the index of (j, i); undefined if the pattern is not symmetric. Checks the pattern too. */
export function mirrorEntries(matrix: SparseMatrix): Int32Array | undefined {
  const { rowCount, rowStart } = matrix;
  for (let row = 0; row < rowCount; row++) checkRow(matrix, row);
  const mirror = new Int32Array(rowStart[rowCount]);
  const next = rowStart.slice();
  for (let row = 0; row < rowCount; row++) if (!pairRow(matrix, row, next, mirror)) return undefined;
  return mirror;
}

/** The same matrix on the pattern of A + Aᵀ. */
export function padToSymmetricPattern({ rowCount, rowStart, columns, values }: SparseMatrix): SparseMatrix {
  const count = rowStart[rowCount];
  const allRows = new Int32Array(2 * count);
  const allColumns = new Int32Array(2 * count);
  const allValues = new Float64Array(2 * count);
  for (let row = 0; row < rowCount; row++) allRows.fill(row, rowStart[row], rowStart[row + 1]);
  allRows.set(columns.subarray(0, count), count);
  allColumns.set(columns.subarray(0, count));
  allColumns.set(allRows.subarray(0, count), count);
  allValues.set(values.subarray(0, count));
  return fromTriplets(rowCount, rowCount, allRows, allColumns, allValues);
}
