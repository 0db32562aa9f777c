import { linearElastic } from "@fissura/materials";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  expectConformance,
  expectLocalDerivatives,
  expectNear,
  expectSame,
  respond,
  stateAfter,
  wander,
} from "../laws.test-support";
import { plasticity, plasticUpdate } from "../plasticity/plasticity";
import { pseudoinverse } from "../plasticity/pseudoinverse";
import { drivePoint, finalStep } from "../point/drive-point";
import { cyclicHistory, mixedHistory } from "../point/histories";
import { ductileBrittleDamage } from "./ductile-brittle";

// These constants are ours: Kintzel and Mosler (2011) print none.
const moduli = { young: 70000, poisson: 0.3 };
const pair = (modulus, rate) => ({ modulus, rate });
const flow = {
  yieldStress: 300,
  saturating: pair(1000, 20),
  kinematic: [pair(20000, 400), pair(4000, 80), pair(600, 10)],
};
const ductile = { exponent: 2, strength: 10 };
const brittle = { exponent: 1.5, strength: 1, threshold: 0.01, shift: pair(20, 2), growth: pair(0.05, 1) };
const alloy = (ductileShare, integrator, changes = {}) =>
  ductileBrittleDamage(moduli, { ...flow, integrator }, { ductile, brittle, ductileShare, critical: 0.2, ...changes });

const pull = (xx, steps) => mixedHistory([{ strain: { xx } }], steps);
const cycles = (xx, stepsPerCycle) => cyclicHistory({ amplitude: { strain: { xx } }, cycles: 500, stepsPerCycle });
const read = (law, { stress, internal }) => {
  const damage = law.variables.damage(internal);
  return { damage, effective: stress[0] / (1 - damage) };
};

describe.each([
  ["variational", 445.053],
  ["return-mapping", 425.01],
])("the %s update", (integrator, oneStep) => {
  test("converges to the ductile closed form at first order", () => {
    const law = alloy(1, integrator);
    const [coarse, fine] = [200, 400].map((steps) => read(law, finalStep(law, pull(0.05736635, steps))));
    expectNear(fine.effective, 515.645, 2e-4);
    expectNear(fine.damage, 0.0120928, 2e-3);
    expectNear((coarse.effective - 515.645) / (fine.effective - 515.645), 2, 0.1);
    expectNear((coarse.damage - 0.0120928) / (fine.damage - 0.0120928), 2, 0.1);
  });

  test("meets the brittle closed form without flow, and never heals", () => {
    const law = alloy(0, integrator);
    const steps = [
      ...drivePoint(law, mixedHistory([{ strain: { xx: 0.00414039 } }, { strain: { xx: 0 } }], [2000, 50])),
    ];
    const damages = steps.map((step) => read(law, step).damage);
    const onset = Math.sqrt((2 * 0.0464159) / 70000);
    expect(damages.findIndex((damage) => damage > 0)).toBe(steps.findIndex(({ strain }) => strain[0] > onset));
    expectNear(damages[2000], 0.0206098, 1e-3);
    expect(new Set(damages.slice(2000)).size).toBe(1);
    expect(steps.at(-1).internal[0]).toBe(0);
  });

  test("gives its own value in one long step", () => {
    const law = alloy(1, integrator);
    expect(read(law, finalStep(law, pull(0.02, 1))).effective).toBeCloseTo(oneStep, 2);
  });

  test("gives the closed-form life without hardening", () => {
    const law = ductileBrittleDamage(moduli, { yieldStress: 300, integrator }, { ductile, critical: 0.2 });
    expect(Math.abs(finalStep(law, cycles(0.01, 40)).life - 136.1)).toBeLessThan(0.3);
  });

  test("conforms on a turning path with both mechanisms at work", () => {
    const law = alloy(0.6, integrator);
    const state = stateAfter(
      law,
      [1, 2, 3].map((step) => wander(step, 0.003)),
    );
    const after = respond(law, wander(9, 0.008), state);
    for (const name of ["ductileDamage", "brittleDamage"]) {
      expect(law.variables[name](after.state)).toBeGreaterThan(law.variables[name](state));
    }
    expectConformance(law, 0.005, undefined, state);
    const { law: effective, problem } = plasticUpdate(linearElastic(moduli), { ...flow, integrator });
    stateAfter(effective, [wander(1, 0.01), wander(4, 0.01)]);
    expectLocalDerivatives(problem, integrator === "variational");
  });

  test("reports rupture once the brittle threshold can grow no further", () => {
    const law = alloy(0, integrator, { brittle: { ...brittle, shift: pair(260, 1000), growth: undefined } });
    const { life, strain } = finalStep(law, pull(0.004, 400));
    const limit = Math.sqrt((2 * 0.27 ** (2 / 3)) / 70000);
    expect(life).toBeLessThan(1);
    expect(strain[0]).toBeLessThan(limit + 1e-5);
    expect(strain[0]).toBeGreaterThan(0.99 * limit);
  });
});

