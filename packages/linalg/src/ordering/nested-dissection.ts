import { geometricBisector } from "./geometric-bisector";
import { type Bisector, type Graph, identity, OUTSIDE, SEPARATOR } from "./graph";
import { MinimumDegree } from "./minimum-degree";
import { multilevelBisector } from "./multilevel-bisector";

const LEAF = 96;
/** A larger part that no separator splits is nearly complete, so its order hardly matters. */
const LARGEST_LEAF = 2000;

function chooseBisector(graph: Graph, coordinates?: Float64Array): Bisector {
  let multilevel: Bisector | undefined;
  const fromGraph: Bisector = (vertices, side) => {
    multilevel ??= multilevelBisector(graph);
    multilevel(vertices, side);
  };
  return coordinates ? geometricBisector(graph, coordinates, fromGraph) : fromGraph;
}

/** Sorts into part 0, part 1 and the separator, which becomes `OUTSIDE`. Returns the sizes of the parts. */
function splitOff(vertices: Int32Array, side: Uint8Array, scratch: Int32Array): [number, number] {
  let first = 0;
  let second = 0;
  let separator = 0;
  for (let index = 0; index < vertices.length; index++) {
    const vertex = vertices[index];
    if (side[vertex] === 0) vertices[first++] = vertex;
    else if (side[vertex] === 1) scratch[second++] = vertex;
    else scratch[vertices.length - ++separator] = vertex;
  }
  for (let index = 0; index < second; index++) vertices[first + index] = scratch[index];
  for (let index = 0; index < separator; index++) {
    const vertex = scratch[vertices.length - 1 - index];
    vertices[first + second + index] = vertex;
    side[vertex] = OUTSIDE;
  }
  return [first, second];
}

/** The vertices in an order of elimination that keeps the factor sparse (George, 1973). Those flagged in `last` end it. */
export function nestedDissection(graph: Graph, coordinates?: Float64Array, last?: Uint8Array): Int32Array {
  const { vertexCount, start } = graph;
  const order = identity(vertexCount);
  if (vertexCount === 0) return order;
  const side = new Uint8Array(vertexCount);
  const scratch = new Int32Array(vertexCount);
  const bisect = chooseBisector(graph, coordinates);
  const leaves = new MinimumDegree(graph);

  if (last) side.set(last.map((flag) => flag && SEPARATOR));
  const free = order.subarray(0, last ? splitOff(order, side, scratch)[0] : vertexCount);
  // A vertex joined to much of the graph, such as a global constraint, goes last and would only mislead the search.
  const crowded = Math.max(10 * Math.sqrt(vertexCount), (10 * start[vertexCount]) / vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (start[vertex + 1] - start[vertex] > crowded && !last?.[vertex]) side[vertex] = SEPARATOR;
  }
  const parts = [free.subarray(0, splitOff(free, side, scratch)[0])];
  for (let part = parts.pop(); part; part = parts.pop()) {
    if (part.length > LEAF) {
      bisect(part, side);
      const [first, second] = splitOff(part, side, scratch);
      if (first > 0 && second > 0) {
        parts.push(part.subarray(0, first), part.subarray(first, first + second));
        continue;
      }
    }
    if (part.length <= LARGEST_LEAF) leaves.order(part);
  }
  return order;
}
