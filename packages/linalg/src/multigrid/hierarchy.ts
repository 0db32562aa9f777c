import { dot } from "../dense/dot";
import { solveDense } from "../dense/solve-dense";
import { createDirectSolver } from "../direct/direct-solver";
import { type LinearSolver, type MatrixKind, SingularMatrixError } from "../direct/linear-solver";
import { invert3 } from "../tensor/invert3";
import { coarseFunctions } from "./aggregate";
import {
  type BlockMatrix,
  multiplyBlocks,
  subtractBlocks,
  subtractProduct,
  toScalars,
  transposeBlocks,
} from "./block-matrix";

/** The coarsest level is factored. It has at most this many unknowns, unless coarsening stalls. */
const COARSEST = 5000;
const POWER_STEPS = 8;

function singular(unknown: number): SingularMatrixError {
  return new SingularMatrixError("The matrix is singular.", "Support every part against rigid motion.", unknown);
}

/** One level of smoothed aggregation, with all those below it (Vaněk, Mandel and Brezina 1996). */
export class Level {
  private readonly diagonalAt: Int32Array;
  private readonly inverses: Float64Array;
  private readonly direct?: LinearSolver;
  private readonly below?: {
    readonly prolongation: BlockMatrix;
    readonly restriction: BlockMatrix;
    readonly level: Level;
  };
  private readonly local = new Float64Array(6);

  /**
   * `modes` are the motions that cost no energy, with `width` numbers for each unknown.
   * @throws SingularMatrixError
   */
  constructor(
    private readonly matrix: BlockMatrix,
    kind: MatrixKind,
    modes: Float64Array,
    width: number,
    depth = 0,
  ) {
    const { rowCount, rowStart, columns, values, height } = matrix;
    this.diagonalAt = Int32Array.from({ length: rowCount }, (_, row) => columns.indexOf(row, rowStart[row]));
    // A coarse function that repeats the others is zero, and so is its row.
    for (let unknown = 0; depth > 0 && unknown < rowCount * height; unknown++)
      values[
        (this.diagonalAt[Math.floor(unknown / height)] * height + (unknown % height)) * height + (unknown % height)
      ] ||= 1;
    this.inverses = this.invertDiagonal();
    const coarse =
      rowCount * height > COARSEST ? coarseFunctions(matrix, this.diagonalAt, modes, width, depth) : undefined;
    const coarseSize = (coarse?.functions.columnCount ?? 0) * width;
    if (!coarse || coarseSize === 0 || coarseSize > 0.8 * rowCount * height) {
      this.direct = createDirectSolver(kind === "unsymmetric" || depth > 0 ? "unsymmetric" : kind);
      this.direct.factor(toScalars(matrix));
      return;
    }
    const prolongation = this.smooth(coarse.functions);
    const restriction = transposeBlocks(prolongation);
    try {
      const projected = multiplyBlocks(restriction, multiplyBlocks(matrix, prolongation));
      this.below = {
        prolongation,
        restriction,
        level: new Level(projected, kind, coarse.coarseModes, width, depth + 1),
      };
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      throw singular(height * restriction.columns[restriction.rowStart[Math.floor(error.unknown / width)]]);
    }
  }

  /** One V-cycle from zero, with a block Gauss-Seidel sweep before the coarse correction and its mirror image after. */
  cycle(load: Float64Array): Float64Array {
    const { matrix, below, diagonalAt } = this;
    if (!below) return (this.direct as LinearSolver).solve(load);
    const { rowCount, rowStart, height } = matrix;
    const solution = new Float64Array(load.length);
    const residual = new Float64Array(load.length);
    for (let row = 0; row < rowCount; row++) this.relax(row, diagonalAt[row], load, solution);
    for (let row = 0; row < rowCount; row++)
      subtractBlocks(matrix, diagonalAt[row] + 1, rowStart[row + 1], solution, residual, row * height);
    // Both products turn the sign.
    const coarseLoad = subtractProduct(
      below.restriction,
      residual,
      new Float64Array(below.restriction.rowCount * below.restriction.height),
    );
    subtractProduct(below.prolongation, below.level.cycle(coarseLoad), solution);
    for (let row = rowCount - 1; row >= 0; row--) this.relax(row, rowStart[row + 1], load, solution);
    return solution;
  }

