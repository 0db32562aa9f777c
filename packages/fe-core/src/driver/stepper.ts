import type { Control } from "./controls";
import { type Converged, type Failure, solveNewton } from "./newton";
import type { Problem } from "./problem";

/** A committed state on the path. With the problem's own state, it is all that a run needs to go on. */
export type PathPoint = {
  readonly step: number;
  readonly loadFactor: number;
  readonly time: number;
  /** What the structure carries, and the most that it has carried. */
  readonly load: number;
  readonly peakLoad: number;
  /** What it carried in the first step. */
  readonly firstLoad: number;
  readonly external: number;
  readonly stored: number;
  readonly kinetic: number;
  readonly dissipated: number;
  /** Newton iterations since the step before, those of failed attempts aside. */
  readonly iterations: number;
  readonly forceScale: number;
  /** The share of a full step to try next. */
  readonly share: number;
  /** The load factor at which the first crack is due, on a path that is followed freely. */
  readonly onsetFactor: number;
};

export const UNLOADED: PathPoint = {
  step: 0,
  loadFactor: 0,
  time: 0,
  load: 0,
  peakLoad: 0,
  firstLoad: 0,
  external: 0,
  stored: 0,
  kinetic: 0,
  dissipated: 0,
  iterations: 0,
  forceScale: 0,
  share: 1,
  onsetFactor: 0,
};

const MOST_ITERATIONS = 30;
/** A step that has been cut this far gets many more iterations, in case the structure has to snap. */
const PATIENT_SHARE = 1 / 16;
/** A crack that leaps even in this share of a step is running by itself, and is let go. */
const LEAPING_SHARE = 1 / 32;
export const SMALLEST_SHARE = 2 ** -14;

/** Takes steps on a problem, and keeps the account of work and energy. */
export class Stepper {
  constructor(
    readonly problem: Problem,
    public point: PathPoint,
    private readonly tolerance = 1e-9,
  ) {}

  /** Solves for one control, without adapting or committing. */
  solve(control: Control, startFactor: number = this.point.loadFactor): Converged | Failure {
    const { share, forceScale, time } = this.point;
    // Equal steps must be equal to the last bit, or the solver cannot keep its factors.
    if (control.time !== undefined) this.problem.timeStep = Number((control.time - time).toPrecision(10));
    const advanced = this.problem.advance?.(control.target ?? startFactor);
    if (advanced) return { loadFactor: control.target ?? startFactor, evaluation: advanced, residuals: [] };
    const mostIterations = share <= PATIENT_SHARE ? 10 * MOST_ITERATIONS : MOST_ITERATIONS;
    return solveNewton(this.problem, startFactor, control, { tolerance: this.tolerance, mostIterations, forceScale });
  }

  /**
   * Solves, again after every change of the cracks, and commits; then lets the next step grow. On failure it rolls back
   * and halves the next step. `refuse` may turn down a converged state, by giving the cause. `solved` is what `solve`
   * has just found for this control, if it has.
   */
  attempt(
    control: Control,
    refuse?: (result: Converged) => string | undefined,
    solved?: Converged | Failure,
  ): Failure | undefined {
    const { problem, point } = this;
    let result = solved ?? this.solve(control);
    let iterations = 0;
    while ("evaluation" in result) {
      iterations += result.residuals.length;
      if (!problem.adapt()) break;
      const leaps = point.share > LEAPING_SHARE && (problem.leap?.() ?? 0) > 1;
      result = leaps ? { cause: "a crack grows too far" } : this.solve(control, result.loadFactor);
    }
    const cause = "cause" in result ? result.cause : refuse?.(result);
    if (cause !== undefined || "cause" in result) {
      problem.rollback();
      this.point = { ...point, share: point.share / 2 };
      return { cause: cause ?? "" };
    }
    const { evaluation, loadFactor } = result;
    const keepsPace = point.share >= LEAPING_SHARE && (problem.leap?.() ?? 0) > 0.5;
    this.point = {
      ...point,
      loadFactor,
      time: control.time ?? 0,
      load: evaluation.load,
      peakLoad: Math.max(point.peakLoad, Math.abs(evaluation.load)),
      firstLoad: point.firstLoad || Math.abs(evaluation.load),
      external: point.external + evaluation.work,
      stored: evaluation.storedEnergy,
      kinetic: evaluation.kineticEnergy ?? 0,
      dissipated: point.dissipated + evaluation.dissipation,
      iterations: point.iterations + iterations,
      forceScale: Math.max(point.forceScale, evaluation.forceScale),
      share: Math.min(1, (keepsPace ? 1 : 2) * point.share),
    };
    problem.commit();
    return undefined;
  }
}
