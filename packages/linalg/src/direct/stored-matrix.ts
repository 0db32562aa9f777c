import type { Heap } from "../kernels/heap";
import { type Graph, sameIntegers } from "../ordering/graph";
import type { SparseMatrix } from "../sparse/sparse-matrix";

/** A checked, symmetric pattern and its blocks. */
export interface Structure {
  /** For each entry (i, j), the index of (j, i). */
  readonly mirror: Int32Array;
  readonly blockStart: Int32Array;
  readonly blockOfRow: Int32Array;
  readonly graph: Graph;
  /** Whether the caller gave the blocks. */
  readonly hasLayout: boolean;
}

/** Arrays are compared through a buffer of this size, which stays in the cache. */
const CHUNK_BYTES = 65536;

/** The solver's own copy of a matrix, which tells what the caller has changed since. */
export class StoredMatrix {
  readonly rowCount: number;
  readonly rowStartAt: number;
  readonly columnsAt: number;
  readonly valuesAt: number;
  /** Zero unless the kernels need it. */
  readonly mirrorAt: number;
  private readonly entryCount: number;
  private readonly chunkAt: number;

  constructor(
    private readonly heap: Heap,
    matrix: SparseMatrix,
    readonly structure: Structure,
    unsymmetric: boolean,
  ) {
    this.rowCount = matrix.rowCount;
    this.entryCount = matrix.rowStart[matrix.rowCount];
    this.chunkAt = heap.allocate(CHUNK_BYTES);
    this.valuesAt = heap.store(matrix.values.subarray(0, this.entryCount));
    this.columnsAt = heap.store(matrix.columns.subarray(0, this.entryCount));
    this.rowStartAt = heap.store(matrix.rowStart);
    this.mirrorAt = unsymmetric ? heap.store(structure.mirror) : 0;
  }

  release(): void {
    const { heap, entryCount } = this;
    heap.release(this.chunkAt, CHUNK_BYTES);
    heap.release(this.valuesAt, 8 * entryCount);
    heap.release(this.columnsAt, 4 * entryCount);
    heap.release(this.rowStartAt, 4 * (this.rowCount + 1));
    if (this.mirrorAt) heap.release(this.mirrorAt, 4 * entryCount);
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
    const reshaped = new Uint8Array(graph.vertexCount);
    for (let block = 0; block < graph.vertexCount; block++) {
      if (blockStart[block + 1] - blockStart[block] === oldBlockStart[block + 1] - oldBlockStart[block]) continue;
      reshaped[block] = 1;
      for (let k = graph.start[block]; k < graph.start[block + 1]; k++) reshaped[graph.neighbours[k]] = 1;
    }
    const changed: number[] = [];
    for (let block = 0; block < graph.vertexCount; block++) {
      const first = rowStart[blockStart[block]];
      const oldFirst = oldRowStart[oldBlockStart[block]];
      const bytes = 8 * (rowStart[blockStart[block + 1]] - first);
      const same =
        !reshaped[block] &&
        bytes === 8 * (oldRowStart[oldBlockStart[block + 1]] - oldFirst) &&
        this.heap.kernels.firstDifference(this.valuesAt + 8 * first, old.valuesAt + 8 * oldFirst, bytes) === bytes;
      if (!same) changed.push(block);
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
