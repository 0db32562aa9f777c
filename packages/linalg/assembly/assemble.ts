// A front's rows are the pivots that its children delayed, then its own unknowns, then its border.
import {
  clearFront,
  columnSlots,
  entry,
  firstProbe,
  LARGE_TRIANGLE,
  lower,
  rowSlots,
  secondProbe,
  size,
  unsymmetric,
  upper,
  weights,
} from "./front";
import { copyReals, integer, real, reals, setInteger, setReal, triangleBytes } from "./memory";
import { recordColumns, recordPivots, recordRows, recordSize } from "./record";
import { Job, share } from "./team";

/** By slot: its row in the front being assembled, or -1. */
let position: usize = 0;

export function beginFront(rows: i32, delayed: i32, positionAt: usize): void {
  position = positionAt;
  clearFront(rows);
  for (let row = delayed; row < rows; row++) {
    const slot = integer(rowSlots, row);
    setInteger(columnSlots, row, slot);
    setInteger(position, slot, row);
  }
}

export function endAssembly(delayed: i32): void {
  for (let row = delayed; row < size; row++) setInteger(position, integer(rowSlots, row), -1);
}

/** A hash of `seed`, uniform with mean 0 and variance 1. */
function noise(seed: u32): f64 {
  let bits = (seed + 1) * 0x9e3779b1;
  bits = (bits ^ (bits >> 15)) * 0x85ebca6b;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35;
  return ((bits ^ (bits >> 16)) as i32 as f64) * (1.7320508 / 2147483648.0);
}

/** Gives one of the front's own unknowns its probes, and returns the address of its column of `upper`. */
export function beginColumn(column: i32, seed: u32): usize {
  setReal(firstProbe, column, noise(2 * seed));
  setReal(secondProbe, column, noise(2 * seed + 1));
  return entry(upper, 0, column);
}

export function lowerEntry(row: i32, column: i32): usize {
  return entry(lower, row, column);
}

/** target[offsets[i]] += source[i], with offsets in bytes. */
function scatterAdd(target: usize, offsets: usize, source: usize, count: i32): void {
  const end = source + reals(count);
  let from = source;
  let map = offsets;
  for (; from + 32 <= end; from += 32, map += 16) {
    const a = target + load<u32>(map);
    const d = target + load<u32>(map, 12);
    // The offsets ascend, so these four are neighbours exactly when the ends are three apart.
    if (d - a === 24) {
      v128.store(a, f64x2.add(v128.load(a), v128.load(from)));
      v128.store(a, f64x2.add(v128.load(a, 16), v128.load(from, 16)), 16);
    } else {
      const b = target + load<u32>(map, 4);
      const c = target + load<u32>(map, 8);
      store<f64>(a, load<f64>(a) + load<f64>(from));
      store<f64>(b, load<f64>(b) + load<f64>(from, 8));
      store<f64>(c, load<f64>(c) + load<f64>(from, 16));
      store<f64>(d, load<f64>(d) + load<f64>(from, 24));
    }
  }
  for (; from < end; from += 8, map += 4) {
    const a = target + load<u32>(map);
    store<f64>(a, load<f64>(a) + load<f64>(from));
  }
}

export function addColumns(first: i32, end: i32, triangle: usize, offsets: usize, packed: usize, rows: i32): void {
  let source = packed + triangleBytes(rows, first);
  for (let column = first; column < end; column++) {
    const target = entry(triangle, 0, integer(offsets, column) >> 3);
    scatterAdd(target, offsets + ((column as usize) << 2), source, rows - column);
    source += reals(rows - column);
  }
}

function addTriangle(triangle: usize, offsets: usize, packed: usize, rows: i32): usize {
  share(Job.Add, rows > LARGE_TRIANGLE, 0, rows, 32, triangle, offsets, packed, rows);
  return packed + triangleBytes(rows, rows);
}

/** Extend-add of a child's update matrix. Its `delayed` pivots become the rows from `firstDelayed` on. */
export function addUpdate(record: usize, update: usize, delayed: i32, firstDelayed: i32): void {
  const pivots = recordPivots(record);
  const rows = recordSize(record) - pivots;
  const offsets = weights;
  for (let row = 0; row < rows; row++) {
    const slot = integer(recordRows(record), pivots + row);
    if (row < delayed) {
      setInteger(rowSlots, firstDelayed + row, slot);
      setInteger(columnSlots, firstDelayed + row, integer(recordColumns(record), pivots + row));
    }
    setInteger(offsets, row, (row < delayed ? firstDelayed + row : integer(position, slot)) << 3);
  }
  let source = addTriangle(lower, offsets, update, rows);
  if (unsymmetric) source = addTriangle(upper, offsets, source, rows);
  scatterAdd(firstProbe, offsets, source, rows);
  scatterAdd(secondProbe, offsets, source + reals(rows), rows);
}

/** Enters one whole row of an unsymmetric front. */
export function enterRow(row: i32, source: usize): void {
  for (let column = 0; column <= row; column++) store<f64>(entry(lower, row, column), real(source, column));
  copyReals(entry(upper, row, row), source + reals(row), size - row);
}
