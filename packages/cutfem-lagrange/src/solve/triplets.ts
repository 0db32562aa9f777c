import { fromTriplets, type SparseMatrix } from "@fissura/linalg";

/** The entries of a square matrix, gathered in any order. */
export class Triplets {
  private readonly rows: number[] = [];
  private readonly columns: number[] = [];
  private readonly values: number[] = [];

  add(row: number, column: number, value: number): void {
    this.rows.push(row);
    this.columns.push(column);
    this.values.push(value);
  }

  /** Adds a matrix from row `offset` on; unless that is 0, its transpose too. */
  addMatrix({ rowCount, rowStart, columns, values }: SparseMatrix, offset = 0): this {
    for (let row = 0; row < rowCount; row++) {
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
        this.add(offset + row, columns[k], values[k]);
        if (offset > 0) this.add(columns[k], offset + row, values[k]);
      }
    }
    return this;
  }

  toMatrix(size: number): SparseMatrix {
    return fromTriplets(size, size, this.rows, this.columns, this.values);
  }
}
