import { InputError, SolverError } from "@fissura/errors";
import type { Communicator } from "@fissura/linalg";
import type { Analysis, Outcome, SavedState, Step } from "./analysis";
import { decodeCheckpoint, encodeCheckpoint } from "./results/checkpoint";

type Order = { readonly order: "start" | "next" | "end"; readonly state?: SavedState };

/** A rank that has met an error waits for the others to meet it too: this long, and as long again as the step had taken. */
const PATIENCE_MILLISECONDS = 1000;

/** Every rank runs the whole analysis, and they meet inside each solve. Only the leader keeps results, so it calls the steps. */
export class Lockstep {
  /** False once this rank has met an error that the others have not. It may then only leave, which ends the job. */
  inStep = true;

  constructor(
    private readonly analysis: Analysis,
    private readonly communicator: Communicator,
  ) {}

  /** The analysis for rank 0. */
  lead(): Analysis {
    return { ...this.analysis, steps: (state) => this.steps(state) };
  }

  /**
   * Takes the steps that rank 0 takes, until it is dismissed.
   * @throws an error that only this rank has met
   */
  follow(): void {
    let stream: Generator<Step, Outcome> | undefined;
    for (;;) {
      const { order, state } = decodeCheckpoint(this.communicator.broadcast(new Uint8Array(0)), "rank 0") as Order;
      if (order === "end") return;
      try {
        if (order === "start") stream = this.together(() => this.analysis.steps(state));
        else this.together(() => stream?.next());
      } catch (error) {
        // Otherwise the leader has met the same, and reports it.
        if (!this.inStep) throw error;
      }
    }
  }

  /** On rank 0, ends `follow` on the others. */
  dismiss(): void {
    if (this.communicator.rank === 0) this.tell({ order: "end" });
  }

  private *steps(state?: SavedState): Generator<Step, Outcome> {
    if (!this.inStep) return { reason: "The ranks are out of step." };
    this.tell({ order: "start", state });
    const stream = this.together(() => this.analysis.steps(state));
    for (;;) {
      this.tell({ order: "next" });
      const next = this.together(() => stream.next());
      if (next.done) return next.value;
      yield next.value;
    }
  }

  private together<Result>(task: () => Result): Result {
    const start = performance.now();
    try {
      return task();
    } catch (error) {
      const known = error instanceof SolverError || error instanceof InputError;
      this.inStep = known && (this.communicator.meet?.(PATIENCE_MILLISECONDS + performance.now() - start) ?? true);
      throw error;
    }
  }

  private tell(order: Order): void {
    this.communicator.broadcast(encodeCheckpoint(order));
  }
}
