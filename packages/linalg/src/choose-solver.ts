import { createDirectSolver, type DirectSolver } from "./direct/direct-solver";
import { type BlockLayout, isSolid, type LinearSolver, type MatrixKind } from "./direct/linear-solver";
import { OutOfMemoryError } from "./kernels/heap";
import { createMultigridSolver } from "./multigrid/multigrid-solver";
import type { SparseMatrix } from "./sparse/sparse-matrix";

/** In 3D: below the first size a factor is always cheap enough, and above the second it is not worth planning. */
const [ALWAYS_DIRECT, NEVER_DIRECT] = [100_000, 600_000];
/** Beyond this, for each entry of the matrix, a factor costs several multigrid solves. */
const MOST_FLOPS = 100_000;

/** The direct solver, until its factor would not fit or would cost too much, and multigrid from then on. */
class AutomaticSolver implements LinearSolver {
  private direct?: DirectSolver;
  private chosen: LinearSolver;

  constructor(private readonly kind: MatrixKind) {
    this.chosen = this.direct = createDirectSolver(kind);
  }

  get statistics(): LinearSolver["statistics"] {
    return this.chosen.statistics;
  }

  analyse(matrix: SparseMatrix, layout?: BlockLayout): void {
    this.attempt(matrix, layout, () => this.chosen.analyse(matrix, layout));
  }

  factor(matrix: SparseMatrix, layout?: BlockLayout): void {
    this.attempt(matrix, layout, () => this.chosen.factor(matrix, layout));
  }

  solve(rightHandSide: Float64Array, solution?: Float64Array): Float64Array {
    return this.chosen.solve(rightHandSide, solution);
  }

  private attempt(matrix: SparseMatrix, layout: BlockLayout | undefined, task: () => void): void {
    try {
      if (isSolid(layout) && this.direct?.statistics.analyses === 0 && matrix.rowCount > ALWAYS_DIRECT) {
        if (matrix.rowCount <= NEVER_DIRECT) this.direct.analyse(matrix, layout);
        const { flops, analyses } = this.direct.statistics;
        if (analyses === 0 || flops > MOST_FLOPS * matrix.values.length) this.turnToMultigrid();
      }
      task();
    } catch (error) {
      if (!(error instanceof OutOfMemoryError && this.direct)) throw error;
      this.turnToMultigrid();
      task();
    }
  }

  private turnToMultigrid(): void {
    this.direct = undefined;
    this.chosen = createMultigridSolver(this.kind);
  }
}

export function createAutomaticSolver(kind: MatrixKind = "definite"): LinearSolver {
  return new AutomaticSolver(kind);
}
