import type { BlockLayout } from "../direct/linear-solver";
import { blockOfEachRow } from "../ordering/block-graph";
import type { SparseMatrix } from "../sparse/sparse-matrix";

/**
 * One rank's term of a symmetric matrix that is the sum of all ranks' terms. The entries between the blocks of two
 * ranks go to the lower, and the block of the higher is on the interface. Blocks and rows keep their order.
 */
export interface Part {
  readonly matrix: SparseMatrix;
  readonly blockStart: Int32Array;
  /** For each block here, its number in the whole. */
  readonly blocks: Int32Array;
  /** Flags the blocks that lie on the interface. */
  readonly shared: Uint8Array;
  /** For each row here, its number in the whole. */
  readonly rows: Int32Array;
  /** Flags the rows that belong to a higher rank. */
  readonly borrowed: Uint8Array;
}

const [ABSENT, INSIDE, SHARED, BORROWED] = [0, 1, 2, 3];

function rolesOf({ rowStart, columns }: SparseMatrix, { blockStart, owners }: BlockLayout, rank: number): Uint8Array {
  const roles = new Uint8Array(blockStart.length - 1);
  if (!owners) return roles.fill(rank === 0 ? INSIDE : ABSENT);
  const blockOfRow = blockOfEachRow(blockStart);
  for (let block = 0; block < roles.length; block++) {
    if (owners[block] !== rank) continue;
    roles[block] = INSIDE;
    for (let k = rowStart[blockStart[block]], end = rowStart[blockStart[block] + 1]; k < end; k++) {
      const other = blockOfRow[columns[k]];
      if (owners[other] < rank) roles[block] = SHARED;
      else if (owners[other] > rank) roles[other] = BORROWED;
    }
  }
  return roles;
}

/** Where each row starts. A borrowed row is the mirror image of its column. */
function countEntries(whole: SparseMatrix, rows: Int32Array, localRow: Int32Array, borrowed: Uint8Array): Int32Array {
  const rowStart = new Int32Array(rows.length + 1);
  for (let row = 0; row < rows.length; row++) {
    let count = 0;
    for (let k = whole.rowStart[rows[row]], end = whole.rowStart[rows[row] + 1]; k < end; k++) {
      const column = localRow[whole.columns[k]];
      if (column < 0) continue;
      count++;
      if (borrowed[column]) rowStart[column + 1]++;
    }
    rowStart[row + 1] += count;
  }
  for (let row = 0; row < rows.length; row++) rowStart[row + 1] += rowStart[row];
  return rowStart;
}

/** `spare` is a matrix whose arrays may be overwritten. */
function extract(whole: SparseMatrix, rows: Int32Array, borrowed: Uint8Array, spare?: SparseMatrix): SparseMatrix {
  const localRow = new Int32Array(whole.rowCount).fill(-1);
  for (let row = 0; row < rows.length; row++) localRow[rows[row]] = row;
  const rowStart = countEntries(whole, rows, localRow, borrowed);
  const count = rowStart[rows.length];
  const room = Math.ceil((spare ? 1.25 : 1) * count);
  const { columns, values } =
    spare && spare.values.length >= count ? spare : { columns: new Int32Array(room), values: new Float64Array(room) };
  const next = rowStart.slice();
  for (let row = 0; row < rows.length; row++) {
    for (let k = whole.rowStart[rows[row]], end = whole.rowStart[rows[row] + 1], at = rowStart[row]; k < end; k++) {
      const column = localRow[whole.columns[k]];
      if (column < 0) continue;
      columns[at] = column;
      values[at++] = whole.values[k];
      if (!borrowed[column]) continue;
      columns[next[column]] = row;
      values[next[column]++] = whole.values[k];
    }
  }
  return { rowCount: rows.length, columnCount: rows.length, rowStart, columns, values };
}

/** It may overwrite the `earlier` part of the same rank. */
export function partOf(whole: SparseMatrix, layout: BlockLayout, rank: number, earlier?: Part): Part {
  const roles = rolesOf(whole, layout, rank);
  const list: number[] = [];
  for (let block = 0; block < roles.length; block++) if (roles[block] !== ABSENT) list.push(block);
  const blocks = Int32Array.from(list);
  const blockStart = new Int32Array(blocks.length + 1);
  for (let k = 0; k < blocks.length; k++)
    blockStart[k + 1] = blockStart[k] + layout.blockStart[blocks[k] + 1] - layout.blockStart[blocks[k]];
  const shared = new Uint8Array(blocks.length);
  const rows = new Int32Array(blockStart[blocks.length]);
  const borrowed = new Uint8Array(rows.length);
  for (let k = 0; k < blocks.length; k++) {
    shared[k] = roles[blocks[k]] === INSIDE ? 0 : 1;
    for (let row = blockStart[k]; row < blockStart[k + 1]; row++) {
      rows[row] = layout.blockStart[blocks[k]] + row - blockStart[k];
      borrowed[row] = roles[blocks[k]] === BORROWED ? 1 : 0;
    }
  }
  const isWhole = rows.length === whole.rowCount && !shared.includes(1);
  // The matrix of a part without an interface may be the caller's.
  const spare = earlier?.shared.includes(1) ? earlier.matrix : undefined;
  return {
    matrix: isWhole ? whole : extract(whole, rows, borrowed, spare),
    blockStart,
    blocks,
    shared,
    rows,
    borrowed,
  };
}
