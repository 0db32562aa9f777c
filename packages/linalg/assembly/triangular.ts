// A unit lower trapezoid, packed without its diagonal so that a solve reads it as one stream.
// Each panel of four columns holds its own six entries, then two rows of each column in turn, then an odd last row.
// Up to three columns are left over, and follow one by one.
import { entry, LARGE_TRIANGLE, size } from "./front";
import { copyReals, real, reals, setReal } from "./memory";
import { Job, share } from "./team";

export function trapezoidBytes(rows: i32, pivots: i32): usize {
  return ((pivots * (2 * rows - pivots - 1)) as usize) << 2;
}

/** Packs the first `pivots` columns of a triangle of the front. */
export function packTrapezoid(packed: usize, triangle: usize, pivots: i32): void {
  share(Job.PackPanels, size > LARGE_TRIANGLE, 0, pivots, 16, packed, triangle);
}

/** From the column `first`, which starts a panel, to `pivots - 1`. */
export function packPanels(first: i32, pivots: i32, packed: usize, triangle: usize): void {
  const end = reals(size);
  let to = packed + trapezoidBytes(size, first);
  let k = first;
  for (; k + 4 <= pivots; k += 4) {
    const a = entry(triangle, 0, k);
    const b = entry(triangle, 0, k + 1);
    const c = entry(triangle, 0, k + 2);
    const d = entry(triangle, 0, k + 3);
    let at = reals(k + 4);
    v128.store(to, v128.load(a + at - 24));
    store<f64>(to, real(a, k + 3), 16);
    v128.store(to, v128.load(b + at - 16), 24);
    store<f64>(to, real(c, k + 3), 40);
    for (to += 48; at + 16 <= end; at += 16, to += 64) {
      v128.store(to, v128.load(a + at));
      v128.store(to, v128.load(b + at), 16);
      v128.store(to, v128.load(c + at), 32);
      v128.store(to, v128.load(d + at), 48);
    }
    if (at < end) {
      v128.store(to, f64x2(load<f64>(a + at), load<f64>(b + at)));
      v128.store(to, f64x2(load<f64>(c + at), load<f64>(d + at)), 16);
      to += 32;
    }
  }
  for (; k < pivots; k++) {
    copyReals(to, entry(triangle, k + 1, k), size - k - 1);
    to += reals(size - k - 1);
  }
}

/** vector ← L⁻¹ vector */
export function forwardColumns(packed: usize, rows: i32, pivots: i32, vector: usize): void {
  const end = vector + reals(rows);
  let from = packed;
  let k = 0;
  for (; k + 4 <= pivots; k += 4) {
    const x0 = real(vector, k);
    const x1 = real(vector, k + 1) - real(from, 0) * x0;
    const x2 = real(vector, k + 2) - real(from, 1) * x0 - real(from, 3) * x1;
    const x3 = real(vector, k + 3) - real(from, 2) * x0 - real(from, 4) * x1 - real(from, 5) * x2;
    setReal(vector, k + 1, x1);
    setReal(vector, k + 2, x2);
    setReal(vector, k + 3, x3);
    const w0 = f64x2.splat(x0);
    const w1 = f64x2.splat(x1);
    const w2 = f64x2.splat(x2);
    const w3 = f64x2.splat(x3);
    let at = vector + reals(k + 4);
    for (from += 48; at + 16 <= end; at += 16, from += 64) {
      const near = f64x2.add(f64x2.mul(v128.load(from), w0), f64x2.mul(v128.load(from, 16), w1));
      const far = f64x2.add(f64x2.mul(v128.load(from, 32), w2), f64x2.mul(v128.load(from, 48), w3));
      v128.store(at, f64x2.sub(v128.load(at), f64x2.add(near, far)));
    }
    if (at < end) {
      const sum = real(from, 0) * x0 + real(from, 1) * x1 + (real(from, 2) * x2 + real(from, 3) * x3);
      store<f64>(at, load<f64>(at) - sum);
      from += 32;
    }
  }
  for (; k < pivots; k++) {
    const x = real(vector, k);
    const weight = f64x2.splat(x);
    let at = vector + reals(k + 1);
    for (; at + 16 <= end; at += 16, from += 16) {
      v128.store(at, f64x2.sub(v128.load(at), f64x2.mul(v128.load(from), weight)));
    }
    if (at < end) {
      store<f64>(at, load<f64>(at) - load<f64>(from) * x);
      from += 8;
    }
  }
}

function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** vector ← L⁻ᵀ vector */
export function backwardColumns(packed: usize, rows: i32, pivots: i32, vector: usize): void {
  const end = vector + reals(rows);
  let from = packed + trapezoidBytes(rows, pivots);
  let k = pivots;
  for (; k & 3; k--) {
    const top = vector + reals(k);
    let sum = f64x2.splat(0);
    from -= end - top;
    let at = end;
    for (; at >= top + 16; at -= 16) {
      sum = f64x2.add(sum, f64x2.mul(v128.load(from + (at - top) - 16), v128.load(at - 16)));
    }
    const first = at > top ? load<f64>(from) * load<f64>(top) : 0;
    setReal(vector, k - 1, real(vector, k - 1) - sumLanes(sum) - first);
  }
  for (k -= 4; k >= 0; k -= 4) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let at = end;
    if (rows & 1) {
      at -= 8;
      from -= 32;
      const x = v128.load64_zero(at);
      s0 = f64x2.mul(v128.load64_zero(from), x);
      s1 = f64x2.mul(v128.load64_zero(from, 8), x);
      s2 = f64x2.mul(v128.load64_zero(from, 16), x);
      s3 = f64x2.mul(v128.load64_zero(from, 24), x);
    }
    for (const top = vector + reals(k + 4); at > top; ) {
      at -= 16;
      from -= 64;
      const x = v128.load(at);
      s3 = f64x2.add(s3, f64x2.mul(v128.load(from, 48), x));
      s2 = f64x2.add(s2, f64x2.mul(v128.load(from, 32), x));
      s1 = f64x2.add(s1, f64x2.mul(v128.load(from, 16), x));
      s0 = f64x2.add(s0, f64x2.mul(v128.load(from), x));
    }
    from -= 48;
    const x3 = real(vector, k + 3) - sumLanes(s3);
    const x2 = real(vector, k + 2) - sumLanes(s2) - real(from, 5) * x3;
    const x1 = real(vector, k + 1) - sumLanes(s1) - real(from, 4) * x3 - real(from, 3) * x2;
    const x0 = real(vector, k) - sumLanes(s0) - real(from, 2) * x3 - real(from, 1) * x2 - real(from, 0) * x1;
    setReal(vector, k, x0);
    setReal(vector, k + 1, x1);
    setReal(vector, k + 2, x2);
    setReal(vector, k + 3, x3);
  }
}
