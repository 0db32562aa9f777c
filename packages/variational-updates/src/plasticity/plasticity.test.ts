import { invert3, product3 } from "@fissura/linalg";
import { createResponse, linearElastic, planeStress, splitNeoHooke } from "@fissura/materials";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { yieldSurface } from "../differentiation/variational-model";
import { IDENTITY } from "../framework/deviators";
import { hillSurface } from "../framework/yield-surface";
import {
  BACK,
  crossing,
  expectConformance,
  expectLocalDerivatives,
  expectNear,
  expectSame,
  respond,
  STEEL,
  stateAfter,
  steel,
  wander,
} from "../laws.test-support";
import { drivePoint, finalStep } from "../point/drive-point";
import { deformationHistory, mixedHistory } from "../point/histories";
import { plasticity, plasticUpdate } from "./plasticity";

const RETURN = { integrator: "return-mapping" };
const isochoric = (steps) => mixedHistory([{ strain: { xx: 0.1, yy: -0.05, zz: -0.05 } }], steps);
const difference = ({ stress }) => stress[0] - stress[1];
const shear = (law) => [
  ...drivePoint(
    law,
    deformationHistory(
      [
        [
          [1, 1, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
      ],
      1000,
    ),
  ),
];

// Model I's uniaxial values are the closed form. The others come from a separate integration of the rate equations.
describe.each([
  ["model I", false, [351.457, 477.102, 572.264, -414.569, -517.556], [242.91, 320.69, 326.75]],
  ["model II", true, [351.897, 480.915, 572.801, -413.713, -513.831], [242.95, 320.7, 326.79]],
])("%s", (_, center, uniaxial, sheared) => {
  const law = steel(center);

  test("follows the uniaxial curve, also reversed, in strain steps of 1e-4", () => {
    const stressAt = (steps, level) =>
      crossing(
        steps,
        (step) => step.internal[0],
        level,
        (step) => step.stress[0],
      );
    const pulled = [...drivePoint(law, mixedHistory([{ strain: { xx: 0.504 } }], 5040))];
    const turn = crossing(
      pulled,
      (step) => step.internal[0],
      0.1,
      (step) => step.strain[0],
    );
    const legs = [{ strain: { xx: turn } }, { strain: { xx: -0.104 } }];
    const reversed = [...drivePoint(law, mixedHistory(legs, [1023, 2063]))];
    const found = [
      ...[0.02, 0.1, 0.5].map((p) => stressAt(pulled, p)),
      ...[0.2, 0.3].map((p) => stressAt(reversed, p)),
    ];
    for (const [k, value] of found.entries()) expectNear(value, uniaxial[k], 2e-3);
    const { work, stored, dissipated } = reversed.at(-1);
    expectNear(stored + dissipated, work, 1e-3);
  });

  test("follows finite simple shear", () => {
    const steps = shear(law);
    for (const [k, step] of [100, 500, 1000].entries()) expectNear(steps[step].stress[3], sheared[k], 3e-3);
  });

  test.each([{}, RETURN, { ...RETURN, scheme: "monolithic" }])(
    "conforms after a turning history, with %j",
    (options) => {
      const parameters = { yieldStress: 300, kinematic: [{ ...BACK, centerConfiguration: center }], ...options };
      const { law, problem } = plasticUpdate(splitNeoHooke(STEEL), parameters);
      const state = stateAfter(
        law,
        [1, 2, 3, 4].map((step) => wander(step, 0.1)),
      );
      expect(law.potential).toBe(!options.integrator);
      expectConformance(law, 0.05, undefined, state);
      respond(law, wander(5, 0.1), state);
      expectLocalDerivatives(problem, law.potential);
    },
  );

  test("conforms in plane stress", () => expectConformance(planeStress(law), 0.05, [0, 1, 3, 4]));

  test("keeps its invariants over 1000 random steps, and L-BFGS finds what Newton does", () => {
    const turn = Float64Array.of(0.6, -0.8, 0, 0.48, 0.36, -0.8, 0.64, 0.48, 0.6);
    const byGradients = steel(center, { minimiser: "lbfgs" });
    const entries = fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 9, maxLength: 9 });
    let [state, gradient] = [law.initialState, new Float64Array(9)];
    for (const change of fc.sample(fc.noBias(entries), { seed: 7, numRuns: 1000 })) {
      gradient = gradient.map((value, k) => 0.99 * value + 1e-5 * change[k]);
      const response = respond(law, gradient, state);
      const rotated = product3(
        turn,
        gradient.map((value, k) => value + IDENTITY[k]),
        new Float64Array(9),
      );
      const turned = respond(
        law,
        rotated.map((value, k) => value - IDENTITY[k]),
        state,
      );
      expectSame(turned.stress, product3(turn, response.stress, new Float64Array(9)), 1e-8 * 300);
      expectSame(turned.state, response.state, 1e-10);
      expectSame(respond(byGradients, gradient, state).stress, response.stress, 1e-7 * 300);
      state = response.state;
      const volumes = (center ? [1, 10] : [1]).map((at) => invert3(state.slice(at, at + 9), new Float64Array(9)));
      expectSame(volumes, [1, 1], 1e-10);
      expect(response.dissipation).toBeGreaterThanOrEqual(0);
      if (!center) expect(law.variables.backStress(state)).toBeLessThanOrEqual((Math.sqrt(1.5) * 1900) / 8.5);
    }
    expect(state[0]).toBeGreaterThan(5);
  });

  test("has no answer in an inverted state", () => {
    expect(law.update(Float64Array.of(-2, 0, 0, 0, 0, 0, 0, 0, 0), law.initialState, createResponse(law))).toBe(false);
  });
});

