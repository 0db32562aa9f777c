import { formatNumber, InputError, SolverError } from "@fissura/errors";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import type { MatrixKind } from "./linear-solver";

/** Entries of a definite matrix are below 1 once its diagonal is 1. One above this shows a diagonal to be weak. */
const DOMINANCE = 4;
/** Scaled difference between mirrored entries beyond which a matrix is not symmetric. */
const ASYMMETRY = 1e-6;
const BALANCING_SWEEPS = 12;

export const NOT_FINITE_FIX = "Look for a cell without volume, or a material law taken outside its range.";

const bits = new DataView(new ArrayBuffer(8));

/** The nearest power of two, which scales without rounding and seldom changes with the entries; 1 if there is none. */
function powerOfTwo(value: number): number {
  if (!(value > 1e-300 && value < 1e300)) return 1;
  bits.setFloat64(0, value * Math.SQRT2);
  bits.setInt32(0, bits.getInt32(0) & 0x7ff00000);
  bits.setInt32(4, 0);
  return bits.getFloat64(0);
}

/**
 * Row and column scales that bring the entries to about 1. Most rows are scaled by their diagonal. Weak rows, such as
 * those of Lagrange multipliers, are then fitted to the others. The scales depend on the present entries alone, and
 * only on those nearby, so a local change stays local.
 */
export class Scaling {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
  /** √|aᵢᵢ| */
  private readonly root: Float64Array;
  private readonly weak: Uint8Array;
  private weakRows: number[] = [];

  /** Without `mirror` the matrix must be definite, and its symmetry is not checked. Each row then stands alone. */
  constructor(
    private readonly kind: MatrixKind,
    mostRows: number,
    private readonly mirror: Int32Array = new Int32Array(0),
  ) {
    this.rows = new Float64Array(mostRows);
    this.columns = kind === "unsymmetric" ? new Float64Array(mostRows) : this.rows;
    this.root = new Float64Array(mostRows);
    this.weak = new Uint8Array(mostRows);
  }

  /** Checks the entries of the changed rows, and returns every row whose scales may have changed. */
  update(matrix: SparseMatrix, changed: ArrayLike<number>): ArrayLike<number> {
    for (let index = 0; index < changed.length; index++) this.readDiagonal(matrix, changed[index]);
    const whole = changed.length === matrix.rowCount;
    if (this.kind !== "unsymmetric" && this.mirror.length > 0) {
      for (let index = 0; index < changed.length; index++) this.checkSymmetry(matrix, changed[index], whole);
    }
    const reached = whole || this.kind === "definite" ? changed : this.reachedRows(matrix, changed);
    this.weakRows = [];
    for (let index = 0; index < reached.length; index++) {
      const row = reached[index];
      this.rows[row] = this.columns[row] = powerOfTwo(1 / this.root[row]);
      this.weak[row] = this.kind !== "definite" && this.isWeak(matrix, row) ? 1 : 0;
      if (this.weak[row]) this.weakRows.push(row);
    }
    this.fitWeakRows(matrix);
    return reached;
  }

  private readDiagonal({ rowStart, columns, values }: SparseMatrix, row: number): void {
    let diagonal = 0;
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
      if (!Number.isFinite(values[k])) {
        throw new SolverError(
          `The matrix has the entry ${values[k]} in row ${row}, column ${columns[k]}.`,
          NOT_FINITE_FIX,
        );
      }
      if (columns[k] === row) diagonal = values[k];
    }
    this.root[row] = Math.sqrt(Math.abs(diagonal));
  }

  private checkSymmetry({ rowStart, columns, values }: SparseMatrix, row: number, lowerOnly: boolean): void {
    const { mirror, root } = this;
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
      if (lowerOnly && columns[k] >= row) return;
      const difference = Math.abs(values[k] - values[mirror[k]]);
      if (difference <= ASYMMETRY * root[row] * root[columns[k]]) continue;
      // Beside a zero diagonal, round-off is judged by the rest of the row.
      let largest = 0;
      for (let other = rowStart[row]; other < end; other++) largest = Math.max(largest, Math.abs(values[other]));
      if (difference <= (root[row] * root[columns[k]] > 0 ? 1e-12 : ASYMMETRY) * largest) continue;
      throw new InputError(
        `The matrix is not symmetric: entry (${row}, ${columns[k]}) is ${formatNumber(values[k], 8)}, ` +
          `but entry (${columns[k]}, ${row}) is ${formatNumber(values[mirror[k]], 8)}.`,
        'Store both triangles of a symmetric matrix, or use an "unsymmetric" solver.',
      );
    }
  }

  /** The changed rows, their neighbours and the weak rows, in ascending order. */
  private reachedRows({ rowCount, rowStart, columns }: SparseMatrix, changed: ArrayLike<number>): number[] {
    const marks = new Uint8Array(rowCount);
    for (const row of this.weakRows) marks[row] = 1;
    for (let index = 0; index < changed.length; index++) {
      const row = changed[index];
      marks[row] = 1;
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) marks[columns[k]] = 1;
    }
    const reached: number[] = [];
    for (let row = 0; row < rowCount; row++) if (marks[row]) reached.push(row);
    return reached;
  }

  /** In a symmetric matrix only the smaller of the two diagonals beside a large entry is blamed. */
  private isWeak({ rowStart, columns, values }: SparseMatrix, row: number): boolean {
    const { root, mirror } = this;
    if (root[row] === 0) return true;
    const symmetric = this.kind !== "unsymmetric";
    for (let k = rowStart[row], end = rowStart[row + 1]; k < end; k++) {
      const other = root[columns[k]];
      const bound = DOMINANCE * root[row] * other;
      if (symmetric) {
        if (Math.abs(values[k]) > bound && other >= root[row]) return true;
      } else if (other > 0 && (Math.abs(values[k]) > bound || Math.abs(values[mirror[k]]) > bound)) return true;
    }
    return false;
  }

  /** Gives each weak row a largest entry of 1 (Bunch, 1971), then balances rows against columns (Sinkhorn, 1964). */
  private fitWeakRows({ rowStart, columns, values }: SparseMatrix): void {
    const { weakRows, weak, mirror, rows: rowScale, columns: columnScale } = this;
    for (let sweep = 0; sweep < 2; sweep++) {
      for (const row of weakRows) {
        let largest = 0;
        for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
          const size = Math.max(Math.abs(values[k]), Math.abs(values[mirror[k]]));
          const unscaled = columns[k] === row || (sweep === 0 && weak[columns[k]]);
          largest = Math.max(largest, unscaled ? Math.sqrt(size) : size * rowScale[columns[k]]);
        }
        rowScale[row] = columnScale[row] = largest > 0 ? 1 / largest : 1;
      }
    }
    for (let sweep = 0; this.kind === "unsymmetric" && sweep < 2 * BALANCING_SWEEPS; sweep++) {
      const [fitted, fixed] = sweep % 2 ? [columnScale, rowScale] : [rowScale, columnScale];
      for (const row of weakRows) {
        let sum = 0;
        for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
          sum += (values[sweep % 2 ? mirror[k] : k] * fixed[columns[k]]) ** 2;
        }
        if (sum > 0) fitted[row] = 1 / Math.sqrt(sum);
      }
    }
    for (const row of weakRows) {
      rowScale[row] = powerOfTwo(rowScale[row]);
      columnScale[row] = powerOfTwo(columnScale[row]);
    }
  }
}
