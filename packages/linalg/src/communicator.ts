/** The processes that solve one problem together. All of them must make the same calls in the same order. */
export interface Communicator {
  /** From 0, the leader. */
  readonly rank: number;
  readonly size: number;
  /** Replaces each entry by its sum over all ranks. */
  sum(values: Float64Array): void;
  /** The leader's bytes; those of the other ranks are ignored. */
  broadcast(bytes: Uint8Array): Uint8Array;
}
