import type { Evaluation, Problem } from "./problem";
import { combine, dot } from "./vectors";

/** One Newton iteration, before the load factor is chosen: the unknowns will change by `correction + change * response()`. */
export interface Iterate {
  readonly problem: Problem;
  readonly evaluation: Evaluation;
  readonly loadFactor: number;
  readonly correction: Float64Array;
  response(): Float64Array;
}

/** The extra equation of a step. */
export interface Control {
  /** Whether the load factor is given, so that only a stable state is wanted. */
  readonly fixesLoad: boolean;
  /** When the step ends, in a run that has time. */
  readonly time?: number;
  /** That load factor. */
  readonly target?: number;
  /** The load factor for the next iterate. */
  next(iterate: Iterate): number;
}

const NONE = new Float64Array(0);

export function loadControl(target: number): Control {
  return { fixesLoad: true, target, next: () => target };
}

/** Brings a weighted sum of the unknowns, such as a crack's opening, to a target. */
export function monitorControl(weights: () => Float64Array, target: number): Control {
  return {
    fixesLoad: false,
    next: ({ problem, loadFactor, correction, response }) =>
      loadFactor +
      (target - dot(weights(), problem.solution) - dot(weights(), correction)) / dot(weights(), response()),
  };
}

/**
 * Dissipates a given energy (Gutiérrez 2004), or raises the load factor to `highest` if that comes first, as it does
 * while nothing dissipates. Dissipation only grows along the path, so this passes any snap-back.
 */
export function dissipationControl(target: number, highest: number): Control {
  return {
    fixesLoad: false,
    next: ({ evaluation: { dissipation, dissipationGradient }, loadFactor, correction, response }) => {
      const slope = dot(dissipationGradient, response());
      if (Math.abs(slope * highest) <= 1e-9 * target) return highest;
      // Any equilibrium near the target will do, and not chasing it keeps convergence quadratic.
      const shortfall = Math.abs(target - dissipation) < 0.05 * target ? 0 : target - dissipation;
      const wanted = loadFactor + (shortfall - dot(dissipationGradient, correction)) / slope;
      return Math.max(loadFactor / 2, Math.min(highest, wanted));
    },
  };
}

/**
 * Keeps the unknowns at a distance from the last step's (Crisfield 1981). Of the two roots it takes the one that
 * dissipates more, which rules out elastic unloading, or else the one along the problem's heading or with the higher load.
 */
export function arcLengthControl(radius: number): Control {
  return {
    fixesLoad: false,
    next: ({ problem, evaluation, loadFactor, correction, response }) => {
      const offset = combine(combine(problem.solution, -1, problem.committed), 1, correction);
      const squared = dot(response(), response());
      const nearest = -dot(offset, response()) / squared;
      const spread = Math.sqrt(Math.max(0, nearest ** 2 + (radius ** 2 - dot(offset, offset)) / squared));
      const forward = dot(evaluation.dissipationGradient, response()) || dot(problem.heading ?? NONE, response());
      return loadFactor + nearest + (forward < 0 ? -spread : spread);
    },
  };
}
