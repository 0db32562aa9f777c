import type { Heap } from "../kernels/heap";
import type { AssemblyTree, FrontLists } from "../symbolic/assembly-tree";
import { countUnknowns, frontEntries, frontFlops, type PlannedCost } from "./front-cost";
import type { FrontEntries } from "./front-entries";
import { FrontStorage } from "./front-storage";
import type { MatrixKind } from "./linear-solver";
import { singularMatrix } from "./singularity";
import type { Slots } from "./slots";
import { UpdateCache } from "./update-cache";

export interface FactorTotals {
  readonly entries: number;
  readonly flops: number;
  readonly redoneFlops: number;
  readonly negativePivots: number;
  readonly delayedPivots: number;
  /** An estimate of the norm of the scaled inverse, good to a few orders of magnitude. */
  readonly growth: number;
}

/** The factored fronts of the scaled matrix (Duff and Reid, 1983). Only those that a change reaches are redone. */
export class Multifrontal {
  /** The slots of the kept front: the pivots that were delayed up to it, then its own unknowns. */
  keptSlots: Int32Array = new Int32Array(0);
  /** Fronts whose entries, or whose descendants' entries, are new. */
  private readonly changed: Uint8Array;
  private readonly needed: Uint8Array;
  private readonly records: FrontStorage;
  private readonly updates: UpdateCache;
  private readonly size: Int32Array;
  private readonly pivots: Int32Array;
  private readonly delayed: Int32Array;
  private readonly negative: Int32Array;
  private readonly growth: Float64Array;
  private readonly unsymmetric: boolean;
  private workspaceAt = 0;
  private capacity = 0;

  constructor(
    private readonly heap: Heap,
    private readonly kind: MatrixKind,
    private readonly tree: AssemblyTree,
    private readonly slots: Slots,
    cost: PlannedCost,
  ) {
    const { frontCount } = tree;
    this.unsymmetric = kind === "unsymmetric";
    this.changed = new Uint8Array(frontCount).fill(1);
    this.needed = new Uint8Array(frontCount);
    this.records = new FrontStorage(heap, frontCount);
    this.updates = new UpdateCache(heap, tree, cost, this.unsymmetric ? 2 : 1);
    this.size = new Int32Array(frontCount);
    this.pivots = new Int32Array(frontCount);
    this.delayed = new Int32Array(frontCount);
    this.negative = new Int32Array(frontCount);
    this.growth = new Float64Array(frontCount);
    this.widenWorkspace(cost.largestFront);
  }

  /** Whether every front is to be redone, whatever else changes. */
  get allChanged(): boolean {
    return !this.changed.includes(0);
  }

  /** Notes that the rows of a block have changed. */
  touch(block: number): void {
    const { changed, tree } = this;
    for (let front = tree.frontOfBlock[block]; front >= 0 && !changed[front]; front = tree.parent[front]) {
      changed[front] = 1;
    }
  }

  /** If a pivot fails, the marks stay, and the next call takes the work up again. */
  factor(entries: FrontEntries): FactorTotals {
    const { changed, needed, updates } = this;
    const { frontCount, parent } = this.tree;
    for (let front = frontCount - 1; front >= 0; front--) {
      const missing = parent[front] >= 0 && needed[parent[front]] && !updates.address[front];
      needed[front] = changed[front] || missing ? 1 : 0;
    }
    for (let front = 0; front < frontCount; front++) if (needed[front]) this.factorFront(front, entries);
    updates.trim(changed);
    changed.fill(0);
    return this.totals();
  }

  /** The scaled Schur complement on `keptSlots`, as a lower triangle packed by columns. Valid until the next allocation. */
  complement(): Float64Array {
    const { length } = this.keptSlots;
    return this.heap.realsAt(length && this.updates.address[this.tree.keptFront], (length * (length + 1)) / 2);
  }

  /** Takes the scaled right-hand side in `slots.reducedAt` to the scaled solution in `slots.solutionAt`. Kept unknowns are held. */
  substitute(): void {
    this.forward();
    const solution = this.heap.realsAt(this.slots.solutionAt, this.slots.capacity);
    for (const slot of this.keptSlots) solution[slot] = 0;
    this.backward();
  }

  forward(): void {
    const { forwardFront } = this.heap.kernels;
    const { address } = this.records;
    for (let front = 0; front < address.length; front++) forwardFront(address[front], this.slots.reducedAt);
  }

