import { expect, it } from "vitest";
import { planeStress } from "../bulk/plane-stress";
import { expectConformance, respond } from "../conformance.test-support";
import { hardeningDamage } from "./hardening-damage";

const law = hardeningDamage({ young: 38000, poisson: 0.18, elasticLimit: 2, hardeningModulus: 1000 });

it("conforms, in a solid and in plane stress", () => {
  expectConformance(law, 4e-4);
  expectConformance(planeStress(law), 4e-4, [0, 1, 3, 4]);
});

it.each([
  [0.07782, 2.35, 5.502],
  [0.12475, 2.55, 8.606],
])("follows the closed form to an elongation of %f, and unloads to the origin", (elongation, stress, compliance) => {
  const stretched = (share: number) =>
    [1, 0, 0, 0, -0.18 / 0.82, 0, 0, 0, 0].map((k) => (k * share * elongation) / 200);
  let response = respond(law, stretched(0));
  for (let step = 1; step <= 1000; step++) response = respond(law, stretched(step / 1000), response.state);
  expect(Math.abs(response.stress[0] / stress - 1)).toBeLessThan(0.002);
  expect(Math.abs(response.state[0] / compliance - 1)).toBeLessThan(0.002);
  expect(respond(law, stretched(0.25), response.state).stress[0]).toBeCloseTo(response.stress[0] / 4, 12);
});
