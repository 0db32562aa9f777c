import { SolverError } from "@fissura/errors";
import {
  type BlockLayout,
  type Communicator,
  type LinearSolver,
  type SchurComplement,
  SingularMatrixError,
  type SparseMatrix,
  Substructure,
} from "@fissura/linalg";
import { InterfaceSystem } from "./interface-system";
import type { Petsc } from "./library";
import { singularAt } from "./petsc-system";

/** Each rank eliminates the inside of its part with the direct solver, and MUMPS solves the interface between them. */
export class SubstructureSolver {
  statistics: LinearSolver["statistics"];
  private readonly part: Substructure;
  private readonly between: InterfaceSystem;

  constructor(
    library: Petsc,
    private readonly communicator: Communicator,
    kind: "definite" | "indefinite",
  ) {
    this.part = new Substructure(kind, communicator.rank);
    this.between = new InterfaceSystem(library, communicator, kind);
  }

  /**
   * @returns false if some rank cannot condense its part, as when the factor does not fit
   * @throws SingularMatrixError, on every rank
   */
  factor(matrix: SparseMatrix, layout: BlockLayout): boolean {
    let complement: SchurComplement | undefined;
    let [failed, loose] = [0, -1];
    try {
      complement = this.part.condense(matrix, layout);
    } catch (error) {
      if (error instanceof SingularMatrixError) loose = error.unknown;
      else if (error instanceof SolverError) failed = 1;
      else throw error;
    }
    const outcome = Float64Array.of(failed, loose);
    this.communicator.max(outcome);
    if (outcome[1] >= 0) throw singularAt(outcome[1]);
    if (outcome[0] || !complement) return false;
    const inside = Float64Array.of(complement.negativePivots);
    this.communicator.sum(inside);
    this.statistics = { negativePivots: inside[0] + this.between.factor(complement, matrix.rowCount) };
    return true;
  }

  solve(rightHandSide: Float64Array, solution: Float64Array = new Float64Array(rightHandSide.length)): Float64Array {
    const known = this.between.solve(this.part.reduce(rightHandSide));
    this.part.expand(known, solution.fill(0));
    this.communicator.sum(solution);
    if (solution.every(Number.isFinite)) return solution;
    throw new SolverError("The solution is not finite.", "Check the loads, and the units of the stiffnesses.");
  }

  free(): void {
    this.between.free();
  }
}
