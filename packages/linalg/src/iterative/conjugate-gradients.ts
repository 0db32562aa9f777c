import { formatNumber, SolverError } from "@fissura/errors";
import { dot } from "../dense/dot";
import type { LinearMap } from "./gmres";

/**
 * Preconditioned conjugate gradients (Hestenes and Stiefel 1952). `tolerance` bounds the preconditioned residual, which
 * is near the relative error in the energy norm. No answer means that the matrix is not positive definite.
 * @throws SolverError if the tolerance is not reached
 */
export function conjugateGradients(
  apply: LinearMap,
  precondition: LinearMap,
  load: Float64Array,
  { tolerance, mostIterations }: { readonly tolerance: number; readonly mostIterations: number },
): { readonly solution: Float64Array; readonly iterations: number } | undefined {
  const solution = new Float64Array(load.length);
  if (!load.some(Boolean)) return { solution, iterations: 0 };
  const residual = load.slice();
  const direction = precondition(residual);
  const first = dot(residual, direction);
  for (let iterations = 1, size = first; ; iterations++) {
    const product = apply(direction);
    const step = size / dot(direction, product);
    if (!(size > 0 && step > 0 && Number.isFinite(step))) return undefined;
    for (let k = 0; k < load.length; k++) {
      solution[k] += step * direction[k];
      residual[k] -= step * product[k];
    }
    const smoothed = precondition(residual);
    const next = dot(residual, smoothed);
    if (Math.abs(next) <= tolerance ** 2 * first) return { solution, iterations };
    if (iterations === mostIterations) {
      throw new SolverError(
        `Conjugate gradients left ${formatNumber(Math.sqrt(Math.abs(next) / first), 2)} of the residual after ${iterations} iterations.`,
        "Use the direct solver. Multigrid is slow on thin parts, flat cells and nearly incompressible materials.",
      );
    }
    for (let k = 0; k < load.length; k++) direction[k] = smoothed[k] + (next / size) * direction[k];
    size = next;
  }
}
