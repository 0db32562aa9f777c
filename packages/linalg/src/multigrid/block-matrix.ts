import type { SparseMatrix } from "../sparse/sparse-matrix";

/** Compressed rows of dense `height` × `width` blocks, each stored by rows. Counts and columns are those of blocks. */
export interface BlockMatrix extends SparseMatrix {
  readonly height: number;
  readonly width: number;
}

/** Subtracts from `sum` the product of `vector` with the blocks `from` to `to - 1`, which lie in one row. */
export function subtractBlocks(
  matrix: BlockMatrix,
  from: number,
  to: number,
  vector: Float64Array,
  sum: Float64Array,
  at: number,
): void {
  const { columns, values, height, width } = matrix;
  if (height === 3 && width === 3) {
    let first = 0;
    let second = 0;
    let third = 0;
    for (let k = from, entry = 9 * from; k < to; k++, entry += 9) {
      const column = 3 * columns[k];
      const x = vector[column];
      const y = vector[column + 1];
      const z = vector[column + 2];
      first += values[entry] * x + values[entry + 1] * y + values[entry + 2] * z;
      second += values[entry + 3] * x + values[entry + 4] * y + values[entry + 5] * z;
      third += values[entry + 6] * x + values[entry + 7] * y + values[entry + 8] * z;
    }
    sum[at] -= first;
    sum[at + 1] -= second;
    sum[at + 2] -= third;
    return;
  }
  for (let i = 0; i < height; i++) {
    let total = 0;
    for (let k = from; k < to; k++) {
      const entry = (k * height + i) * width;
      const column = columns[k] * width;
      if (width === 6) {
        total +=
          values[entry] * vector[column] +
          values[entry + 1] * vector[column + 1] +
          values[entry + 2] * vector[column + 2] +
          (values[entry + 3] * vector[column + 3] +
            values[entry + 4] * vector[column + 4] +
            values[entry + 5] * vector[column + 5]);
      } else for (let j = 0; j < width; j++) total += values[entry + j] * vector[column + j];
    }
    sum[at + i] -= total;
  }
}

/** `sum` less the product of the matrix and `vector`, in place. */
export function subtractProduct(matrix: BlockMatrix, vector: Float64Array, sum: Float64Array): Float64Array {
  const { rowCount, rowStart, height } = matrix;
  for (let row = 0; row < rowCount; row++)
    subtractBlocks(matrix, rowStart[row], rowStart[row + 1], vector, sum, row * height);
  return sum;
}

export function transposeBlocks({
  rowCount,
  columnCount,
  rowStart,
  columns,
  values,
  height,
  width,
}: BlockMatrix): BlockMatrix {
  const starts = new Int32Array(columnCount + 1);
  for (let k = 0; k < rowStart[rowCount]; k++) starts[columns[k] + 1]++;
  for (let column = 0; column < columnCount; column++) starts[column + 1] += starts[column];
  const next = starts.slice();
  const rows = new Int32Array(rowStart[rowCount]);
  const turned = new Float64Array(rows.length * height * width);
  for (let row = 0; row < rowCount; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const place = next[columns[k]]++;
      rows[place] = row;
      for (let i = 0; i < height; i++)
        for (let j = 0; j < width; j++) turned[(place * width + j) * height + i] = values[(k * height + i) * width + j];
    }
  }
  return {
    rowCount: columnCount,
    columnCount: rowCount,
    rowStart: starts,
    columns: rows,
    values: turned,
    height: width,
    width: height,
  };
}

function patternOfProduct(left: BlockMatrix, right: BlockMatrix): { rowStart: Int32Array; columns: Int32Array } {
  const rowStart = new Int32Array(left.rowCount + 1);
  const seen = new Int32Array(right.columnCount).fill(-1);
  let columns = new Int32Array(left.columns.length + right.columnCount);
  for (let row = 0, count = 0; row < left.rowCount; row++) {
    if (count + right.columnCount > columns.length) {
      const larger = new Int32Array(2 * columns.length);
      larger.set(columns);
      columns = larger;
    }
    for (let k = left.rowStart[row]; k < left.rowStart[row + 1]; k++) {
      for (let l = right.rowStart[left.columns[k]], end = right.rowStart[left.columns[k] + 1]; l < end; l++) {
        if (seen[right.columns[l]] === row) continue;
        seen[right.columns[l]] = row;
        columns[count++] = right.columns[l];
      }
    }
    columns.subarray(rowStart[row], count).sort();
    rowStart[row + 1] = count;
  }
  return { rowStart, columns: columns.slice(0, rowStart[left.rowCount]) };
}

/** Row by row (Gustavson 1978). */
export function multiplyBlocks(left: BlockMatrix, right: BlockMatrix): BlockMatrix {
  const { rowStart, columns } = patternOfProduct(left, right);
  const { height, width: inner, values: a } = left;
  const { width, values: b } = right;
  const values = new Float64Array(columns.length * height * width);
  const place = new Int32Array(right.columnCount);
  for (let row = 0; row < left.rowCount; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) place[columns[k]] = k * height * width;
    for (let k = left.rowStart[row]; k < left.rowStart[row + 1]; k++) {
      for (let l = right.rowStart[left.columns[k]], end = right.rowStart[left.columns[k] + 1]; l < end; l++) {
        for (let i = 0, target = place[right.columns[l]]; i < height; i++, target += width) {
          const from = (k * height + i) * inner;
          let m = 0;
          for (let source = l * inner * width; m + 3 <= inner; m += 3, source += 3 * width) {
            const x = a[from + m];
            const y = a[from + m + 1];
            const z = a[from + m + 2];
            for (let j = 0; j < width; j++)
              values[target + j] += x * b[source + j] + y * b[source + width + j] + z * b[source + 2 * width + j];
          }
          for (; m < inner; m++)
            for (let j = 0; j < width; j++) values[target + j] += a[from + m] * b[(l * inner + m) * width + j];
        }
      }
    }
  }
  return { rowCount: left.rowCount, columnCount: right.columnCount, rowStart, columns, values, height, width };
}

export function toScalars({
  rowCount,
  columnCount,
  rowStart,
  columns,
  values,
  height,
  width,
}: BlockMatrix): SparseMatrix {
  const starts = new Int32Array(rowCount * height + 1);
  const [places, entries] = [new Int32Array(values.length), new Float64Array(values.length)];
  for (let scalar = 0, count = 0; scalar < rowCount * height; scalar++) {
    const row = Math.floor(scalar / height);
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      for (let j = 0; j < width; j++) {
        places[count] = columns[k] * width + j;
        entries[count++] = values[(k * height + (scalar % height)) * width + j];
      }
    }
    starts[scalar + 1] = count;
  }
  return {
    rowCount: rowCount * height,
    columnCount: columnCount * width,
    rowStart: starts,
    columns: places,
    values: entries,
  };
}
