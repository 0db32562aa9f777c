import type { BlockLayout } from "../direct/linear-solver";
import { blockOfEachRow } from "../ordering/block-graph";
import { sameIntegers } from "../ordering/graph";
import type { SparseMatrix } from "../sparse/sparse-matrix";

/** A block that is `NEAR` has neighbours on higher ranks only, which are `BORROWED`. One that is `SHARED` has some on lower. */
const [ABSENT, INSIDE, NEAR, SHARED, BORROWED] = [0, 1, 2, 3, 4];

function rolesOf({ rowStart, columns }: SparseMatrix, { blockStart, owners }: BlockLayout, rank: number): Uint8Array {
  const roles = new Uint8Array(blockStart.length - 1);
  if (!owners) return roles.fill(rank === 0 ? INSIDE : ABSENT);
  const blockOfRow = blockOfEachRow(blockStart);
  for (let block = 0; block < roles.length; block++) {
    if (owners[block] !== rank) continue;
    roles[block] = INSIDE;
    for (let k = rowStart[blockStart[block]], end = rowStart[blockStart[block] + 1]; k < end; k++) {
      const other = blockOfRow[columns[k]];
      if (owners[other] !== rank) roles[block] = Math.max(roles[block], owners[other] < rank ? SHARED : NEAR);
      if (owners[other] > rank) roles[other] = BORROWED;
    }
  }
  return roles;
}

/**
 * One rank's term of a symmetric matrix that is the sum of all ranks' terms. The entries between the blocks of two
 * ranks go to the lower, and the block of the higher is on the interface. Blocks and rows keep their order.
 */
export class Part {
  /** For each block here, its number in the whole. */
  readonly blocks: Int32Array;
  readonly blockStart: Int32Array;
  /** Flags the blocks that lie on the interface. */
  readonly shared: Uint8Array;
  /** For each row here, its number in the whole. */
  readonly rows: Int32Array;
  private readonly roleOfRow: Uint8Array;
  /** For each row of the whole, its number here, or -1. */
  private readonly localRow: Int32Array;
  private readonly source: BlockLayout;
  /** None where the part is the whole. */
  private readonly copy?: SparseMatrix;

  /** It takes over the arrays of the `earlier` part. */
  constructor(whole: SparseMatrix, layout: BlockLayout, rank: number, earlier?: Part) {
    const start = layout.blockStart;
    const roles = rolesOf(whole, layout, rank);
    const list: number[] = [];
    for (let block = 0; block < roles.length; block++) if (roles[block] !== ABSENT) list.push(block);
    const blockStart = new Int32Array(list.length + 1);
    for (let k = 0; k < list.length; k++) blockStart[k + 1] = blockStart[k] + start[list[k] + 1] - start[list[k]];
    this.source = { blockStart: start.slice(), graph: layout.graph, owners: layout.owners?.slice() };
    this.blocks = Int32Array.from(list);
    this.blockStart = blockStart;
    this.shared = new Uint8Array(list.length);
    this.rows = new Int32Array(blockStart[list.length]);
    this.roleOfRow = new Uint8Array(this.rows.length);
    this.localRow = new Int32Array(whole.rowCount).fill(-1);
    for (let k = 0; k < list.length; k++) {
      this.shared[k] = roles[list[k]] >= SHARED ? 1 : 0;
      for (let row = blockStart[k], origin = start[list[k]]; row < blockStart[k + 1]; row++, origin++) {
        this.rows[row] = origin;
        this.localRow[origin] = row;
        this.roleOfRow[row] = roles[list[k]];
      }
    }
    if (roles.some((role) => role !== INSIDE)) this.copy = this.layOut(whole, earlier?.copy);
  }

  /** Whether the layout vouches for the pattern that this part was made from. */
  fits({ blockStart, graph, owners }: BlockLayout): boolean {
    const { source } = this;
    const sameOwners = owners && source.owners ? sameIntegers(owners, source.owners) : owners === source.owners;
    return graph !== undefined && graph === source.graph && sameOwners && sameIntegers(blockStart, source.blockStart);
  }

  /** Whether a row here belongs to this rank, and not to a higher one. */
  owns(row: number): boolean {
    return this.roleOfRow[row] !== BORROWED;
  }

  /** The term with the present values of this rank's rows. It overwrites the last one. */
  take(whole: SparseMatrix): SparseMatrix {
    const { copy, rows, roleOfRow, localRow } = this;
    if (!copy) return whole;
    const { rowStart, columns, values } = copy;
    const next = rowStart.slice();
    for (let row = 0, end = 1; row < rows.length; row = end++) {
      const from = whole.rowStart[rows[row]];
      if (roleOfRow[row] === INSIDE) {
        // Any rows of the whole between these are empty.
        while (roleOfRow[end] === INSIDE) end++;
        values.set(whole.values.subarray(from, whole.rowStart[rows[end - 1] + 1]), rowStart[row]);
        continue;
      }
      for (let k = from, at = rowStart[row]; k < whole.rowStart[rows[row] + 1]; k++) {
        const column = localRow[whole.columns[k]];
        if (column < 0) continue;
        values[at++] = whole.values[k];
        if (roleOfRow[column] !== BORROWED) continue;
        columns[next[column]] = row;
        values[next[column]++] = whole.values[k];
      }
    }
    return copy;
  }

  /** The pattern, but for the columns of the borrowed rows. Each of those is the mirror image of its column. */
  private layOut(whole: SparseMatrix, spare?: SparseMatrix): SparseMatrix {
    const { rows, roleOfRow, localRow } = this;
    const rowStart = new Int32Array(rows.length + 1);
    for (let row = 0; row < rows.length; row++) {
      const [from, end] = [whole.rowStart[rows[row]], whole.rowStart[rows[row] + 1]];
      rowStart[row + 1] += end - from;
      for (let k = from; k < end && roleOfRow[row] !== INSIDE; k++) {
        const column = localRow[whole.columns[k]];
        if (column < 0) rowStart[row + 1]--;
        else if (roleOfRow[column] === BORROWED) rowStart[column + 1]++;
      }
    }
    for (let row = 0; row < rows.length; row++) rowStart[row + 1] += rowStart[row];
    const count = rowStart[rows.length];
    const room = Math.ceil((spare ? 1.25 : 1) * count);
    const { columns, values } =
      spare && spare.values.length >= count ? spare : { columns: new Int32Array(room), values: new Float64Array(room) };
    for (let row = 0; row < rows.length; row++) {
      for (let k = whole.rowStart[rows[row]], end = whole.rowStart[rows[row] + 1], at = rowStart[row]; k < end; k++) {
        const column = localRow[whole.columns[k]];
        if (column >= 0) columns[at++] = column;
      }
    }
    return { rowCount: rows.length, columnCount: rows.length, rowStart, columns, values };
  }
}
