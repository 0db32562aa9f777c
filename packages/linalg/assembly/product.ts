// Matrix products, packed and tiled after Goto and van de Geijn (2008).
import { coupling, DEPTH, diagonal, entry, packedLeft, packedRight, size, stride, weights } from "./front";
import { multiplyAdd, real, reals, setReal } from "./memory";
import { Job, share } from "./team";

/** Rows of the left factor that stay in the second-level cache. */
const ROW_BLOCK: i32 = 256;
const LEAST_SHARED_ENTRIES: i32 = 30_000;
const LEAST_SHARED_PRODUCTS: f64 = 200_000;

function subtractPair(target: usize, top: v128, bottom: v128): void {
  v128.store(target, f64x2.sub(v128.load(target), top));
  v128.store(target, f64x2.sub(v128.load(target, 16), bottom), 16);
}

/** Four columns of the target, one 4 × 4 tile after another. Eight accumulators leave registers for the operands. */
function subtractTiles(target: usize, left: usize, right: usize, tiles: i32, length: usize): void {
  const step = stride;
  const end = right + length;
  const last = target + ((tiles as usize) << 5);
  let a = left;
  for (let c = target; c < last; c += 32) {
    let top0 = f64x2.splat(0);
    let top1 = top0;
    let top2 = top0;
    let top3 = top0;
    let bottom0 = top0;
    let bottom1 = top0;
    let bottom2 = top0;
    let bottom3 = top0;
    let b = right;
    do {
      const top = v128.load(a);
      const bottom = v128.load(a, 16);
      let factor = v128.load64_splat(b);
      top0 = multiplyAdd(top, factor, top0);
      bottom0 = multiplyAdd(bottom, factor, bottom0);
      factor = v128.load64_splat(b, 8);
      top1 = multiplyAdd(top, factor, top1);
      bottom1 = multiplyAdd(bottom, factor, bottom1);
      factor = v128.load64_splat(b, 16);
      top2 = multiplyAdd(top, factor, top2);
      bottom2 = multiplyAdd(bottom, factor, bottom2);
      factor = v128.load64_splat(b, 24);
      top3 = multiplyAdd(top, factor, top3);
      bottom3 = multiplyAdd(bottom, factor, bottom3);
      a += 32;
      b += 32;
    } while (b !== end);
    subtractPair(c, top0, bottom0);
    subtractPair(c + step, top1, bottom1);
    subtractPair(c + 2 * step, top2, bottom2);
    subtractPair(c + 3 * step, top3, bottom3);
  }
}

/** Writes `factor` times a column into strips of four rows that lie `length` bytes apart. */
function packColumn(target: usize, source: usize, rows: i32, length: usize, factor: f64): void {
  const scale = f64x2.splat(factor);
  const end = source + reals(rows);
  for (let from = source, to = target; from < end; from += 32, to += length) {
    v128.store(to, f64x2.mul(v128.load(from), scale));
    v128.store(to, f64x2.mul(v128.load(from, 16), scale), 16);
  }
}

/** The other pivot of the 2 × 2 block that holds `pivot`, or -1. */
function partnerOf(pivot: i32): i32 {
  if (real(coupling, pivot) !== 0) return pivot + 1;
  return pivot > 0 && real(coupling, pivot - 1) !== 0 ? pivot - 1 : -1;
}

/** Packs the rows `from` to `to - 1` of one column of `right` times D. */
function packWeighted(target: usize, right: usize, from: i32, to: i32, pivot: i32, length: usize): void {
  const rows = to - from;
  packColumn(target, entry(right, from, pivot), rows, length, real(diagonal, pivot));
  const partner = partnerOf(pivot);
  if (partner >= 0) {
    const factor = real(coupling, min(pivot, partner));
    for (let row = 0; row < rows; row++) {
      const strip = target + ((row >> 2) as usize) * length;
      setReal(strip, row & 3, real(strip, row & 3) + factor * load<f64>(entry(right, from + row, partner)));
    }
  }
  for (let row = rows; row & 3; row++) setReal(target + ((row >> 2) as usize) * length, row & 3, 0);
}

export function packRight(first: i32, end: i32, right: usize, from: i32, to: i32, start: i32, depth: i32): void {
  const length = (depth as usize) << 5;
  for (let k = first; k < end; k++) packWeighted(packedRight + (k << 5), right, from, to, start + k, length);
}

export function subtractRows(first: i32, end: i32, left: usize, from: i32, to: i32, start: i32, depth: i32): void {
  const length = (depth as usize) << 5;
  for (let top = first; top < end; top += ROW_BLOCK) {
    const bottom = min(end, top + ROW_BLOCK);
    for (let k = 0; k < depth; k++) {
      packColumn(packedLeft + (k << 5), entry(left, top, start + k), bottom - top, length, 1);
    }
    for (let column = from; column < min(to, bottom); column += 4) {
      const row = max(top, column);
      const rows = packedLeft + (((row - top) >> 2) as usize) * length;
      const columns = packedRight + (((column - from) >> 2) as usize) * length;
      subtractTiles(entry(left, row, column), rows, columns, (bottom - row + 3) >> 2, length);
    }
  }
}

/** In the columns `from` to `to - 1` of the triangle `left`, subtracts left · D · rightᵀ over the given pivots. */
export function subtractProduct(left: usize, right: usize, from: i32, to: i32, firstPivot: i32, endPivot: i32): void {
  if (from >= to) return;
  const grain = min(ROW_BLOCK / 2, max(16, ((size - from) >> 3) & ~3));
  for (let start = firstPivot; start < endPivot; start += DEPTH) {
    const depth = min(DEPTH, endPivot - start);
    const packed = (to - from) * depth;
    share(Job.PackRight, packed > LEAST_SHARED_ENTRIES, 0, depth, 16, right, from, to, start, depth);
    share(
      Job.Subtract,
      (packed as f64) * (size - from) > LEAST_SHARED_PRODUCTS,
      from,
      size,
      grain,
      left,
      from,
      to,
      start,
      depth,
    );
  }
}

/**
 * Brings one column up to date with the pivots `panel` to `pivot - 1`, which the front has yet to see:
 * target = source - left · D · right[column]ᵀ in the rows from `pivot` on.
 */
export function updateColumn(
  target: usize,
  source: usize,
  left: usize,
  right: usize,
  column: i32,
  panel: i32,
  pivot: i32,
): void {
  const factors = weights;
  for (let k = panel; k < pivot; k++) {
    let weight = real(diagonal, k) * load<f64>(entry(right, column, k));
    const partner = partnerOf(k);
    if (partner >= 0) weight += real(coupling, min(k, partner)) * load<f64>(entry(right, column, partner));
    setReal(factors, k - panel, -weight);
  }
  const step = stride;
  const lastFactor = factors + reals(pivot - panel);
  const first = entry(left, 0, panel);
  const end = reals(size);
  for (let at = reals(pivot); at < end; at += 64) {
    let a = v128.load(source + at);
    let b = v128.load(source + at, 16);
    let c = v128.load(source + at, 32);
    let d = v128.load(source + at, 48);
    for (let factor = factors, from = first + at; factor < lastFactor; factor += 8, from += step) {
      const weight = v128.load64_splat(factor);
      a = multiplyAdd(v128.load(from), weight, a);
      b = multiplyAdd(v128.load(from, 16), weight, b);
      c = multiplyAdd(v128.load(from, 32), weight, c);
      d = multiplyAdd(v128.load(from, 48), weight, d);
    }
    v128.store(target + at, a);
    v128.store(target + at, b, 16);
    v128.store(target + at, c, 32);
    v128.store(target + at, d, 48);
  }
}