  /** Corrects one row's unknowns, from its blocks before `end`. */
  private relax(row: number, end: number, load: Float64Array, solution: Float64Array): void {
    const { matrix, local } = this;
    const { height } = matrix;
    for (let i = 0; i < height; i++) local[i] = load[row * height + i];
    subtractBlocks(matrix, matrix.rowStart[row], end, solution, local, 0);
    this.addInverse(row, local, 0, 1, 1, solution, row * height);
  }

  /** Adds `factor` times the inverse diagonal block of a row, applied to entries that lie `stride` apart. */
  private addInverse(
    row: number,
    source: Float64Array,
    from: number,
    stride: number,
    factor: number,
    target: Float64Array,
    to: number,
  ): void {
    const { inverses } = this;
    const { height } = this.matrix;
    for (let i = 0; i < height; i++) {
      let sum = 0;
      for (let j = 0, entry = (row * height + i) * height; j < height; j++)
        sum += inverses[entry + j] * source[from + j * stride];
      target[to + i * stride] += factor * sum;
    }
  }

  private invertDiagonal(): Float64Array {
    const { rowCount, values, height } = this.matrix;
    const area = height * height;
    const inverses = new Float64Array(rowCount * area);
    const units = Array.from({ length: height }, (_, i) => Array.from({ length: height }, (_, j) => Number(i === j)));
    this.diagonalAt.forEach((k, row) => {
      const block = values.subarray(k * area, (k + 1) * area);
      const inverse = inverses.subarray(row * area, (row + 1) * area);
      if (height === 3) invert3(block, inverse);
      else
        inverse.set(
          solveDense(
            units.map((_, i) => units.map((_, j) => block[j * height + i])),
            units,
          )?.flat() ?? [Number.NaN],
        );
      if (!Number.isFinite(dot(inverse, inverse)) || !inverse.some(Boolean)) throw singular(row * height);
    });
    return inverses;
  }

  /** (I − ω D⁻¹ A) times the functions, with ω = 4/3 over the largest eigenvalue of D⁻¹ A. */
  private smooth(functions: BlockMatrix): BlockMatrix {
    const { matrix } = this;
    const { rowCount, height, width } = functions;
    let vector = Float64Array.from({ length: rowCount * height }, (_, k) => Math.sin(k * k));
    let largest = 1;
    for (let step = 0; step < POWER_STEPS; step++) {
      const product = subtractProduct(matrix, vector, new Float64Array(vector.length));
      const next = new Float64Array(vector.length);
      for (let row = 0; row < rowCount; row++) this.addInverse(row, product, row * height, 1, 1, next, row * height);
      // The power method nears it from below.
      largest = 1.1 * Math.sqrt(dot(next, next) / dot(vector, vector));
      vector = next;
    }
    const smoothed = multiplyBlocks(matrix, functions);
    const area = height * width;
    const block = new Float64Array(area);
    for (let row = 0; row < rowCount; row++) {
      const own = functions.rowStart[row] < functions.rowStart[row + 1] ? functions.rowStart[row] : -1;
      for (let k = smoothed.rowStart[row]; k < smoothed.rowStart[row + 1]; k++) {
        const isOwn = own >= 0 && smoothed.columns[k] === functions.columns[own];
        for (let entry = 0; entry < area; entry++) {
          block[entry] = smoothed.values[k * area + entry];
          smoothed.values[k * area + entry] = isOwn ? functions.values[own * area + entry] : 0;
        }
        for (let j = 0; j < width; j++)
          this.addInverse(row, block, j, width, -4 / (3 * largest), smoothed.values, k * area + j);
      }
    }
    return smoothed;
  }
}
