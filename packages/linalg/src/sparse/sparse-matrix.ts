/** Compressed sparse rows. Columns ascend within a row; a symmetric matrix stores both triangles. */
export interface SparseMatrix {
  readonly rowCount: number;
  readonly columnCount: number;
  /** Row `i` holds the entries `rowStart[i]` to `rowStart[i + 1] - 1`. */
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}
