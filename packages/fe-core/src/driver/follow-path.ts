import { formatNumber, SolverError } from "@fissura/errors";
import { arcLengthControl, type Control, dissipationControl, loadControl, monitorControl } from "./controls";
import { type Loading, levelsOf, timesOf } from "./loading";
import type { Converged, Failure } from "./newton";
import type { Problem } from "./problem";
import { type PathPoint, SMALLEST_SHARE, Stepper, UNLOADED } from "./stepper";
import { dot, norm } from "./vectors";

export interface PathStep {
  readonly point: PathPoint;
  /** The share of the run that is done, as far as can be told. */
  readonly progress: number;
}

const MOST_FREE_STEPS = 2000;
/** The first step carries about a quarter of the cracking load, so a load this many times larger will never drop. */
const RUNAWAY = 1e4;

/** The first crack is let in at this ratio of stress to strength, or within as much again above it. */
const OVERSHOOT = 2e-4;
/** Closer still in a body that flows, whose stress hardly rises with the strain. */
const NEAR = 2e-6;
const MOST_LANDINGS = 24;

/**
 * The share of a step that ends just past the first onset, or 1 if the step stays short of that. A crack that is let
 * in late would jump, and take its direction from stresses that the body could never have had.
 */
function shareBeforeOnset(stepper: Stepper, control: Control): number {
  const { problem } = stepper;
  const before = problem.onset();
  const after = "cause" in stepper.solve(control) ? 0 : problem.onset();
  problem.rollback();
  return after > 1 + 2 * OVERSHOOT ? Math.max(1e-3, (1 + OVERSHOOT - before) / (after - before)) : 1;
}

/**
 * The same for a body that flows: the share that ends just short of the onset or, from there, just past it. Its
 * state is left standing, with the `result`.
 */
function shareNearOnset(
  stepper: Stepper,
  controlAt: (share: number) => Control,
): { share: number; result?: Converged | Failure } {
  const { problem } = stepper;
  let low = { share: 0, onset: problem.onset() };
  const aim = low.onset < 1 - 2 * NEAR ? 1 - NEAR : 1 + NEAR;
  let high: typeof low | undefined;
  let share = 1;
  for (let trial = 0; trial < MOST_LANDINGS && low.onset < 1; trial++) {
    const result = stepper.solve(controlAt(share));
    const onset = "cause" in result ? aim : problem.onset();
    if (Math.abs(onset - aim) < NEAR || (onset < aim && !high)) return { share, result };
    problem.rollback();
    if (onset < aim) low = { share, onset };
    else high = { share, onset };
    if (!high) break;
    // Yielding bends the curve so much that the secant alone would crawl.
    const secant = trial % 3 === 2 ? 0.5 : (aim - low.onset) / (high.onset - low.onset);
    share = low.share + secant * (high.share - low.share);
  }
  return { share };
}

/** Sub-steps to one level of the load factor or of a monitor, which may be due at a `time`. */
function reachLevel(stepper: Stepper, { monitor }: Loading, level: number, time?: number): Failure | undefined {
  const { loadFactor, time: since } = stepper.point;
  const from = monitor ? dot(monitor(), stepper.problem.solution) : loadFactor;
  for (let done = 0; done < 1; ) {
    const { problem } = stepper;
    const longest = time === undefined ? 1 : (problem.longestStep?.() ?? time) / (time - since);
    const stride = stepper.point.share * (problem.longestStep ? Math.min(1, longest) : 1);
    // What is left of the level is divided evenly, so that no sliver of a time step remains.
    const even = problem.longestStep ? (1 - done) / Math.ceil((1 - done) / stride - 1e-9) : stride;
    const farthest = done + even > 1 - 1e-12 ? 1 : done + even;
    const reachOf = (share: number): number => (share === 1 ? farthest : done + share * (farthest - done));
    const controlAt = (share: number): Control => {
      const reach = reachOf(share);
      const target = reach === 1 ? level : from + reach * (level - from);
      const due = time === undefined || reach === 1 ? time : since + reach * (time - since);
      return monitor ? monitorControl(monitor, target) : { ...loadControl(target), time: due };
    };
    const brittle = problem.hasOnset !== false && problem.awaitsOnset === undefined;
    const seeksOnset = brittle && stepper.point.dissipated === 0 && time === undefined;
    const { share, result } = problem.awaitsOnset
      ? shareNearOnset(stepper, controlAt)
      : { share: seeksOnset ? shareBeforeOnset(stepper, controlAt(1)) : 1 };
    const failure = stepper.attempt(controlAt(share), undefined, result);
    if (!failure) done = reachOf(share);
    else if (stepper.point.share < SMALLEST_SHARE) return failure;
  }
  return undefined;
}

/** The load factor at which the problem will first adapt, from a very small trial load; 1 if it gives no sign. */
function probeOnset(stepper: Stepper): number {
  const small = 1e-6;
  stepper.solve(loadControl(small));
  const onset = stepper.problem.onset();
  stepper.problem.rollback();
  return onset > 0 ? small / onset : 1;
}

