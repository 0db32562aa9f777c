// Every rank runs the whole analysis, and they meet inside each solve. Only the leader keeps results, so it calls the steps.
import { InputError, SolverError } from "@fissura/errors";
import type { Communicator } from "@fissura/linalg";
import type { Analysis, Outcome, SavedState, Step } from "./analysis";
import { decodeCheckpoint, encodeCheckpoint } from "./results/checkpoint";

type Order = { readonly order: "start" | "next" | "end"; readonly state?: SavedState };

/** The analysis for rank 0. */
export function lead(analysis: Analysis, communicator: Communicator): Analysis {
  function* steps(state?: SavedState): Generator<Step, Outcome> {
    tell(communicator, { order: "start", state });
    const stream = analysis.steps(state);
    for (;;) {
      tell(communicator, { order: "next" });
      const next = stream.next();
      if (next.done) return next.value;
      yield next.value;
    }
  }
  return { ...analysis, steps };
}

/** Ends `follow` on the other ranks. */
export function dismiss(communicator: Communicator): void {
  tell(communicator, { order: "end" });
}

function tell(communicator: Communicator, order: Order): void {
  communicator.broadcast(encodeCheckpoint(order));
}

/** Takes the steps that rank 0 takes, until it is dismissed. */
export function follow(analysis: Analysis, communicator: Communicator): void {
  let stream: Generator<Step, Outcome> | undefined;
  for (;;) {
    const { order, state } = decodeCheckpoint(communicator.broadcast(new Uint8Array(0)), "rank 0") as Order;
    if (order === "end") return;
    try {
      if (order === "start") stream = analysis.steps(state);
      else stream?.next();
    } catch (error) {
      // The leader has met the same, and reports it.
      if (!(error instanceof SolverError || error instanceof InputError)) throw error;
    }
  }
}
