import { Heap } from "./heap";

interface List {
  items: Int32Array;
  size: number;
}

/** Lists of this many buckets are found without a look in the map. */
const RECENT = 16;
/** A bucket is sorted into this many stretches of memory. */
const BINS = 1024;

/** Nodes in numbered buckets. Each bucket comes out in the order of memory, so that neighbours stay in the cache. */
export class Buckets {
  /** The nodes of the bucket last taken. */
  nodes = new Int32Array(0);
  private readonly order = new Heap();
  private readonly lists = new Map<number, List>();
  private readonly spare: List[] = [];
  private readonly recentNumbers = new Float64Array(RECENT).fill(-1);
  private readonly recentLists: List[] = new Array(RECENT).fill({ items: this.nodes, size: 0 });
  private readonly starts = new Int32Array(BINS + 1);
  private readonly shift: number;

  constructor(nodeCount: number) {
    this.shift = Math.max(0, Math.ceil(Math.log2(nodeCount / BINS)));
  }

  file(node: number, bucket: number): void {
    const slot = bucket & (RECENT - 1);
    if (this.recentNumbers[slot] !== bucket) this.open(bucket, slot);
    const list = this.recentLists[slot];
    if (list.size === list.items.length) {
      const items = new Int32Array(2 * list.size);
      items.set(list.items);
      list.items = items;
    }
    list.items[list.size++] = node;
  }

  /** Moves the first bucket, unless it is past `last`, to `nodes`, and returns its size; 0 when there is none. */
  take(last: number): number {
    const bucket = this.order.leastKey;
    if (this.order.size === 0 || bucket > last) return 0;
    this.order.pop();
    const list = this.lists.get(bucket) as List;
    this.lists.delete(bucket);
    this.recentNumbers[bucket & (RECENT - 1)] = -1;
    const { items, size } = list;
    if (this.nodes.length < size) this.nodes = new Int32Array(items.length);
    const { nodes, starts, shift } = this;
    if (size < BINS / 4) nodes.set(items.subarray(0, size));
    else {
      starts.fill(0);
      for (let k = 0; k < size; k++) starts[(items[k] >> shift) + 1]++;
      for (let bin = 1; bin < BINS; bin++) starts[bin] += starts[bin - 1];
      for (let k = 0; k < size; k++) nodes[starts[items[k] >> shift]++] = items[k];
    }
    list.size = 0;
    this.spare.push(list);
    return size;
  }

  private open(bucket: number, slot: number): void {
    if (!this.lists.has(bucket)) {
      this.lists.set(bucket, this.spare.pop() ?? { items: new Int32Array(16), size: 0 });
      this.order.push(0, bucket);
    }
    this.recentNumbers[slot] = bucket;
    this.recentLists[slot] = this.lists.get(bucket) as List;
  }
}
