import { InputError } from "@fissura/errors";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import type { Graph } from "./graph";

function repeatsPreviousRow({ rowStart, columns }: SparseMatrix, row: number): boolean {
  const length = rowStart[row] - rowStart[row - 1];
  const end = rowStart[row + 1];
  if (end - rowStart[row] !== length) return false;
  for (let k = rowStart[row]; k < end; k++) if (columns[k] !== columns[k - length]) return false;
  return true;
}

/** Blocks of consecutive rows with one pattern. */
export function findBlocks(matrix: SparseMatrix): Int32Array {
  const blockStart = new Int32Array(matrix.rowCount + 1);
  let count = 0;
  for (let row = 1; row <= matrix.rowCount; row++) {
    const continues = row < matrix.rowCount && matrix.rowStart[row + 1] > matrix.rowStart[row];
    if (!continues || !repeatsPreviousRow(matrix, row)) blockStart[++count] = row;
  }
  return blockStart.slice(0, count + 1);
}

/** The pattern must be symmetric, so that rows with one pattern imply whole blocks of columns. */
export function checkBlocks(matrix: SparseMatrix, blockStart: Int32Array): void {
  const count = blockStart.length - 1;
  const fix = "Start the blocks at 0, end them at the row count, and give each one or more rows with one pattern.";
  if (blockStart[0] !== 0 || blockStart[count] !== matrix.rowCount) {
    throw new InputError(`The blocks do not cover the ${matrix.rowCount} rows of the matrix.`, fix);
  }
  for (let block = 0; block < count; block++) {
    if (blockStart[block + 1] <= blockStart[block]) throw new InputError(`Block ${block} has no rows.`, fix);
    for (let row = blockStart[block] + 1; row < blockStart[block + 1]; row++) {
      if (!repeatsPreviousRow(matrix, row)) {
        throw new InputError(`Rows ${row - 1} and ${row} of block ${block} have different patterns.`, fix);
      }
    }
  }
}

export function blockOfEachRow(blockStart: Int32Array): Int32Array {
  const blockOfRow = new Int32Array(blockStart[blockStart.length - 1]);
  for (let block = 0, row = 0; row < blockOfRow.length; row++) {
    if (row === blockStart[block + 1]) block++;
    blockOfRow[row] = block;
  }
  return blockOfRow;
}

export function blockGraph({ rowStart, columns }: SparseMatrix, blockStart: Int32Array, blockOfRow: Int32Array): Graph {
  const vertexCount = blockStart.length - 1;
  let most = 0;
  for (let block = 0; block < vertexCount; block++)
    most += rowStart[blockStart[block] + 1] - rowStart[blockStart[block]];
  const start = new Int32Array(vertexCount + 1);
  const neighbours = new Int32Array(most);
  let count = 0;
  for (let block = 0; block < vertexCount; block++) {
    const row = blockStart[block];
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; ) {
      const other = blockOfRow[columns[k]];
      if (other !== block) neighbours[count++] = other;
      k += blockStart[other + 1] - blockStart[other];
    }
    start[block + 1] = count;
  }
  return { vertexCount, start, neighbours: neighbours.slice(0, count) };
}