/** The control of the next step along a path without levels. */
function freeControl({ problem, point }: Stepper, { control, resolution = 0.03, until }: Loading): Control {
  const size = resolution * point.share;
  const last = until?.loadFactor ?? Number.POSITIVE_INFINITY;
  const onset = point.step > 0 && point.dissipated === 0 ? problem.onset() : 1;
  if (point.step === 0 || (onset > 0 && onset < 0.998)) {
    // Elastic steps are long, and the last ends just short of the onset, which is often the peak.
    const due = point.step === 0 ? point.onsetFactor : point.loadFactor / onset;
    const stride = point.share * Math.max(point.onsetFactor / 4, point.loadFactor / 3);
    return loadControl(Math.min(last, point.loadFactor + stride, 0.9995 * due));
  }
  if (control === "arc-length") return arcLengthControl(size * norm(problem.solution));
  // The curve is all but straight until a fair share of the work has been dissipated.
  const rise = point.dissipated < 0.02 * point.stored ? 3 * size : size;
  return dissipationControl(size * point.stored, Math.min(last, point.loadFactor * (1 + rise)));
}

function freeStep(stepper: Stepper, loading: Loading): Failure | undefined {
  const before = stepper.point;
  const turnsBack = ({ loadFactor, evaluation }: Converged): string | undefined =>
    loadFactor < before.loadFactor && evaluation.dissipation <= 0 && !stepper.problem.heading
      ? "the only states nearby unload elastically"
      : undefined;
  for (;;) {
    const failure = stepper.attempt(freeControl(stepper, loading), turnsBack);
    if (!failure || stepper.point.share < SMALLEST_SHARE) return failure;
  }
}

function stopped({ point }: Stepper, { control, to, times, stopAdvice }: Loading, failure: Failure): SolverError {
  const where = `At load factor ${formatNumber(point.loadFactor, 6)}, after step ${point.step}`;
  const advice = times
    ? 'Try more "steps".'
    : to && control !== "monitor"
      ? 'If the structure is at its peak or snaps back, follow it with "loading: { control: dissipation, until: { loadDrop: 0.95 } }".'
      : control === "dissipation" || !control
        ? 'Try a smaller "resolution", or end the run sooner with "until".'
        : 'Try "control: dissipation".';
  return new SolverError(
    `${where}, no equilibrium was found even in a step ${1 / SMALLEST_SHARE} times smaller, because ${failure.cause}.`,
    stopAdvice ?? `${advice} If a crack has cut a part loose, support that part.`,
  );
}

/**
 * Follows a problem's equilibrium path. It yields the unloaded state and then each step, with the problem committed
 * there; with `saved`, it goes on from that point instead. It returns why it ended.
 * @throws SolverError when no step succeeds, after yielding the last state that converged
 */
export function* followPath(problem: Problem, loading: Loading, saved?: PathPoint): Generator<PathStep, string> {
  const levels = levelsOf(loading);
  const times = timesOf(loading);
  const { loadDrop, loadFactor: lastFactor } = loading.until ?? {};
  const stepper = new Stepper(problem, saved ?? UNLOADED, loading.tolerance);
  const most = levels?.length ?? (typeof loading.steps === "number" ? loading.steps : MOST_FREE_STEPS);
  const dropOf = ({ load, peakLoad, dissipated }: PathPoint): number =>
    dissipated > 0 || (problem.heading && !levels && peakLoad > 0) ? 1 - Math.abs(load) / peakLoad : 0;
  if (!saved) {
    if (!levels) stepper.point = { ...UNLOADED, onsetFactor: probeOnset(stepper) };
    yield { point: stepper.point, progress: 0 };
  }
  for (;;) {
    const before = stepper.point;
    if (loadDrop !== undefined && dropOf(before) >= loadDrop)
      return `The load has dropped by ${formatNumber(100 * loadDrop)}% from its peak.`;
    if (lastFactor !== undefined && before.loadFactor >= lastFactor)
      return `The load factor has reached ${formatNumber(lastFactor)}.`;
    if (before.step >= most) {
      if (levels || loading.steps !== undefined) return "All load steps are done.";
      throw new SolverError(
        `The end that "until" asks for was not reached in ${most} steps.`,
        'Ask for a smaller "loadDrop", or set "steps".',
      );
    }
    if (!levels && lastFactor === undefined && Math.abs(before.load) > RUNAWAY * before.firstLoad) {
      throw new SolverError(
        `The load has risen to ${formatNumber(before.load)} and does not drop: the structure does not fail under this loading.`,
        'Check the sign of the loads, and that a crack can cross the part. Or end the run with "until: { loadFactor }".',
      );
    }
    stepper.point = { ...before, iterations: 0 };
    const failure = levels
      ? reachLevel(stepper, loading, levels[before.step], times?.[before.step])
      : freeStep(stepper, loading);
    if (!failure || stepper.point.iterations > 0) {
      // After a failure the step count stays, so that a run which goes on from here still aims at the same level.
      const point = { ...stepper.point, step: before.step + (failure ? 0 : 1) };
      const shares = [
        point.step / most,
        loadDrop ? dropOf(point) / loadDrop : 0,
        lastFactor ? point.loadFactor / lastFactor : 0,
      ];
      stepper.point = point;
      yield { point, progress: Math.min(1, Math.max(...shares)) };
    }
    if (failure) throw stopped(stepper, loading, failure);
  }
}
