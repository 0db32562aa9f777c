import { formatNumber, SolverError } from "@fissura/errors";
import { dot } from "../dense/dot";

/** Returns a new vector. */
export type LinearMap = (vector: Float64Array) => Float64Array;

export interface GmresOptions {
  /** An approximate inverse. It acts on the right, so the residual that is tested is the true one. */
  readonly precondition?: LinearMap;
  /** Of the residual, against the right-hand side; 1e-10 by default. */
  readonly tolerance?: number;
  /** The vectors kept before a restart; 200 by default. */
  readonly restart?: number;
  readonly mostIterations?: number;
}

function addScaled(target: Float64Array, factor: number, vector: Float64Array): void {
  for (let k = 0; k < target.length; k++) target[k] += factor * vector[k];
}

/** The combination of at most `most` Krylov vectors that leaves the least of `residual`. */
function cycle(apply: LinearMap, residual: Float64Array, goal: number, most: number): [Float64Array, number] {
  const left = [Math.sqrt(dot(residual, residual))];
  const basis: Float64Array[] = [residual.map((value) => value / left[0])];
  const columns: number[][] = [];
  const rotations: [number, number][] = [];
  for (let j = 0; j < most && Math.abs(left[j]) > goal; j++) {
    const next = apply(basis[j]);
    const column = basis.map((vector) => {
      const share = dot(next, vector);
      addScaled(next, -share, vector);
      return share;
    });
    const length = Math.sqrt(dot(next, next));
    rotations.forEach(([cosine, sine], i) => {
      [column[i], column[i + 1]] = [
        cosine * column[i] + sine * column[i + 1],
        cosine * column[i + 1] - sine * column[i],
      ];
    });
    const pivot = Math.hypot(column[j], length);
    if (!(pivot > 0)) break;
    rotations.push([column[j] / pivot, length / pivot]);
    left.push(-rotations[j][1] * left[j]);
    left[j] *= rotations[j][0];
    column[j] = pivot;
    columns.push(column);
    basis.push(next.map((value) => value / length));
  }
  const combination = new Float64Array(residual.length);
  for (let j = columns.length - 1; j >= 0; j--) {
    const weight = left[j] / columns[j][j];
    for (let i = 0; i < j; i++) left[i] -= weight * columns[j][i];
    addScaled(combination, weight, basis[j]);
  }
  return [combination, columns.length];
}

/**
 * Solves a system that is known only by its product with a vector (Saad and Schultz 1986).
 * @throws SolverError if the tolerance is not reached
 */
export function gmres(
  apply: LinearMap,
  rightHandSide: Float64Array,
  { precondition = (vector) => vector, tolerance = 1e-10, restart = 200, mostIterations = 2000 }: GmresOptions = {},
): { readonly solution: Float64Array; readonly iterations: number } {
  const solution = new Float64Array(rightHandSide.length);
  const first = Math.sqrt(dot(rightHandSide, rightHandSide));
  let residual = rightHandSide;
  for (let iterations = 0, taken = 1; ; iterations += taken) {
    const size = Math.sqrt(dot(residual, residual));
    if (size <= tolerance * first) return { solution, iterations };
    if (iterations >= mostIterations || taken === 0) {
      throw new SolverError(
        `GMRES left ${formatNumber(size / first, 2)} of the residual after ${iterations} iterations.`,
        "Use a direct solver, or a larger tolerance.",
      );
    }
    const most = Math.min(restart, mostIterations - iterations);
    const [combination, count] = cycle((vector) => apply(precondition(vector)), residual, tolerance * first, most);
    taken = count;
    addScaled(solution, 1, precondition(combination));
    residual = apply(solution).map((value, k) => rightHandSide[k] - value);
  }
}
