import { expect, test } from "vitest";
import { expectConformance, respond } from "../conformance.test-support";
import { createResponse } from "../material";
import { hencky } from "./hencky";
import { ciarletNeoHooke, neoHooke, splitNeoHooke } from "./neo-hooke";
import { planeStress } from "./plane-stress";

const law = neoHooke({ young: 1000, poisson: 0.3 });

test("conforms at 20% strain, in the bulk and in plane stress", () => {
  expectConformance(law, 0.2);
  expectConformance(planeStress(law), 0.2, [0, 1, 3, 4]);
});

test("a free bar at the stretches 1.20453 and 0.94452 carries the closed-form force 178.42", () => {
  const { stress, thicknessStretch } = respond(planeStress(law), [0.20453, 0, 0, 0, -0.05548, 0, 0, 0, 0]);
  expect(stress[0]).toBeCloseTo(178.42, 1);
  expect(stress[4]).toBeCloseTo(0, 1);
  expect(thicknessStretch).toBeCloseTo(0.94452, 4);
});

// Lamé's constants are both 400, and the stretches are 2, 1 and 1.
test.each([
  ["Hencky's", hencky, 600 * Math.LN2 ** 2],
  ["Ciarlet's", ciarletNeoHooke, 900 - 600 * Math.LN2],
  ["the split", splitNeoHooke, 200 * (6 / Math.cbrt(4) - 3) + (500 / 3) * (3 - 2 * Math.LN2)],
])("%s law conforms, has its energy, and begins as Hooke's", (_, create, energy) => {
  const solid = create({ young: 1000, poisson: 0.25 });
  expectConformance(solid, 0.2);
  expectConformance(solid, 0.2, [0]);
  expect(respond(solid, [1, 0, 0, 0, 0, 0, 0, 0, 0]).storedEnergy).toBeCloseTo(energy, 10);
  const { tangent } = respond(solid, new Float64Array(9));
  expect([0, 4, 10, 12].map((k) => Math.round(1e6 * tangent[k]) / 1e6)).toEqual([1200, 400, 400, 400]);
});

test("an inverted state has no answer", () => {
  expect(law.update(Float64Array.of(-2, 0, 0, 0, 0, 0, 0, 0, 0), law.initialState, createResponse(law))).toBe(false);
});
