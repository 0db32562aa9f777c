import { InputError, SolverError } from "@fissura/errors";
import { dot } from "../dense/dot";
import { createDirectSolver } from "../direct/direct-solver";
import { type BlockLayout, type LinearSolver, type MatrixKind, SingularMatrixError } from "../direct/linear-solver";
import { conjugateGradients } from "../iterative/conjugate-gradients";
import { gmres } from "../iterative/gmres";
import { checkBlocks } from "../ordering/block-graph";
import { multiply } from "../sparse/multiply";
import { checkSquare } from "../sparse/pattern";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import { subtractProduct } from "./block-matrix";
import { Level } from "./hierarchy";
import { patchMatrix, type SplitSystem, splitSystem } from "./split-system";

const LIMITS = { tolerance: 1e-9, mostIterations: 1000 };

class MultigridSolver implements LinearSolver {
  statistics = { iterations: 0 };
  private readonly patchSolver: LinearSolver;
  private prepared?: { readonly system: SplitSystem; readonly levels: Level };

  constructor(private readonly kind: MatrixKind) {
    this.patchSolver = createDirectSolver(kind);
  }

  /** The aggregates follow the values, so there is nothing to do before them. */
  analyse(matrix: SparseMatrix): void {
    checkSquare(matrix);
  }

  factor(matrix: SparseMatrix, given?: BlockLayout): void {
    this.prepared = undefined;
    checkSquare(matrix);
    const layout = given ?? { blockStart: matrix.rowStart.map((_, row) => row) };
    checkBlocks(matrix, layout.blockStart);
    if (!Number.isFinite(dot(matrix.values, matrix.values)))
      throw new SolverError(
        "The matrix has an entry that is not finite.",
        "Look for a material law taken outside its range.",
      );
    const system = splitSystem(matrix, layout);
    let placeOf = (unknown: number): number => system.patch[unknown];
    try {
      if (system.patch.length > 0) this.patchSolver.factor(patchMatrix(system), system.patchLayout);
      placeOf = (unknown) => unknown;
      this.prepared = { system, levels: new Level(system.vertices, this.kind, system.modes, system.modeCount) };
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      throw new SingularMatrixError("The matrix is singular.", error.fix, system.order[placeOf(error.unknown)]);
    }
  }

  solve(rightHandSide: Float64Array, solution: Float64Array = new Float64Array(rightHandSide.length)): Float64Array {
    if (this.prepared?.system.order.length !== rightHandSide.length)
      throw new InputError("No matrix of this size has been factored.", "Call factor first, and again if it threw.");
    const { system, levels } = this.prepared;
    const { order, vertices, patch, patchRows } = system;
    const nodal = vertices.rowCount * vertices.height;
    const apply = (vector: Float64Array): Float64Array => {
      const product = subtractProduct(vertices, vector, new Float64Array(vector.length));
      for (let k = 0; k < nodal; k++) product[k] = -product[k];
      multiply(patchRows, vector).forEach((value, k) => {
        product[patch[k]] = value;
      });
      return product;
    };
    // Enrichment and slivers give modes that no smoother reaches, so the patch is solved exactly, before and after.
    const precondition = (residual: Float64Array): Float64Array => {
      if (patch.length === 0) return levels.cycle(residual);
      const change = new Float64Array(residual.length);
      const left = residual.slice();
      this.patchSolver.solve(Float64Array.from(patch, (place) => residual[place])).forEach((value, row) => {
        change[patch[row]] = value;
        for (let k = patchRows.rowStart[row]; k < patchRows.rowStart[row + 1]; k++)
          left[patchRows.columns[k]] -= patchRows.values[k] * value;
      });
      const smooth = levels.cycle(left.subarray(0, nodal));
      for (let k = 0; k < nodal; k++) change[k] += smooth[k];
      this.patchSolver
        .solve(multiply(patchRows, change).map((value, k) => residual[patch[k]] - value))
        .forEach((value, k) => {
          change[patch[k]] += value;
        });
      return change;
    };
    const load = Float64Array.from(order, (row) => rightHandSide[row]);
    const found =
      (this.kind === "unsymmetric" ? undefined : conjugateGradients(apply, precondition, load, LIMITS)) ??
      gmres(apply, load, { ...LIMITS, precondition, restart: 60 });
    this.statistics = { iterations: found.iterations };
    order.forEach((row, place) => {
      solution[row] = found.solution[place];
    });
    return solution;
  }
}

/**
 * Conjugate gradients with smoothed-aggregation multigrid, in memory that grows as the matrix does. It turns to GMRES
 * for a matrix that is unsymmetric, or proves indefinite. A layout with coordinates gives it the rigid motions.
 */
export function createMultigridSolver(kind: MatrixKind = "definite"): LinearSolver {
  return new MultigridSolver(kind);
}
