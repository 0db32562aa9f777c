// Functions of position whose contours are tried as cuts. Each is an array with two numbers for every vertex: its
// height, then the greatest height among it and its neighbours.
import type { Graph } from "./graph";

// biome-ignore format: one direction after another
const DIRECTIONS: Record<number, readonly (readonly number[])[]> = {
  2: [[1, 0], [0, 1], [1, 1], [1, -1]],
  3: [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, -1, 0], [1, 0, 1], [1, 0, -1], [0, 1, 1], [0, 1, -1]],
};
const MOST_FOCI = 4;
/** A focus has cells this many times smaller than the largest, and is this many cells from any other. */
const GRADING = 20;
const SPACING = 300;

function fillReach({ vertexCount, start, neighbours }: Graph, heights: Float64Array): Float64Array {
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    let reach = heights[2 * vertex];
    for (let k = start[vertex], end = start[vertex + 1]; k < end; k++) {
      const height = heights[2 * neighbours[k]];
      if (height > reach) reach = height;
    }
    heights[2 * vertex + 1] = reach;
  }
  return heights;
}

function project(coordinates: Float64Array, direction: readonly number[]): Float64Array {
  const dimension = direction.length;
  const heights = new Float64Array((2 * coordinates.length) / dimension);
  const [x, y, z = 0] = direction;
  for (let at = 0, k = 0; at < heights.length; at += 2, k += dimension)
    heights[at] = x * coordinates[k] + y * coordinates[k + 1] + z * coordinates[k + dimension - 1];
  return heights;
}

/** How far each vertex reaches along the axes, a measure of the cells around it. */
function cellSizes(alongAxes: readonly Float64Array[]): Float64Array {
  const sizes = new Float64Array(alongAxes[0].length / 2);
  for (const heights of alongAxes) {
    for (let vertex = 0; vertex < sizes.length; vertex++)
      sizes[vertex] += heights[2 * vertex + 1] - heights[2 * vertex];
  }
  return sizes;
}

/** Around a point that the mesh is graded towards, such as a crack tip, circles cross far fewer cells than lines. */
function aroundFoci(graph: Graph, coordinates: Float64Array, sizes: Float64Array): Float64Array[] {
  const { vertexCount } = graph;
  const dimension = coordinates.length / vertexCount;
  let largest = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) if (sizes[vertex] > largest) largest = sizes[vertex];
  const found: Float64Array[] = [];
  let nearest: Float64Array | undefined;
  while (found.length < MOST_FOCI) {
    let focus = -1;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const size = sizes[vertex];
      if (size === 0 || GRADING * size > largest || (nearest && nearest[vertex] < SPACING * size)) continue;
      if (focus < 0 || size < sizes[focus]) focus = vertex;
    }
    if (focus < 0) break;
    nearest ??= new Float64Array(vertexCount).fill(Number.POSITIVE_INFINITY);
    const heights = new Float64Array(2 * vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      let squares = 0;
      for (let axis = 0; axis < dimension; axis++) {
        squares += (coordinates[dimension * vertex + axis] - coordinates[dimension * focus + axis]) ** 2;
      }
      nearest[vertex] = Math.min(nearest[vertex], Math.sqrt(squares));
      heights[2 * vertex] = Math.log(Math.sqrt(squares) + sizes[focus]);
    }
    found.push(fillReach(graph, heights));
  }
  return found;
}

export function candidateHeights(graph: Graph, coordinates: Float64Array): Float64Array[] {
  const dimension = coordinates.length / graph.vertexCount;
  const straight = DIRECTIONS[dimension].map((direction) => fillReach(graph, project(coordinates, direction)));
  return [...straight, ...aroundFoci(graph, coordinates, cellSizes(straight.slice(0, dimension)))];
}
