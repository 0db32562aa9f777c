/** The processes that solve one problem together. All of them must make the same calls in the same order. */
export interface Communicator {
  /** From 0, the leader. */
  readonly rank: number;
  readonly size: number;
  /** Replaces each entry by its sum over all ranks. */
  sum(values: Float64Array): void;
  /** Replaces each entry by the greatest on any rank. */
  max(values: Float64Array): void;
  /** The leader's bytes; those of the other ranks are ignored. */
  broadcast(bytes: Uint8Array): Uint8Array;
  /** On the leader, every rank's message in the order of the ranks; elsewhere, none. */
  gather(message: Float64Array): Float64Array[];
  /** This rank's message, of those that the leader gives for each rank. */
  scatter(messages: readonly Float64Array[]): Float64Array;
  /** Swaps a message with each of some ranks, which must name this one in turn. No other rank waits. */
  exchange(messages: ReadonlyMap<number, Float64Array>): Map<number, Float64Array>;
  /**
   * Waits a while for every other rank to call this too, and returns whether all did. It is safe whatever call they are
   * in. After `false` the ranks are out of step, and no further call may be made.
   */
  meet?(milliseconds: number): boolean;
}

/** The communicator of a process that works alone. */
export const ALONE: Communicator = {
  rank: 0,
  size: 1,
  sum: () => {},
  max: () => {},
  broadcast: (bytes) => bytes,
  gather: (message) => [message],
  scatter: ([message]) => message,
  exchange: () => new Map(),
};
