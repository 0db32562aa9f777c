import { SolverError } from "@fissura/errors";
import type { Share } from "@fissura/fe-core";
import { ALONE, type Communicator } from "@fissura/linalg";
import { type Body, nodesOfCell } from "@fissura/mesh";
import { type Entry, pack, unpack } from "./records";

/** Values this near, relatively, are equal. Otherwise round-off would choose between the two halves of a symmetric body. */
export const TIE = 1e-6;

/**
 * One rank's part of a body, and its messages (Mororó 2023, sections 3.3.1 and 3.3.2). Each node has one owner, and a cell
 * has that of its first node. Without a share, the part is the whole. All ranks must send and receive in the same order.
 */
export class Subdomain {
  readonly communicator: Communicator;
  readonly isRoot: boolean;
  readonly ownNodes: Uint8Array;
  readonly ownCells: Uint8Array;
  /** Flags the cells around its own nodes and around those of its own cells: its own, and one layer of overlap. */
  readonly heldCells: Uint8Array;
  private readonly owners: Int32Array;
  private readonly neighbours: readonly number[];
  private readonly holders: Record<"node" | "cell", (readonly number[] | undefined)[]>;

  constructor(
    readonly body: Body,
    share?: Share,
  ) {
    const { nodeCount, cellCount, cellNodes, cellStart } = body;
    this.communicator = share?.communicator ?? ALONE;
    const { rank, size } = this.communicator;
    this.isRoot = rank === 0;
    this.owners = share?.owners ?? new Int32Array(nodeCount);
    this.ownNodes = share?.owned ?? new Uint8Array(nodeCount).fill(1);
    this.ownCells = new Uint8Array(cellCount).map((_, cell) => this.ownNodes[cellNodes[cellStart[cell]]]);
    this.holders = { node: new Array(nodeCount), cell: new Array(cellCount) };
    const inner = this.ownNodes.slice();
    for (let cell = 0; cell < cellCount; cell++)
      for (let k = cellStart[cell]; this.ownCells[cell] && k < cellStart[cell + 1]; k++) inner[cellNodes[k]] = 1;
    this.heldCells = this.ownCells.map((own, cell) => own || Number(nodesOfCell(body, cell).some((n) => inner[n])));
    const linked = new Float64Array(size * size);
    for (let cell = 0; cell < cellCount; cell++) {
      for (let k = cellStart[cell]; this.heldCells[cell] && k < cellStart[cell + 1]; k++) {
        const other = this.owners[cellNodes[k]];
        linked[rank * size + other] = linked[other * size + rank] = Number(other !== rank);
      }
    }
    this.communicator.max(linked);
    this.neighbours = [...Array(size).keys()].filter((other) => linked[rank * size + other]);
  }

  /** The sum of a number over all ranks. */
  total(value: number): number {
    const sum = Float64Array.of(value);
    this.communicator.sum(sum);
    return sum[0];
  }

  /**
   * The greatest of all ranks' `values`, the first place that ties with it, and that place's data from its owner. A rank
   * gives less, such as −∞, at the places of others.
   */
  greatest(values: Float64Array, dataOf: (place: number) => readonly number[] = () => []): number[] {
    const most = Float64Array.of(values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY));
    this.communicator.max(most);
    const own = values.findIndex((value) => value >= most[0] - TIE * Math.abs(most[0]));
    const first = Float64Array.of(own < 0 ? Number.NEGATIVE_INFINITY : -own);
    this.communicator.max(first);
    const place = Math.abs(first[0]);
    const carried = Float64Array.from(dataOf(place), (entry) => (own === place ? entry : Number.NEGATIVE_INFINITY));
    this.communicator.max(carried);
    return [most[0], place, ...carried];
  }

  /** Runs work on the root alone. If it fails there, it fails on every rank, so that none is left waiting. */
  onRoot<Result>(work: () => Result): Result | undefined {
    let failed = this.isRoot;
    let [result, failure]: [Result | undefined, unknown] = [undefined, undefined];
    try {
      if (this.isRoot) result = work();
      failed = false;
    } catch (error) {
      failure = error;
    }
    if (this.total(Number(failed)) === 0) return result;
    throw failure ?? new SolverError("The work of rank 0 has failed.", "Rank 0 gives the cause.");
  }

  /** What the root works out, on every rank. */
  fromRoot(work: () => ArrayLike<number>): Float64Array {
    const bytes = this.communicator.broadcast(new Uint8Array(new Float64Array(this.onRoot(work) ?? []).buffer));
    return new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8);
  }

  /** On the root, the entries of all ranks in the order of their ids; elsewhere, none. */
  gather(entries: readonly Entry[]): [number, Float64Array][] {
    return this.communicator
      .gather(pack(entries))
      .flatMap(unpack)
      .sort(([a], [b]) => a - b);
  }

  /** On the root, the field that has each node's value from its owner. Zeros are not sent. */
  gatherField(field: Float64Array): Float64Array {
    const pairs: number[] = [];
    for (let node = 0; node < field.length; node++)
      if (this.ownNodes[node] && field[node] !== 0) pairs.push(node, field[node]);
    return this.fieldOf(this.communicator.gather(new Float64Array(pairs)));
  }

  /** The field that the root works out, at the nodes of the cells that this rank holds. Zeros are not sent. */
  scatterField(work: () => Float64Array): Float64Array {
    const field = this.onRoot(work) ?? [];
    const pairs = Array.from({ length: this.communicator.size }, (): number[] => []);
    for (let node = 0; node < field.length; node++) {
      if (field[node] !== 0) for (const rank of this.holdersOf("node", node)) pairs[rank].push(node, field[node]);
    }
    return this.fieldOf([this.communicator.scatter(pairs.map((own) => new Float64Array(own)))]);
  }

  /** Sends entries of its own nodes or cells to the neighbours that hold them, and returns what those send. */
  exchange(kind: "node" | "cell", entries: readonly Entry[]): [number, Float64Array][] {
    const messageFor = (rank: number): Float64Array =>
      pack(entries.filter(([id]) => this.holdersOf(kind, id).includes(rank)));
    const received = this.communicator.exchange(new Map(this.neighbours.map((rank) => [rank, messageFor(rank)])));
    return [...received.values()].flatMap(unpack);
  }

  private fieldOf(messages: readonly Float64Array[]): Float64Array {
    const field = new Float64Array(this.body.nodeCount);
    for (const pairs of messages) for (let k = 0; k < pairs.length; k += 2) field[pairs[k]] = pairs[k + 1];
    return field;
  }

  /** The ranks that hold a cell, or any cell around a node. */
  private holdersOf(kind: "node" | "cell", id: number): readonly number[] {
    const known = this.holders[kind][id];
    if (known) return known;
    const { body, owners } = this;
    const { start, items } = body.nodeCells;
    const ranks = new Set<number>();
    if (kind === "node") {
      for (let k = start[id]; k < start[id + 1]; k++)
        for (const rank of this.holdersOf("cell", items[k])) ranks.add(rank);
    } else {
      for (const node of nodesOfCell(body, id)) {
        ranks.add(owners[node]);
        for (let k = start[node]; k < start[node + 1]; k++) ranks.add(owners[body.cellNodes[body.cellStart[items[k]]]]);
      }
    }
    this.holders[kind][id] = [...ranks];
    return [...ranks];
  }
}
