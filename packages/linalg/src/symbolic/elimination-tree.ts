// Vertices are named here by their rank in the order of elimination.
import { type Graph, identity } from "../ordering/graph";

/** Each vertex's parent, or -1 (Liu, 1986). */
export function eliminationTree(
  { vertexCount, start, neighbours }: Graph,
  order: Int32Array,
  rank: Int32Array,
): Int32Array {
  const parent = new Int32Array(vertexCount).fill(-1);
  const ancestor = new Int32Array(vertexCount).fill(-1);
  for (let row = 0; row < vertexCount; row++) {
    for (let k = start[order[row]], end = start[order[row] + 1]; k < end; k++) {
      for (let column = rank[neighbours[k]]; column >= 0 && column < row; ) {
        const next = ancestor[column];
        ancestor[column] = row;
        if (next < 0) parent[column] = row;
        column = next;
      }
    }
  }
  return parent;
}

/** New numbers that put each subtree together, its root last. Parents must follow their children already. */
export function postorderNumbers(parent: Int32Array): Int32Array {
  const count = parent.length;
  const subtreeSize = new Int32Array(count).fill(1);
  for (let node = 0; node < count; node++) if (parent[node] >= 0) subtreeSize[parent[node]] += subtreeSize[node];
  const numbers = new Int32Array(count);
  // The highest number still free in each subtree; the last entry is for the roots.
  const free = new Int32Array(count + 1);
  free[count] = count - 1;
  for (let node = count - 1; node >= 0; node--) {
    const above = parent[node] < 0 ? count : parent[node];
    numbers[node] = free[above];
    free[above] -= subtreeSize[node];
    free[node] = numbers[node] - 1;
  }
  return numbers;
}

export function renumberTree(parent: Int32Array, numbers: Int32Array): Int32Array {
  const renumbered = new Int32Array(parent.length);
  for (let node = 0; node < parent.length; node++)
    renumbered[numbers[node]] = parent[node] < 0 ? -1 : numbers[parent[node]];
  return renumbered;
}

function findRoot(link: Int32Array, from: number): number {
  let node = from;
  while (link[node] !== node) {
    link[node] = link[link[node]];
    node = link[node];
  }
  return node;
}

/**
 * Entries below the diagonal in each column of L, for a postordered tree (Gilbert, Ng and Peyton, 1994).
 * Row i of L is a subtree. Marking +1 at its entries of A, -1 where consecutive ones meet and -1 at i makes the
 * sum over a column's descendants 1 exactly when the column is in that row.
 */
export function columnCounts(graph: Graph, order: Int32Array, rank: Int32Array, parent: Int32Array): Int32Array {
  const { vertexCount, start, neighbours } = graph;
  const counts = new Int32Array(vertexCount);
  const previous = new Int32Array(vertexCount).fill(-1);
  const link = identity(vertexCount);
  for (let column = 0; column < vertexCount; column++) {
    for (let k = start[order[column]], end = start[order[column] + 1]; k < end; k++) {
      const row = rank[neighbours[k]];
      if (row < column) continue;
      counts[column]++;
      counts[previous[row] < 0 ? row : findRoot(link, previous[row])]--;
      previous[row] = column;
    }
    if (parent[column] < 0) continue;
    link[column] = parent[column];
    counts[parent[column]] += counts[column];
  }
  return counts;
}
