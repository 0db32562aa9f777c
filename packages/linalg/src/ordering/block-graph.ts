import { InputError } from "@fissura/errors";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import { type Graph, identity } from "./graph";

const SAMPLES = 64;
const LARGEST_NODE = 6;
/** Elasticity on a grid, stripped of its zeros, gives 1.4 in 2D and 1.6 in 3D; pairing unrelated rows gives 2. */
const MOST_PADDING = 1.65;

function repeatsPreviousRow({ rowStart, columns }: SparseMatrix, row: number): boolean {
  const length = rowStart[row] - rowStart[row - 1];
  const end = rowStart[row + 1];
  if (end - rowStart[row] !== length) return false;
  for (let k = rowStart[row]; k < end; k++) if (columns[k] !== columns[k - length]) return false;
  return true;
}

/** Blocks of consecutive rows with one pattern. */
function exactBlocks(matrix: SparseMatrix): Int32Array {
  const blockStart = new Int32Array(matrix.rowCount + 1);
  let count = 0;
  for (let row = 1; row <= matrix.rowCount; row++) {
    const continues = row < matrix.rowCount && matrix.rowStart[row + 1] > matrix.rowStart[row];
    if (!continues || !repeatsPreviousRow(matrix, row)) blockStart[++count] = row;
  }
  return blockStart.slice(0, count + 1);
}

/** How many times more entries the matrix would have if it were made of full square blocks, from a sample of rows. */
function paddingRatio({ rowCount, rowStart, columns }: SparseMatrix, size: number): number {
  let entries = 0;
  let blocks = 0;
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const row = size * Math.floor(((sample * 0.6180339887) % 1) * (rowCount / size));
    const seen = new Set<number>();
    for (let k = rowStart[row]; k < rowStart[row + size]; k++) seen.add(Math.floor(columns[k] / size));
    entries += rowStart[row + size] - rowStart[row];
    blocks += seen.size;
  }
  return (blocks * size * size) / entries;
}

/**
 * Guesses the nodes behind a matrix. Assemblers that drop zero entries leave the rows of a node with patterns that
 * are only alike, so blocks of one size are also tried.
 */
export function findBlocks(matrix: SparseMatrix): Int32Array {
  const { rowCount } = matrix;
  const exact = exactBlocks(matrix);
  let best = 0;
  let least = MOST_PADDING;
  for (let size = 2; size <= LARGEST_NODE && rowCount > SAMPLES; size++) {
    if (rowCount % size !== 0 || exact.length < (1.2 * rowCount) / size) continue;
    const ratio = paddingRatio(matrix, size);
    if (ratio < least) [best, least] = [size, ratio];
  }
  return best ? identity(rowCount / best + 1).map((block) => block * best) : exact;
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

/** `uniform` promises that the rows of each block have one pattern, so that only the first need be read. */
export function blockGraph(
  { rowCount, rowStart, columns }: SparseMatrix,
  blockStart: Int32Array,
  blockOfRow: Int32Array,
  uniform: boolean,
): Graph {
  const vertexCount = blockStart.length - 1;
  const start = new Int32Array(vertexCount + 1);
  // Mostly never touched, and so never paid for.
  const neighbours = new Int32Array(rowStart[rowCount]);
  const seenFrom = new Int32Array(vertexCount).fill(-1);
  let count = 0;
  for (let block = 0; block < vertexCount; block++) {
    const end = rowStart[uniform ? blockStart[block] + 1 : blockStart[block + 1]];
    seenFrom[block] = block;
    for (let k = rowStart[blockStart[block]]; k < end; k++) {
      const other = blockOfRow[columns[k]];
      if (seenFrom[other] === block) continue;
      seenFrom[other] = block;
      neighbours[count++] = other;
    }
    start[block + 1] = count;
  }
  return { vertexCount, start, neighbours: neighbours.subarray(0, count) };
}
