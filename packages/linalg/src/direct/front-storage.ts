import type { Heap } from "../kernels/heap";

/** At most one block of memory for each front. */
export class FrontStorage {
  /** Zero where a front has none. */
  readonly address: Uint32Array;
  readonly bytes: Uint32Array;
  totalBytes = 0;

  constructor(
    private readonly heap: Heap,
    frontCount: number,
  ) {
    this.address = new Uint32Array(frontCount);
    this.bytes = new Uint32Array(frontCount);
  }

  /** The contents are lost. */
  resize(front: number, bytes: number): number {
    if (this.address[front] && this.bytes[front] === bytes) return this.address[front];
    this.release(front);
    this.address[front] = this.heap.allocate(bytes);
    this.bytes[front] = bytes;
    this.totalBytes += bytes;
    return this.address[front];
  }

  release(front: number): void {
    if (!this.address[front]) return;
    this.heap.release(this.address[front], this.bytes[front]);
    this.totalBytes -= this.bytes[front];
    this.address[front] = 0;
  }
}
