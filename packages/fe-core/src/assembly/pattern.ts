// The pattern that couples all unknowns of neighbouring nodes. Node n has the unknowns `start[n]` to `start[n + 1] - 1`.
import type { NodeGraph } from "./node-graph";

/** Flags the neighbours of each node whose number of unknowns has changed, in one or two lists. Returns whether there is one. */
export function markResized(
  graph: NodeGraph,
  old: Int32Array,
  start: Int32Array,
  flags: Uint8Array,
  others: Uint8Array = flags,
): boolean {
  if (old[flags.length] === 0) return flags.fill(1).length > 0;
  let resized = false;
  for (let node = 0; node < flags.length; node++) {
    if (start[node + 1] - start[node] === old[node + 1] - old[node]) continue;
    resized = true;
    for (let k = graph.start[node]; k < graph.start[node + 1]; k++)
      flags[graph.neighbours[k]] = others[graph.neighbours[k]] = 1;
  }
  return resized;
}

export function nodeOfEachUnknown(start: Int32Array): Int32Array {
  const nodes = new Int32Array(start[start.length - 1]);
  for (let node = 0, unknown = 0; unknown < nodes.length; node++)
    for (const end = start[node + 1]; unknown < end; ) nodes[unknown++] = node;
  return nodes;
}

/** With `owned`, other nodes have empty rows. */
export function rowStarts(
  { start: graphStart, neighbours }: NodeGraph,
  start: Int32Array,
  owned?: Uint8Array,
): Int32Array {
  const rowStart = new Int32Array(start[start.length - 1] + 1);
  for (let node = 0, k = 0, at = 0; node + 1 < start.length; node++) {
    let width = 0;
    for (const end = graphStart[node + 1]; k < end; k++) width += start[neighbours[k] + 1] - start[neighbours[k]];
    if (owned) width *= owned[node];
    for (let row = start[node], end = start[node + 1]; row < end; row++) {
      at += width;
      rowStart[row + 1] = at;
    }
  }
  return rowStart;
}

/** The first row of each node lists its neighbours' unknowns, and its other rows repeat that. It starts at node `first`. */
export function fillColumns(
  { start: graphStart, neighbours }: NodeGraph,
  start: Int32Array,
  rowStart: Int32Array,
  columns: Int32Array,
  first: number,
): void {
  let at = rowStart[start[first]];
  for (let node = first; node + 1 < start.length; node++) {
    const last = rowStart[start[node + 1]];
    if (last === at) continue;
    let from = at;
    for (let k = graphStart[node], stop = graphStart[node + 1]; k < stop; k++) {
      const neighbour = neighbours[k];
      for (let column = start[neighbour], end = start[neighbour + 1]; column < end; column++) columns[at++] = column;
    }
    while (at < last) columns[at++] = columns[from++];
  }
}

/** Bisection without branches, which the processor could not predict. */
export function findColumn(columns: Int32Array, from: number, to: number, column: number): number {
  let low = from;
  for (let left = to - from; left > 1; left -= left >> 1)
    low += (left >> 1) & ~((column - columns[low + (left >> 1)]) >> 31);
  return low;
}
