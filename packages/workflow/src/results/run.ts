import { InputError, SolverError } from "@fissura/errors";
import type { Outcome, SavedState, Step, StepRecord } from "../analysis";
import { formatPath } from "../case/paths";
import type { PreparedCase } from "../case/prepare-case";
import { findNonFiniteField, Scratch } from "./frame-mesh";
import { checkExpectation } from "./query";
import {
  CHECKPOINT_FILE,
  filesOf,
  type KeptFrame,
  type Output,
  readCheckpoint,
  removeStale,
  writeCheckpoint,
  writeFrame,
  writeResults,
} from "./result-files";
import { findNonFinite, type Summary } from "./summary";
import { keepsFields } from "./thinning";

type Ending = Pick<Summary, "status" | "reason" | "fix" | "cracks" | "results">;

/** All that a run has gathered. With the analysis's own state, it is a checkpoint. */
interface Gathered {
  readonly records: StepRecord[];
  readonly frames: KeptFrame[];
  unknowns: number;
  /** The analysis's state at the last kept frame, from which a later frame can be computed again. */
  rewind?: SavedState;
}

type Saved = { readonly finished: true } | (Gathered & { finished?: undefined; warnings: string[]; state: SavedState });

/** Checkpoints are at least this many milliseconds apart, and take at most this share of the time. */
const CHECKPOINT_GAP = 250;
const CHECKPOINT_SHARE = 0.01;

const INTERRUPTED: Ending = {
  status: "stopped",
  reason: "The run was interrupted.",
  fix: "Run it again with --resume.",
};

/** Solves a prepared case, and keeps every converged step whatever happens. Without `output` it writes nothing. */
export class Run {
  /** How many steps a checkpoint supplied; undefined if the run starts afresh. */
  readonly resumedSteps?: number;
  private readonly gathered: Gathered = { records: [], frames: [], unknowns: 0 };
  private readonly scratch = new Scratch();
  private readonly state?: SavedState;
  private readonly earlier?: Summary;
  private ending?: Ending;
  private illustrate?: Step["illustrate"];
  /** Whether the analysis came to its end, or to a step that it could not solve. */
  private ended = false;
  private cleared = false;

  /** @throws InputError if asked to resume a run of another case */
  constructor(
    private readonly prepared: PreparedCase,
    private readonly output?: Output,
    { resume = false }: { resume?: boolean } = {},
  ) {
    const saved = resume && output && readCheckpoint<Saved>(output, prepared.digests, prepared.source.fileName);
    if (!saved) return;
    if (saved.finished) this.earlier = JSON.parse(new TextDecoder().decode(output.store.read("summary.json")));
    else {
      const { warnings, state, ...gathered } = saved;
      [this.gathered, this.state] = [gathered, state];
      for (const warning of warnings) prepared.warnings.add(warning);
    }
    this.resumedSteps = (this.earlier?.steps ?? this.gathered.records).length;
  }

  /**
   * Yields each step once it is recorded. A SolverError ends it quietly, and shows in the summary.
   * After any other error, or after leaving the loop early, `finish` still keeps the steps so far.
   */
  *steps(): Generator<Step, void> {
    if (this.earlier) return;
    let due = performance.now() + CHECKPOINT_GAP;
    try {
      const stream = this.prepared.analysis.steps(this.state);
      let next = stream.next();
      for (; !next.done; next = stream.next()) {
        this.record(next.value);
        const start = performance.now();
        if (this.output && start >= due && next.value.progress < 1) {
          this.checkpoint(this.output, next.value);
          due = start + Math.max(CHECKPOINT_GAP, (performance.now() - start) / CHECKPOINT_SHARE);
        }
        yield next.value;
      }
      this.ending = this.completed(next.value);
    } catch (error) {
      const known = error instanceof SolverError || error instanceof InputError;
      const reason = known ? error.message : `The run failed: ${error instanceof Error ? error.message : error}`;
      this.ending = { status: "stopped", reason, fix: known ? error.fix : undefined };
      if (!(error instanceof SolverError)) throw this.prepared.source.locate(error);
    }
    this.keepLastFrame();
    this.ended = true;
  }

