// The rows of a matrix, a node's at a time. Nodes are chosen by flags, and worked on in runs of consecutive ones.
import type { SparseMatrix } from "@fissura/linalg";
import type { NodeGraph } from "./node-graph";
import { fillColumns, rowStarts } from "./pattern";

/** A matrix whose node n has the rows `start[n]` to `start[n + 1] - 1`. */
export interface NodeRows {
  readonly matrix: SparseMatrix;
  readonly start: Int32Array;
}

/** Room to grow into, since fresh memory costs more than moving the rows does. */
const SLACK = 1.05;

/** Visits each run of consecutive flags that have this value, which is 0 or 1. */
export function eachRun(flags: Uint8Array, value: number, visit: (first: number, end: number) => void): void {
  for (let first = flags.indexOf(value); first >= 0; ) {
    const end = flags.indexOf(1 - value, first);
    visit(first, end < 0 ? flags.length : end);
    first = end < 0 ? end : flags.indexOf(value, end);
  }
}

/** The first node that has a neighbour whose unknowns have other numbers now. */
function firstRenumbered({ start: graphStart, neighbours }: NodeGraph, old: Int32Array, start: Int32Array): number {
  let moved = 0;
  while (moved + 1 < start.length && start[moved + 1] === old[moved + 1]) moved++;
  let node = 0;
  while (node < moved && neighbours[graphStart[node + 1] - 1] < moved) node++;
  return node;
}

/**
 * The matrix for new numbers of unknowns, in the old one's arrays if they have room. Rows that are not `stale` keep
 * their values, and the others hold anything.
 */
export function resizeRows(
  graph: NodeGraph,
  { matrix: before, start: old }: NodeRows,
  start: Int32Array,
  stale: Uint8Array,
  owned?: Uint8Array,
): SparseMatrix {
  const size = start[stale.length];
  const rowStart = rowStarts(graph, start, owned);
  const entries = rowStart[size];
  const fits = before.rowCount > 0 && before.values.buffer.byteLength >= 8 * entries;
  const room = Math.ceil(SLACK * entries);
  const columns = fits ? new Int32Array(before.columns.buffer) : new Int32Array(room);
  const values = fits ? new Float64Array(before.values.buffer) : new Float64Array(room);
  fillColumns(graph, start, rowStart, columns, fits ? firstRenumbered(graph, old, start) : 0);
  // Runs that move down go first, and those that move up go last to first, so that none overwrites another.
  const rising: [to: number, from: number, end: number][] = [];
  eachRun(stale, 0, (first, last) => {
    const [to, from, end] = [rowStart[start[first]], before.rowStart[old[first]], before.rowStart[old[last]]];
    if (!fits) values.set(before.values.subarray(from, end), to);
    else if (to < from) values.copyWithin(to, from, end);
    else if (to > from) rising.push([to, from, end]);
  });
  for (const [to, from, end] of rising.reverse()) values.copyWithin(to, from, end);
  const [used, filled] = [columns.subarray(0, entries), values.subarray(0, entries)];
  return { rowCount: size, columnCount: size, rowStart, columns: used, values: filled };
}

/** Copies the rows of the flagged nodes. The function returned flags those among them whose rows have changed since. */
export function watchRows(
  { matrix, start }: NodeRows,
  watched: Uint8Array,
): (now: NodeRows, flags: Uint8Array) => void {
  const runs: { first: number; end: number; values: Float64Array }[] = [];
  const { rowStart } = matrix;
  eachRun(watched, 1, (first, end) =>
    runs.push({ first, end, values: matrix.values.slice(rowStart[start[first]], rowStart[start[end]]) }),
  );
  return (now, flags) => {
    for (const { first, end, values } of runs) {
      for (let node = first, from = 0; node < end; node++) {
        const length = rowStart[start[node + 1]] - rowStart[start[node]];
        const at = now.matrix.rowStart[now.start[node]];
        const sameLength = now.matrix.rowStart[now.start[node + 1]] - at === length;
        if (!sameLength || differ(values, from, now.matrix.values, at, length)) flags[node] = 1;
        from += length;
      }
    }
  };
}

function differ(first: Float64Array, from: number, second: Float64Array, at: number, length: number): boolean {
  for (let k = 0; k < length; k++) if (first[from + k] !== second[at + k]) return true;
  return false;
}
