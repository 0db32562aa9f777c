import type { BlockLayout, SparseMatrix } from "@fissura/linalg";
import { MOST_UNKNOWNS } from "../space/basis";
import { loopOverCells, type Sharing } from "../threads/cell-loop";
import type { Team } from "../threads/cell-threads";
import { type Connectivity, type NodeGraph, nodeGraph } from "./node-graph";
import { findColumn, markResized, nodeOfEachUnknown } from "./pattern";
import { eachRun, type NodeRows, resizeRows, watchRows } from "./rows";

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
  /** Whether `matrix` is known to hold only zeros, as where no cell is linear. */
  empty = true;
  readonly graph: NodeGraph;
  private nodeOfUnknown: Int32Array = new Int32Array(0);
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
   * whose unknowns changed, are done again; the outcome is the same to the last bit. The nodes whose rows come out
   * otherwise than before are flagged in `differing`. The earlier matrix is overwritten.
   */
  assemble(
    unknownStart: Int32Array,
    kernel: CellKernel,
    changedCells?: Iterable<number>,
    differing?: Uint8Array,
  ): void {
    const { nodeCount, cellStart, cellNodes } = this.body;
    const stale = new Uint8Array(nodeCount).fill(changedCells ? 0 : 1);
    for (const cell of changedCells ?? [])
      for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) stale[cellNodes[k]] = 1;
    const blank = this.matrix.rowCount === 0;
    const resized = markResized(this.graph, this.layout.blockStart, unknownStart, stale, differing);
    const compare = differing && !blank ? watchRows(this.rows, stale) : undefined;
    if (resized) this.resize(unknownStart, stale);
    const { rowStart, values } = this.matrix;
    for (let node = 0; this.owned && node < nodeCount; node++) stale[node] &= this.owned[node];
    if (!blank)
      eachRun(stale, 1, (first, end) => values.fill(0, rowStart[unknownStart[first]], rowStart[unknownStart[end]]));
    const add: AddBlock = (unknowns, count, block) => {
      // A fresh page that is read before it is written costs the system two faults, not one.
      if (blank && this.empty) values.fill(0);
      this.empty = false;
      this.addBlock(values, unknowns, count, block, stale);
    };
    const cells = cellsTouching(this.body, stale);
    const perform = (item: number): boolean => {
      kernel(cells[item], add);
      return true;
    };
    loopOverCells(cells.length, perform, kernel.share && ((team) => kernel.share?.(team, cells, add)));
    if (differing) compare?.(this.rows, differing);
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
        const end = rowStart[unknowns[r] + 1];
        for (let c = 0, previous = -2, offset = 0; c < count; c++) {
          const unknown = unknowns[c];
          offset = unknown === previous + 1 ? offset + 1 : findColumn(columns, first, end, unknown) - first;
          offsets[c] = offset;
          previous = unknown;
        }
      }
      for (let c = 0, at = r * count; c < count; c++) values[first + offsets[c]] += block[at++];
    }
  }

  nodeOf(unknown: number): number {
    return this.nodeOfUnknown[unknown];
  }

  /**
   * Clears the rows and columns of fixed unknowns, but for a positive diagonal, in values with this pattern.
   * @returns the function that puts the old entries back
   */
  constrain(values: Float64Array, fixed: Int32Array): () => void {
    const { rowStart, columns } = this.matrix;
    const { blockStart } = this.layout;
    const { start, neighbours } = this.graph;
    let most = 0;
    for (const unknown of fixed) {
      const node = this.nodeOfUnknown[unknown];
      for (let k = start[node]; k < start[node + 1]; k++)
        most += 2 * (blockStart[neighbours[k] + 1] - blockStart[neighbours[k]]);
    }
    const [places, old] = [new Int32Array(most), new Float64Array(most)];
    let count = 0;
    const set = (place: number, value: number): void => {
      places[count] = place;
      old[count++] = values[place];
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
      for (let k = count - 1; k >= 0; k--) values[places[k]] = old[k];
    };
  }

  private get rows(): NodeRows {
    return { matrix: this.matrix, start: this.layout.blockStart };
  }

  /** Moves to new numbers of unknowns, keeping the rows that are not `stale`. */
  private resize(start: Int32Array, stale: Uint8Array): void {
    this.nodeOfUnknown = nodeOfEachUnknown(start);
    this.matrix = resizeRows(this.graph, this.rows, start, stale, this.owned);
    this.layout = { blockStart: start, coordinates: this.body.coordinates };
  }
}

/** Ascending. */
function cellsTouching({ cellCount, nodeCells }: Connectivity, nodes: Uint8Array): Int32Array {
  const touched = new Uint8Array(cellCount);
  eachRun(nodes, 1, (first, end) => {
    for (let k = nodeCells.start[first], last = nodeCells.start[end]; k < last; k++) touched[nodeCells.items[k]] = 1;
  });
  const cells = new Int32Array(cellCount);
  let count = 0;
  eachRun(touched, 1, (first, end) => {
    for (let cell = first; cell < end; cell++) cells[count++] = cell;
  });
  return cells.subarray(0, count);
}
