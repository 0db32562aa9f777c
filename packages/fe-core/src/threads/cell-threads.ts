import type { CellJob } from "./cell-job";

/** What a helping thread needs to join a loop over cells. Its arrays are shared memory. */
export interface CellMessage {
  readonly job: CellJob;
  readonly control: Int32Array;
  readonly ring: Float64Array;
  /** The items from `first` to `end - 1` go out in chunks of `grain`. Each has `width` numbers of the ring. */
  readonly first: number;
  readonly end: number;
  readonly grain: number;
  readonly width: number;
}

/** The host's workers. Each passes the messages that it gets to `serveCells`; one that is late or busy holds nothing up. */
export interface CellThreads {
  /** The threads beside the calling one. */
  readonly helpers: number;
  /** Milliseconds of assembly that pass before a helper is first asked: about what one takes to start. 200 by default. */
  readonly patience?: number;
  post(helper: number, message: CellMessage): void;
}

type Numbers = Float64Array | Int32Array | Uint8Array;

/** The helpers, and the shared memory through which they see the leader's arrays. All loops use the same. */
export class Team {
  /** Milliseconds spent in loops that could have been shared. */
  worked = 0;
  private readonly buffers = new Map<string, { buffer: SharedArrayBuffer; holds?: WeakSet<Numbers> }>();

  constructor(readonly threads: CellThreads) {}

  /** Room under this name, with whatever it held before. */
  room(name: string, bytes: number): SharedArrayBuffer {
    const old = this.buffers.get(name)?.buffer;
    const buffer = old && old.byteLength >= bytes ? old : new SharedArrayBuffer(Math.ceil(1.25 * bytes));
    this.buffers.set(name, { buffer });
    return buffer;
  }

  /** A shared copy, good until the name is used again. An array that is `constant` is copied only once. */
  copy<Kind extends Numbers>(name: string, array: Kind, constant = false): Kind {
    const View = array.constructor as new (buffer: SharedArrayBuffer, offset: number, length: number) => Kind;
    const old = this.buffers.get(name);
    if (constant && old?.holds?.has(array)) return new View(old.buffer, 0, array.length);
    const buffer = this.room(name, array.byteLength);
    const copy = new View(buffer, 0, array.length);
    copy.set(array);
    if (constant) this.buffers.set(name, { buffer, holds: new WeakSet([array]) });
    return copy;
  }

  /** Gives up the memory that a stalled helper may yet write to. */
  abandon(): void {
    this.buffers.clear();
  }
}

let team: Team | undefined;

/** Lends threads to assembly. Without shared memory, as in most pages, it does nothing. */
export function useCellThreads(given?: CellThreads): void {
  team = given && given.helpers > 0 && typeof SharedArrayBuffer === "function" ? new Team(given) : undefined;
}

export function currentTeam(): Team | undefined {
  return team;
}
