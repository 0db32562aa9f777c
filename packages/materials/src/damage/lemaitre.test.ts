import { expect, test } from "vitest";
import { expectConformance, respond } from "../conformance.test-support";
import { lemaitrePlasticity } from "./lemaitre";

const moduli = { young: 210000, poisson: 0.3 };
const curve = { initial: 620, ultimate: 3920, strain: 2.5 };

test.each([undefined, { strength: 3.5 }, { strength: 3.5, exponent: 2 }])("conforms with damage %o", (damage) => {
  const law = lemaitrePlasticity(moduli, curve, damage);
  expectConformance(law, 0.002);
  expectConformance(law, 0.003, undefined, respond(law, [0.04, 0.01, 0, 0, -0.04, 0, 0, 0, 0.002]).state.slice());
});

test("in shear at a level yield stress, damage grows by Y / r for each unit of plastic strain", () => {
  const law = lemaitrePlasticity(moduli, 620, { strength: 3.5 });
  const mu = 210000 / 2.6;
  const { state, stress } = respond(law, [0, 0.5, 0, 0, 0, 0, 0, 0, 0]);
  const damage = ((0.5 / Math.sqrt(3) - 620 / (3 * mu)) * 620 ** 2) / (6 * mu * 3.5);
  expect(law.variables.damage(state)).toBeCloseTo(damage, 12);
  expect(stress[1]).toBeCloseTo(((1 - damage) * 620) / Math.sqrt(3), 8);
});
