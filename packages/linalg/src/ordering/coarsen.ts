import type { Graph } from "./graph";

export interface WeightedGraph extends Graph {
  readonly weights: Int32Array;
  readonly edgeWeights: Int32Array;
}

/** Hands out integer arrays from one buffer, since thousands of small graphs would each allocate their own. */
export class Arena {
  private buffer: Int32Array;
  private used = 0;

  constructor(capacity: number) {
    this.buffer = new Int32Array(capacity);
  }

  /** The contents are left over from earlier use. */
  take(count: number): Int32Array {
    if (this.used + count > this.buffer.length) {
      this.buffer = new Int32Array(2 * (this.buffer.length + count));
      this.used = 0;
    }
    this.used += count;
    return this.buffer.subarray(this.used - count, this.used);
  }

  reset(): void {
    this.used = 0;
  }
}

/** Pairs each vertex with the free neighbour that it is most strongly joined to, or else with itself. */
function matchHeavyEdges(graph: WeightedGraph, heaviest: number, mate: Int32Array, coarseOf: Int32Array): number {
  const { vertexCount, start, neighbours, weights, edgeWeights } = graph;
  let count = 0;
  mate.fill(-1);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (mate[vertex] >= 0) continue;
    const room = heaviest - weights[vertex];
    let best = vertex;
    let strongest = 0;
    for (let k = start[vertex], end = start[vertex + 1]; k < end; k++) {
      const other = neighbours[k];
      if (edgeWeights[k] > strongest && mate[other] < 0 && weights[other] <= room) {
        strongest = edgeWeights[k];
        best = other;
      }
    }
    mate[vertex] = best;
    mate[best] = vertex;
    coarseOf[vertex] = coarseOf[best] = count++;
  }
  return count;
}

function contract(
  fine: WeightedGraph,
  mate: Int32Array,
  coarseOf: Int32Array,
  coarse: WeightedGraph,
  seenAt: Int32Array,
): void {
  const { start, neighbours, weights, edgeWeights } = fine;
  const { neighbours: coarseNeighbours, edgeWeights: coarseEdgeWeights } = coarse;
  let count = 0;
  coarse.start[0] = 0;
  for (let vertex = 0; vertex < fine.vertexCount; vertex++) {
    if (mate[vertex] < vertex) continue;
    const merged = coarseOf[vertex];
    const first = count;
    let weight = 0;
    for (let member = vertex; ; member = mate[vertex]) {
      weight += weights[member];
      for (let k = start[member], end = start[member + 1]; k < end; k++) {
        const other = coarseOf[neighbours[k]];
        if (other === merged) continue;
        if (seenAt[other] >= first) {
          coarseEdgeWeights[seenAt[other]] += edgeWeights[k];
        } else {
          seenAt[other] = count;
          coarseNeighbours[count] = other;
          coarseEdgeWeights[count++] = edgeWeights[k];
        }
      }
      if (member === mate[vertex]) break;
    }
    coarse.weights[merged] = weight;
    coarse.start[merged + 1] = count;
  }
}

/** About halves the graph (Karypis and Kumar, 1998), and fills in `coarseOf`. No vertex grows past `heaviest`. */
export function coarsen(fine: WeightedGraph, heaviest: number, coarseOf: Int32Array, arena: Arena): WeightedGraph {
  const mate = arena.take(fine.vertexCount);
  const vertexCount = matchHeavyEdges(fine, heaviest, mate, coarseOf);
  const mostEdges = fine.start[fine.vertexCount];
  const coarse = {
    vertexCount,
    start: arena.take(vertexCount + 1),
    neighbours: arena.take(mostEdges),
    weights: arena.take(vertexCount),
    edgeWeights: arena.take(mostEdges),
  };
  contract(fine, mate, coarseOf, coarse, arena.take(vertexCount).fill(-1));
  return coarse;
}
