import { SolverError } from "@fissura/errors";
import { minimiseLbfgs } from "@fissura/linalg";
import type { Clusters } from "./clusters";
import type { Objective } from "./objective";

export interface FitOptions {
  /** The least and the largest modulus. */
  readonly bounds: readonly [number, number];
  /** On each mesh; 300 by default. */
  readonly mostIterations?: number;
  /** A fit ends once five iterations lower g by less than this share of what is above the target; 0.01 by default. */
  readonly stagnation?: number;
  /** It also ends at this relative misfit, such as that of the noise. */
  readonly target?: number;
}

export interface Fit {
  readonly moduli: Float64Array;
  /** The relative misfit at the start and after each iteration. */
  readonly misfits: readonly number[];
  /** False if it ran out of iterations. */
  readonly settled: boolean;
}

/** The first step changes the moduli by this share of the first guess, in the mean square, or less from a fit. */
const FIRST_STEP = { fresh: 0.1, warm: 0.01 };
const EXACT = 1e-9;

/**
 * Minimises g on one mesh by bounded L-BFGS, and leaves the objective evaluated at the result.
 * @throws SolverError if the first moduli have no equilibrium
 */
export function fit(objective: Objective, clusters: Clusters, start: Float64Array, options: FitOptions): Fit {
  const { bounds, mostIterations = 300, stagnation = 0.01, target = 0 } = options;
  const [values, misfits]: number[][] = [[], []];
  const byModuli = new Float64Array(start.length);
  const { references } = objective.forward;
  const unit = FIRST_STEP[start === references ? "fresh" : "warm"] * references.reduce((a, b) => Math.min(a, b));
  const unpack = (point: Float64Array): Float64Array => clusters.unpack(point.map((value) => unit * value));
  const bound = (modulus: number): Float64Array => clusters.scales.map((scale) => (scale * modulus) / unit);
  const misfitAt = new WeakMap<Float64Array, number>();
  const { point, iterations, converged } = minimiseLbfgs(
    (unknowns, gradient) => {
      const moduli = unpack(unknowns);
      try {
        const value = objective.evaluate(moduli, byModuli);
        gradient.set(clusters.gather(byModuli).map((slope) => unit * slope));
        misfitAt.set(unknowns, objective.misfit.relative(objective.displacement));
        return value;
      } catch (error) {
        if (error instanceof SolverError && values.length > 0) return Number.NaN;
        throw error;
      }
    },
    clusters.pack(start).map((value) => value / unit),
    {
      lower: bound(bounds[0]),
      upper: bound(bounds[1]),
      tolerance: 0,
      mostIterations,
      memory: 20,
      accept(unknowns, value) {
        const misfit = misfitAt.get(unknowns) ?? Number.NaN;
        // What is noise cannot be gained.
        const excess = Math.max(value - target ** 2 / 2, 1e-3 * value);
        values.push(excess);
        misfits.push(misfit);
        return misfit <= Math.max(target, EXACT) || excess > (1 - stagnation) * values[values.length - 6];
      },
    },
  );
  const moduli = unpack(point);
  objective.evaluate(moduli);
  return { moduli, misfits, settled: converged || iterations < mostIterations };
}
