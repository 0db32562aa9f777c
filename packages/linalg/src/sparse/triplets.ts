import { InputError } from "@fissura/errors";
import type { SparseMatrix } from "./sparse-matrix";

/** Where each index's entries start, once they are sorted by it. */
function startsOf(indices: ArrayLike<number>, count: number, name: string): Int32Array {
  if (!Number.isInteger(count) || count < 0 || count >= 2 ** 31 - 1) {
    throw new InputError(`A matrix cannot have ${count} ${name}s.`, "Give a whole number from 0 to 2147483646.");
  }
  const starts = new Int32Array(count + 1);
  for (let k = 0; k < indices.length; k++) {
    const index = indices[k];
    if (!(index >= 0 && index < count && Number.isInteger(index))) {
      throw new InputError(`Entry ${k} is in ${name} ${index}, but there are ${count} ${name}s.`, "Count from 0.");
    }
    starts[index + 1]++;
  }
  for (let index = 0; index < count; index++) starts[index + 1] += starts[index];
  return starts;
}

function sumDuplicates(matrix: SparseMatrix): SparseMatrix {
  const { rowCount, rowStart, columns, values } = matrix;
  let count = 0;
  for (let row = 0, k = 0; row < rowCount; row++) {
    for (const end = rowStart[row + 1]; k < end; k++) {
      if (count > rowStart[row] && columns[count - 1] === columns[k]) {
        values[count - 1] += values[k];
      } else {
        columns[count] = columns[k];
        values[count++] = values[k];
      }
    }
    rowStart[row + 1] = count;
  }
  if (count === columns.length) return matrix;
  return { ...matrix, columns: columns.slice(0, count), values: values.slice(0, count) };
}

/** Assembles entries given in any order and counted from 0. Duplicates are summed, and zeros stay in the pattern. */
export function fromTriplets(
  rowCount: number,
  columnCount: number,
  rows: ArrayLike<number>,
  columns: ArrayLike<number>,
  values: ArrayLike<number>,
): SparseMatrix {
  const count = values.length;
  if (rows.length !== count || columns.length !== count) {
    throw new InputError(
      `There are ${rows.length} rows, ${columns.length} columns and ${count} values.`,
      "Give each entry a row, a column and a value.",
    );
  }
  // Two stable counting sorts: by column, then by row.
  const rowStart = startsOf(rows, rowCount, "row");
  const nextInColumn = startsOf(columns, columnCount, "column");
  const byColumn = new Int32Array(count);
  for (let k = 0; k < count; k++) byColumn[nextInColumn[columns[k]]++] = k;
  const nextInRow = rowStart.slice();
  const sorted = { rowCount, columnCount, rowStart, columns: new Int32Array(count), values: new Float64Array(count) };
  for (let index = 0; index < count; index++) {
    const k = byColumn[index];
    const place = nextInRow[rows[k]]++;
    sorted.columns[place] = columns[k];
    sorted.values[place] = values[k];
  }
  return sumDuplicates(sorted);
}
