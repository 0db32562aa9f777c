import { splitNeoHooke } from "@fissura/materials";
import { expect } from "vitest";
import { respond } from "../../materials/src/conformance.test-support";
import { plasticity } from "./plasticity/plasticity";

export { expectConformance, respond } from "../../materials/src/conformance.test-support";

/** Steel CK15 of Mosler (2010), whose b is per unit of ‖Lᵖ‖. */
export const STEEL = { young: (9 * 173333 * 80000) / 599999, poisson: 359999 / 1199998 };
export const BACK = { modulus: 1900, rate: 8.5 * Math.sqrt(1.5) };

export const steel = (centerConfiguration, options = {}) =>
  plasticity(splitNeoHooke(STEEL), { yieldStress: 300, kinematic: [{ ...BACK, centerConfiguration }], ...options });

/** Gradients that turn from step to step, with entries up to `size`. */
export const wander = (step, size) =>
  Array.from({ length: 9 }, (_, k) => size * Math.sin(0.37 * step * (1 + 0.13 * k) + k * k));

export const stateAfter = (law, gradients) =>
  gradients.reduce((state, gradient) => respond(law, gradient, state).state, law.initialState);

export function expectNear(actual, wanted, share) {
  expect(Math.abs(actual / wanted - 1), `${actual} against ${wanted}`).toBeLessThan(share);
}

export function expectSame(actual, wanted, tolerance) {
  expect(Math.max(...Array.from(actual, (value, k) => Math.abs(value - wanted[k])))).toBeLessThan(tolerance);
}

/** The ordinate where the abscissa first reaches `level`. */
export function crossing(steps, abscissa, level, ordinate) {
  const next = steps.findIndex((step) => abscissa(step) >= level);
  const [a, b] = [steps[next - 1], steps[next]];
  return ordinate(a) + ((ordinate(b) - ordinate(a)) * (level - abscissa(a))) / (abscissa(b) - abscissa(a));
}

/** Compares the gradient and Hessian of a local problem, or its Jacobian, with differences around its solution. */
export function expectLocalDerivatives(problem, variational) {
  const at = problem.increment.filter((_, k) => k !== 5).map((value, k) => value * (1 + 0.1 * k));
  const step = 1e-4 * Math.hypot(...at);
  const read = (unknowns) => {
    expect(problem.evaluate(unknowns)).toBe(true);
    return structuredClone({ value: problem.expansion.value, residual: problem.residual, jacobian: problem.jacobian });
  };
  const { residual, jacobian } = read(at);
  at.forEach((value, j) => {
    const [ahead, behind] = [step, -step].map((by) => read(at.with(j, value + by)));
    const slope = (ahead.value - behind.value) / (2 * step);
    if (variational) expect(Math.abs(slope - residual[j])).toBeLessThan(1e-6 * Math.hypot(...residual));
    const column = ahead.residual.map((entry, i) => (entry - behind.residual[i]) / (2 * step));
    expectSame(
      column,
      jacobian.map((row) => row[j]),
      1e-7 * Math.hypot(...column),
    );
  });
}
