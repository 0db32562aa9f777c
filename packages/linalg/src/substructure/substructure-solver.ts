import { SolverError } from "@fissura/errors";
import type { Communicator } from "../communicator";
import { type BlockLayout, SingularMatrixError } from "../direct/linear-solver";
import { NOT_FINITE_FIX } from "../direct/scaling";
import { checkRegular, SUSPICIOUS_GROWTH, singularMatrix } from "../direct/singularity";
import { OutOfMemoryError } from "../kernels/heap";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import { type SchurComplement, Substructure } from "./substructure";

/** Solves the sum of all ranks' Schur complements. Every rank must make the same calls. */
export interface InterfaceSolver {
  /** The whole matrix has `rowCount` rows. Null pivots must be replaced by tiny ones, so that `solve` still works. */
  factor(
    complement: SchurComplement,
    rowCount: number,
  ): { readonly negativePivots: number; readonly singular: boolean };
  /** From this rank's term of the load to the unknowns of its complement. */
  solve(reduced: Float64Array): Float64Array;
}

/** √|aᵢᵢ|, or 1 if that is zero. It is 0 for the row of another rank. */
function diagonalRoot({ rowStart, columns, values }: SparseMatrix, row: number): number {
  const end = rowStart[row + 1];
  for (let k = rowStart[row]; k < end; k++) if (columns[k] === row) return Math.sqrt(Math.abs(values[k])) || 1;
  return end > rowStart[row] ? 1 : 0;
}

/** A direct solve of a symmetric matrix on several ranks, each of which eliminates the inside of its own part. */
export class SubstructureSolver {
  statistics: { readonly negativePivots?: number } = {};
  private readonly part: Substructure;

  constructor(
    private readonly kind: "definite" | "indefinite",
    private readonly communicator: Communicator,
    private readonly between: InterfaceSolver,
  ) {
    this.part = new Substructure(kind, communicator.rank);
  }

  /**
   * Takes this rank's rows, as `layout.owners` gives them.
   * @returns false, on every rank, if the factor of some part does not fit
   * @throws SingularMatrixError, or SolverError for an entry that is not finite, on every rank
   */
  factor(matrix: SparseMatrix, layout: BlockLayout): boolean {
    const complement = this.condense(matrix, layout);
    if (!complement) return false;
    const { kind } = this;
    const { negativePivots, singular } = this.between.factor(complement, matrix.rowCount);
    const failed = singular || (kind === "definite" && negativePivots > 0);
    if (failed || !(this.growth(complement, matrix) < SUSPICIOUS_GROWTH)) {
      const roots = Float64Array.from({ length: matrix.rowCount }, (_, row) => diagonalRoot(matrix, row));
      this.communicator.sum(roots);
      const scale = (vector: Float64Array): Float64Array => vector.map((value, row) => value * roots[row]);
      checkRegular(kind, matrix.rowCount, (load) => scale(this.substitute(scale(load))), failed);
    }
    const inside = Float64Array.of(complement.negativePivots);
    this.communicator.sum(inside);
    this.statistics = { negativePivots: inside[0] + negativePivots };
    return true;
  }

  /** The vectors are whole on every rank. */
  solve(rightHandSide: Float64Array, solution?: Float64Array): Float64Array {
    const found = this.substitute(rightHandSide, solution);
    if (found.every(Number.isFinite)) return found;
    throw new SolverError("The solution is not finite.", "Check the loads, and the units of the stiffnesses.");
  }

  private substitute(load: Float64Array, solution: Float64Array = new Float64Array(load.length)): Float64Array {
    const known = this.between.solve(this.part.reduce(load));
    this.part.expand(known, solution.fill(0));
    this.communicator.sum(solution);
    return solution;
  }

  private condense(matrix: SparseMatrix, layout: BlockLayout): SchurComplement | undefined {
    let complement: SchurComplement | undefined;
    let [loose, spoilt] = [-1, -1];
    try {
      complement = this.part.condense(matrix, layout);
    } catch (error) {
      const entry = matrix.values.findIndex((value) => !Number.isFinite(value));
      if (entry >= 0) spoilt = matrix.rowStart.findLastIndex((start) => start <= entry);
      else if (error instanceof SingularMatrixError) loose = error.unknown;
      else if (!(error instanceof OutOfMemoryError)) throw error;
    }
    const outcome = Float64Array.of(complement ? 0 : 1, loose, spoilt);
    this.communicator.max(outcome);
    if (outcome[2] >= 0)
      throw new SolverError(`The matrix has an entry that is not finite in row ${outcome[2]}.`, NOT_FINITE_FIX);
    if (outcome[1] >= 0) throw singularMatrix(this.kind, outcome[1]);
    return outcome[0] ? undefined : complement;
  }

  /** Bounds the norm of the scaled inverse, roughly: that of the parts, times the motion of the interface under a load of about 1. */
  private growth({ unknowns, growth }: SchurComplement, matrix: SparseMatrix): number {
    const roots = Float64Array.from(unknowns, (row) => diagonalRoot(matrix, row));
    const motion = this.between.solve(roots.map((root, k) => root * Math.sin(unknowns[k] ** 2 + 1)));
    const largest = Float64Array.of(
      Math.max(1, growth),
      motion.reduce((most, value, k) => Math.max(most, Math.abs(value) * roots[k]), 1),
    );
    this.communicator.max(largest);
    return largest[0] * largest[1];
  }
}
