// What is kept of a factored front. Its record holds, in this order: size and pivot count, row slots, (column slots),
// the diagonal and the coupling of D⁻¹, the trapezoid of L, (that of Uᵀ).
// Its update holds the packed triangle(s) of the Schur complement, then the rest of the two probes.
import {
  columnSlots,
  coupling,
  diagonal,
  entry,
  firstProbe,
  LARGE_TRIANGLE,
  lower,
  rowSlots,
  secondProbe,
  size,
  unsymmetric,
  upper,
} from "./front";
import { copyReals, integer, real, reals, setReal, triangleBytes } from "./memory";
import { Job, share } from "./team";
import { forwardColumns, packTrapezoid, trapezoidBytes } from "./triangular";

export function recordSize(record: usize): i32 {
  return integer(record, 0);
}

export function recordPivots(record: usize): i32 {
  return integer(record, 1);
}

export function recordRows(record: usize): usize {
  return record + 8;
}

function slotBytes(rows: i32): usize {
  return reals((rows + 1) >> 1);
}

export function recordColumns(record: usize): usize {
  return recordRows(record) + (unsymmetric ? slotBytes(recordSize(record)) : 0);
}

export function recordInverse(record: usize): usize {
  return recordColumns(record) + slotBytes(recordSize(record));
}

export function recordLower(record: usize): usize {
  return recordInverse(record) + reals(2 * recordPivots(record));
}

export function recordBytes(pivots: i32): f64 {
  return (8 + reals(2 * pivots) + (unsymmetric ? 2 : 1) * (slotBytes(size) + trapezoidBytes(size, pivots))) as f64;
}

export function updateBytes(pivots: i32): f64 {
  const rows = (size - pivots) as f64;
  return 16 * rows + (unsymmetric ? 8 : 4) * rows * (rows + 1);
}

export function packColumns(first: i32, end: i32, target: usize, triangle: usize, from: i32): void {
  let at = target + triangleBytes(size - from, first - from);
  for (let column = first; column < end; column++) {
    copyReals(at, entry(triangle, column, column), size - column);
    at += reals(size - column);
  }
}

function packTriangle(target: usize, triangle: usize, from: i32): usize {
  share(Job.PackColumns, size - from > LARGE_TRIANGLE, from, size, 32, target, triangle, from);
  return target + triangleBytes(size - from, size - from);
}

function storeInverse(inverse: usize, pivots: i32): void {
  for (let k = 0; k < pivots; k++) {
    const a = real(diagonal, k);
    const b = real(coupling, k);
    if (b === 0) {
      setReal(inverse, k, 1 / a);
    } else {
      const c = real(diagonal, k + 1);
      const determinant = a * c - b * b;
      setReal(inverse, k, c / determinant);
      setReal(inverse, pivots + k, -b / determinant);
      k++;
      setReal(inverse, k, a / determinant);
    }
    setReal(inverse, pivots + k, 0);
  }
}

export function storeRecord(record: usize, pivots: i32): void {
  store<i32>(record, size);
  store<i32>(record, pivots, 4);
  copyReals(recordRows(record), rowSlots, (size + 1) >> 1);
  if (unsymmetric) copyReals(recordColumns(record), columnSlots, (size + 1) >> 1);
  storeInverse(recordInverse(record), pivots);
  packTrapezoid(recordLower(record), lower, pivots);
  if (unsymmetric) packTrapezoid(recordLower(record) + trapezoidBytes(size, pivots), upper, pivots);
}

/**
 * Estimates how large this front makes the inverse of the scaled matrix. Pivot k is the energy of the mode
 * x = L⁻ᵀ eₖ, and a random right-hand side g arrives there as x · g, whose mean square is |x|². So this is the largest
 * |x|² / |dₖ|, an inverse Rayleigh quotient. Call it once, between `storeRecord` and `storeUpdate`.
 */
export function probeGrowth(record: usize): f64 {
  const pivots = recordPivots(record);
  const inverse = recordInverse(record);
  forwardColumns(recordLower(record), size, pivots, firstProbe);
  forwardColumns(recordLower(record), size, pivots, secondProbe);
  let growth: f64 = 0;
  for (let k = 0; k < pivots; k++) {
    const first = real(firstProbe, k);
    const second = real(secondProbe, k);
    const flexibility = abs(real(inverse, k)) + abs(real(inverse, pivots + k));
    growth = max(growth, (1 + 0.5 * (first * first + second * second)) * flexibility);
  }
  return growth;
}

export function storeUpdate(update: usize, pivots: i32): void {
  let at = packTriangle(update, lower, pivots);
  if (unsymmetric) at = packTriangle(at, upper, pivots);
  copyReals(at, firstProbe + reals(pivots), size - pivots);
  copyReals(at + reals(size - pivots), secondProbe + reals(pivots), size - pivots);
}
