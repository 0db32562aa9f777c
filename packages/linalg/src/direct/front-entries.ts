import type { Heap } from "../kernels/heap";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import type { Slots } from "./slots";

/** Enters the scaled entries of a matrix into the front being assembled. It reads the caller's arrays, not a copy. */
export class FrontEntries {
  /** `mirror` is for an unsymmetric matrix, whose columns go into a second triangle. */
  constructor(
    private readonly heap: Heap,
    private readonly slots: Slots,
    private readonly matrix: SparseMatrix,
    private readonly mirror?: Int32Array,
  ) {}

  /** The rows and columns of one block. Entries that belong to earlier fronts have no position. */
  enter(block: number): void {
    const { heap, slots, mirror } = this;
    const { integers, reals, kernels } = heap;
    const { rowStart, columns, values } = this.matrix;
    const slotOfRow = slots.ofRowAt >>> 2;
    const position = slots.positionAt >>> 2;
    const rowScale = slots.rowScaleAt >>> 3;
    const columnScale = slots.columnScaleAt >>> 3;
    for (let first = slots.blockStart[block], row = first; row < slots.blockStart[block + 1]; row++) {
      const slot = integers[slotOfRow + row];
      const column = integers[position + slot];
      const scale = reals[rowScale + slot];
      const upper = kernels.beginColumn(column, block * 61 + row - first) >>> 3;
      const lower = mirror ? kernels.lowerEntry(0, column) >>> 3 : upper;
      for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
        const other = integers[slotOfRow + columns[k]];
        const place = integers[position + other];
        if (place < column) continue;
        reals[upper + place] = values[k] * scale * reals[columnScale + other];
        if (mirror) reals[lower + place] = values[mirror[k]] * reals[rowScale + other] * reals[columnScale + slot];
      }
    }
  }
}
