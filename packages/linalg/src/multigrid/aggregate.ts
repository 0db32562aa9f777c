// Aggregates and their coarse functions, after Vaněk, Mandel and Brezina (1996).
import type { BlockMatrix } from "./block-matrix";

/** Couplings weaker than this, against the diagonal, do not join an aggregate. */
const WEAK = 0.02;
/** A mode that keeps less than this share of its length on an aggregate repeats the others there. */
const DEPENDENT = 1e-7;

/** The aggregate of each row; -1 for one that nothing couples strongly, such as a fixed node. */
function aggregatesOf(
  { rowCount, rowStart, columns, values, height }: BlockMatrix,
  diagonalAt: Int32Array,
  depth: number,
): { aggregateOf: Int32Array; count: number } {
  const strength = new Float32Array(columns.length);
  const squares = (k: number): number => {
    let sum = 0;
    for (let entry = k * height * height; entry < (k + 1) * height * height; entry++) sum += values[entry] ** 2;
    return sum;
  };
  const diagonal = Float64Array.from(diagonalAt, (k) => Math.sqrt(squares(k)));
  const least = (WEAK / 2 ** depth) ** 2;
  for (let row = 0; row < rowCount; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const share = columns[k] === row ? 0 : squares(k) / (diagonal[row] * diagonal[columns[k]]);
      strength[k] = share > least ? share : 0;
    }
  }
  const seeded = new Int32Array(rowCount).fill(-1);
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    let [free, joined] = [seeded[row] < 0, false];
    for (let k = rowStart[row]; free && k < rowStart[row + 1]; k++) {
      if (strength[k] === 0) continue;
      joined = true;
      free = seeded[columns[k]] < 0;
    }
    if (!free || !joined) continue;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) if (strength[k] > 0) seeded[columns[k]] = count;
    seeded[row] = count++;
  }
  const aggregateOf = seeded.map((own, row) => {
    let best = -1;
    for (let k = rowStart[row]; own < 0 && k < rowStart[row + 1]; k++)
      if (seeded[columns[k]] >= 0 && strength[k] > (strength[best] ?? 0)) best = k;
    return best < 0 ? own : seeded[columns[best]];
  });
  return { aggregateOf, count };
}

/**
 * The modes, cut to each aggregate and made orthonormal there, and their coefficients in those functions.
 * `modes` has `width` numbers for each unknown.
 */
export function coarseFunctions(
  matrix: BlockMatrix,
  diagonalAt: Int32Array,
  modes: Float64Array,
  width: number,
  depth: number,
): { functions: BlockMatrix; coarseModes: Float64Array } {
  const { rowCount, height } = matrix;
  const { aggregateOf, count } = aggregatesOf(matrix, diagonalAt, depth);
  const rowStart = new Int32Array(rowCount + 1);
  for (let row = 0; row < rowCount; row++) rowStart[row + 1] = rowStart[row] + (aggregateOf[row] < 0 ? 0 : 1);
  const columns = aggregateOf.filter((aggregate) => aggregate >= 0);
  const values = new Float64Array(columns.length * height * width);
  const members = Array.from({ length: count }, (): number[] => []);
  aggregateOf.forEach((aggregate, row) => {
    if (aggregate < 0) return;
    values.set(modes.subarray(row * height * width, (row + 1) * height * width), rowStart[row] * height * width);
    for (let i = 0; i < height; i++) members[aggregate].push((rowStart[row] * height + i) * width);
  });
  const coarseModes = new Float64Array(count * width * width);
  members.forEach((lines, aggregate) => {
    const product = (p: number, q: number): number => {
      let sum = 0;
      for (const line of lines) sum += values[line + p] * values[line + q];
      return sum;
    };
    for (let p = 0; p < width; p++) {
      const before = Math.sqrt(product(p, p));
      for (let q = 0; q < p; q++) {
        const share = product(p, q);
        coarseModes[(aggregate * width + q) * width + p] = share;
        for (const line of lines) values[line + p] -= share * values[line + q];
      }
      const left = Math.sqrt(product(p, p));
      const length = left > DEPENDENT * before ? left : 0;
      coarseModes[(aggregate * width + p) * width + p] = length;
      for (const line of lines) values[line + p] = length > 0 ? values[line + p] / length : 0;
    }
  });
  return { functions: { rowCount, columnCount: count, rowStart, columns, values, height, width }, coarseModes };
}
