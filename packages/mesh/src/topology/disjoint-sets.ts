/** Union-find over the integers below `size`. A set is named by its least member. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    for (let member = 0; member < size; member++) this.parent[member] = member;
  }

  find(member: number): number {
    const { parent } = this;
    let root = member;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  join(first: number, second: number): void {
    const a = this.find(first);
    const b = this.find(second);
    if (a < b) this.parent[b] = a;
    else this.parent[a] = b;
  }

  /** Numbers the sets from 0 in the order of their least members. */
  label(): { labels: Int32Array; count: number } {
    const labels = new Int32Array(this.parent.length);
    let count = 0;
    for (let member = 0; member < labels.length; member++) {
      const root = this.find(member);
      labels[member] = root === member ? count++ : labels[root];
    }
    return { labels, count };
  }
}
