// Any thread may compute a cell, but only into a ring of records. The leader adds the records up in the order of the
// cells, so the bits do not depend on the threads, and it does itself whatever a helper cannot.
import type { CellJob } from "./cell-job";
import { type CellMessage, currentTeam, type Team } from "./cell-threads";

/** Writes the record of an item from `at` on. With false, or an exception, the item is left to the leader. */
export type RecordWriter = (item: number, ring: Float64Array, at: number) => boolean;

/** A loop in the form that threads can share. */
export interface Sharing {
  readonly job: CellJob;
  /** Of the longest record. */
  readonly width: number;
  readonly write: RecordWriter;
  read(item: number, ring: Float64Array, at: number): void;
}

/** Words of `control`: the first chunk that nobody has taken, the first not yet read, then 1 + the chunk in each slot. */
const [UNCLAIMED, UNREAD, WRITTEN] = [0, 16, 32];
const SLOTS = 64;
const MOST_SLOT_LENGTH = 16_384;
/** Items between two looks at the clock. */
const STRIDE = 16;
/** In milliseconds. A thread that is silent for `STALLED` is given up. */
const [PATIENCE, CHUNK_TIME, STALLED] = [200, 0.2, 3000];

function chunkCount({ first, end, grain }: CellMessage): number {
  return Math.ceil((end - first) / grain);
}

/** Takes the next chunk if it has a free slot, and returns it, or else -1. */
function claim(message: CellMessage): number {
  const { control } = message;
  for (;;) {
    const chunk = Atomics.load(control, UNCLAIMED);
    if (chunk >= Math.min(chunkCount(message), Atomics.load(control, UNREAD) + SLOTS)) return -1;
    if (Atomics.compareExchange(control, UNCLAIMED, chunk, chunk + 1) === chunk) return chunk;
  }
}

/** Before each record stands a flag, which is 1 if it was written. */
function writeChunk(
  { control, ring, first, end, grain, width }: CellMessage,
  chunk: number,
  write: RecordWriter,
): void {
  const from = first + chunk * grain;
  let at = (chunk % SLOTS) * grain * width;
  for (let item = from; item < Math.min(end, from + grain); item++, at += width) {
    try {
      ring[at] = write(item, ring, at + 1) ? 1 : 0;
    } catch {
      ring[at] = 0;
    }
  }
  Atomics.store(control, WRITTEN + (chunk % SLOTS), chunk + 1);
  Atomics.notify(control, WRITTEN + (chunk % SLOTS));
}

function isWritten({ control }: CellMessage, chunk: number, timeout: number): boolean {
  const word = WRITTEN + (chunk % SLOTS);
  for (let seen = Atomics.load(control, word); seen !== chunk + 1; seen = Atomics.load(control, word))
    if (timeout === 0 || Atomics.wait(control, word, seen, timeout) === "timed-out") return false;
  return true;
}

/** A helper's part in one loop. It reads the job only while it holds a chunk, since that memory serves the next loop too. */
export function helpLoop(message: CellMessage, write: RecordWriter): void {
  const { control } = message;
  for (;;) {
    const unread = Atomics.load(control, UNREAD);
    const chunk = claim(message);
    if (chunk >= 0) writeChunk(message, chunk, write);
    else if (Atomics.load(control, UNCLAIMED) >= chunkCount(message)) return;
    else if (Atomics.wait(control, UNREAD, unread, STALLED) === "timed-out") return;
  }
}

function performAll(first: number, end: number, perform: (item: number) => boolean): boolean {
  for (let item = first; item < end; item++) if (!perform(item)) return false;
  return true;
}

function lead(team: Team, message: CellMessage, { write, read }: Sharing, perform: (item: number) => boolean): boolean {
  const { control, ring, first, end, grain, width } = message;
  const chunks = chunkCount(message);
  let [chunk, stalled] = [0, false];
  try {
    for (let helper = 0; helper < team.threads.helpers; helper++) team.threads.post(helper, message);
    while (chunk < chunks) {
      const from = first + chunk * grain;
      const to = Math.min(end, from + grain);
      const taken = isWritten(message, chunk, 0) ? -1 : claim(message);
      if (taken > chunk) {
        writeChunk(message, taken, write);
        continue;
      }
      stalled = taken < 0 && !isWritten(message, chunk, STALLED);
      if (stalled) break;
      let at = (chunk++ % SLOTS) * grain * width;
      for (let item = from; item < to; item++, at += width) {
        if (taken < 0 && ring[at] === 1) read(item, ring, at + 1);
        else if (!perform(item)) return false;
      }
      Atomics.store(control, UNREAD, chunk);
      // Waking a thread is slow, so it is left asleep until it has several slots to fill.
      if (chunk % (SLOTS / 4) === 0) Atomics.notify(control, UNREAD);
    }
  } finally {
    const claimed = Atomics.exchange(control, UNCLAIMED, chunks);
    Atomics.store(control, UNREAD, -1);
    Atomics.notify(control, UNREAD);
    for (let busy = chunk; busy < claimed && !stalled; busy++) stalled = !isWritten(message, busy, STALLED);
    if (stalled) team.abandon();
  }
  return performAll(first + chunk * grain, end, perform);
}

/**
 * The loop over cells: it performs the items in order, until one returns false. Once it has proved long enough to be
 * worth it, it asks `share` for a form in which threads can do the rest.
 */
export function loopOverCells(
  count: number,
  perform: (item: number) => boolean,
  share?: (team: Team) => Sharing | undefined,
): boolean {
  const team = currentTeam();
  if (!team || !share) return performAll(0, count, perform);
  const { patience = PATIENCE } = team.threads;
  const [start, before] = [performance.now(), team.worked];
  for (let first = 0; first < count; ) {
    const stop = Math.min(count, first + STRIDE);
    if (!performAll(first, stop, perform)) return false;
    first = stop;
    const elapsed = performance.now() - start;
    const pace = elapsed / first;
    team.worked = before + elapsed;
    if (first === count || team.worked < patience || pace * (count - first) < patience / 100) continue;
    const sharing = share(team);
    if (!sharing) return performAll(first, count, perform);
    const width = sharing.width + 1;
    const grain = Math.ceil(Math.min(CHUNK_TIME / pace, MOST_SLOT_LENGTH / width));
    const length = SLOTS * grain * width;
    const ring = new Float64Array(team.room("ring", 8 * length), 0, length);
    const control = new Int32Array(new SharedArrayBuffer(4 * (WRITTEN + SLOTS)));
    return lead(team, { job: sharing.job, control, ring, first, end: count, grain, width }, sharing, perform);
  }
  return true;
}
