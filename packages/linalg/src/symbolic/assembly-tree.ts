import { type Graph, groupByKey, inversePermutation } from "../ordering/graph";
import { columnCounts, eliminationTree, postorderNumbers, renumberTree } from "./elimination-tree";

/** Lists by front: front `f` has `members[start[f]]` to `members[start[f + 1] - 1]`. */
export interface FrontLists {
  readonly start: Int32Array;
  readonly members: Int32Array;
}

/** The plan of a multifrontal factorisation, in blocks. Every front comes after its descendants. */
export interface AssemblyTree {
  readonly frontCount: number;
  /** -1 at a root. */
  readonly parent: Int32Array;
  readonly children: FrontLists;
  /** The blocks that each front eliminates. */
  readonly pivots: FrontLists;
  /** The later blocks that each front updates, in their order of elimination. */
  readonly border: FrontLists;
  readonly frontOfBlock: Int32Array;
  /** The last front, if its blocks are to be assembled but not eliminated; otherwise -1. */
  readonly keptFront: number;
}

/** A child joins its parent if that adds fewer zero blocks than this, plus a share of the update that it saves. */
const FREE_ZEROS = 8;
const UPDATE_SHARE = 0.05;

/** Relaxed supernodes (Ashcraft and Grimes, 1989). Returns for each column whether it is in its parent's front. */
function amalgamate(parent: Int32Array, counts: Int32Array, firstKept: number): Uint8Array {
  const joins = new Uint8Array(parent.length).fill(1, firstKept, -1);
  const width = new Int32Array(parent.length).fill(1);
  const zeros = new Float64Array(parent.length);
  const { start, members } = groupByKey(parent, parent.length);
  for (let column = 0; column < firstKept; column++) {
    const first = start[column];
    const end = start[column + 1];
    // The child with the longest column fits best, so it goes first.
    let longest = first;
    for (let k = first + 1; k < end; k++) if (counts[members[k]] > counts[members[longest]]) longest = k;
    for (let k = first; k < end; k++) {
      const child = members[k === first ? longest : k === longest ? first : k];
      const added = width[child] * (width[column] + counts[column] - counts[child]);
      const allowed = FREE_ZEROS + 0.5 * UPDATE_SHARE * counts[child] * counts[child];
      if (added > 0 && added + zeros[child] > allowed) continue;
      joins[child] = 1;
      width[column] += width[child];
      zeros[column] += zeros[child] + added;
    }
  }
  return joins;
}

/** Each block enters the border of the fronts between its earlier neighbours and itself. */
function listBorders(
  graph: Graph,
  order: Int32Array,
  frontOfBlock: Int32Array,
  parent: Int32Array,
  start: Int32Array,
): Int32Array {
  const members = new Int32Array(start[parent.length]);
  const next = start.slice();
  const lastBlock = new Int32Array(parent.length).fill(-1);
  for (let index = 0; index < order.length; index++) {
    const block = order[index];
    const own = frontOfBlock[block];
    for (let k = graph.start[block], end = graph.start[block + 1]; k < end; k++) {
      let front = frontOfBlock[graph.neighbours[k]];
      for (; front < own && lastBlock[front] !== block; front = parent[front]) {
        lastBlock[front] = block;
        members[next[front]++] = block;
      }
    }
  }
  return members;
}

/** `table[indices[i]]` for each `i`. */
function gather(table: Int32Array, indices: Int32Array): Int32Array {
  const gathered = new Int32Array(indices.length);
  for (let index = 0; index < indices.length; index++) gathered[index] = table[indices[index]];
  return gathered;
}

/** Numbers the fronts by their last columns, which keeps the postorder. */
function numberFronts(
  columnParent: Int32Array,
  joins: Uint8Array,
): { frontOfColumn: Int32Array; lastColumn: number[] } {
  const frontOfColumn = new Int32Array(joins.length);
  const lastColumn: number[] = [];
  for (let column = 0; column < joins.length; column++) {
    if (!joins[column]) frontOfColumn[column] = lastColumn.push(column) - 1;
  }
  for (let column = joins.length - 1; column >= 0; column--) {
    if (joins[column]) frontOfColumn[column] = frontOfColumn[columnParent[column]];
  }
  return { frontOfColumn, lastColumn };
}

/** Puts the columns from `firstKept` on in one chain, above all that reach any of them. */
function chainKept(parent: Int32Array, firstKept: number): void {
  for (let column = 0; column + 1 < parent.length; column++)
    parent[column] = column < firstKept ? Math.min(parent[column], firstKept) : column + 1;
}

/**
 * Block sizes play no part, so the plan for a graph is the same whenever it is made.
 * The last `keptCount` blocks of the order get a front to themselves.
 */
export function planFronts(graph: Graph, givenOrder: Int32Array, keptCount = 0): AssemblyTree {
  const firstKept = givenOrder.length - keptCount;
  const givenRank = inversePermutation(givenOrder);
  const givenParent = eliminationTree(graph, givenOrder, givenRank);
  chainKept(givenParent, firstKept);
  const numbers = postorderNumbers(givenParent);
  const rank = gather(numbers, givenRank);
  const order = inversePermutation(rank);
  const columnParent = renumberTree(givenParent, numbers);
  const counts = columnCounts(graph, order, rank, columnParent);
  const { frontOfColumn, lastColumn } = numberFronts(columnParent, amalgamate(columnParent, counts, firstKept));

  const frontCount = lastColumn.length;
  const parent = new Int32Array(frontCount);
  const borderStart = new Int32Array(frontCount + 1);
  for (let front = 0; front < frontCount; front++) {
    const above = columnParent[lastColumn[front]];
    parent[front] = above < 0 ? -1 : frontOfColumn[above];
    borderStart[front + 1] = borderStart[front] + (above < 0 ? 0 : counts[lastColumn[front]]);
  }
  const columns = groupByKey(frontOfColumn, frontCount);
  const pivots = { start: columns.start, members: gather(order, columns.members) };
  const frontOfBlock = gather(frontOfColumn, rank);
  const border = { start: borderStart, members: listBorders(graph, pivots.members, frontOfBlock, parent, borderStart) };
  const keptFront = keptCount > 0 ? frontCount - 1 : -1;
  return { frontCount, parent, children: groupByKey(parent, frontCount), pivots, border, frontOfBlock, keptFront };
}
