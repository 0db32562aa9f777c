import { dot } from "@fissura/linalg";
import type { Landscape } from "../energy/landscape";
import type { Hessian } from "./hessian";

export interface NewtonSettings {
  /** The search ends when a step promises less than this energy. */
  readonly tolerance: number;
  /** The round-off in the potential. */
  readonly noise: number;
  readonly mostIterations: number;
  /** For each unknown, a stiffness of its kind. The viscous term is a multiple of it. */
  stiffnesses?(): Float64Array;
  /** The multiple to start with. */
  readonly viscosity?: number;
}

export interface Descent {
  readonly before: number;
  readonly after: number;
  readonly converged: boolean;
  /** Whether the last step needed a viscosity, so that the end may be a saddle. */
  readonly damped?: boolean;
}

/** β and σ of Armijo's rule, and ρ and p of the test for descent; Mosler (2007), (4.31) and (4.32). */
const SHRINK = 0.5;
const SLOPE_SHARE = 1e-4;
const DESCENT = { factor: 1e-8, power: 2.1 };
const SHORTEST = 1e-9;
const VISCOSITIES = { least: 1e-9, most: 1e14, factor: 4 };

/**
 * Lowers a potential by Newton's method with a line search. Where the Hessian is indefinite, each step is one of the
 * viscous problem (4.34) of Mosler (2007), with about the least viscosity that makes it convex. It is not fe-core's
 * loop, which seeks a small residual: here every step must lower the energy, and the unknowns may be reference positions.
 */
export function minimise(landscape: Landscape, hessian: Hessian, settings: NewtonSettings): Descent {
  const { tolerance, noise, mostIterations } = settings;
  let { viscosity = 0 } = settings;
  let [before, after] = [Number.NaN, Number.POSITIVE_INFINITY];
  const thicken = (): number => Math.max(VISCOSITIES.least, VISCOSITIES.factor * viscosity);
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    const gradient = new Float64Array(landscape.count);
    after = landscape.evaluate(gradient, hessian.clear());
    if (iteration === 0) before = after;
    if (!Number.isFinite(after)) break;
    let known: Float64Array | undefined;
    const stiffnesses = (): Float64Array | undefined => {
      known ??= settings.stiffnesses?.();
      return known;
    };
    const solve = (): Float64Array | undefined =>
      hessian.direction(gradient, viscosity > 0 ? stiffnesses()?.map((value) => viscosity * value) : undefined);
    let step = solve();
    for (; !step && viscosity < VISCOSITIES.most; step = solve()) viscosity = thicken();
    if (!step) break;
    if (!descends(landscape, gradient, step, after)) {
      const scales = stiffnesses();
      if (!scales) break;
      step = gradient.map((value, k) => -value / scales[k]);
    }
    const slope = dot(gradient, step);
    const move = landscape.line(step);
    const start = after;
    let length = 1;
    for (; length >= SHORTEST; length *= SHRINK) {
      move(length);
      after = landscape.evaluate();
      if (after <= start + SLOPE_SHARE * length * slope + (-slope < 10 * noise ? noise : 0)) break;
    }
    if (length < SHORTEST) {
      move(0);
      return { before, after: start, converged: -slope <= tolerance, damped: viscosity > 0 };
    }
    if (-slope <= tolerance) return { before, after, converged: true, damped: viscosity > 0 };
    if (length < 1) viscosity = viscosity && thicken();
    else viscosity = viscosity > VISCOSITIES.least ? viscosity / VISCOSITIES.factor : 0;
  }
  return { before, after, converged: false };
}

/** (4.31), with lengths in units of the body's size and energies in units of the potential. */
function descends({ parts }: Landscape, gradient: Float64Array, step: Float64Array, value: number): boolean {
  const length = Math.sqrt(dot(step, step)) / parts.conditions.setting.model.body.bounds.size;
  return dot(gradient, step) <= -DESCENT.factor * Math.abs(value) * length ** DESCENT.power;
}
