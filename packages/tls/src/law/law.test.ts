import { softeningCurve } from "@fissura/materials";
import { createBody, polygonMesh } from "@fissura/mesh";
import fc from "fast-check";
import { expect, test } from "vitest";
import { strengthRatio } from "../front/resistance";
import { errorOf, solidOf } from "../models.test-support";
import { calibrate } from "./calibrate";
import { cohesiveResistance } from "./cohesive-resistance";
import { arctangentProfile } from "./profile";
import { releaseInTension, SplitLaw } from "./split-law";

const moduli = { young: 36.5e9, poisson: 0.2 };

test("shear damages only its tensile principal strain", () => {
  const law = new SplitLaw(moduli, "plane-strain");
  law.update(0, 0, 2e-4, 0, 0.6, 0);
  const found = [...law.stress.subarray(0, 3), law.release];
  [-0.9125e6, -0.9125e6, 2.129167e6, 152.0833].forEach((value, k) => {
    expect(errorOf(found[k], value)).toBeLessThan(1e-6);
  });
});

test.each([
  ["plane-strain", undefined],
  ["plane-stress", undefined],
  ["plane-strain", [1, 2]],
])("stress, tangent and Y derive from one energy in %s, interphase %j", (kind, interphase) => {
  const law = new SplitLaw({ young: 1, poisson: 0.2 }, kind, interphase);
  const at = (strain, damage, beta) => {
    law.update(...strain, 0, damage, beta);
    return { energy: law.energy, release: law.release, stress: [...law.stress], tangent: [...law.tangent] };
  };
  const check = (strain, damage, beta) => {
    const here = at(strain, damage, beta);
    expect(here.release).toBeCloseTo(at(strain, 0, beta).energy - at(strain, 1, beta).energy, 10);
    for (let b = 0; b < 3; b++) {
      const [ahead, behind] = [1e-6, -1e-6].map((by) => at(strain.with(b, strain[b] + by), damage, beta));
      expect((ahead.energy - behind.energy) / 2e-6).toBeCloseTo(here.stress[b], 6);
      for (let a = 0; a < 3; a++) {
        expect((ahead.stress[a] - behind.stress[a]) / 2e-6).toBeCloseTo(here.tangent[3 * a + b], 5);
      }
    }
  };
  const strain = fc.integer({ min: -999, max: 999 }).map((value) => value / 1000 + 3.1e-4);
  const share = fc.integer({ min: 0, max: 10 }).map((value) => value / 10);
  fc.assert(fc.property(fc.tuple(strain, strain, strain), share, share, check), { seed: 2 });
  for (const equal of [0.5, -0.5]) check([equal, equal, 0], 0.6, 0);
});

test("a broken interphase slides freely and resists closing", () => {
  const law = new SplitLaw({ young: 1, poisson: 0 }, "plane-strain", [0, 1]);
  law.update(0.3, -0.1, 1, 0, 1, 0);
  expect([...law.stress].map((value) => value + 0)).toEqual([0, -0.1, 0, 0]);
});

test("the areas under the published profiles", () => {
  expect(arctangentProfile(10, 0.5).area).toBeCloseTo(0.5, 12);
  expect(arctangentProfile(35, 0.2).area).toBeCloseTo(0.786728, 6);
});

test("damage begins on the paraboloid of the two strengths", () => {
  expect(strengthRatio([64.8, 0, 0, 0], 0, 64.8, 81)).toBeCloseTo(1, 12);
  expect(strengthRatio([0, -40.5, 0, 0], 0, 64.8, 81)).toBeCloseTo(0.25, 12);
  expect(strengthRatio([0, 0, 41.828, 0], 0, 64.8, 81)).toBeCloseTo(1, 4);
  const law = new SplitLaw({ young: 3760, poisson: 0.3 }, "plane-strain");
  const strain = 64.8 / 3760;
  law.update(strain, -0.3 * strain, 0, -0.3 * strain, 0, 0);
  expect(law.release).toBeCloseTo(0.48107, 4);
  expect(releaseInTension({ young: 4, poisson: 0 }, "plane-stress", 2)).toBeCloseTo(0.5, 12);
});

test.each(["linear", "bilinear", "exponential"])(
  "the resistance of %s softening dissipates its energy",
  (softening) => {
    const { spent } = cohesiveResistance(softeningCurve({ tensileStrength: 2, fractureEnergy: 3, softening }), 40, 9);
    let integral = 0;
    for (let k = 0.5; k < 1000; k++) integral += spent(k / 1000) / 1000;
    expect(errorOf((2 * 9 * integral * 2 ** 2) / (2 * 40), 3)).toBeLessThan(0.02);
  },
);

test("coarse cells away from the crack leave its resistance as it is", () => {
  const spentIn = (width) => {
    const outline = [
      [0, 0],
      [width, 0],
      [width, 20],
      [0, 20],
    ];
    const body = createBody(
      polygonMesh({
        outline,
        size: 2,
        refine: [
          {
            box: [
              [0, 0],
              [2, 2],
            ],
            size: 0.2,
          },
        ],
      }),
    );
    const strengths = [{ tensileStrength: 2, fractureEnergy: 1 }];
    const { materials } = calibrate(solidOf(body, { young: 40, poisson: 0 }), strengths, { length: 1 });
    return materials[0].depthResistance.spent(1);
  };
  expect(errorOf(spentIn(200), spentIn(4))).toBeLessThan(0.02);
});
