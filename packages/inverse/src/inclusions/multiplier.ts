import { dot, gmres } from "@fissura/linalg";
import type { Observation } from "./observation";
import type { TwoPhaseBody } from "./two-phase-body";

/** The least eigenvalue a of A = M⁻¹K, by inverse iteration. Past r a² = 1 the penalty outweighs the data in every mode. */
export function leastEigenvalue(solid: TwoPhaseBody): number {
  let mode: Float64Array = solid.load.map(() => 1);
  let value = 0;
  for (let pass = 0; pass < 8; pass++) {
    const forces = solid.weigh(mode);
    const next = solid.respond(forces);
    value = dot(mode, forces) / dot(next, forces);
    mode = next.map((entry) => entry * value);
  }
  return value;
}

/**
 * The first two lines of Algorithm 3.1 of Hegemann (2013): (W + r K M⁻¹ K) u = W d − K v + r K M⁻¹ F, and then
 * v ← v + r M⁻¹ (K u − F). They are solved for the change z of v, with u = K⁻¹ (F + M z / r). That system has a condition
 * number of 1 + 1 / (r a²) on any grid, and needs the factor of K alone.
 */
export function stepMultiplier(
  solid: TwoPhaseBody,
  observation: Observation,
  multiplier: Float64Array,
  penalty: number,
  tolerance: number = 1e-2,
): { field: Float64Array; multiplier: Float64Array } {
  const forward = solid.forward();
  let last: { change: Float64Array; offset: Float64Array } | undefined;
  const offsetOf = (change: Float64Array): Float64Array => {
    if (!last?.change.every((value, k) => value === change[k]))
      last = { change: change.slice(), offset: solid.respond(solid.weigh(change)).map((value) => value / penalty) };
    return last.offset;
  };
  const { solution } = gmres(
    (change) => solid.respond(observation.weigh(offsetOf(change))).map((value, k) => value + change[k]),
    solid.respond(observation.gradient(forward)).map((value, k) => -value - multiplier[k]),
    { tolerance },
  );
  const offset = offsetOf(solution);
  return {
    field: forward.map((value, k) => value + offset[k]),
    multiplier: multiplier.map((value, k) => value + solution[k]),
  };
}
