import { expect, test } from "vitest";
import { expectConformance, respond } from "../conformance.test-support";
import { linearElastic } from "./linear-elastic";
import { planeStress } from "./plane-stress";

const steel = linearElastic({ young: 200, poisson: 0.25 });

test("Hooke's law conforms, in the bulk and in plane stress", () => {
  expectConformance(steel, 0.01);
  expectConformance(planeStress(steel), 0.01, [0, 1, 3, 4]);
});

test("a bar that is free to contract has Young's modulus", () => {
  const { stress, thicknessStretch } = respond(planeStress(steel), [0.01, 0, 0, 0, -0.0025, 0, 0, 0, 0]);
  expect(stress[0]).toBeCloseTo(2, 12);
  expect(stress[4]).toBeCloseTo(0, 12);
  expect(thicknessStretch).toBeCloseTo(0.9975, 12);
});

test("impossible moduli are refused", () => {
  expect(() => linearElastic({ young: 0, poisson: 0.3 })).toThrow(/Young's modulus/);
  expect(() => linearElastic({ young: 1, poisson: 0.5 })).toThrow(/Poisson's ratio/);
});