test("the minimiser is not the return mapping, and both converge at first order", () => {
  const law = steel(false);
  const one = finalStep(law, isochoric(1));
  expect(difference(one)).toBeCloseTo(472.84, 2);
  expect(Math.sqrt(2 / 3) * (difference(one) - law.variables.backStress(one.internal) - 300)).toBeCloseTo(28.22, 2);
  expect(difference(finalStep(steel(false, RETURN), isochoric(1)))).toBeCloseTo(438.375, 2);
  for (const each of [law, steel(false, RETURN)]) {
    const errors = [20, 40, 80].map((steps) => difference(finalStep(each, isochoric(steps))) - 475.092);
    for (const k of [0, 1]) expectNear(errors[k] / errors[k + 1], 2, 0.1);
  }
});

test("the staggered and the monolithic return mapping of model II find the same state", () => {
  const gradients = [1, 2, 3].map((step) => wander(step, 0.1));
  const states = ["staggered", "monolithic"].map((scheme) => stateAfter(steel(true, { ...RETURN, scheme }), gradients));
  expectSame(states[0], states[1], 1e-11);
  const kinematic = [{ ...BACK, centerConfiguration: true }];
  const unknowns = (scheme) =>
    plasticUpdate(splitNeoHooke(STEEL), { yieldStress: 300, kinematic, ...RETURN, scheme }).problem.residual.length;
  expect(["staggered", "monolithic"].map(unknowns)).toEqual([5, 10]);
});

test("L-BFGS takes another path to the minimum than Newton's method", () => {
  const [newton, lbfgs] = ["newton", "lbfgs"].map((minimiser) => {
    const { law, problem } = plasticUpdate(splitNeoHooke(STEEL), { yieldStress: 300, kinematic: [BACK], minimiser });
    const evaluate = vi.spyOn(problem, "evaluate");
    stateAfter(law, [wander(1, 0.1), wander(4, 0.1)]);
    return evaluate.mock.calls.length;
  });
  expect(lbfgs).toBeGreaterThan(newton);
});

test("without recovery the two algorithms agree on fixed axes, and without hardening the stress is the yield stress", () => {
  const legs = mixedHistory([{ strain: { xx: 0.3, yy: -0.1 } }, { strain: { xx: -0.1, yy: 0.2 } }], 1);
  const linear = { kinematic: [{ modulus: 1900, rate: 0 }] };
  const [first, second] = [linear, { ...linear, ...RETURN }].map((options) => finalStep(steel(false, options), legs));
  expectSame(first.stress, second.stress, 1e-8 * 300);
  for (const center of [false, true]) {
    const perfect = steel(center, { kinematic: [{ modulus: 0, rate: 0, centerConfiguration: center }] });
    expect(difference(finalStep(perfect, isochoric(1)))).toBeCloseTo(300, 7);
  }
});

test("small-strain theory saturates in shear, and so misses the finite answer", () => {
  const { stress } = shear(plasticity(linearElastic(STEEL), { yieldStress: 300, kinematic: [BACK] })).at(-1);
  expect(stress[3] / 326.75).toBeGreaterThan(1.01);
  expectNear(stress[3], 331.264, 2e-3);
});

describe("other yield surfaces", () => {
  const flowStress = (surface, name, integrator) => {
    const law = plasticity(linearElastic(STEEL), { yieldStress: 300, surface, integrator });
    return Math.max(...finalStep(law, mixedHistory([{ strain: { [name]: 0.02 } }], 2)).stress);
  };

  test("Hill's yields at each of its ratios", () => {
    const ratios = { xx: 1.2, yy: 0.9, zz: 1.1, xy: 0.8, yz: 1.3, xz: 1.05 };
    const surface = hillSurface(ratios);
    for (const [name, ratio] of Object.entries(ratios)) {
      expectNear(flowStress(surface, name), (300 * ratio) / (name[0] === name[1] ? 1 : Math.sqrt(3)), 1e-9);
    }
    expectConformance(steel(true, { surface }), 0.05);
    expect(() => hillSurface({ xx: 0.4 })).toThrow("open yield surface");
  });

  test("Drucker's, which is not quadratic, yields in shear at its closed form", () => {
    const surface = yieldSurface((s) =>
      s
        .contract(s)
        .over(2)
        .power(3)
        .minus(s.determinant().power(2).times(2))
        .times(729 / 19)
        .power(1 / 6),
    );
    for (const integrator of ["variational", "return-mapping"]) {
      expectNear(flowStress(surface, "xx", integrator), 300, 1e-9);
      expectNear(flowStress(surface, "xy", integrator), 300 * (19 / 729) ** (1 / 6), 1e-9);
    }
    const { law, problem } = plasticUpdate(splitNeoHooke(STEEL), { yieldStress: 300, kinematic: [BACK], surface });
    stateAfter(law, [wander(1, 0.02), wander(3, 0.02)]);
    expectLocalDerivatives(problem, true);
  });
});

test("inadmissible parameters are named", () => {
  expect(() => steel(false, { kinematic: [{ modulus: 1, rate: -1 }] })).toThrow('"rate" is -1');
  expect(() => steel(false, { yieldStress: 0 })).toThrow("positive stress");
  expect(() => steel(false, { ...RETURN, minimiser: "lbfgs" })).toThrow("no energy");
});
