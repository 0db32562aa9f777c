import { InputError, SolverError } from "@fissura/errors";
import type { MatrixKind } from "@fissura/linalg";
import type { Petsc } from "./library";
import { optionsOf, type WholeMethod } from "./methods";
import type { PetscMatrix } from "./petsc-matrix";

const MAT_SYMMETRIC = 1;
/** Entries of MUMPS's INFOG. */
const [NEGATIVE_PIVOTS, NULL_PIVOTS] = [12, 28];
/** Freeing is collective, so it cannot be left to the garbage collector. Only the latest systems keep their factors. */
const MOST_ALIVE = 3;

const alive: PetscSystem[] = [];
/** The options that are ours, and not the user's. */
let ownOptions: string[] = [];

export function notFactored(): InputError {
  return new InputError(
    "There is no factorisation to solve with.",
    `Call factor first. Only the latest ${MOST_ALIVE} solvers keep theirs.`,
  );
}

/** One of PETSc's solvers on an assembled matrix, which it takes over. Every rank must make the same calls. */
export class PetscSystem {
  /** Of the last solve. */
  iterations = 0;
  private readonly krylov: bigint;
  private failed = false;

  constructor(
    private readonly library: Petsc,
    private readonly matrix: PetscMatrix,
    private readonly kind: MatrixKind,
    private readonly method: WholeMethod,
    private readonly solid: boolean,
  ) {
    if (alive.push(this) > MOST_ALIVE) alive[0].free();
    if (kind !== "unsymmetric") library.call("MatSetOption", matrix.handle, MAT_SYMMETRIC, 1);
    this.krylov = library.create("KSPCreate", library.world);
    library.call("KSPSetOperators", this.krylov, matrix.handle, matrix.handle);
    this.setOptions();
    library.call("KSPSetFromOptions", this.krylov);
  }

  /** Whether it can take new entries. PETSc does not try again where MUMPS has once failed. */
  get isSound(): boolean {
    return alive.includes(this) && !this.failed;
  }

  get preconditioner(): bigint {
    return this.library.create("KSPGetPC", this.krylov);
  }

  /** Takes up the present entries of the matrix. Only MUMPS knows its pivots; it replaces null ones by tiny ones. */
  factor(): { readonly negativePivots: number; readonly singular: boolean } | undefined {
    const { library, krylov, matrix, kind } = this;
    this.setOptions();
    // Otherwise PETSc would put the factorisation off until the solve, and the pivots would be those of the last one.
    library.call("KSPSetOperators", krylov, matrix.handle, matrix.handle);
    library.call("KSPSetUp", krylov);
    if (this.method !== "mumps") return undefined;
    const factor = library.create("PCFactorGetMatrix", this.preconditioner);
    const negativePivots = kind === "unsymmetric" ? 0 : library.ask("MatMumpsGetInfog", factor, NEGATIVE_PIVOTS);
    return { negativePivots, singular: library.ask("MatMumpsGetInfog", factor, NULL_PIVOTS) > 0 };
  }

  solve(rightHandSide: Float64Array, solution: Float64Array = new Float64Array(rightHandSide.length)): Float64Array {
    if (!alive.includes(this)) throw notFactored();
    const { library, matrix, krylov, method } = this;
    const [load, found] = [matrix.scatter(rightHandSide), library.create("MatCreateVecs", matrix.handle, null)];
    library.call("KSPSolve", krylov, load, found);
    matrix.gather(found, solution);
    for (const vector of [load, found]) library.destroy("Vec", vector);
    this.iterations = library.ask("KSPGetIterationNumber", krylov);
    const reason = library.ask("KSPGetConvergedReason", krylov);
    if (reason > 0 && solution.every(Number.isFinite)) return solution;
    this.failed = true;
    throw new SolverError(
      `PETSc's ${method} did not converge: reason ${reason}, after ${this.iterations} iterations.`,
      method === "mumps"
        ? "Check the supports, and that the ranks have memory to spare."
        : "Go on with --solver petsc:mumps --resume.",
    );
  }

  free(): void {
    if (!alive.includes(this)) return;
    alive.splice(alive.indexOf(this), 1);
    this.library.destroy("KSP", this.krylov);
    this.library.destroy("Mat", this.matrix.handle);
  }

  /** Those in PETSC_OPTIONS go before ours. */
  private setOptions(): void {
    const { library } = this;
    for (const name of ownOptions) library.call("PetscOptionsClearValue", null, name);
    ownOptions = [];
    for (const [name, value] of Object.entries(optionsOf(this.method, this.kind, this.solid))) {
      if (library.ask("PetscOptionsHasName", null, null, `-${name}`)) continue;
      library.call("PetscOptionsSetValue", null, `-${name}`, String(value));
      ownOptions.push(`-${name}`);
    }
  }
}
