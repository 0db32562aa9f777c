import { Arena, coarsen, type WeightedGraph } from "./coarsen";
import { type Bisector, type Graph, identity, OUTSIDE, SEPARATOR } from "./graph";
import { SeparatorRefiner } from "./separator-refiner";

const COARSEST = 60;

/** The subgraph on `vertices`, numbered in their order. */
function extract(graph: Graph, vertices: Int32Array, side: Uint8Array, local: Int32Array, arena: Arena): WeightedGraph {
  const vertexCount = vertices.length;
  let most = 0;
  for (let index = 0; index < vertexCount; index++) {
    local[vertices[index]] = index;
    most += graph.start[vertices[index] + 1] - graph.start[vertices[index]];
  }
  const start = arena.take(vertexCount + 1);
  const neighbours = arena.take(most);
  let count = 0;
  for (let index = 0; index < vertexCount; index++) {
    start[index] = count;
    for (let k = graph.start[vertices[index]], end = graph.start[vertices[index] + 1]; k < end; k++) {
      const other = graph.neighbours[k];
      if (side[other] !== OUTSIDE) neighbours[count++] = local[other];
    }
  }
  start[vertexCount] = count;
  const weights = arena.take(vertexCount).fill(1);
  return { vertexCount, start, neighbours, weights, edgeWeights: arena.take(count).fill(1) };
}

/** Grows part 0 breadth first from `seed`, jumping to another component when one is used up; its rim separates. */
function growPart(graph: WeightedGraph, seed: number, total: number, side: Uint8Array, queue: Int32Array): void {
  const { vertexCount, start, neighbours, weights } = graph;
  side.fill(1, 0, vertexCount);
  let grown = 0;
  let rest = total;
  for (let head = 0, tail = 0, next = seed; grown < rest; head++) {
    if (head === tail) {
      while (side[next] !== 1) next = (next + 1) % vertexCount;
      queue[tail++] = next;
      rest -= weights[next];
    }
    const vertex = queue[head];
    side[vertex] = 0;
    grown += weights[vertex];
    for (let k = start[vertex]; k < start[vertex + 1]; k++) {
      const other = neighbours[k];
      if (side[other] !== 1) continue;
      side[other] = SEPARATOR;
      queue[tail++] = other;
      rest -= weights[other];
    }
  }
}

/** Separates a coarsened graph, and refines the separator at each level on the way back. */
export function multilevelBisector(whole: Graph): Bisector {
  const arena = new Arena(10 * (whole.vertexCount + whole.start[whole.vertexCount]));
  const refiner = new SeparatorRefiner(whole.vertexCount);
  const local = new Int32Array(whole.vertexCount);
  const numbers = identity(whole.vertexCount);
  const labels = new Uint8Array(whole.vertexCount);

  function refine(graph: WeightedGraph): number {
    const patience = Math.min(300, 8 + Math.floor(2 * Math.sqrt(graph.vertexCount)));
    return refiner.refine(graph, graph.weights, numbers.subarray(0, graph.vertexCount), labels, patience);
  }

  function bestOf(graph: WeightedGraph, tries: number, attempt: (index: number) => number): number {
    const best = arena.take(graph.vertexCount);
    let least = Number.POSITIVE_INFINITY;
    for (let index = 0; index < tries; index++) {
      const cost = attempt(index);
      if (index > 0 && cost >= least) continue;
      least = cost;
      best.set(labels.subarray(0, graph.vertexCount));
    }
    labels.set(best);
    return least;
  }

  function separate(graph: WeightedGraph, total: number): number {
    const { vertexCount } = graph;
    if (vertexCount > COARSEST) {
      const coarseOf = arena.take(vertexCount);
      const coarse = coarsen(graph, Math.ceil((3 * total) / COARSEST), coarseOf, arena);
      if (coarse.vertexCount < 0.9 * vertexCount) {
        separate(coarse, total);
        // No vertex has a lower number than its coarse one, so the labels can be spread in place.
        for (let vertex = vertexCount - 1; vertex >= 0; vertex--) labels[vertex] = labels[coarseOf[vertex]];
        return refine(graph);
      }
    }
    const tries = total > 2000 ? 8 : 3;
    const queue = arena.take(vertexCount);
    return bestOf(graph, tries, (index) => {
      growPart(graph, Math.floor((index * vertexCount) / tries), total, labels, queue);
      return refine(graph);
    });
  }

  return (vertices, side) => {
    arena.reset();
    separate(extract(whole, vertices, side, local, arena), vertices.length);
    for (let index = 0; index < vertices.length; index++) side[vertices[index]] = labels[index];
  };
}
