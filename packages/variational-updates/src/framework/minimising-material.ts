import { dot, minimiseLbfgs, solveDense } from "@fissura/linalg";
import type { Material, MaterialResponse } from "@fissura/materials";
import { type Integrator, MULTIPLIER } from "./energy-term";
import type { LocalProblem } from "./local-problem";

export type Minimiser = "newton" | "lbfgs";

export interface UpdateOptions {
  readonly integrator?: Integrator;
  readonly minimiser?: Minimiser;
  /** Solves with the problem's Jacobian, in place of elimination. */
  readonly solve?: (sides: number[][]) => number[][] | undefined;
}

const MOST_ITERATIONS = 60;
const SHORTEST_STEP = 1e-6;
/** The round-off of a stress or an energy density, as a share of Young's modulus. */
const NOISE = 1e-14;
/** Of the gradient, relative to the yield stress. That of L-BFGS is the one of Mosler (2010). */
const NEWTON_TOLERANCE = 1e-12;
const LBFGS_TOLERANCE = 1e-8;

/** The law whose update solves a local problem. It has no answer where the iteration does not converge. */
export function minimisingMaterial(
  { young, poisson, strain }: Pick<Material, "young" | "poisson" | "strain">,
  problem: LocalProblem,
  options: UpdateOptions,
): Material {
  const { residual, expansion } = problem;
  const { solve = (sides) => solveDense(problem.jacobian, sides) } = options;
  const variational = options.integrator !== "return-mapping";
  const size = residual.length;
  const [unknowns, start] = [new Float64Array(size), new Float64Array(size)];
  const side = Array.from(residual);
  const noise = NOISE * young;

  /** The line search watches the energy, or the residual where there is none. */
  function newton(tolerance: number): boolean {
    for (let halvings = 0; !problem.evaluate(unknowns); halvings++) {
      if (halvings === MOST_ITERATIONS) return false;
      for (let i = 0; i < size; i++) unknowns[i] /= 2;
    }
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const square = dot(residual, residual);
      if (square <= tolerance * tolerance) return true;
      for (let i = 0; i < size; i++) side[i] = -residual[i];
      let step = solve([side])?.[0];
      if (!step) return false;
      let slope = 0;
      for (let i = 0; i < size; i++) slope += step[i] * residual[i];
      // Where the energy is not convex, Newton's step may lead uphill.
      if (variational && slope > 0) [step, slope] = [step.map((entry) => -entry), -slope];
      const { value } = expansion;
      start.set(unknowns);
      for (let length = 1; ; length /= 2) {
        if (length < SHORTEST_STEP) return false;
        for (let i = 0; i < size; i++) unknowns[i] = start[i] + length * step[i];
        if (!problem.evaluate(unknowns)) continue;
        if (variational ? expansion.value <= value + 1e-4 * length * slope + noise : dot(residual, residual) < square)
          break;
      }
    }
    return false;
  }

  /** The unknowns are scaled by the predictor and the gradient by the yield stress, so the tolerance has no unit. */
  function lbfgs(stress: number): boolean {
    const length = Math.sqrt(dot(unknowns, unknowns));
    const evaluate = (point: Float64Array): boolean => problem.evaluate(point.map((entry) => length * entry));
    const { point, converged } = minimiseLbfgs(
      (scaled, gradient) => {
        if (!evaluate(scaled)) return Number.NaN;
        for (let i = 0; i < size; i++) gradient[i] = residual[i] / stress;
        return expansion.value / (stress * length);
      },
      unknowns.map((entry) => entry / length),
      {
        tolerance: LBFGS_TOLERANCE,
        noise: { absolute: noise / (stress * length) },
        mostIterations: 10 * MOST_ITERATIONS,
      },
    );
    return converged && evaluate(point);
  }

  return {
    young,
    poisson,
    strain,
    linear: false,
    potential: variational,
    initialState: problem.initialState,
    update(gradient: Float64Array, oldState: Float64Array, response: MaterialResponse): boolean {
      if (!problem.begin(gradient, oldState)) return false;
      const stress = Math.abs(expansion.force[MULTIPLIER]);
      const tolerance = NEWTON_TOLERANCE * stress + noise;
      // Loading is judged at the trial state. The minimiser need not lie on the yield surface, and is left where it is.
      const excess = problem.predict(unknowns, young);
      if (Number.isNaN(excess)) return false;
      if (excess <= 10 * tolerance) return problem.finish(response);
      const converged = options.minimiser === "lbfgs" ? lbfgs(stress) : newton(tolerance);
      return converged && problem.finish(response, solve);
    },
  };
}
