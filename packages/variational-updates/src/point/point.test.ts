import { hencky, linearElastic } from "@fissura/materials";
import { expect, test } from "vitest";
import { ductileBrittleDamage } from "../damage/ductile-brittle";
import { expectNear, expectSame } from "../laws.test-support";
import { plasticity } from "../plasticity/plasticity";
import { calibrate } from "./calibrate";
import { drivePoint, finalStep } from "./drive-point";
import { cyclicHistory, deformationHistory, mixedHistory } from "./histories";

const moduli = { young: 200000, poisson: 0.25 };
const chaboche = ([yieldStress, modulus, rate]) =>
  plasticity(linearElastic(moduli), { yieldStress, kinematic: [{ modulus, rate }] });

test("mixed controls with shear meet Hooke's law, on logarithmic strain too", () => {
  for (const law of [linearElastic(moduli), hencky(moduli)]) {
    const { strain, stress } = finalStep(law, mixedHistory([{ strain: { xx: 0.2 }, stress: { xy: 16000 } }], 1));
    expectSame(strain, [0.2, -0.05, -0.05, 0.1, 0, 0], 1e-11);
    expectSame(stress, [40000, 0, 0, 16000, 0, 0], 1e-6);
  }
});

test("a bar that is pulled and let go keeps its plastic strain", () => {
  const { strain } = finalStep(chaboche([300, 0, 0]), mixedHistory([{ strain: { xx: 0.01 } }, {}], 3));
  expectSame(strain, [0.0085, -0.00425, -0.00425, 0, 0, 0], 1e-12);
});

test("a stress cycle about a mean ratchets by the closed form", () => {
  const history = cyclicHistory({
    amplitude: { stress: { xx: 380 } },
    mean: { stress: { xx: 40 } },
    cycles: 3,
    stepsPerCycle: 4000,
  });
  const steps = [...drivePoint(chaboche([300, 20000, 100]), history)];
  const wanted = Math.log((300 ** 2 - 40 ** 2) / (300 ** 2 - 120 ** 2)) / 100;
  expectNear(steps[9000].strain[0] - steps[5000].strain[0], wanted, 0.01);
  expect([...drivePoint(chaboche([300, 20000, 100]), history, steps[11990])]).toEqual(steps.slice(11991));
});

test("a step that the law refuses is cut, and a stress beyond its reach stops the run", () => {
  const law = chaboche([300, 0, 0]);
  const timid = {
    ...law,
    update: (gradient, old, response) => law.update(gradient, old, response) && response.state[0] - old[0] < 1e-3,
  };
  expect(finalStep(timid, mixedHistory([{ strain: { xx: 0.01 } }], 1)).internal[0]).toBeCloseTo(0.0085, 12);
  expect(() => finalStep(law, mixedHistory([{ stress: { xx: 400 } }], 10))).toThrow("In step 8");
});

test("impossible histories are refused", () => {
  expect(() =>
    deformationHistory(
      [
        [
          [-1, 0, 0],
          [0, -1, 0],
          [0, 0, 1],
        ],
      ],
      2,
    ),
  ).toThrow("In step 1 det F is 0");
  expect(() => mixedHistory([{ strain: { xx: 1 }, stress: { xx: 1 } }], 1)).toThrow(
    "Both the strain and the stress xx",
  );
  expect(() => mixedHistory([{}], [1, 2])).toThrow("1 legs but 2");
  expect(() => cyclicHistory({ amplitude: {}, cycles: 1, stepsPerCycle: 10 })).toThrow("miss the peaks");
});

test("a fit recovers the constants of a closed-form curve, and those of closed-form lives", () => {
  const plastic = Array.from({ length: 15 }, (_, k) => 0.002 * k);
  const stress = plastic.map((p) => 300 + 300 * (1 - Math.exp(-100 * p)));
  const curve = { component: "xx", stress, strain: plastic.map((p, k) => p + stress[k] / 200000) };
  const { values, rank, misfit } = calibrate(chaboche, [200, 5000, 40], [curve]);
  for (const [k, wanted] of [300, 20000, 100].entries()) expectNear(values[k], wanted, 0.01);
  expect(rank).toBe(3);
  expect(misfit).toBeLessThan(1e-4);

  const lives = [0.0115, 0.0215].map((xx) => ({
    cycling: { amplitude: { strain: { xx } }, stepsPerCycle: 8 },
    life: (0.2 * 2) / (4 * (xx - 0.0015) * 0.225),
  }));
  const lawOf = ([strength]) =>
    ductileBrittleDamage(moduli, { yieldStress: 300 }, { ductile: { exponent: 2, strength }, critical: 0.2 });
  expectNear(calibrate(lawOf, [20], [], lives).values[0], 2, 0.005);
});
