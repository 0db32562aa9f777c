import fc from "fast-check";
import { expect, test } from "vitest";
import { mohrCoulombLaw, openingLaw } from "../index";
import { MASTER, masterLaw } from "../models.test-support";
import { damageFor } from "./law";

const BILINEAR = [
  [0, 3.92],
  [0.021505, 0.588],
  [0.0948, 0],
];

test.each([
  [[1, 1], 1, 6.36, 6.36, 1],
  [[1, 10], 2, 3.4035, 34.035, 5.1837],
  [[-1, Math.sqrt(3)], 3, -31.1769, 54, 13.1177],
  [[-2, 1], 4, -387.995, 193.998, 45.9412],
])("the ray %j meets the surface in mode %i", (ray, mode, ...expected) => {
  const resistance = masterLaw.resistance(...ray);
  expect(resistance.mode).toBe(mode);
  for (const [k, value] of [...resistance.strength, resistance.fractureEnergy].entries())
    expect(Math.abs(value / expected[k] - 1)).toBeLessThan(1e-4);
});

test("the bounds on the stiffness are the thesis's", () => {
  expect(masterLaw.leastStiffness).toBe(648);
  expect(mohrCoulombLaw({ ...MASTER, fractureEnergy: 5 }).leastStiffness).toBeCloseTo(645.34, 2);
  expect(openingLaw(BILINEAR).leastStiffness).toBeCloseTo(155, 0);
});

function expectConsistent(resistance, damage, k) {
  const step = 1e-7;
  const slope = (name) => (resistance[name](damage + step, k) - resistance[name](damage - step, k)) / (2 * step);
  expect(slope("dissipated") / resistance.threshold(damage, k)).toBeCloseTo(1, 4);
  expect(slope("threshold") / resistance.hardening(damage, k)).toBeCloseTo(1, 4);
  expect(resistance.hardening(damage, k)).toBeGreaterThan(0);
  expect(resistance.dissipated(1, k) / resistance.fractureEnergy).toBeCloseTo(1, 10);
  expect(damageFor(resistance, resistance.dissipated(damage, k), k)).toBeCloseTo(damage, 10);
}

test("above the bound, any law along any ray has a rising threshold whose integral is the fracture energy", () => {
  const share = fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100);
  const property = fc.property(share, share, share, share, (angle, damage, tension, energy) => {
    const law = mohrCoulombLaw({ ...MASTER, tensileStrength: 62 * tension, shearFractureEnergy: 20 * energy ** 2 });
    const resistance = law.resistance(Math.cos(Math.PI * angle), Math.sin(Math.PI * angle));
    const k = 1.01 * law.leastStiffness;
    expectConsistent(resistance, damage, k);
    expect(law.drive(...resistance.strength) / (2 * k * resistance.threshold(0, k))).toBeCloseTo(1, 10);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test("the bilinear law passes through its points", () => {
  const [resistance, k] = [openingLaw(BILINEAR).resistance(1, 0), 2000];
  expect(resistance.fractureEnergy).toBeCloseTo(0.07002, 5);
  for (const damage of [0.5, 0.995]) expectConsistent(resistance, damage, k);
  for (const [opening, traction] of BILINEAR) {
    const damage = (k * opening) / (traction + k * opening);
    expect(Math.sqrt(2 * k * resistance.threshold(damage, k))).toBeCloseTo(traction + k * opening, 8);
  }
});

test("a surface without all four parts is refused", () => {
  expect(() => mohrCoulombLaw({ ...MASTER, tensileStrength: 70 })).toThrow(/70 lies beyond the apex/);
  expect(() => mohrCoulombLaw({ ...MASTER, compressiveStrength: 20 })).toThrow(/20, the cap reaches into tension/);
});
