// The front being factored. It is a lower triangle stored by columns; an unsymmetric front has a second one, which
// holds the transpose of its strict upper triangle, so that the same kernels serve LDLᵀ and LDU.
import { reals } from "./memory";
import { Job, share } from "./team";

/** Most pivots applied by one matrix product. */
export const DEPTH: i32 = 128;
/** Kernels may run this many rows past the end of a column, where they find zeros. */
const PADDING: i32 = 8;

/** Threads share the copying and clearing of a triangle with more rows than this. */
export const LARGE_TRIANGLE: i32 = 160;

export let workspace: usize = 0;
export let capacity: i32 = 0;
export let unsymmetric: bool = false;
export let size: i32 = 0;
export let stride: usize = 0;
export let lower: usize = 0;
/** The same as `lower` in a symmetric front. */
export let upper: usize = 0;
export let rowSlots: usize = 0;
export let columnSlots: usize = 0;
/** D: `coupling[k]` joins the pivots k and k + 1 of a 2 × 2 block, and is zero elsewhere. */
export let diagonal: usize = 0;
export let coupling: usize = 0;
export let firstColumn: usize = 0;
export let secondColumn: usize = 0;
export let weights: usize = 0;
/** Two random right-hand sides that are eliminated along with the matrix; see `probeGrowth`. */
export let firstProbe: usize = 0;
export let secondProbe: usize = 0;
export let packedLeft: usize = 0;
export let packedRight: usize = 0;

/** Even, for aligned pairs, and never a multiple of four, which would crowd the columns into few cache sets. */
function paddedRows(rows: i32): i32 {
  return ((rows + PADDING + 1) & ~1) | 2;
}

export function workspaceBytes(mostRows: i32, isUnsymmetric: bool): f64 {
  const rows = (paddedRows(mostRows) + PADDING) as f64;
  return 8 * rows * (9 + 2 * DEPTH + (isUnsymmetric ? 2 : 1) * rows);
}

/** The workspace starts with the row slots, which the caller fills in before `beginFront`. */
export function useWorkspace(address: usize, mostRows: i32, isUnsymmetric: bool): void {
  workspace = address;
  capacity = mostRows;
  const rows = paddedRows(mostRows) + PADDING;
  const vector = reals(rows);
  unsymmetric = isUnsymmetric;
  rowSlots = address;
  columnSlots = isUnsymmetric ? address + vector : address;
  diagonal = address + 2 * vector;
  coupling = address + 3 * vector;
  firstColumn = address + 4 * vector;
  secondColumn = address + 5 * vector;
  weights = address + 6 * vector;
  firstProbe = address + 7 * vector;
  secondProbe = address + 8 * vector;
  packedLeft = address + 9 * vector;
  packedRight = packedLeft + (DEPTH as usize) * vector;
  lower = packedRight + (DEPTH as usize) * vector;
  upper = isUnsymmetric ? lower + (rows as usize) * vector : lower;
}

/** A helping thread has its own variables, and takes those of the leader's front. */
export function adoptFront(address: usize, mostRows: i32, isUnsymmetric: bool, rows: i32): void {
  useWorkspace(address, mostRows, isUnsymmetric);
  size = rows;
  stride = reals(paddedRows(rows));
}

export function usePackedLeft(address: usize): void {
  packedLeft = address;
}

export function entry(triangle: usize, row: i32, column: i32): usize {
  return triangle + (column as usize) * stride + reals(row);
}

function clear(start: usize, end: usize): void {
  const zero = f64x2.splat(0);
  for (let at = start; at < end; at += 32) {
    v128.store(at, zero);
    v128.store(at, zero, 16);
  }
}

/** Includes what the 4 × 4 tiles touch above the diagonal and beyond the last column. */
export function clearColumns(first: i32, end: i32, triangle: usize): void {
  for (let column = first; column < end; column++) {
    clear(entry(triangle, max(0, column - 3) & ~1, column), entry(triangle, 0, column + 1));
  }
}

export function clearFront(rows: i32): void {
  size = rows;
  stride = reals(paddedRows(rows));
  share(Job.Clear, rows > LARGE_TRIANGLE, 0, rows + 3, 32, lower);
  if (unsymmetric) share(Job.Clear, rows > LARGE_TRIANGLE, 0, rows + 3, 32, upper);
  clear(firstProbe, firstProbe + reals(rows));
  clear(secondProbe, secondProbe + reals(rows));
}
