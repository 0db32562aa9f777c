/** An undirected graph without loops. Vertex `v` has the neighbours `start[v]` to `start[v + 1] - 1`. */
export interface Graph {
  readonly vertexCount: number;
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

/** Vertices are labelled 0 or 1 for the two parts, or one of these. */
export const SEPARATOR = 2;
export const OUTSIDE = 3;

/** Labels `vertices` in `side` as two parts and a separator. All their other neighbours are `OUTSIDE`. */
export type Bisector = (vertices: Int32Array, side: Uint8Array) => void;

/** Lower is better: a small separator between parts of like weight. */
export function separatorCost(first: number, second: number, separator: number): number {
  return (separator + 0.5) / (first * second);
}

export function identity(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let index = 0; index < count; index++) numbers[index] = index;
  return numbers;
}

export function inversePermutation(order: Int32Array): Int32Array {
  const inverse = new Int32Array(order.length);
  for (let index = 0; index < order.length; index++) inverse[order[index]] = index;
  return inverse;
}

export function sameIntegers<Integers extends Int32Array | Uint8Array>(first: Integers, second: Integers): boolean {
  if (first === second) return true;
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) if (first[index] !== second[index]) return false;
  return true;
}

/** Sorts indices by their key, stably. Key `k` has `members[start[k]]` to `members[start[k + 1] - 1]`; -1 is left out. */
export function groupByKey(keys: Int32Array, keyCount: number): { start: Int32Array; members: Int32Array } {
  const start = new Int32Array(keyCount + 1);
  for (let index = 0; index < keys.length; index++) if (keys[index] >= 0) start[keys[index] + 1]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  const next = start.slice();
  const members = new Int32Array(start[keyCount]);
  for (let index = 0; index < keys.length; index++) if (keys[index] >= 0) members[next[keys[index]]++] = index;
  return { start, members };
}
