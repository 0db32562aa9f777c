import { withRoom } from "./integer-list";

/** A `Map` holds at most 2^24 entries, so scattered labels are shared among several. */
const MAP_COUNT = 7;

/** Finds the index that goes with a file's label for a node or cell. Memory follows the count, however large the labels. */
export class Numbering {
  private firstLabel = 0;
  private firstIndex = 0;
  private count = 0;
  /** So many labels and indices rose together from the first, and need no table. */
  private run = 0;
  /** Index + 1, for labels not far above the first. */
  private table: Int32Array = new Int32Array(0);
  private readonly scattered: Map<number, number>[] = [];

  /** Returns false, and keeps the earlier index, if the label is already in use. */
  add(label: number, index: number): boolean {
    if (this.count === 0) {
      this.firstLabel = label;
      this.firstIndex = index;
    }
    const key = label - this.firstLabel;
    if (this.run === this.count && key === this.run && index - this.firstIndex === key) this.run++;
    else if (this.find(label) >= 0) return false;
    else if (key >= 0 && key < 16 * this.count + 1024) {
      this.table = withRoom(this.table, key + 1);
      this.table[key] = index + 1;
    } else {
      this.scattered[label % MAP_COUNT] ??= new Map();
      this.scattered[label % MAP_COUNT].set(label, index);
    }
    this.count++;
    return true;
  }

  /** Adds `count` labels and indices that rise together. Returns false if any label is in use. */
  addRun(label: number, index: number, count: number): boolean {
    let fresh = count === 0 || this.add(label, index);
    if (count > 0 && fresh && this.run === this.count) {
      this.run += count - 1;
      this.count = this.run;
    } else for (let k = 1; k < count; k++) fresh = this.add(label + k, index + k) && fresh;
    return fresh;
  }

  /** The labels that need no table: `count` of them from `label`, with indices from `index`. */
  leadingRun(): { label: number; index: number; count: number } {
    return { label: this.firstLabel, index: this.firstIndex, count: this.run };
  }

  /** The index, or -1. */
  find(label: number): number {
    const key = label - this.firstLabel;
    if (key >= 0 && key < this.run) return this.firstIndex + key;
    if (key >= 0 && key < this.table.length && this.table[key] > 0) return this.table[key] - 1;
    return this.scattered[label % MAP_COUNT]?.get(label) ?? -1;
  }
}
