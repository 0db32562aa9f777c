import { type AddBlock, Assembler } from "@fissura/fe-core";
import { createDirectSolver, dot, SingularMatrixError, symmetricEigen } from "@fissura/linalg";
import type { Body } from "@fissura/mesh";

/** Collects a Hessian, and turns a gradient into a direction of descent with it. */
export interface Hessian {
  /** Starts again from zero. */
  clear(): AddBlock;
  /** -A⁻¹ g, for A the Hessian with `shift` added to its diagonal. No answer means that A is not positive definite. */
  direction(gradient: Float64Array, shift?: Float64Array): Float64Array | undefined;
}

/** The stand-ins for an indefinite Hessian of Mosler (2007): (4.27), (4.28), and a Cholesky factor with lifted pivots. */
export type DenseInverse = "pseudo-inverse" | "positive-spectrum" | "modified-cholesky";

/** Eigenvalues and pivots below this share of the largest count as zero. */
const NULL_SHARE = 1e-9;

export function sparseHessian(body: Body, unknownStart: Int32Array, links?: readonly (readonly number[])[]): Hessian {
  const assembler = new Assembler(body, links);
  assembler.assemble(unknownStart, () => {});
  const { matrix, layout } = assembler;
  const { rowStart, columns, values } = matrix;
  const diagonal = rowStart.slice(0, -1).map((start, row) => columns.indexOf(row, start));
  const solver = createDirectSolver("definite");
  return {
    clear() {
      values.fill(0);
      return (unknowns, count, block) => assembler.addBlock(values, unknowns, count, block);
    },
    direction(gradient, shift) {
      const shifted = shift ? values.slice() : values;
      for (let row = 0; shift && row < shift.length; row++) shifted[diagonal[row]] += shift[row];
      try {
        solver.factor({ ...matrix, values: shifted }, layout);
      } catch (error) {
        if (error instanceof SingularMatrixError) return undefined;
        throw error;
      }
      return solver.solve(gradient.map((value) => -value));
    },
  };
}

/** Solves with L D Lᵀ, whose pivots are lifted as far as keeps L bounded (Gill, Murray and Wright, 1981). */
function modifiedCholesky(matrix: Float64Array, size: number, side: Float64Array): Float64Array {
  const bound = matrix.reduce(
    (most, value, k) => Math.max(most, Math.abs(value) / (k % (size + 1) === 0 ? 1 : size)),
    0,
  );
  for (let j = 0; j < size; j++) {
    let largest = 0;
    for (let i = j + 1; i < size; i++) largest = Math.max(largest, Math.abs(matrix[j * size + i]));
    const pivot = Math.max(Math.abs(matrix[j * size + j]), largest ** 2 / bound, NULL_SHARE * bound);
    matrix[j * size + j] = pivot;
    for (let i = j + 1; i < size; i++) {
      const factor = matrix[j * size + i] / pivot;
      if (factor === 0) continue;
      for (let k = i; k < size; k++) matrix[i * size + k] -= factor * matrix[j * size + k];
      side[i] -= factor * side[j];
    }
  }
  for (let j = size - 1; j >= 0; j--) {
    for (let i = j + 1; i < size; i++) side[j] -= matrix[j * size + i] * side[i];
    side[j] /= matrix[j * size + j];
  }
  return side;
}

function spectralSolve(matrix: Float64Array, size: number, side: Float64Array, positiveOnly: boolean): Float64Array {
  const { values, vectors } = symmetricEigen(matrix, size);
  const least = NULL_SHARE * Math.max(-values[0], values[size - 1]);
  const solution = new Float64Array(size);
  values.forEach((value, mode) => {
    if (!((positiveOnly ? value : Math.abs(value)) > least)) return;
    const vector = vectors.subarray(mode * size, (mode + 1) * size);
    const share = dot(vector, side) / value;
    for (let k = 0; k < size; k++) solution[k] += share * vector[k];
  });
  return solution;
}

/** For patches and small meshes. */
export function denseHessian(size: number, inverse: DenseInverse = "modified-cholesky"): Hessian {
  const values = new Float64Array(size * size);
  return {
    clear() {
      values.fill(0);
      return (unknowns, count, block) => {
        for (let r = 0; r < count; r++)
          for (let c = 0; c < count; c++) values[unknowns[r] * size + unknowns[c]] += block[r * count + c];
      };
    },
    direction(gradient, shift) {
      const matrix = values.slice();
      for (let row = 0; shift && row < size; row++) matrix[row * (size + 1)] += shift[row];
      const side = gradient.map((value) => -value);
      return inverse === "modified-cholesky"
        ? modifiedCholesky(matrix, size, side)
        : spectralSolve(matrix, size, side, inverse === "positive-spectrum");
    },
  };
}
