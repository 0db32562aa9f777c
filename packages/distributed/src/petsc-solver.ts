import {
  type BlockLayout,
  type Communicator,
  isSolid,
  type LinearSolver,
  type MatrixKind,
  type SparseMatrix,
  SubstructureSolver,
} from "@fissura/linalg";
import { InterfaceSystem } from "./interface-system";
import type { Petsc } from "./library";
import type { PetscMethod } from "./methods";
import { notFactored } from "./petsc-system";
import { WholeSolver } from "./whole-solver";

/** Beyond this many unknowns of a solid, the default is multigrid. */
const MOST_FACTORED = 100_000;
/** In more parts, the dense complements of a solid take more memory than MUMPS needs for the whole. */
const MOST_SOLID_PARTS = 2;

function usualMethod(matrix: SparseMatrix, layout: BlockLayout, ranks: number): PetscMethod {
  if (!isSolid(layout)) return "substructures";
  if (matrix.rowCount > MOST_FACTORED) return "gamg";
  return ranks > MOST_SOLID_PARTS ? "mumps" : "substructures";
}

/** Takes this rank's rows of a matrix, and whole vectors. Every rank must make the same calls. */
export class PetscSolver implements LinearSolver {
  private chosen?: SubstructureSolver | WholeSolver;
  private readonly between: InterfaceSystem;

  constructor(
    private readonly library: Petsc,
    private readonly communicator: Communicator,
    private readonly kind: MatrixKind,
    private readonly method?: PetscMethod,
  ) {
    this.between = new InterfaceSystem(library, communicator, kind);
  }

  get statistics(): LinearSolver["statistics"] {
    return this.chosen?.statistics;
  }

  analyse(): void {
    this.between.free();
    if (this.chosen instanceof WholeSolver) this.chosen.free();
    this.chosen = undefined;
  }

  factor(matrix: SparseMatrix, layout: BlockLayout = { blockStart: matrix.rowStart.map((_, row) => row) }): void {
    this.chosen ??= this.choose(this.method ?? usualMethod(matrix, layout, this.communicator.size));
    if (this.chosen instanceof SubstructureSolver) {
      if (this.chosen.factor(matrix, layout)) return;
      this.between.free();
      this.chosen = new WholeSolver(this.library, this.communicator, this.kind, "mumps");
    }
    this.chosen.factor(matrix, layout);
  }

  solve(rightHandSide: Float64Array, solution?: Float64Array): Float64Array {
    if (!this.chosen) throw notFactored();
    return this.chosen.solve(rightHandSide, solution);
  }

  private choose(method: PetscMethod): SubstructureSolver | WholeSolver {
    const { library, communicator, kind } = this;
    if (method !== "substructures") return new WholeSolver(library, communicator, kind, method);
    // A rank does not have the columns that would go with its rows.
    if (kind === "unsymmetric") return new WholeSolver(library, communicator, kind, "mumps");
    return new SubstructureSolver(kind, communicator, this.between);
  }
}
