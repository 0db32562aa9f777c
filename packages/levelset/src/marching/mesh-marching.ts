import { type Body, cross, dot, minus, pointAt, unit } from "@fissura/mesh";
import { Heap } from "./heap";
import { SimplexUpdate } from "./simplex-update";
import { SIMPLICES_AT_CORNER } from "./virtual-simplices";

export interface March {
  /** Known at the seeds and infinite elsewhere. It is filled in place. */
  readonly times: Float64Array;
  readonly seeds: readonly number[];
  readonly speed?: ArrayLike<number>;
  /** The march stops past this time. */
  readonly limit?: number;
  /** Nodes flagged 0 are left out. */
  readonly allowed?: Uint8Array;
  /** Known at the seeds, and carried along the rays in place. */
  readonly carried?: Float64Array;
  /** Known everywhere. A tetrahedron offers a node this time, in place of its own, if its solid angle there is obtuse. */
  readonly fallback?: Float64Array;
}

const SETTLED = 1;
const SEED = 2;
/** A settled node is opened again only for a gain of this share of the last step of the ray. */
const REOPEN = 1e-7;

/** Whether the solid angle at `node` is more than a cube's, by the formula of Van Oosterom and Strackee (1983). */
function hasObtuseSolidAngle(x: Float64Array, node: number, others: readonly number[]): boolean {
  const [a, b, c] = others.map((other) => unit(minus(pointAt(x, other), pointAt(x, node))));
  return Math.abs(dot(a, cross(b, c))) > 1 + dot(a, b) + dot(b, c) + dot(c, a) + 1e-9;
}

/**
 * Fast marching over the corners of any cells (Le Cren et al. 2022, algorithm 1). At an obtuse corner the ray may come
 * from a node that settles later, so a settled node whose time can still fall is opened again.
 */
export function marchMesh(
  body: Body,
  { times, seeds, speed, limit = Number.POSITIVE_INFINITY, allowed, carried, fallback }: March,
): void {
  const { cellCodes, cellStart, cellNodes, coordinates } = body;
  const { start, items } = body.nodeCells;
  const x =
    body.dimension === 3
      ? coordinates
      : new Float64Array(3 * body.nodeCount).map((_, k) => (k % 3 === 2 ? 0 : coordinates[k - Math.floor(k / 3)]));
  const update = new SimplexUpdate(x, times, speed);
  const state = new Uint8Array(body.nodeCount);
  const heap = new Heap();
  for (const seed of seeds) {
    state[seed] = SEED;
    heap.push(seed, times[seed]);
  }
  const settled = (node: number): number => (node >= 0 && state[node] & SETTLED ? node : -1);
  const obtuse = (at: number, a: number, b: number): boolean => {
    if (b < 0) return false;
    let product = 0;
    for (let k = 0; k < 3; k++) product += (x[3 * a + k] - x[3 * at + k]) * (x[3 * b + k] - x[3 * at + k]);
    return product < 0;
  };
  const relax = (node: number, from: number, second: number, third: number): void => {
    if (state[node] & SEED || (allowed && !allowed[node]) || (speed && speed[node] === 0)) return;
    if (fallback && third >= 0 && hasObtuseSolidAngle(x, node, [from, second, third])) {
      if (fallback[node] >= times[node]) return;
      times[node] = fallback[node];
      heap.push(node, times[node]);
      return;
    }
    const b = settled(second);
    const c = settled(third);
    if (times[node] <= times[from] && !obtuse(node, from, b) && !obtuse(node, from, c)) return;
    update.solve(node, from, b, c);
    const time = update.time[0];
    if (!(time < times[node])) return;
    if (state[node] & SETTLED && times[node] - time <= REOPEN * Math.abs(time - times[from]) + 1e-13 * time) return;
    times[node] = time;
    heap.push(node, time);
    if (!carried) return;
    const { weights } = update;
    const sum =
      weights[0] * carried[from] + (b < 0 ? 0 : weights[1] * carried[b]) + (c < 0 ? 0 : weights[2] * carried[c]);
    carried[node] = sum / (weights[0] + weights[1] + weights[2]);
  };
  while (heap.size > 0 && heap.leastKey <= limit) {
    const key = heap.leastKey;
    const node = heap.pop();
    if (key > times[node]) continue;
    state[node] |= SETTLED;
    for (let around = start[node]; around < start[node + 1]; around++) {
      const base = cellStart[items[around]];
      let corner = 0;
      while (cellNodes[base + corner] !== node) corner++;
      const others = SIMPLICES_AT_CORNER[cellCodes[items[around]]][corner];
      for (let k = 0; k < others.length; k += 3) {
        const a = cellNodes[base + others[k]];
        const b = cellNodes[base + others[k + 1]];
        const c = others[k + 2] < 0 ? -1 : cellNodes[base + others[k + 2]];
        relax(a, node, b, c);
        relax(b, node, a, c);
        if (c >= 0) relax(c, node, a, b);
      }
    }
  }
}
