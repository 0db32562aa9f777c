import { Heap } from "../kernels/heap";
import { identity } from "../ordering/graph";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import type { AssemblyTree } from "../symbolic/assembly-tree";
import { plannedCost } from "./front-cost";
import type { MatrixKind } from "./linear-solver";
import { type FactorTotals, Multifrontal } from "./multifrontal";
import { Scaling } from "./scaling";
import { checkRegular, SUSPICIOUS_GROWTH } from "./singularity";
import { Slots } from "./slots";
import { StoredMatrix, type Structure } from "./stored-matrix";

/** The numbers of a factorisation, for as long as the graph of blocks lasts. It takes over the whole heap. */
export class Factorisation {
  readonly heap: Heap;
  stored: StoredMatrix;
  private scaling: Scaling;
  readonly slots: Slots;
  readonly fronts: Multifrontal;
  /** The rows that the scaling has yet to see, beyond those that change; all of them if this is left out. */
  private unscaled?: number[];

  constructor(
    private readonly kind: MatrixKind,
    tree: AssemblyTree,
    matrix: SparseMatrix,
    structure: Structure,
    oldHeap?: Heap,
  ) {
    const cost = plannedCost(tree, structure.blockStart);
    const triangles = kind === "unsymmetric" ? 2 : 1;
    // Less than will be needed, so a hopeless size is refused before any work.
    const leastBytes = 8 * triangles * (cost.entries + cost.largestFront ** 2) + 12 * matrix.rowStart[matrix.rowCount];
    const heap = oldHeap ?? new Heap(leastBytes);
    heap.reset();
    heap.reserve(leastBytes);
    this.heap = heap;
    this.slots = new Slots(heap, structure.blockStart, tree.pivots.members);
    this.fronts = new Multifrontal(heap, kind, tree, this.slots, cost);
    this.stored = new StoredMatrix(heap, matrix, structure, kind === "unsymmetric");
    this.scaling = new Scaling(kind, matrix.rowCount, structure.mirror);
  }

  /** Moves to a matrix with the same graph but other block sizes. Returns false if it has to be built anew instead. */
  resize(matrix: SparseMatrix, structure: Structure): boolean {
    // Guessed blocks do not fix the pattern, so their entries cannot be matched up.
    if (!structure.hasLayout || !this.stored.structure.hasLayout) return false;
    if (!this.slots.resize(structure.blockStart)) return false;
    const old = this.stored;
    this.stored = new StoredMatrix(this.heap, matrix, structure, this.kind === "unsymmetric");
    const rows: number[] = [];
    for (const block of this.stored.blocksChangedFrom(old)) {
      this.touch(block, this.kind === "unsymmetric");
      for (let row = structure.blockStart[block]; row < structure.blockStart[block + 1]; row++) rows.push(row);
    }
    old.release();
    this.scaling = new Scaling(this.kind, matrix.rowCount, structure.mirror);
    // The scales last in their slots.
    this.unscaled = structure.mirror || this.unscaled?.length !== 0 ? undefined : rows;
    return true;
  }

  /** Takes the values of a matrix with the stored structure, and returns the rows that changed. */
  takeValues(matrix: SparseMatrix): number[] {
    const rows = this.stored.takeValues(matrix);
    const { blockOfRow } = this.stored.structure;
    for (const row of rows) this.touch(blockOfRow[row], this.kind === "unsymmetric");
    return rows;
  }

  /** `matrix` must be the stored one. */
  factor(matrix: SparseMatrix, changedRows: readonly number[]): FactorTotals {
    const { heap, slots, stored, fronts } = this;
    const rows = this.unscaled ? Int32Array.from(this.unscaled.concat(changedRows)) : identity(matrix.rowCount);
    this.applyScales(this.scaling.update(matrix, rows));
    this.unscaled = [];
    heap.kernels.useMatrix(
      stored.rowStartAt,
      stored.columnsAt,
      stored.valuesAt,
      stored.mirrorAt,
      slots.ofRowAt,
      slots.rowScaleAt,
      slots.columnScaleAt,
      slots.positionAt,
    );
    const totals = heap.together(() => fronts.factor());
    if (!(totals.growth < SUSPICIOUS_GROWTH)) checkRegular(heap, slots, this.kind, () => fronts.substitute());
    return totals;
  }

  /** A front reads the rows of its own blocks. Their columns, and their scales, also reach the neighbours' fronts. */
  private touch(block: number, withNeighbours: boolean): void {
    this.fronts.touch(block);
    if (!withNeighbours) return;
    const { start, neighbours } = this.stored.structure.graph;
    for (let k = start[block]; k < start[block + 1]; k++) this.fronts.touch(neighbours[k]);
  }

  private applyScales(rows: ArrayLike<number>): void {
    const { heap, slots, scaling } = this;
    const { blockOfRow } = this.stored.structure;
    const slotOfRow = slots.ofRow();
    const rowScale = heap.realsAt(slots.rowScaleAt, slots.capacity);
    const columnScale = heap.realsAt(slots.columnScaleAt, slots.capacity);
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      const slot = slotOfRow[row];
      if (rowScale[slot] === scaling.rows[row] && columnScale[slot] === scaling.columns[row]) continue;
      rowScale[slot] = scaling.rows[row];
      columnScale[slot] = scaling.columns[row];
      this.touch(blockOfRow[row], true);
    }
  }
}
