/** A binary heap of vertices whose gains only rise. Among equals, the latest tends to come first. */
export class GainQueue {
  size = 0;
  private readonly heap: Int32Array;
  private readonly place: Int32Array;
  private readonly gain: Int32Array;

  constructor(vertexCount: number) {
    this.heap = new Int32Array(vertexCount);
    this.place = new Int32Array(vertexCount);
    this.gain = new Int32Array(vertexCount);
  }

  insert(vertex: number, gain: number): void {
    this.gain[vertex] = gain;
    this.rise(vertex, this.size++);
  }

  raise(vertex: number, amount: number): void {
    this.gain[vertex] += amount;
    this.rise(vertex, this.place[vertex]);
  }

  takeBest(): number {
    const { heap, place, gain } = this;
    const best = heap[0];
    const size = --this.size;
    const vertex = heap[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && gain[heap[child + 1]] > gain[heap[child]]) child++;
      if (gain[heap[child]] < gain[vertex]) break;
      heap[at] = heap[child];
      place[heap[at]] = at;
      at = child;
    }
    heap[at] = vertex;
    place[vertex] = at;
    return best;
  }

  private rise(vertex: number, from: number): void {
    const { heap, place, gain } = this;
    let at = from;
    while (at > 0) {
      const above = heap[(at - 1) >> 1];
      if (gain[above] > gain[vertex]) break;
      heap[at] = above;
      place[above] = at;
      at = (at - 1) >> 1;
    }
    heap[at] = vertex;
    place[vertex] = at;
  }
}
