import { SingularMatrixError } from "../direct/linear-solver";
import { Heap } from "../kernels/heap";

/** LU with pivoting for large full matrices, on the kernels of the sparse solver. It keeps its memory between matrices. */
export class DenseSolver {
  private heap?: Heap;
  private size = 0;
  private record = 0;
  private vectors = 0;

  /**
   * Factors the matrix whose rows `fillRow` writes, in turn, into an array of zeros.
   * @throws SingularMatrixError
   */
  factor(size: number, fillRow: (row: number, values: Float64Array) => void): void {
    const bytes = 24 * (size + 200) ** 2;
    if (!this.heap || this.heap.bytes < bytes) this.heap = new Heap(bytes);
    const { heap } = this;
    const { kernels } = heap;
    heap.reset();
    this.size = 0;
    const workspace = heap.allocate(kernels.workspaceBytes(size, true));
    this.vectors = heap.allocate(16 * size);
    kernels.useWorkspace(workspace, size, true);
    const position = heap.allocate(4 * size);
    heap.integersAt(workspace, size).forEach((_, row, slots) => {
      slots[row] = row;
    });
    kernels.beginFront(size, 0, position);
    const values = heap.realsAt(this.vectors, size);
    for (let row = 0; row < size; row++) {
      fillRow(row, values.fill(0));
      kernels.enterRow(row, this.vectors);
    }
    const pivots = heap.together(() => kernels.eliminate(size, true));
    if (pivots < size) {
      throw new SingularMatrixError("The matrix is singular.", "Check that its rows are independent.", pivots);
    }
    this.record = heap.allocate(kernels.recordBytes(size));
    kernels.storeRecord(this.record, size);
    this.size = size;
  }

  solve(rightHandSide: Float64Array): Float64Array {
    const { heap, size, record, vectors } = this;
    if (!heap || rightHandSide.length !== size) throw new Error("Factor a matrix of the same size first.");
    heap.write(vectors, rightHandSide);
    heap.kernels.forwardFront(record, vectors);
    heap.kernels.backwardFront(record, vectors, vectors + 8 * size);
    return heap.realsAt(vectors + 8 * size, size).slice();
  }
}
