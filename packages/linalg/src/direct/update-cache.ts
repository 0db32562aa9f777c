import type { Heap } from "../kernels/heap";
import type { AssemblyTree } from "../symbolic/assembly-tree";
import type { PlannedCost } from "./front-cost";
import { FrontStorage } from "./front-storage";

/** Bytes for checkpoints, for each entry of the factor and in all. */
const CHECKPOINT_SHARE = 4;
const MOST_CHECKPOINT_BYTES = 2 ** 27;
/** The first factorisation is often the only one, and fresh memory is slow, so it keeps little. */
const MOST_FIRST_BYTES = 2 ** 24;
/** Past these, updates that the latest factorisation did not use are dropped. */
const KEPT_SHARE = 12;
const MOST_KEPT_BYTES = 2 ** 29;

/**
 * Decides which update matrices outlive their parent's assembly. All of them would take several times the memory of
 * the factor, and a missing one can be computed again from its subtree, so two kinds are kept:
 * - those of unchanged fronts under a changed parent, since the next change is likely to be in the same place;
 * - checkpoints, wherever the work to compute one again is large for its size.
 */
export class UpdateCache extends FrontStorage {
  /** Work to compute each update again from the checkpoints below it. */
  private readonly exposedFlops: Float64Array;
  private readonly checkpointBytes: number;
  private flopsPerByte: number;
  private readonly mostBytes: number;

  constructor(
    heap: Heap,
    private readonly tree: AssemblyTree,
    private readonly cost: PlannedCost,
    triangles: number,
  ) {
    super(heap, tree.frontCount);
    this.exposedFlops = new Float64Array(tree.frontCount);
    this.checkpointBytes = Math.min(CHECKPOINT_SHARE * triangles * cost.entries, MOST_CHECKPOINT_BYTES);
    this.flopsPerByte = cost.flops / Math.min(this.checkpointBytes, MOST_FIRST_BYTES);
    this.mostBytes = Math.min(KEPT_SHARE * triangles * cost.entries, MOST_KEPT_BYTES);
  }

  /** Call once `front` is factored. `changed` marks the fronts that differ from the last factorisation. */
  settleChildren(front: number, flops: number, changed: Uint8Array): void {
    const { start, members } = this.tree.children;
    let exposed = flops;
    for (let k = start[front]; k < start[front + 1]; k++) {
      const child = members[k];
      if (this.isCheckpoint(child)) continue;
      exposed += this.exposedFlops[child];
      if (changed[child] || !changed[front] || this.totalBytes > 2 * this.mostBytes) this.release(child);
    }
    this.exposedFlops[front] = exposed;
  }

  /** Call after each factorisation. */
  trim(changed: Uint8Array): void {
    this.flopsPerByte = this.cost.flops / this.checkpointBytes;
    const { frontCount, parent } = this.tree;
    for (let front = 0; front < frontCount && this.totalBytes > this.mostBytes; front++) {
      if (parent[front] >= 0 && !changed[parent[front]] && !this.isCheckpoint(front)) this.release(front);
    }
  }

  private isCheckpoint(front: number): boolean {
    return this.exposedFlops[front] >= this.flopsPerByte * this.bytes[front];
  }
}
