import { InputError } from "@fissura/errors";
import { type Communicator, createAutomaticSolver, type LinearSolver, type MatrixKind } from "@fissura/linalg";
import type { Body } from "@fissura/mesh";
import { ranksOfNodes } from "./ranks-of-nodes";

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
    const owners = ranksOfNodes(body, communicator.size);
    shares.set(body, {
      communicator,
      owners,
      owned: Uint8Array.from(owners, (rank) => Number(rank === communicator.rank)),
    });
  }
  return shares.get(body);
}
