// One step of elimination. Each `…Step` returns the pivots that it took at `k`: 0 leaves the front as it was.
// Only the first `candidates` rows are fully summed, and the pivots from `panel` on are not applied to the front yet.
import { coupling, diagonal, entry, firstColumn, lower, secondColumn, size, upper } from "./front";
import { real, reals, setReal, swapReals } from "./memory";
import { updateColumn } from "./product";
import { swapRows, swapUnknowns } from "./swap";

/** No multiplier may exceed the inverse of these. */
const SYMMETRIC_THRESHOLD: f64 = 0.01;
const UNSYMMETRIC_THRESHOLD: f64 = 0.05;

function largestFrom(column: usize, row: i32): f64 {
  const end = column + reals(size);
  let even = f64x2.splat(0);
  let odd = even;
  let at = column + reals(row);
  for (; at + 32 <= end; at += 32) {
    even = f64x2.pmax(even, f64x2.abs(v128.load(at)));
    odd = f64x2.pmax(odd, f64x2.abs(v128.load(at, 16)));
  }
  for (; at < end; at += 8) even = f64x2.pmax(even, f64x2.abs(v128.load64_splat(at)));
  even = f64x2.pmax(even, odd);
  return max(f64x2.extract_lane(even, 0), f64x2.extract_lane(even, 1));
}

/** The row of the largest entry from `from` to `to - 1`, or -1 if all are zero. */
function rowOfLargest(column: usize, from: i32, to: i32): i32 {
  let best = -1;
  let largest: f64 = 0;
  for (let row = from; row < to; row++) {
    if (abs(real(column, row)) > largest) {
      largest = abs(real(column, row));
      best = row;
    }
  }
  return best;
}

function storeMultipliers(triangle: usize, column: usize, k: i32, pivot: f64): void {
  const inverse = f64x2.splat(1 / pivot);
  const target = entry(triangle, 0, k);
  const end = reals(size);
  let at = reals(k + 1);
  for (; at + 16 <= end; at += 16) v128.store(target + at, f64x2.mul(v128.load(column + at), inverse));
  if (at < end) store<f64>(target + at, load<f64>(column + at) * f64x2.extract_lane(inverse, 0));
}

function takeSingle(column: usize, k: i32): i32 {
  setReal(diagonal, k, real(column, k));
  setReal(coupling, k, 0);
  storeMultipliers(lower, column, k, real(column, k));
  return 1;
}

function takePair(k: i32, a: f64, b: f64, c: f64): i32 {
  const inverse = 1 / (a * c - b * b);
  setReal(diagonal, k, a);
  setReal(diagonal, k + 1, c);
  setReal(coupling, k, b);
  setReal(coupling, k + 1, 0);
  store<f64>(entry(lower, k + 1, k), 0);
  for (let row = k + 2; row < size; row++) {
    const first = real(firstColumn, row);
    const second = real(secondColumn, row);
    store<f64>(entry(lower, row, k), (c * first - b * second) * inverse);
    store<f64>(entry(lower, row, k + 1), (a * second - b * first) * inverse);
  }
  return 2;
}

function isStable(pivot: f64, largest: f64, threshold: f64): bool {
  return pivot !== 0 && abs(pivot) >= threshold * largest;
}

export function definiteStep(panel: i32, k: i32): i32 {
  updateColumn(firstColumn, entry(lower, 0, k), lower, lower, k, panel, k);
  return real(firstColumn, k) > 0 ? takeSingle(firstColumn, k) : 0;
}

/** Threshold pivoting with 1 × 1 and 2 × 2 blocks (Duff and Reid, 1983). */
export function indefiniteStep(panel: i32, k: i32, candidates: i32): i32 {
  updateColumn(firstColumn, entry(lower, 0, k), lower, lower, k, panel, k);
  const a = real(firstColumn, k);
  if (isStable(a, largestFrom(firstColumn, k + 1), SYMMETRIC_THRESHOLD)) return takeSingle(firstColumn, k);

  const partner = rowOfLargest(firstColumn, k + 1, candidates);
  if (partner < 0) return 0;
  for (let row = k; row < size + 8; row++) {
    setReal(secondColumn, row, load<f64>(entry(lower, max(row, partner), min(row, partner))));
  }
  updateColumn(secondColumn, secondColumn, lower, lower, partner, panel, k);
  const b = real(firstColumn, partner);
  const c = real(secondColumn, partner);
  if (isStable(c, largestFrom(secondColumn, k), SYMMETRIC_THRESHOLD)) {
    swapUnknowns(k, partner);
    swapReals(secondColumn + reals(k), secondColumn + reals(partner));
    return takeSingle(secondColumn, k);
  }

  swapReals(firstColumn + reals(k + 1), firstColumn + reals(partner));
  swapReals(secondColumn + reals(k + 1), secondColumn + reals(partner));
  const first = largestFrom(firstColumn, k + 2);
  const second = largestFrom(secondColumn, k + 2);
  const determinant = a * c - b * b;
  const growth = max(abs(c) * first + abs(b) * second, abs(b) * first + abs(a) * second);
  const cancels = abs(determinant) < 0.1 * b * b;
  if (cancels || !isStable(determinant, growth, SYMMETRIC_THRESHOLD)) return 0;
  swapUnknowns(k + 1, partner);
  return takePair(k, a, b, c);
}

/** Threshold partial pivoting that prefers the diagonal. */
export function unsymmetricStep(panel: i32, k: i32, candidates: i32): i32 {
  updateColumn(firstColumn, entry(lower, 0, k), lower, upper, k, panel, k);
  const largest = largestFrom(firstColumn, k);
  if (!isStable(real(firstColumn, k), largest, UNSYMMETRIC_THRESHOLD)) {
    const row = rowOfLargest(firstColumn, k + 1, candidates);
    if (row < 0 || !isStable(real(firstColumn, row), largest, UNSYMMETRIC_THRESHOLD)) return 0;
    swapRows(k, row);
    swapReals(firstColumn + reals(k), firstColumn + reals(row));
  }
  updateColumn(secondColumn, entry(upper, 0, k), upper, lower, k, panel, k);
  storeMultipliers(upper, secondColumn, k, real(firstColumn, k));
  return takeSingle(firstColumn, k);
}
