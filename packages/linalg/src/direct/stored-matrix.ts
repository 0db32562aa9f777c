import type { Heap } from "../kernels/heap";
import { type Graph, sameIntegers } from "../ordering/graph";
import type { SparseMatrix } from "../sparse/sparse-matrix";

/** A checked, symmetric pattern and its blocks. */
export interface Structure {
  /** For each entry (i, j), the index of (j, i). None if the matrix is vouched for and definite. */
  readonly mirror?: Int32Array;
  readonly blockStart: Int32Array;
  readonly blockOfRow: Int32Array;
  readonly graph: Graph;
  /** Whether the caller gave the blocks. */
  readonly hasLayout: boolean;
  /** The blocks that have changed, if the caller keeps track of them. No copy of the matrix is kept then. */
  readonly changedBlocks?: ArrayLike<number>;
}

/** Arrays are compared through a buffer of this size, which stays in the cache. */
const CHUNK_BYTES = 65536;

/** Flags the blocks whose rows have changed in number or length, or lie beside one that has; and a last one past the end. */
function reshapedBlocks(
  { vertexCount, start, neighbours }: Graph,
  blockStart: Int32Array,
  oldBlockStart: Int32Array,
  rowStart: Int32Array,
  oldRowStart: Int32Array,
): Uint8Array {
  const reshaped = new Uint8Array(vertexCount + 1).fill(1, vertexCount);
  for (let block = 0; block < vertexCount; block++) {
    const first = blockStart[block];
    const oldFirst = oldBlockStart[block];
    if (rowStart[first + 1] - rowStart[first] !== oldRowStart[oldFirst + 1] - oldRowStart[oldFirst])
      reshaped[block] = 1;
    if (blockStart[block + 1] - first === oldBlockStart[block + 1] - oldFirst) continue;
    reshaped[block] = 1;
    for (let k = start[block]; k < start[block + 1]; k++) reshaped[neighbours[k]] = 1;
  }
  return reshaped;
}

/** The solver's own copy of a matrix, which tells what the caller has changed since. */
export class StoredMatrix {
  readonly rowCount: number;
  readonly rowStartAt: number;
  readonly columnsAt: number;
  readonly valuesAt: number;
  private readonly entryCount: number;
  private readonly chunkAt: number;

  constructor(
    private readonly heap: Heap,
    matrix: SparseMatrix,
    readonly structure: Structure,
  ) {
    this.rowCount = matrix.rowCount;
    this.entryCount = matrix.rowStart[matrix.rowCount];
    this.chunkAt = heap.allocate(CHUNK_BYTES);
    this.valuesAt = heap.store(matrix.values.subarray(0, this.entryCount));
    this.columnsAt = heap.store(matrix.columns.subarray(0, this.entryCount));
    this.rowStartAt = heap.store(matrix.rowStart);
  }

  release(): void {
    const { heap, entryCount } = this;
    heap.release(this.chunkAt, CHUNK_BYTES);
    heap.release(this.valuesAt, 8 * entryCount);
    heap.release(this.columnsAt, 4 * entryCount);
    heap.release(this.rowStartAt, 4 * (this.rowCount + 1));
  }

  hasStructure(matrix: SparseMatrix, blockStart?: Int32Array): boolean {
    const { structure } = this;
    return (
      matrix.rowCount === this.rowCount &&
      (blockStart ? structure.hasLayout && sameIntegers(blockStart, structure.blockStart) : !structure.hasLayout) &&
      this.holds(this.rowStartAt, matrix.rowStart, this.rowCount + 1) &&
      this.holds(this.columnsAt, matrix.columns, this.entryCount)
    );
  }

  /** Takes the values of a matrix with the same structure, and lists the rows in which they differ. */
  takeValues({ rowStart, values }: SparseMatrix): number[] {
    const { heap, chunkAt, valuesAt, entryCount } = this;
    const changed: number[] = [];
    let row = 0;
    for (let first = 0; first < entryCount; first += CHUNK_BYTES / 8) {
      const end = Math.min(entryCount, first + CHUNK_BYTES / 8);
      const chunk = values.subarray(first, end);
      heap.write(chunkAt, chunk);
      let differs = false;
      for (let k = first; k < end; k = rowStart[row + 1]) {
        k += heap.kernels.firstDifference(chunkAt + 8 * (k - first), valuesAt + 8 * k, 8 * (end - k)) >> 3;
        if (k === end) break;
        while (rowStart[row + 1] <= k) row++;
        if (changed.at(-1) !== row) changed.push(row);
        differs = true;
      }
      if (differs) heap.write(valuesAt + 8 * first, chunk);
    }
    return changed;
  }

  /** The blocks whose rows differ in size or in value from those of a matrix with the same graph. */
  blocksChangedFrom(old: StoredMatrix): number[] {
    const { blockStart, graph } = this.structure;
    const oldBlockStart = old.structure.blockStart;
    const rowStart = this.heap.integersAt(this.rowStartAt, this.rowCount + 1);
    const oldRowStart = this.heap.integersAt(old.rowStartAt, old.rowCount + 1);
    const reshaped = reshapedBlocks(graph, blockStart, oldBlockStart, rowStart, oldRowStart);
    const changed: number[] = [];
    // Each turn passes over a run of equal blocks, and lists the one that ends it.
    for (let block = 0, end = -1; block < graph.vertexCount; block++) {
      if (end < block) end = reshaped.indexOf(1, block);
      const first = rowStart[blockStart[block]];
      const oldFirst = oldRowStart[oldBlockStart[block]];
      const bytes = 8 * (rowStart[blockStart[end]] - first);
      const equal =
        this.heap.kernels.firstDifference(this.valuesAt + 8 * first, old.valuesAt + 8 * oldFirst, bytes) >>> 3;
      while (block < end && rowStart[blockStart[block + 1]] <= first + equal) block++;
      if (block < graph.vertexCount) changed.push(block);
    }
    return changed;
  }

  private holds(address: number, array: Int32Array, count: number): boolean {
    for (let first = 0; first < count; first += CHUNK_BYTES / 4) {
      const chunk = array.subarray(first, Math.min(count, first + CHUNK_BYTES / 4));
      this.heap.write(this.chunkAt, chunk);
      const { byteLength } = chunk;
      if (this.heap.kernels.firstDifference(this.chunkAt, address + 4 * first, byteLength) < byteLength) return false;
    }
    return true;
  }
}
