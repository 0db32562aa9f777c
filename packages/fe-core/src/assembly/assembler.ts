import type { BlockLayout, SparseMatrix } from "@fissura/linalg";
import { MOST_UNKNOWNS } from "../space/basis";
import { loopOverCells, type Sharing } from "../threads/cell-loop";
import type { Team } from "../threads/cell-threads";
import { type Connectivity, type NodeGraph, nodeGraph } from "./node-graph";

/** Adds a dense `count` × `count` block, stored row by row, on these unknowns. Their nodes must share a cell or a link. */
export type AddBlock = (unknowns: Int32Array, count: number, block: Float64Array) => void;

/** What a method supplies: the blocks that one cell contributes. */
export interface CellKernel {
  (cell: number, add: AddBlock): void;
  /** The same work on these cells, in a form that threads can share. */
  share?(team: Team, cells: Int32Array, add: AddBlock): Sharing | undefined;
}

/**
 * Owns the sparsity and the loop over cells. The pattern couples all unknowns of nodes that share a cell, so the
 * graph of nodes, and with it the solver's ordering, survives any change in the number of unknowns at a node.
 */
export class Assembler {
  /** The assembled matrix, without constraints. */
  matrix: SparseMatrix = {
    rowCount: 0,
    columnCount: 0,
    rowStart: new Int32Array(1),
    columns: new Int32Array(0),
    values: new Float64Array(0),
  };
  layout: BlockLayout;
  private readonly graph: NodeGraph;
  private nodeOfUnknown = new Int32Array(0);
  private spare: ArrayBufferLike = new ArrayBuffer(0);
  private readonly offsets = new Int32Array(2 * MOST_UNKNOWNS);

  /** `links` are sets of nodes that are coupled though they share no cell, as in contact. With `owned`, other nodes have empty rows. */
  constructor(
    private readonly body: Connectivity,
    links?: readonly (readonly number[])[],
    private readonly owned?: Uint8Array,
  ) {
    this.graph = nodeGraph(body, links);
    this.layout = { blockStart: new Int32Array(body.nodeCount + 1), coordinates: body.coordinates };
  }

