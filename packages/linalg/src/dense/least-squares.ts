import { dot } from "./dot";
import { checkDense, identityMatrix, MOST_SWEEPS, rotateRows, rotationTangent } from "./jacobi";

export interface LeastSquaresFit {
  /** Of all that fit best, the shortest. */
  readonly solution: Float64Array;
  readonly rank: number;
  /** |A x - b| */
  readonly residual: number;
}

function largestOrOne(values: Float64Array): number {
  return values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0) || 1;
}

/** Rotates `vectors`, the rows of `work`, until they are orthogonal. Returns the rotations' product. */
function orthogonalise(work: Float64Array, vectors: readonly Float64Array[], length: number): Float64Array {
  const basis = identityMatrix(vectors.length);
  for (let sweeps = 0, rotated = true; rotated; sweeps++) {
    if (sweeps === MOST_SWEEPS) throw new Error("The Jacobi rotations did not converge.");
    rotated = false;
    for (let p = 0; p < vectors.length; p++) {
      for (let q = p + 1; q < vectors.length; q++) {
        const first = dot(vectors[p], vectors[p]);
        const second = dot(vectors[q], vectors[q]);
        const coupling = dot(vectors[p], vectors[q]);
        const vanished = Math.min(first, second) < Number.EPSILON ** 4;
        if (vanished || coupling ** 2 <= 4 * length * Number.EPSILON ** 2 * first * second) continue;
        const tangent = rotationTangent(first, second, coupling);
        rotateRows(work, length, p, q, tangent);
        rotateRows(basis, vectors.length, p, q, tangent);
        rotated = true;
      }
    }
  }
  return basis;
}

/**
 * Minimises |A x - b| for a small dense matrix stored by rows, through its singular values (Hestenes, 1958).
 * Those below `tolerance` times the largest count as zero, so give the columns like units.
 */
export function leastSquares(
  matrix: Float64Array,
  rowCount: number,
  columnCount: number,
  rightHandSide: Float64Array,
  tolerance: number = 1e-12,
): LeastSquaresFit {
  checkDense(matrix, rowCount, columnCount, "matrix");
  checkDense(rightHandSide, rowCount, 1, "right-hand side");
  const matrixScale = largestOrOne(matrix);
  const loadScale = largestOrOne(rightHandSide);
  const work = matrix.map((_, k) => matrix[(k % rowCount) * columnCount + Math.floor(k / rowCount)] / matrixScale);
  const columns = Array.from({ length: columnCount }, (_, k) => work.subarray(k * rowCount, (k + 1) * rowCount));
  const basis = orthogonalise(work, columns, rowCount);
  const squares = columns.map((column) => dot(column, column));
  const negligible = Math.max(tolerance ** 2 * Math.max(0, ...squares), Number.EPSILON ** 4);
  const misfit = rightHandSide.map((value) => value / loadScale);
  const solution = new Float64Array(columnCount);
  let rank = 0;
  columns.forEach((column, k) => {
    if (squares[k] <= negligible) return;
    rank++;
    const share = dot(column, misfit) / squares[k];
    for (let row = 0; row < rowCount; row++) misfit[row] -= share * column[row];
    for (let j = 0; j < columnCount; j++) solution[j] += share * (loadScale / matrixScale) * basis[k * columnCount + j];
  });
  return { solution, rank, residual: loadScale * Math.sqrt(dot(misfit, misfit)) };
}