  /** The solution must already hold the kept unknowns. */
  backward(): void {
    const { backwardFront } = this.heap.kernels;
    const { reducedAt, solutionAt } = this.slots;
    const { address } = this.records;
    for (let front = address.length - 1; front >= 0; front--) backwardFront(address[front], reducedAt, solutionAt);
  }

  totals(): FactorTotals {
    let [entries, flops, redoneFlops, negativePivots, delayedPivots, growth] = [0, 0, 0, 0, 0, 0];
    for (let front = 0; front < this.tree.frontCount; front++) {
      const work = frontFlops(this.size[front], this.pivots[front]);
      entries += frontEntries(this.size[front], this.pivots[front]);
      flops += work;
      redoneFlops += this.needed[front] * work;
      negativePivots += this.negative[front];
      delayedPivots += this.delayed[front];
      growth = Math.max(growth, this.growth[front]);
    }
    return { entries, flops, redoneFlops, negativePivots, delayedPivots, growth };
  }

  private factorFront(front: number, entries: FrontEntries): void {
    const { kernels } = this.heap;
    const candidates = this.assemble(front, entries);
    const isKept = front === this.tree.keptFront;
    const isRoot = this.tree.parent[front] < 0 && !isKept;
    const pivots = isKept ? 0 : kernels.eliminate(candidates, this.kind !== "definite");
    if (isKept) this.keptSlots = this.heap.integersAt(this.workspaceAt, candidates).slice();
    else if (pivots < candidates && (isRoot || this.kind === "definite")) {
      const slot = this.heap.integers[this.workspaceAt / 4 + pivots];
      throw singularMatrix(this.kind, this.slots.ofRow().indexOf(slot));
    }
    this.updates.settleChildren(front, frontFlops(this.size[front], pivots), this.changed);
    const record = this.records.resize(front, kernels.recordBytes(pivots));
    kernels.storeRecord(record, pivots);
    this.growth[front] = kernels.probeGrowth(record);
    this.negative[front] = this.kind === "indefinite" ? kernels.negativePivots(pivots) : 0;
    this.pivots[front] = pivots;
    this.delayed[front] = candidates - pivots;
    if (!isRoot) kernels.storeUpdate(this.updates.resize(front, kernels.updateBytes(pivots)), pivots);
  }

  /** Returns the number of fully summed unknowns. */
  private assemble(front: number, entries: FrontEntries): number {
    const { kernels } = this.heap;
    const { children, pivots, border } = this.tree;
    const { blockStart } = this.slots;
    let delayed = 0;
    for (let k = children.start[front]; k < children.start[front + 1]; k++)
      delayed += this.delayed[children.members[k]];
    const candidates = delayed + countUnknowns(pivots, front, blockStart);
    const size = candidates + countUnknowns(border, front, blockStart);
    if (size > this.capacity) this.widenWorkspace(Math.ceil(1.2 * size));
    this.size[front] = size;
    this.listSlots(pivots, front, delayed);
    this.listSlots(border, front, candidates);
    kernels.beginFront(size, delayed, this.slots.positionAt);
    for (let k = pivots.start[front]; k < pivots.start[front + 1]; k++) entries.enter(pivots.members[k]);
    for (let k = children.start[front], row = 0; k < children.start[front + 1]; k++) {
      const child = children.members[k];
      kernels.addUpdate(this.records.address[child], this.updates.address[child], this.delayed[child], row);
      row += this.delayed[child];
    }
    kernels.endAssembly(delayed);
    return candidates;
  }

  private listSlots({ start, members }: FrontLists, front: number, firstRow: number): void {
    const { integers } = this.heap;
    const { blockStart, firstOfBlock } = this.slots;
    let at = (this.workspaceAt >>> 2) + firstRow;
    for (let k = start[front]; k < start[front + 1]; k++) {
      const block = members[k];
      const end = firstOfBlock[block] + blockStart[block + 1] - blockStart[block];
      for (let slot = firstOfBlock[block]; slot < end; slot++) integers[at++] = slot;
    }
  }

  private widenWorkspace(capacity: number): void {
    const { heap, unsymmetric } = this;
    if (this.workspaceAt) heap.release(this.workspaceAt, heap.kernels.workspaceBytes(this.capacity, unsymmetric));
    this.workspaceAt = heap.allocate(heap.kernels.workspaceBytes(capacity, unsymmetric));
    this.capacity = capacity;
    heap.kernels.useWorkspace(this.workspaceAt, capacity, unsymmetric);
  }
}
