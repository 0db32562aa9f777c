import { expect, test } from "vitest";
import { expectConformance, respond } from "../conformance.test-support";
import { createResponse } from "../material";
import { neoHooke } from "./neo-hooke";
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

test("an inverted state has no answer", () => {
  expect(law.update(Float64Array.of(-2, 0, 0, 0, 0, 0, 0, 0, 0), law.initialState, createResponse(law))).toBe(false);
});
