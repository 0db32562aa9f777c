import { InputError } from "@fissura/errors";
import fc from "fast-check";
import { expect, test } from "vitest";
import { respond } from "../conformance.test-support";
import { paraboloidalPlasticity } from "./paraboloidal-plasticity";

const moduli = { young: 3760, poisson: 0.3 };
const epoxy = paraboloidalPlasticity(moduli, {
  tension: { initial: 31.2, ultimate: 64.8, strain: 0.003407 },
  compression: { initial: 39, ultimate: 81, strain: 0.003407 },
  plasticPoisson: 0.39,
});

test("uniaxial tension follows the hardening curve, with the plastic contraction", () => {
  const stress = 64.8 - 33.6 * Math.exp(-0.01 / 0.003407);
  const lateral = (-0.3 * stress) / 3760 - 0.0039;
  const response = respond(epoxy, [stress / 3760 + 0.01, 0, 0, 0, lateral, 0, 0, 0, lateral]);
  expect(response.stress[0]).toBeCloseTo(63.015, 3);
  expect(response.stress[4]).toBeCloseTo(0, 8);
  expect(response.state[6]).toBeCloseTo(0.01, 10);
  expect(response.dissipation).toBeCloseTo(0.01 * stress, 8);
});

test("pure shear yields at the root of σt σc / 3", () => {
  const plastic = 0.01 * Math.sqrt(2 * (1 + 2 * 0.39 ** 2));
  const response = respond(epoxy, [0, (40.676 * 2.6) / 3760 + plastic, 0, 0, 0, 0, 0, 0, 0]);
  expect(response.stress[1]).toBeCloseTo(40.676, 2);
  expect(response.state[6]).toBeCloseTo(0.01, 6);
});

test.each([
  [250, 250],
  [{ coefficient: 700, offset: 0.03, exponent: 0.12 }, 700 * 0.13 ** 0.12],
  [
    [
      [0, 250],
      [1, 5250],
    ],
    750,
  ],
])("von Mises flow keeps the volume and follows %j", (tension, stress) => {
  const law = paraboloidalPlasticity({ young: 2e5, poisson: 0.3 }, { tension });
  const lateral = (-0.3 * stress) / 2e5 - 0.05;
  const response = respond(law, [stress / 2e5 + 0.1, 0, 0, 0, lateral, 0, 0, 0, lateral]);
  expect(response.stress[0]).toBeCloseTo(stress, 6);
  expect(response.state[0] + response.state[1] + response.state[2]).toBeCloseTo(0, 12);
});

test("the tangent is the derivative of the stress, after earlier flow too", () => {
  const gradients = fc.array(fc.integer({ min: -999, max: 999 }), { minLength: 9, maxLength: 9 });
  const property = fc.property(gradients, gradients, (first, second) => {
    const { state } = respond(
      epoxy,
      first.map((value) => value * 2e-5),
    );
    const gradient = second.map((value) => value * 3e-5);
    const { tangent } = respond(epoxy, gradient, state);
    for (let b = 0; b < 9; b++) {
      const [ahead, behind] = [1e-7, -1e-7].map((by) => respond(epoxy, gradient.with(b, gradient[b] + by), state));
      for (let a = 0; a < 9; a++) {
        expect(Math.abs((ahead.stress[a] - behind.stress[a]) / 2e-7 - tangent[9 * a + b])).toBeLessThan(1e-5 * 3760);
      }
    }
  });
  fc.assert(property, { seed: 3, numRuns: 20 });
});

test("a curve that falls is refused", () => {
  expect(() => paraboloidalPlasticity(moduli, { tension: { initial: 2, ultimate: 1, strain: 1 } })).toThrow(InputError);
});
