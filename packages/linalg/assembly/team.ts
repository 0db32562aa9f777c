// Shares the loops over a large front among threads. Each entry gets the same operations in the same order whichever
// thread does them, so the bits do not depend on the threads. The leader waits only for ranges that a helper has taken.
import { addColumns } from "./assemble";
import { adoptFront, capacity, clearColumns, size, unsymmetric, usePackedLeft, workspace } from "./front";
import { packRight, subtractRows } from "./product";
import { packColumns } from "./record";
import { packPanels } from "./triangular";

export enum Job {
  Clear,
  Add,
  PackRight,
  Subtract,
  PackColumns,
  PackPanels,
}

/** Words at the start of the memory. `UNCLAIMED` counts the ranges that nobody has taken, and is -1 between factorisations. */
const UNCLAIMED: usize = 64;
const UNFINISHED: usize = 128;
const ORDER: usize = 192;
/** Looks at a word before a thread goes to sleep on it: about as long as waking takes. */
const SPINS: i32 = 200_000;

let teamed: bool = false;

function perform(job: i32, first: i32, end: i32, a: usize, b: usize, c: usize, d: usize, e: usize): void {
  if (job === Job.Subtract) subtractRows(first, end, a, b as i32, c as i32, d as i32, e as i32);
  else if (job === Job.PackRight) packRight(first, end, a, b as i32, c as i32, d as i32, e as i32);
  else if (job === Job.Add) addColumns(first, end, a, b, c, d as i32);
  else if (job === Job.Clear) clearColumns(first, end, a);
  else if (job === Job.PackColumns) packColumns(first, end, a, b, c as i32);
  else packPanels(first, end, a, b);
}

function word(index: i32): i32 {
  return load<i32>(ORDER + 4 * index);
}

function setWords(index: i32, a: usize, b: usize, c: usize, d: usize, e: usize): void {
  const at = ORDER + 4 * index;
  store<usize>(at, a);
  store<usize>(at, b, 4);
  store<usize>(at, c, 8);
  store<usize>(at, d, 12);
  store<usize>(at, e, 16);
}

/** Takes one range and does it, unless another thread was quicker. The order stands until that range is finished. */
function claim(unclaimed: i32, scratch: usize): void {
  if (ASC_FEATURE_THREADS) {
    if (atomic.cmpxchg<i32>(UNCLAIMED, unclaimed, unclaimed - 1) !== unclaimed) return;
    if (scratch) {
      adoptFront(word(10), word(11), word(12) !== 0, word(13));
      usePackedLeft(scratch);
    }
    // The longest ranges go first: the last rows of a product, and the first columns of a triangle.
    const range = word(0) === Job.Subtract ? unclaimed - 1 : word(4) - unclaimed;
    const first = word(1) + range * word(3);
    perform(word(0), first, min(word(2), first + word(3)), word(5), word(6), word(7), word(8), word(9));
    if (atomic.sub<i32>(UNFINISHED, 1) === 1 && scratch) atomic.notify(UNFINISHED, 1);
  }
}

/** Does a job from `first` to `end - 1`; if it is `large`, in ranges of `grain` among the threads. */
export function share(
  job: Job,
  large: bool,
  first: i32,
  end: i32,
  grain: i32,
  a: usize,
  b: usize = 0,
  c: usize = 0,
  d: usize = 0,
  e: usize = 0,
): void {
  if (ASC_FEATURE_THREADS) {
    if (teamed && large && end - first > grain) {
      const ranges = (end - first + grain - 1) / grain;
      setWords(0, job, first, end, grain, ranges);
      setWords(5, a, b, c, d, e);
      setWords(10, workspace, capacity, unsymmetric ? 1 : 0, size, 0);
      atomic.store<i32>(UNFINISHED, ranges);
      atomic.store<i32>(UNCLAIMED, ranges);
      atomic.notify(UNCLAIMED, -1);
      for (let left = ranges; left > 0; left = atomic.load<i32>(UNCLAIMED)) claim(left, 0);
      for (let spins = 0, left = atomic.load<i32>(UNFINISHED); left > 0; left = atomic.load<i32>(UNFINISHED)) {
        if (++spins > SPINS) atomic.wait<i32>(UNFINISHED, left, -1);
      }
      return;
    }
  }
  perform(job, first, end, a, b, c, d, e);
}

/** The leader opens the team for a factorisation, and closes it after. */
export function openTeam(open: bool): void {
  if (ASC_FEATURE_THREADS) {
    teamed = open;
    atomic.store<i32>(UNCLAIMED, open ? 0 : -1);
    atomic.notify(UNCLAIMED, -1);
  }
}

/** A helper's loop, until the team is closed. `scratch` is its own room to pack a block. */
export function serve(scratch: usize): void {
  if (ASC_FEATURE_THREADS) {
    for (let spins = 0, left = atomic.load<i32>(UNCLAIMED); left >= 0; left = atomic.load<i32>(UNCLAIMED)) {
      if (left > 0) {
        claim(left, scratch);
        spins = 0;
      } else if (++spins > SPINS) atomic.wait<i32>(UNCLAIMED, 0, -1);
    }
  }
}