  /**
   * Assembles `matrix` for these unknowns. With `changedCells`, only rows of their nodes, and of nodes next to one
   * whose unknowns changed, are done again; the outcome is the same to the last bit.
   */
  assemble(unknownStart: Int32Array, kernel: CellKernel, changedCells?: Iterable<number>): void {
    const { nodeCount, cellCount, cellStart, cellNodes, nodeCells } = this.body;
    const stale = new Uint8Array(nodeCount).fill(changedCells ? 0 : 1);
    for (const cell of changedCells ?? [])
      for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) stale[cellNodes[k]] = 1;
    this.resize(unknownStart, stale);
    const { rowStart, values } = this.matrix;
    const visit = new Uint8Array(cellCount);
    for (let node = 0; node < nodeCount; node++) {
      if (this.owned) stale[node] &= this.owned[node];
      if (!stale[node]) continue;
      values.fill(0, rowStart[unknownStart[node]], rowStart[unknownStart[node + 1]]);
      for (let k = nodeCells.start[node]; k < nodeCells.start[node + 1]; k++) visit[nodeCells.items[k]] = 1;
    }
    const add: AddBlock = (unknowns, count, block) => this.addBlock(values, unknowns, count, block, stale);
    const cells = flagged(visit);
    const perform = (item: number): boolean => {
      kernel(cells[item], add);
      return true;
    };
    loopOverCells(cells.length, perform, kernel.share && ((team) => kernel.share?.(team, cells, add)));
  }

  /** Adds a block to values that have the pattern of `matrix`; with `rows`, only in the rows of flagged nodes. */
  addBlock(
    values: Float64Array,
    unknowns: Int32Array,
    count: number,
    block: Float64Array,
    rows: Uint8Array | undefined = this.owned,
  ): void {
    const { rowStart, columns } = this.matrix;
    const { offsets, nodeOfUnknown } = this;
    let patternNode = -1;
    for (let r = 0; r < count; r++) {
      const node = nodeOfUnknown[unknowns[r]];
      if (rows && !rows[node]) continue;
      const first = rowStart[unknowns[r]];
      if (node !== patternNode) {
        patternNode = node;
        for (let c = 0; c < count; c++) {
          const follows = c > 0 && unknowns[c] === unknowns[c - 1] + 1;
          offsets[c] = follows
            ? offsets[c - 1] + 1
            : findColumn(columns, first, rowStart[unknowns[r] + 1], unknowns[c]) - first;
        }
      }
      for (let c = 0; c < count; c++) values[first + offsets[c]] += block[r * count + c];
    }
  }

  /**
   * Clears the rows and columns of fixed unknowns, but for a positive diagonal, in values with this pattern.
   * @returns the function that puts the old entries back
   */
  constrain(values: Float64Array, fixed: Int32Array): () => void {
    const { rowStart, columns } = this.matrix;
    const { blockStart } = this.layout;
    const { start, neighbours } = this.graph;
    const places: number[] = [];
    const old: number[] = [];
    const set = (place: number, value: number): void => {
      places.push(place);
      old.push(values[place]);
      values[place] = value;
    };
    for (const unknown of fixed) {
      for (let k = rowStart[unknown]; k < rowStart[unknown + 1]; k++)
        set(k, columns[k] === unknown ? Math.abs(values[k]) || 1 : 0);
      const node = this.nodeOfUnknown[unknown];
      for (let k = start[node]; k < start[node + 1]; k++) {
        const first = blockStart[neighbours[k]];
        if (rowStart[first] === rowStart[first + 1]) continue;
        const offset = findColumn(columns, rowStart[first], rowStart[first + 1], unknown) - rowStart[first];
        for (let row = first; row < blockStart[neighbours[k] + 1]; row++)
          if (row !== unknown) set(rowStart[row] + offset, 0);
      }
    }
    return () => {
      for (let k = places.length - 1; k >= 0; k--) values[places[k]] = old[k];
    };
  }

  /** Moves to new numbers of unknowns, keeping the rows that they do not affect and flagging the others. */
  private resize(start: Int32Array, stale: Uint8Array): void {
    const { nodeCount } = this.body;
    const { start: graphStart, neighbours } = this.graph;
    const old = this.layout.blockStart;
    let resized = false;
    for (let node = 0; node < nodeCount; node++) {
      if (start[node + 1] - start[node] === old[node + 1] - old[node]) continue;
      resized = true;
      for (let k = graphStart[node]; k < graphStart[node + 1]; k++) stale[neighbours[k]] = 1;
    }
    if (!resized) return;
    const size = start[nodeCount];
    const rowStart = new Int32Array(size + 1);
    this.nodeOfUnknown = new Int32Array(size);
    for (let node = 0; node < nodeCount; node++) {
      let width = 0;
      for (let k = graphStart[node]; k < graphStart[node + 1]; k++)
        width += start[neighbours[k] + 1] - start[neighbours[k]];
      for (let row = start[node]; row < start[node + 1]; row++) {
        rowStart[row + 1] = rowStart[row] + width * (this.owned?.[node] ?? 1);
        this.nodeOfUnknown[row] = node;
      }
    }
    const columns = blockColumns(this.graph, start, rowStart);
    const before = this.matrix;
    // Two buffers take turns, since fresh memory costs more than the copying does. Stale rows are cleared later.
    const roomy = this.spare.byteLength >= 8 * rowStart[size];
    const values = new Float64Array(
      roomy ? this.spare : new ArrayBuffer(8 * Math.ceil(1.05 * rowStart[size])),
      0,
      rowStart[size],
    );
    this.spare = before.values.buffer;
    for (let first = 0; first < nodeCount; first++) {
      if (stale[first]) continue;
      let end = first;
      while (end < nodeCount && !stale[end]) end++;
      values.set(
        before.values.subarray(before.rowStart[old[first]], before.rowStart[old[end]]),
        rowStart[start[first]],
      );
      first = end;
    }
    this.matrix = { rowCount: size, columnCount: size, rowStart, columns, values };
    this.layout = { blockStart: start, coordinates: this.body.coordinates };
  }
}

/** The first row of each node lists its neighbours' unknowns, and its other rows repeat that. */
function blockColumns(
  { start: graphStart, neighbours }: NodeGraph,
  start: Int32Array,
  rowStart: Int32Array,
): Int32Array {
  const columns = new Int32Array(rowStart[rowStart.length - 1]);
  let at = 0;
  for (let node = 0; node + 1 < start.length; node++) {
    if (rowStart[start[node + 1]] === at) continue;
    let from = at;
    for (let k = graphStart[node]; k < graphStart[node + 1]; k++) {
      const end = start[neighbours[k] + 1];
      for (let column = start[neighbours[k]]; column < end; column++) columns[at++] = column;
    }
    for (const end = rowStart[start[node + 1]]; at < end; ) columns[at++] = columns[from++];
  }
  return columns;
}

function flagged(flags: Uint8Array): Int32Array {
  let count = 0;
  for (let k = 0; k < flags.length; k++) count += flags[k];
  const indices = new Int32Array(count);
  for (let k = 0, at = 0; at < count; k++) if (flags[k]) indices[at++] = k;
  return indices;
}

/** Bisection without branches, which the processor could not predict. */
function findColumn(columns: Int32Array, from: number, to: number, column: number): number {
  let low = from;
  for (let left = to - from; left > 1; left -= left >> 1)
    low += (left >> 1) & ~((column - columns[low + (left >> 1)]) >> 31);
  return low;
}
