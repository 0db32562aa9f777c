import { SingularMatrixError } from "@fissura/linalg";
import type { Control } from "./controls";
import type { Evaluation, Problem } from "./problem";
import { combine, dot, norm } from "./vectors";

export interface NewtonOptions {
  /** Of the residual, relative to the forces at work. */
  readonly tolerance: number;
  readonly mostIterations: number;
  /** The largest force scale so far, so that an unloaded state can converge. */
  readonly forceScale: number;
}

export interface Converged {
  readonly loadFactor: number;
  readonly evaluation: Evaluation;
  /** The residual after each iteration, relative to the forces. */
  readonly residuals: readonly number[];
}

export interface Failure {
  /** In words that fit "because …". */
  readonly cause: string;
}

/** The line search is content once the residual along the step has fallen to this share. */
const SLACK = 0.5;
const MOST_TRIALS = 12;
const ROUND_OFF = 1e-13;

interface Trial {
  readonly length: number;
  readonly evaluation: Evaluation;
}

/**
 * Seeks the step length at which the residual has no component along the step; for a problem with an energy, that is
 * its minimum on the line. `slope` is that component at the start, or 0 to take any possible state.
 */
function searchLine(
  move: (length: number) => Evaluation | undefined,
  step: Float64Array,
  slope: number,
  longest: number,
): Trial | undefined {
  let low = { length: 0, share: 1 };
  let high: { length: number; share: number } | undefined;
  let length = 1;
  for (let trial = 1; ; trial++) {
    const evaluation = move(length);
    const share = !evaluation ? Number.NaN : slope === 0 ? 0 : dot(evaluation.residual, step) / slope;
    const content = Math.abs(share) <= SLACK || (share > 0 && length >= longest);
    if (content || trial === MOST_TRIALS) return evaluation && { length, evaluation };
    if (share > 0) low = { length, share };
    else high = { length, share };
    if (!high) length = Math.min(longest, 3 * length);
    else {
      // A stiff branch beyond a kink makes the secant crawl, so it may not come too near either end.
      const secant = Number.isNaN(high.share) ? 0.5 : low.share / (low.share - high.share);
      length = low.length + Math.min(0.9, Math.max(trial === 1 ? 0.1 : 0.3, secant)) * (high.length - low.length);
    }
  }
}

/**
 * Newton's method with a line search, on equilibrium and one control equation. It starts from the problem's trial
 * state at `startFactor`. Where the load is given and the tangent is unstable, it steps downhill on the stabilised
 * tangent instead, so that it finds the stable state which the structure would snap to.
 */
export function solveNewton(
  problem: Problem,
  startFactor: number,
  control: Control,
  options: NewtonOptions,
): Converged | Failure {
  const { target = startFactor } = control;
  const guessed = target !== startFactor && problem.approach?.(target, options);
  if (typeof guessed === "object") return guessed;
  let loadFactor = guessed ? target : startFactor;
  let evaluation = problem.evaluate(loadFactor);
  const residuals: number[] = [];
  const imbalance = ({ residual, innerImbalance = 0, forceScale }: Evaluation): number =>
    (norm(residual) + innerImbalance) / (Math.max(options.forceScale, forceScale) || 1);
  if (guessed && evaluation && imbalance(evaluation) <= options.tolerance)
    return { loadFactor, evaluation, residuals: [imbalance(evaluation)] };
  while (evaluation && residuals.length < options.mostIterations) {
    let stabilised = false;
    let correction: Float64Array;
    try {
      const unstable = problem.factor(false);
      correction = problem.correction();
      // An unsymmetric tangent has no inertia to tell by, but its step then goes uphill.
      stabilised =
        control.fixesLoad && (unstable || (residuals.length > 0 && dot(evaluation.residual, correction) > 0));
      if (stabilised) {
        problem.factor(true);
        correction = problem.correction();
      }
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      return { cause: `the structure has no stiffness against some motion near ${problem.locate(error.unknown)}` };
    }
    let found: Float64Array | undefined;
    const response = (): Float64Array => {
      found ??= problem.loadResponse();
      return found;
    };
    const from = loadFactor;
    const to = control.next({ problem, evaluation, loadFactor, correction, response });
    if (!Number.isFinite(to)) return { cause: "the controlled quantity does not respond to the load" };
    const step = to === from ? correction : combine(correction, to - from, response());
    const start = problem.solution.slice();
    const factorAt = (length: number): number => (length === 1 ? to : from + length * (to - from));
    const move = (length: number): Evaluation | undefined => {
      combine(start, length, step, problem.solution);
      return problem.evaluate(factorAt(length));
    };
    // A step that mainly moves along the path is a predictor, and is taken whole.
    const predicts = to !== from && (control.fixesLoad || residuals.length === 0);
    const slope = predicts ? 0 : Math.min(0, dot(evaluation.residual, step));
    const trial = searchLine(move, step, slope, stabilised && !predicts ? 100 : 1);
    evaluation = trial?.evaluation;
    if (!trial || !evaluation) break;
    loadFactor = factorAt(trial.length);
    const residual = imbalance(evaluation);
    if (!Number.isFinite(residual)) break;
    residuals.push(residual);
    const onTarget = trial.length === 1 || to === from;
    // A part that moves freely, as before it makes contact, has no forces to judge the residual by.
    const settled = (evaluation.innerImbalance ?? 0) <= options.tolerance * evaluation.forceScale;
    const exact = to === from && settled && norm(step) <= ROUND_OFF * norm(start);
    if ((residual <= options.tolerance && onTarget) || exact) return { loadFactor, evaluation, residuals };
  }
  if (residuals.length < options.mostIterations)
    return { cause: `a cell turns inside out or its material fails near ${problem.locate()}` };
  return { cause: `the forces do not come into balance near ${problem.locate()}` };
}
