import type { Heap } from "../kernels/heap";

/** What the arrays of `Slots` take for each row. */
export const SLOT_BYTES = 80;

/**
 * Lasting numbers for the unknowns. A block keeps its slots until it changes size, so a factored front stays valid
 * when blocks elsewhere shift the numbers of the rows. Also holds the arrays that are indexed by slot or by row.
 */
export class Slots {
  readonly capacity: number;
  readonly firstOfBlock: Int32Array;
  readonly ofRowAt: number;
  readonly positionAt: number;
  readonly rowScaleAt: number;
  readonly columnScaleAt: number;
  readonly reducedAt: number;
  readonly solutionAt: number;
  private used = 0;

  /** `order` lists the blocks as they are eliminated, which keeps a front's slots close together. */
  constructor(
    private readonly heap: Heap,
    public blockStart: Int32Array,
    order: Int32Array,
  ) {
    this.capacity = 2 * blockStart[order.length] + 1024;
    this.firstOfBlock = new Int32Array(order.length);
    for (let index = 0; index < order.length; index++) this.assign(order[index]);
    this.ofRowAt = heap.allocate(4 * this.capacity);
    this.positionAt = heap.allocate(4 * this.capacity);
    this.rowScaleAt = heap.allocate(8 * this.capacity);
    this.columnScaleAt = heap.allocate(8 * this.capacity);
    this.reducedAt = heap.allocate(8 * this.capacity);
    this.solutionAt = heap.allocate(8 * this.capacity);
    heap.integersAt(this.positionAt, this.capacity).fill(-1);
    this.numberRows();
  }

  /** Gives new slots to the blocks that have grown. Returns false, and is then useless, if they have run out. */
  resize(blockStart: Int32Array): boolean {
    const old = this.blockStart;
    this.blockStart = blockStart;
    for (let block = 0; block < this.firstOfBlock.length; block++) {
      if (blockStart[block + 1] - blockStart[block] > old[block + 1] - old[block]) this.assign(block);
    }
    if (this.used > this.capacity) return false;
    this.numberRows();
    return true;
  }

  /** Valid until the next allocation. */
  ofRow(): Int32Array {
    return this.heap.integersAt(this.ofRowAt, this.blockStart[this.firstOfBlock.length]);
  }

  private assign(block: number): void {
    this.firstOfBlock[block] = this.used;
    this.used += this.blockStart[block + 1] - this.blockStart[block];
  }

  private numberRows(): void {
    const { blockStart, firstOfBlock } = this;
    const ofRow = this.ofRow();
    for (let block = 0; block < firstOfBlock.length; block++) {
      for (let row = blockStart[block], slot = firstOfBlock[block]; row < blockStart[block + 1]; row++)
        ofRow[row] = slot++;
    }
  }
}
