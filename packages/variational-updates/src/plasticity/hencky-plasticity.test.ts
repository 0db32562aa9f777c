import { invert3 } from "@fissura/linalg";
import { createResponse, hencky, planeStress } from "@fissura/materials";
import { expect, test } from "vitest";
import { expectConformance, expectSame, respond, stateAfter, wander } from "../laws.test-support";
import { finalStep } from "../point/drive-point";
import { mixedHistory } from "../point/histories";
import { henckyPlasticity } from "./hencky-plasticity";
import { plasticity } from "./plasticity";

/** Table 6.1 of Mosler (2007). */
const moduli = { young: 200, poisson: 0.2 };
const power = { coefficient: 5e-4 ** -0.1, offset: 5e-4, exponent: 0.1 };
const law = henckyPlasticity(moduli, power);

test.each([
  [0.02, 1.390859],
  [0.1, 1.684682],
  [0.5, 1.991456],
])("at the logarithmic strain %f the stress is the closed form's, in 1 step or 50", (xx, wanted) => {
  for (const steps of [1, 50]) {
    const { stress, internal } = finalStep(law, mixedHistory([{ strain: { xx } }], steps));
    expect(Math.abs(stress[0] - wanted)).toBeLessThan(1e-6);
    expect(internal[0]).toBeCloseTo(xx - stress[0] / 200, 11);
  }
});

const curves = [
  power,
  1,
  { initial: 1, modulus: 20 },
  { initial: 1, ultimate: 2, strain: 0.02 },
  [
    [0, 1],
    [0.003, 1.01],
    [0.004, 3],
    [0.5, 4],
  ],
];

test.each(curves.map((curve) => [curve]))("conforms with the yield curve %j, also with repeated stretches", (curve) => {
  const hardening = henckyPlasticity(moduli, curve);
  expectConformance(hardening, 0.1);
  expectConformance(hardening, 0.05, undefined, stateAfter(hardening, [wander(1, 0.05), wander(2, 0.05)]));
  expectConformance(planeStress(hardening), 0.1, [0, 1, 3, 4]);
});

test("with two equal stretches the whole tangent matches differences", () => {
  const gradient = [0.1, 0, 0, 0, -0.04, 0, 0, 0, -0.04];
  const { tangent } = respond(law, gradient);
  gradient.forEach((value, b) => {
    const [ahead, behind] = [1e-6, -1e-6].map((by) => respond(law, gradient.with(b, value + by)).stress);
    expectSame(
      ahead.map((entry, a) => (entry - behind[a]) / 2e-6),
      tangent.filter((_, k) => k % 9 === b),
      1e-6,
    );
  });
});

test("it is the general minimiser over all five components, and keeps det Fᵖ = 1", () => {
  const general = plasticity(hencky(moduli), { yieldStress: power });
  let state = law.initialState;
  for (let step = 1; step <= 200; step++) {
    const [fast, slow] = [law, general].map((each) => respond(each, wander(step, 0.2), state));
    for (const key of ["stress", "state"]) expectSame(fast[key], slow[key], 1e-10);
    expectSame(fast.tangent, slow.tangent, 1e-7);
    expect(fast.storedEnergy).toBeCloseTo(slow.storedEnergy, 9);
    state = fast.state;
    expect(Math.abs(invert3(state.slice(1), new Float64Array(9)) - 1)).toBeLessThan(1e-12);
  }
});

test("an inverted state has no answer", () => {
  expect(law.update(Float64Array.of(-2, 0, 0, 0, 0, 0, 0, 0, 0), law.initialState, createResponse(law))).toBe(false);
});

test.each([1e-9, 1e-3, 0.03, 0.3])("without the tangent, a step of size %f gives the same to round-off", (size) => {
  let state = law.initialState;
  for (let step = 1; step <= 20; step++) {
    const gradient = Float64Array.from({ length: 9 }, (_, k) => size * Math.sin(step * step + 7 * k * k));
    const [whole, quick] = [createResponse(law), { ...createResponse(law), stressOnly: true }];
    expect([whole, quick].map((response) => law.update(gradient, state, response))).toEqual([true, true]);
    const numbers = ({ stress, state, storedEnergy, dissipation }) => [
      ...[...stress, storedEnergy, dissipation].map((value) => value / moduli.young),
      ...state,
    ];
    for (const [k, value] of numbers(quick).entries()) expect(Math.abs(value - numbers(whole)[k])).toBeLessThan(1e-13);
    state = whole.state;
  }
});
