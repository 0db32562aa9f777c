import { InputError } from "@fissura/errors";
import { type Communicator, createAutomaticSolver, type LinearSolver, type MatrixKind } from "@fissura/linalg";
import type { Body } from "@fissura/mesh";

/** How the equilibrium of solids is solved. It belongs to the machine and not to a case, so it is set once for all. */
export interface SolverSetting {
  createSolver(kind: MatrixKind): LinearSolver;
  /** With it, each rank assembles only the rows of its own nodes, and the solver must take such a matrix. */
  readonly communicator?: Communicator;
}

/** One rank's part of a body. */
export interface Share {
  readonly communicator: Communicator;
  /** The rank of each node. A cell belongs to the rank of its first node. */
  readonly owners: Int32Array;
  /** Flags this rank's nodes. */
  readonly owned: Uint8Array;
}

const AUTOMATIC: SolverSetting = { createSolver: createAutomaticSolver };
let setting = AUTOMATIC;
let shares = new WeakMap<Body, Share>();

/** Applies to the problems that are made from now on. The default is the direct solver, or multigrid where that is too large. */
export function useSolver(given: SolverSetting = AUTOMATIC): void {
  setting = given;
  shares = new WeakMap();
}

export function createSolver(kind: MatrixKind): LinearSolver {
  return setting.createSolver(kind);
}

/** Recursive bisection across the longest side, into parts with equal numbers of nodes. */
function partition({ nodeCount, dimension, coordinates }: Body, parts: number): Int32Array {
  const owners = new Int32Array(nodeCount);
  const divide = (nodes: Int32Array, first: number, count: number): void => {
    if (count === 1) {
      for (const node of nodes) owners[node] = first;
      return;
    }
    const spans = Array.from({ length: dimension }, (_, axis) => {
      const reach = (sign: number): number =>
        nodes.reduce(
          (most, node) => Math.max(most, sign * coordinates[node * dimension + axis]),
          Number.NEGATIVE_INFINITY,
        );
      return reach(1) + reach(-1);
    });
    const axis = spans.indexOf(Math.max(...spans));
    nodes.sort((a, b) => coordinates[a * dimension + axis] - coordinates[b * dimension + axis] || a - b);
    const lower = count >> 1;
    const cut = Math.round((nodes.length * lower) / count);
    divide(nodes.subarray(0, cut), first, lower);
    divide(nodes.subarray(cut), first + lower, count - lower);
  };
  divide(
    owners.map((_, node) => node),
    0,
    parts,
  );
  return owners;
}

/**
 * None on a single rank.
 * @throws InputError if some rank would have no node
 */
export function shareOf(body: Body): Share | undefined {
  const { communicator } = setting;
  if (!communicator || communicator.size === 1) return undefined;
  if (communicator.size > body.nodeCount) {
    throw new InputError(
      `There are ${communicator.size} ranks for ${body.nodeCount} nodes.`,
      "Use fewer ranks: each should have some thousands of nodes.",
    );
  }
  if (!shares.has(body)) {
    const owners = partition(body, communicator.size);
    shares.set(body, {
      communicator,
      owners,
      owned: Uint8Array.from(owners, (rank) => Number(rank === communicator.rank)),
    });
  }
  return shares.get(body);
}
