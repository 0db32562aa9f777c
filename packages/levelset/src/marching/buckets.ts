import { Heap } from "./heap";

/** Nodes in buckets of nearly equal time. */
export class Buckets {
  private readonly order = new Heap();
  private readonly lists = new Map<number, number[]>();
  private readonly scale: number;

  constructor(width: number) {
    this.scale = 1 / width;
  }

  /** Files a node whose time falls from `before`. It may come out again from an earlier filing. */
  file(node: number, time: number, before: number): void {
    const bucket = Math.floor(time * this.scale);
    if (bucket === Math.floor(before * this.scale)) return;
    const list = this.lists.get(bucket);
    if (list) list.push(node);
    else {
      this.lists.set(bucket, [node]);
      this.order.push(0, bucket);
    }
  }

  /** The earliest bucket, if it starts by `limit`. */
  take(limit: number): number[] | undefined {
    const bucket = this.order.leastKey;
    if (this.order.size === 0 || bucket > limit * this.scale) return undefined;
    this.order.pop();
    const list = this.lists.get(bucket);
    this.lists.delete(bucket);
    return list;
  }
}
