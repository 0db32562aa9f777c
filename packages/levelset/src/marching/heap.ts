/** A binary heap of nodes by least key. A node is pushed again when its key falls; the caller skips stale entries. */
export class Heap {
  size = 0;
  private keys = new Float64Array(1024);
  private nodes = new Int32Array(1024);

  get leastKey(): number {
    return this.keys[1];
  }

  push(node: number, key: number): void {
    if (this.size + 3 > this.keys.length) this.grow();
    const { keys, nodes } = this;
    let hole = ++this.size;
    for (; hole > 1 && keys[hole >> 1] > key; hole >>= 1) {
      keys[hole] = keys[hole >> 1];
      nodes[hole] = nodes[hole >> 1];
    }
    keys[hole] = key;
    nodes[hole] = node;
  }

  pop(): number {
    const { keys, nodes } = this;
    const least = nodes[1];
    const key = keys[this.size];
    const node = nodes[this.size];
    const size = --this.size;
    let hole = 1;
    for (let child = 2; child <= size; child = 2 * hole) {
      child += +(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      keys[hole] = keys[child];
      nodes[hole] = nodes[child];
      hole = child;
    }
    keys[hole] = key;
    nodes[hole] = node;
    return least;
  }

  private grow(): void {
    const [keys, nodes] = [new Float64Array(2 * this.keys.length), new Int32Array(2 * this.keys.length)];
    keys.set(this.keys);
    nodes.set(this.nodes);
    [this.keys, this.nodes] = [keys, nodes];
  }
}
