import { Heap } from "../kernels/heap";
import { identity } from "../ordering/graph";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import type { AssemblyTree } from "../symbolic/assembly-tree";
import { plannedCost } from "./front-cost";
import { FrontEntries } from "./front-entries";
import type { MatrixKind } from "./linear-solver";
import { type FactorTotals, Multifrontal } from "./multifrontal";
import { Scaling } from "./scaling";
import { checkRegular, SUSPICIOUS_GROWTH } from "./singularity";
import { SLOT_BYTES, Slots } from "./slots";
import { StoredMatrix, type Structure } from "./stored-matrix";

/** The numbers of a factorisation, for as long as the graph of blocks lasts. It takes over the whole heap. */
export class Factorisation {
  readonly heap: Heap;
  stored?: StoredMatrix;
  private scaling: Scaling;
  readonly slots: Slots;
  readonly fronts: Multifrontal;
  /** The rows that the scaling has yet to see, beyond those that change; all of them if this is left out. */
  private unscaled?: number[];

  constructor(
    private readonly kind: MatrixKind,
    tree: AssemblyTree,
    matrix: SparseMatrix,
    private structure: Structure,
    oldHeap?: Heap,
  ) {
    const cost = plannedCost(tree, structure.blockStart);
    const triangles = kind === "unsymmetric" ? 2 : 1;
    // Less than will be needed, so a hopeless size is refused before any work.
    const copyBytes = structure.changedBlocks ? 0 : 12 * matrix.rowStart[matrix.rowCount];
    const leastBytes =
      8 * triangles * (cost.entries + cost.largestFront ** 2) + copyBytes + SLOT_BYTES * matrix.rowCount;
    const heap = oldHeap ?? new Heap(leastBytes);
    heap.reset();
    heap.reserve(leastBytes);
    this.heap = heap;
    this.slots = new Slots(heap, structure.blockStart, tree.pivots.members);
    this.fronts = new Multifrontal(heap, kind, tree, this.slots, cost);
    this.stored = this.store(matrix);
    this.scaling = this.createScaling();
  }

  get rowCount(): number {
    const { blockStart } = this.structure;
    return blockStart[blockStart.length - 1];
  }

  /** Moves to a matrix with the same graph but other block sizes. Returns false if it has to be built anew instead. */
  resize(matrix: SparseMatrix, structure: Structure): boolean {
    const { stored: old, structure: before } = this;
    const { blockStart, mirror, changedBlocks } = structure;
    // Guessed blocks do not fix the pattern, so their entries cannot be matched up.
    if (!structure.hasLayout || !before.hasLayout || !(changedBlocks || old)) return false;
    if (!this.slots.resize(blockStart)) return false;
    this.structure = structure;
    this.stored = this.store(matrix);
    const blocks = changedBlocks ?? (old && this.stored?.blocksChangedFrom(old)) ?? [];
    const rows: number[] = [];
    for (let k = 0; k < blocks.length; k++) {
      this.touch(blocks[k], this.kind === "unsymmetric");
      for (let row = blockStart[blocks[k]]; row < blockStart[blocks[k] + 1]; row++) rows.push(row);
    }
    old?.release();
    if (mirror || before.mirror) this.scaling = this.createScaling();
    // The scales last in their slots.
    this.unscaled = mirror || this.unscaled?.length !== 0 ? undefined : rows;
    return true;
  }

  /** Takes the values of a matrix with the stored structure, and returns the rows that changed. */
  takeValues(matrix: SparseMatrix): number[] {
    const rows = this.stored?.takeValues(matrix) ?? [];
    for (const row of rows) this.touch(this.structure.blockOfRow[row], this.kind === "unsymmetric");
    return rows;
  }

  /** `matrix` must be the one last given. */
  factor(matrix: SparseMatrix, changedRows: readonly number[]): FactorTotals {
    const { heap, slots, stored, fronts, kind } = this;
    const rows = this.unscaled ? Int32Array.from(this.unscaled.concat(changedRows)) : identity(matrix.rowCount);
    this.applyScales(this.scaling.update(matrix, rows));
    this.unscaled = [];
    if (stored)
      heap.kernels.useMatrix(stored.rowStartAt, stored.columnsAt, stored.valuesAt, slots.ofRowAt, slots.rowScaleAt);
    const entries = new FrontEntries(heap, slots, matrix, kind === "unsymmetric" ? this.structure.mirror : undefined);
    const totals = heap.together(() => fronts.factor(entries));
    if (!(totals.growth < SUSPICIOUS_GROWTH)) checkRegular(kind, matrix.rowCount, (load) => this.invertScaled(load));
    return totals;
  }

  private invertScaled(load: Float64Array): Float64Array {
    const { heap, slots } = this;
    const slotOfRow = slots.ofRow();
    const [reduced, solution] = [slots.reducedAt, slots.solutionAt].map((at) => heap.realsAt(at, slots.capacity));
    for (let row = 0; row < load.length; row++) reduced[slotOfRow[row]] = load[row];
    this.fronts.substitute();
    return load.map((_, row) => solution[slotOfRow[row]]);
  }

  /** Without a mirror it holds nothing that depends on the pattern, so it gets room for any later size. */
  private createScaling(): Scaling {
    const { mirror } = this.structure;
    return new Scaling(this.kind, mirror ? this.rowCount : this.slots.capacity, mirror);
  }

  private store(matrix: SparseMatrix): StoredMatrix | undefined {
    return this.structure.changedBlocks ? undefined : new StoredMatrix(this.heap, matrix, this.structure);
  }

  /** A front reads the rows of its own blocks. Their columns, and their scales, also reach the neighbours' fronts. */
  private touch(block: number, withNeighbours: boolean): void {
    this.fronts.touch(block);
    if (!withNeighbours) return;
    const { start, neighbours } = this.structure.graph;
    for (let k = start[block]; k < start[block + 1]; k++) this.fronts.touch(neighbours[k]);
  }

  private applyScales(rows: ArrayLike<number>): void {
    const { heap, slots, scaling } = this;
    const { blockOfRow } = this.structure;
    const { allChanged } = this.fronts;
    const slotOfRow = slots.ofRow();
    const rowScale = heap.realsAt(slots.rowScaleAt, slots.capacity);
    const columnScale = heap.realsAt(slots.columnScaleAt, slots.capacity);
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      const slot = slotOfRow[row];
      const touches =
        !allChanged && (rowScale[slot] !== scaling.rows[row] || columnScale[slot] !== scaling.columns[row]);
      rowScale[slot] = scaling.rows[row];
      columnScale[slot] = scaling.columns[row];
      if (touches) this.touch(blockOfRow[row], true);
    }
  }
}