  /** Writes the results and returns the summary. A run that broke off before its first step leaves earlier results alone. */
  finish(): Summary {
    if (this.earlier) return this.earlier;
    const { output, ended, gathered, prepared } = this;
    const { analysis, title, expect } = prepared.parsed;
    const { status, reason, fix, cracks, results } = this.ending ?? INTERRUPTED;
    const head = { fissura: 1 as const, analysis, title, status, reason, fix, unknowns: gathered.unknowns, results };
    const rest = { warnings: [...prepared.warnings], cracks, ...this.illustrate?.(), steps: gathered.records };
    const checks = expect?.map((expectation) => checkExpectation(expectation, { ...head, ...rest }));
    const summary: Summary = { ...head, checks, ...rest };
    if (!output || !(ended || gathered.records.length > 0)) return summary;
    this.clear(output);
    // An interrupt may have fallen between a step's frame and its record.
    const frames = gathered.frames.filter(({ step }) => step < gathered.records.length);
    writeResults(output, summary, frames);
    // A run that the solver stopped keeps its last checkpoint, from which another solver may get further.
    if (ended && status === "completed") {
      const files = output.store.names().filter((name) => name !== CHECKPOINT_FILE);
      writeCheckpoint<Saved>(output, { digests: prepared.digests, files: files.sort(), content: { finished: true } });
    }
    return summary;
  }

  private record(step: Step): void {
    const { gathered, prepared, output } = this;
    const milestone = { step: gathered.records.length, progress: step.progress };
    const fault = findNonFinite(step.record);
    if (fault) throw notFinite(milestone.step, formatPath(fault));
    if (output) this.clear(output);
    if (keepsFields(milestone, gathered.frames.at(-1), prepared.parsed.output?.every))
      this.keepFrame(step, milestone.step);
    gathered.records.push(structuredClone(step.record));
    this.illustrate = step.illustrate;
    gathered.unknowns = Math.max(gathered.unknowns, step.unknowns);
    for (const warning of step.warnings) prepared.warnings.add(warning);
  }

  private keepFrame(step: Step, index: number): void {
    const { gathered, output, prepared } = this;
    const { body } = prepared.analysis;
    if (!output || !body || !step.frame) return;
    const frame = step.frame();
    const fault = findNonFiniteField(frame);
    if (fault) {
      prepared.warnings.add(`The fields of step ${index} are left out, because "${fault}" is not finite everywhere.`);
      return;
    }
    const { progress } = step;
    gathered.frames.push(writeFrame(output, body, frame, { step: index, progress }, this.scratch, step.surfaces?.()));
    const nextIsKept = keepsFields(
      { step: index + 1, progress },
      { step: index, progress },
      prepared.parsed.output?.every,
    );
    gathered.rewind = nextIsKept || progress >= 1 ? undefined : structuredClone(step.save());
  }

  /** A step shows itself to be the last only when its fields are gone, so the steps since the last frame are redone. */
  private keepLastFrame(): void {
    const { records, frames, rewind } = this.gathered;
    let index = frames.at(-1)?.step ?? records.length;
    if (rewind === undefined || index >= records.length - 1) return;
    for (const step of this.prepared.analysis.steps(rewind)) {
      if (++index < records.length - 1) continue;
      this.keepFrame(step, index);
      return;
    }
  }

  private clear({ store }: Output): void {
    if (this.cleared) return;
    removeStale(store, this.resumedSteps === undefined ? [] : [CHECKPOINT_FILE, ...filesOf(this.gathered.frames)]);
    this.cleared = true;
  }

  private checkpoint(output: Output, step: Step): void {
    const { digests, warnings } = this.prepared;
    const content = { ...this.gathered, warnings: [...warnings], state: step.save() };
    writeCheckpoint<Saved>(output, { digests, files: filesOf(content.frames), content });
  }

  private completed({ reason, cracks, results }: Outcome): Ending {
    if (findNonFinite(cracks)) throw notFinite(this.gathered.records.length, "the crack path");
    const entries = Object.entries(results ?? {});
    for (const [name, value] of entries) {
      if (!Number.isFinite(value)) this.prepared.warnings.add(`The result "${name}" is not finite, and is left out.`);
    }
    const finite = Object.fromEntries(entries.filter(([, value]) => Number.isFinite(value)));
    return { status: "completed", reason, cracks, results: results && finite };
  }
}

function notFinite(step: number, what: string): SolverError {
  return new SolverError(
    `In step ${step}, ${what} is not finite.`,
    "Check that the units are consistent and no value is extreme; if so, please report the case as a bug.",
  );
}
