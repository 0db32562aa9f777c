// Solves with a unit lower trapezoid packed by columns, without its diagonal. Columns go four at a time.
// Each column is addressed from where its row 0 would be, so that one offset serves them all and the vector.
import { real, reals, setReal } from "./memory";

function columnOrigin(packed: usize, rows: i32, column: i32): usize {
  return packed + (((column * (2 * rows - column - 1)) as usize) << 2) - reals(column + 1);
}

function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** vector ← L⁻¹ vector */
export function forwardColumns(packed: usize, rows: i32, pivots: i32, vector: usize): void {
  const end = reals(rows);
  let k = 0;
  for (; k + 4 <= pivots; k += 4) {
    const a = columnOrigin(packed, rows, k);
    const b = a + reals(rows - k - 2);
    const c = b + reals(rows - k - 3);
    const d = c + reals(rows - k - 4);
    const x0 = real(vector, k);
    const x1 = real(vector, k + 1) - real(a, k + 1) * x0;
    const x2 = real(vector, k + 2) - real(a, k + 2) * x0 - real(b, k + 2) * x1;
    const x3 = real(vector, k + 3) - real(a, k + 3) * x0 - real(b, k + 3) * x1 - real(c, k + 3) * x2;
    setReal(vector, k + 1, x1);
    setReal(vector, k + 2, x2);
    setReal(vector, k + 3, x3);
    const w0 = f64x2.splat(x0);
    const w1 = f64x2.splat(x1);
    const w2 = f64x2.splat(x2);
    const w3 = f64x2.splat(x3);
    let at = reals(k + 4);
    for (; at + 16 <= end; at += 16) {
      const near = f64x2.add(f64x2.mul(v128.load(a + at), w0), f64x2.mul(v128.load(b + at), w1));
      const far = f64x2.add(f64x2.mul(v128.load(c + at), w2), f64x2.mul(v128.load(d + at), w3));
      v128.store(vector + at, f64x2.sub(v128.load(vector + at), f64x2.add(near, far)));
    }
    if (at < end) {
      const sum = load<f64>(a + at) * x0 + load<f64>(b + at) * x1 + load<f64>(c + at) * x2 + load<f64>(d + at) * x3;
      store<f64>(vector + at, load<f64>(vector + at) - sum);
    }
  }
  for (; k < pivots; k++) {
    const a = columnOrigin(packed, rows, k);
    const x = real(vector, k);
    const weight = f64x2.splat(x);
    let at = reals(k + 1);
    for (; at + 16 <= end; at += 16) {
      v128.store(vector + at, f64x2.sub(v128.load(vector + at), f64x2.mul(v128.load(a + at), weight)));
    }
    if (at < end) store<f64>(vector + at, load<f64>(vector + at) - load<f64>(a + at) * x);
  }
}

/** vector ← L⁻ᵀ vector. */
export function backwardColumns(packed: usize, rows: i32, pivots: i32, vector: usize): void {
  const end = reals(rows);
  let k = pivots;
  while (k & 3) {
    k--;
    const a = columnOrigin(packed, rows, k);
    let sum = f64x2.splat(0);
    let at = reals(k + 1);
    for (; at + 16 <= end; at += 16) sum = f64x2.add(sum, f64x2.mul(v128.load(a + at), v128.load(vector + at)));
    const last = at < end ? load<f64>(a + at) * load<f64>(vector + at) : 0;
    setReal(vector, k, real(vector, k) - sumLanes(sum) - last);
  }
  for (k -= 4; k >= 0; k -= 4) {
    const a = columnOrigin(packed, rows, k);
    const b = a + reals(rows - k - 2);
    const c = b + reals(rows - k - 3);
    const d = c + reals(rows - k - 4);
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let at = end;
    if (rows & 1) {
      at -= 8;
      const x = v128.load64_zero(vector + at);
      s0 = f64x2.mul(v128.load64_zero(a + at), x);
      s1 = f64x2.mul(v128.load64_zero(b + at), x);
      s2 = f64x2.mul(v128.load64_zero(c + at), x);
      s3 = f64x2.mul(v128.load64_zero(d + at), x);
    }
    // Upwards, like the columns and the fronts, so that the whole factor is read in one direction.
    for (const top = reals(k + 4); at > top; ) {
      at -= 16;
      const x = v128.load(vector + at);
      s0 = f64x2.add(s0, f64x2.mul(v128.load(a + at), x));
      s1 = f64x2.add(s1, f64x2.mul(v128.load(b + at), x));
      s2 = f64x2.add(s2, f64x2.mul(v128.load(c + at), x));
      s3 = f64x2.add(s3, f64x2.mul(v128.load(d + at), x));
    }
    const x3 = real(vector, k + 3) - sumLanes(s3);
    const x2 = real(vector, k + 2) - sumLanes(s2) - real(c, k + 3) * x3;
    const x1 = real(vector, k + 1) - sumLanes(s1) - real(b, k + 3) * x3 - real(b, k + 2) * x2;
    const x0 = real(vector, k) - sumLanes(s0) - real(a, k + 3) * x3 - real(a, k + 2) * x2 - real(a, k + 1) * x1;
    setReal(vector, k, x0);
    setReal(vector, k + 1, x1);
    setReal(vector, k + 2, x2);
    setReal(vector, k + 3, x3);
  }
}
