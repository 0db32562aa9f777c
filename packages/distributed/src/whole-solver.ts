import {
  type BlockLayout,
  type Communicator,
  isSolid,
  type LinearSolver,
  type MatrixKind,
  SingularMatrixError,
  type SparseMatrix,
} from "@fissura/linalg";
import type { Petsc } from "./library";
import type { WholeMethod } from "./methods";
import { notFactored, PetscSystem } from "./petsc-system";
import { SharedMatrix } from "./shared-matrix";

/** Gives the whole matrix to one of PETSc's methods. */
export class WholeSolver {
  private negativePivots?: number;
  private state?: { readonly shared: SharedMatrix; readonly system: PetscSystem };

  constructor(
    private readonly library: Petsc,
    private readonly communicator: Communicator,
    private readonly kind: MatrixKind,
    private readonly method: WholeMethod,
  ) {}

  get statistics(): LinearSolver["statistics"] {
    return { negativePivots: this.negativePivots, iterations: this.state?.system.iterations };
  }

  /** @throws SingularMatrixError */
  factor(matrix: SparseMatrix, layout: BlockLayout): void {
    if (this.state?.system.isSound && this.state.shared.fits(matrix)) this.state.shared.take(matrix);
    else this.free();
    this.state ??= this.prepare(matrix, layout);
    const pivots = this.state.system.factor();
    this.negativePivots = pivots?.negativePivots;
    if (pivots?.singular || (this.kind === "definite" && this.negativePivots)) {
      const fix = "Support every part against rigid motion.";
      throw new SingularMatrixError("The matrix is singular.", fix, this.loosest(matrix.rowCount));
    }
  }

  solve(rightHandSide: Float64Array, solution?: Float64Array): Float64Array {
    if (!this.state) throw notFactored();
    return this.state.system.solve(rightHandSide, solution);
  }

  free(): void {
    this.state?.system.free();
    this.state = undefined;
  }

  /** The unknown that moves most under an arbitrary load. */
  private loosest(count: number): number {
    const motion = this.solve(Float64Array.from({ length: count }, (_, row) => Math.sin(row + 1)));
    return motion.reduce((best, value, row) => (Math.abs(value) > Math.abs(motion[best]) ? row : best), 0);
  }

  private prepare(matrix: SparseMatrix, layout: BlockLayout): NonNullable<WholeSolver["state"]> {
    const { library, method } = this;
    const shared = new SharedMatrix(library, this.communicator, matrix, layout);
    shared.take(matrix);
    if (method === "gamg") shared.attachModes();
    const system = new PetscSystem(library, shared.target, this.kind, method, isSolid(layout));
    if (method === "schwarz") {
      const coarse = shared.coarseSpace();
      library.call("PCMGSetInterpolation", system.preconditioner, 1, coarse);
      library.destroy("Mat", coarse);
    }
    return { shared, system };
  }
}
