import { InputError, SolverError } from "@fissura/errors";
import {
  type BlockLayout,
  type Communicator,
  type LinearSolver,
  type MatrixKind,
  SingularMatrixError,
  type SparseMatrix,
} from "@fissura/linalg";
import type { Petsc } from "./library";
import { optionsOf, type PetscMethod } from "./methods";
import { SharedMatrix } from "./shared-matrix";

const MAT_SYMMETRIC = 1;
/** Entries of MUMPS's INFOG. */
const [NEGATIVE_PIVOTS, NULL_PIVOTS] = [12, 28];
/** Beyond this many unknowns of a solid, the default is multigrid. */
const MOST_FACTORED = 100_000;
/** Freeing is collective, so it cannot be left to the garbage collector. Only the latest solvers keep their factors. */
const MOST_ALIVE = 3;

const alive: PetscSolver[] = [];
/** The options that are ours, and not the user's. */
let ownOptions: string[] = [];

function isSolid({ coordinates, blockStart }: BlockLayout): boolean {
  return coordinates?.length === 3 * (blockStart.length - 1);
}

/** Takes this rank's rows of a matrix, and whole vectors. Every rank must make the same calls. */
export class PetscSolver implements LinearSolver {
  statistics: { readonly negativePivots?: number; readonly iterations: number } = { iterations: 0 };
  private state?: { readonly shared: SharedMatrix; readonly krylov: bigint; readonly method: PetscMethod };

  constructor(
    private readonly library: Petsc,
    private readonly communicator: Communicator,
    private readonly kind: MatrixKind,
    private readonly method?: PetscMethod,
  ) {}

  analyse(): void {
    this.free();
  }

  factor(matrix: SparseMatrix, layout: BlockLayout = { blockStart: matrix.rowStart.map((_, row) => row) }): void {
    const { library } = this;
    if (!this.state?.shared.fits(matrix)) this.free();
    else this.state.shared.take(matrix);
    this.state ??= this.prepare(matrix, layout);
    const { shared, krylov, method } = this.state;
    this.setOptions(method, layout);
    // Otherwise PETSc would put the factorisation off until the solve, and the pivots would be those of the last one.
    library.call("KSPSetOperators", krylov, shared.handle, shared.handle);
    library.call("KSPSetUp", krylov);
    this.statistics = { iterations: 0 };
    if (method !== "mumps") return;
    const factor = library.create("PCFactorGetMatrix", library.create("KSPGetPC", krylov));
    const negativePivots = this.kind === "unsymmetric" ? 0 : library.ask("MatMumpsGetInfog", factor, NEGATIVE_PIVOTS);
    if (library.ask("MatMumpsGetInfog", factor, NULL_PIVOTS) > 0 || (this.kind === "definite" && negativePivots > 0)) {
      const fix = "Support every part against rigid motion.";
      throw new SingularMatrixError("The matrix is singular.", fix, this.loosest(matrix.rowCount));
    }
    this.statistics = { ...this.statistics, negativePivots };
  }

  solve(rightHandSide: Float64Array, solution: Float64Array = new Float64Array(rightHandSide.length)): Float64Array {
    const { library, state } = this;
    if (!state)
      throw new InputError(
        "There is no factorisation to solve with.",
        `Call factor first. Only the latest ${MOST_ALIVE} solvers keep theirs.`,
      );
    const { shared, krylov, method } = state;
    const [load, found] = [shared.scatter(rightHandSide), library.create("MatCreateVecs", shared.handle, null)];
    library.call("KSPSolve", krylov, load, found);
    shared.gather(found, solution);
    for (const vector of [load, found]) library.destroy("Vec", vector);
    this.statistics = { ...this.statistics, iterations: library.ask("KSPGetIterationNumber", krylov) };
    const reason = library.ask("KSPGetConvergedReason", krylov);
    if (reason > 0 && solution.every(Number.isFinite)) return solution;
    throw new SolverError(
      `PETSc's ${method} did not converge: reason ${reason}, after ${this.statistics.iterations} iterations.`,
      method === "mumps"
        ? "Check the supports, and that the ranks have memory to spare."
        : "Go on with --solver petsc:mumps --resume.",
    );
  }

  /** The unknown that moves most under an arbitrary load. Null pivots have been replaced by tiny ones for this. */
  private loosest(count: number): number {
    const motion = this.solve(Float64Array.from({ length: count }, (_, row) => Math.sin(row + 1)));
    return motion.reduce((best, value, row) => (Math.abs(value) > Math.abs(motion[best]) ? row : best), 0);
  }

  private prepare(matrix: SparseMatrix, layout: BlockLayout): NonNullable<PetscSolver["state"]> {
    const { library } = this;
    const method = this.method ?? (isSolid(layout) && matrix.rowCount > MOST_FACTORED ? "gamg" : "mumps");
    if (alive.push(this) > MOST_ALIVE) alive[0].free();
    const shared = new SharedMatrix(library, this.communicator, matrix, layout);
    shared.take(matrix);
    if (this.kind !== "unsymmetric") library.call("MatSetOption", shared.handle, MAT_SYMMETRIC, 1);
    if (method === "gamg") shared.attachModes();
    const krylov = library.create("KSPCreate", library.world);
    library.call("KSPSetOperators", krylov, shared.handle, shared.handle);
    this.setOptions(method, layout);
    library.call("KSPSetFromOptions", krylov);
    if (method === "schwarz") {
      const coarse = shared.coarseSpace();
      library.call("PCMGSetInterpolation", library.create("KSPGetPC", krylov), 1, coarse);
      library.destroy("Mat", coarse);
    }
    return { shared, krylov, method };
  }

  /** Those in PETSC_OPTIONS go before ours. */
  private setOptions(method: PetscMethod, layout: BlockLayout): void {
    const { library } = this;
    for (const name of ownOptions) library.call("PetscOptionsClearValue", null, name);
    ownOptions = [];
    for (const [name, value] of Object.entries(optionsOf(method, this.kind, isSolid(layout)))) {
      if (library.ask("PetscOptionsHasName", null, null, `-${name}`)) continue;
      library.call("PetscOptionsSetValue", null, `-${name}`, String(value));
      ownOptions.push(`-${name}`);
    }
  }

  private free(): void {
    if (alive.includes(this)) alive.splice(alive.indexOf(this), 1);
    if (!this.state) return;
    this.library.destroy("KSP", this.state.krylov);
    this.library.destroy("Mat", this.state.shared.handle);
    this.state = undefined;
  }
}
