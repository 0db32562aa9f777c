import { SolverError } from "@fissura/errors";
import type { SparseMatrix } from "../sparse/sparse-matrix";

export type MatrixKind = "definite" | "indefinite" | "unsymmetric";

/** What a caller knows of a matrix beyond its entries. */
export interface BlockLayout {
  /**
   * Block `b` (a mesh node) owns the unknowns `blockStart[b]` to `blockStart[b + 1] - 1`, at least one.
   * The rows of a block share one pattern, made of whole blocks.
   */
  readonly blockStart: Int32Array;
  /**
   * For each block, those that it is coupled to, itself included. Whoever gives it vouches that the matrix has just that
   * pattern and, if "definite", is symmetric, which spares the checks. While the object stays the same, so must the graph.
   */
  readonly graph?: { readonly start: Int32Array; readonly neighbours: Int32Array };
  /**
   * With `graph`, for a "definite" matrix: every block whose rows differ, in size or value, from those in the last call
   * of `analyse` or `factor`. The direct solver then keeps no copy of the matrix to compare with.
   */
  readonly changedBlocks?: ArrayLike<number>;
  /** Position of each block, two or three numbers apiece. It makes the ordering faster. */
  readonly coordinates?: Float64Array;
  /** The blocks that begin with more than one nodal vector, and how many. Multigrid keeps the copies apart. */
  readonly copyCounts?: ReadonlyMap<number, number>;
  /** For a solver on several ranks: the rank of each block. The rows of other ranks' blocks are then empty, whatever `graph` says. */
  readonly owners?: Int32Array;
}

/** Whether the blocks are known to lie in three dimensions. */
export function isSolid(layout?: BlockLayout): boolean {
  return layout !== undefined && layout.coordinates?.length === 3 * (layout.blockStart.length - 1);
}

export interface LinearSolver {
  /** Of the last `factor` and the last `solve`, as far as the solver knows them. */
  readonly statistics?: { readonly negativePivots?: number; readonly iterations?: number };
  /** Orders the unknowns and plans the factorisation. `factor` calls it whenever the graph of blocks is new. */
  analyse(matrix: SparseMatrix, layout?: BlockLayout): void;
  /**
   * Factors the matrix. While the graph of blocks stays the same the analysis is kept, even if blocks change size,
   * and so is every part of the factor that the changed entries do not reach.
   * @throws SingularMatrixError
   */
  factor(matrix: SparseMatrix, layout?: BlockLayout): void;
  /** `solution` may be the right-hand side itself. */
  solve(rightHandSide: Float64Array, solution?: Float64Array): Float64Array;
}

/** The matrix is singular, or not positive definite where it had to be. */
export class SingularMatrixError extends SolverError {
  override readonly name = "SingularMatrixError";

  constructor(
    message: string,
    fix: string,
    /** The unknown whose pivot failed. */
    readonly unknown: number,
  ) {
    super(message, fix);
  }
}