test("one long brittle step is the minimum of (86), which the return mapping is not", () => {
  const energy = (70000 * 0.004 ** 2) / 2;
  const hardening = ({ modulus, rate }, size) => modulus * (size / (1 + rate * size)) ** 2 * (0.5 + rate * size);
  const incremental = (size) =>
    hardening(brittle.shift, size) + hardening(brittle.growth, size) + size * (0.01 - energy ** 1.5);
  let [low, high] = [0, 1];
  while (high - low > 1e-9) {
    const third = (high - low) / 3;
    if (incremental(low + third) < incremental(high - third)) high -= third;
    else low += third;
  }
  const [variational, mapped] = ["variational", "return-mapping"].map((integrator) => {
    const law = alloy(0, integrator);
    return read(law, finalStep(law, pull(0.004, 1))).damage;
  });
  expectNear(variational, low * 1.5 * Math.sqrt(energy), 1e-6);
  expect(Math.abs(mapped / variational - 1)).toBeGreaterThan(0.01);
});

// The references come from a separate one-dimensional integration.
test.each([
  [0.02, 16.0, 0.181],
  [0.01, 56.2, 0.311],
])("at the amplitude %f both updates give the converged life and brittle share", (amplitude, life, share) => {
  const lives = ["variational", "return-mapping"].map((integrator) => {
    const law = alloy(0.86, integrator);
    const last = finalStep(law, cycles(amplitude, 200));
    expectNear(last.life, life, 0.01);
    expect(Math.abs(law.variables.brittleDamage(last.internal) / read(law, last).damage - share)).toBeLessThan(0.01);
    expectNear(last.stored + last.dissipated, last.work, 0.03);
    return last.life;
  });
  expectNear(lives[0], lives[1], 0.01);
});

test("the pseudoinverse inverts the Hessian on the deviators, also where its common factor vanishes", () => {
  const entry = fc.integer({ min: -9, max: 9 }).map((value) => value / 9);
  const deviator = fc.array(entry, { minLength: 5, maxLength: 5 });
  const contract = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
  const property = fc.property(deviator, deviator, deviator, entry, entry, (m, other, side, b, c0) => {
    for (const [b0, alpha] of [
      [b, other],
      [0, other],
      [b, m.map((value) => value / 2)],
    ]) {
      const x = pseudoinverse(20, b0, c0, m, alpha)(side);
      const [onM, onAlpha] = [contract(m, x), contract(alpha, x)];
      expectSame(
        x.map((value, k) => 20 * value + (b0 * onM + c0 * onAlpha) * m[k] + c0 * onM * alpha[k]),
        side,
        1e-12,
      );
    }
  });
  fc.assert(property, { seed: 4 });
});

test("the projected and the direct flow give one update, which is the radial return in ideal plasticity", () => {
  const laws = ["projected", "direct"].map((parameterisation) =>
    plasticity(linearElastic(moduli), { ...flow, parameterisation }),
  );
  const state = stateAfter(laws[0], [wander(1, 0.01)]);
  const [projected, direct] = laws.map((law) => respond(law, wander(5, 0.01), state));
  expectSame(projected.tangent, direct.tangent, 1e-6);
  expectSame(projected.stress, direct.stress, 1e-8);
  // Two solvers differ in their round-off.
  expect(projected.tangent).not.toEqual(direct.tangent);
  expectConformance(laws[0], 0.01, undefined, state);
  const ideal = plasticity(linearElastic(moduli), { yieldStress: 300 });
  expect(respond(ideal, [0, 0.1, 0, 0, 0, 0, 0, 0, 0]).stress[1]).toBeCloseTo(300 / Math.sqrt(3), 9);
});

test("inadmissible parameters are named", () => {
  expect(() => alloy(1.2)).toThrow('"ductileShare" is 1.2');
  expect(() => alloy(undefined)).toThrow("need a share");
  expect(() => alloy(0.5, undefined, { brittle: undefined })).toThrow("brittle damage has a share but no constants");
  expect(() => alloy(1, undefined, { critical: 1 })).toThrow('"critical" is 1');
});
