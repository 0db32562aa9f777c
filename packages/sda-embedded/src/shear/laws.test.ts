import { createResponse, linearElastic } from "@fissura/materials";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { vonMisesBifurcation, weakestNormal } from "./bifurcation";
import { curveErrors } from "./curve-errors";
import { PLASTIC_STRAIN, vonMisesLaws } from "./von-mises";

const degrees = (radians: number) => (radians * 180) / Math.PI;
const diagonal = (x: number, y: number, z: number) => Float64Array.of(x, 0, 0, 0, y, 0, 0, 0, z);
const shear = (gamma: number) => Float64Array.of(0, gamma, 0, 0, 0, 0, 0, 0, 0);

function respond(law, gradient: Float64Array, state = law.initialState) {
  const response = createResponse(law);
  law.update(gradient, state, response);
  return response;
}

/** The continuum tangent at a stress that is just yielding. */
function flowTangent(stress: Float64Array, moduli, modulus: number) {
  const { young, poisson } = moduli;
  const trace = stress[0] + stress[4] + stress[8];
  const deviator = stress.map((value, k) => value - (k % 4 ? 0 : trace / 3));
  const law = vonMisesLaws(moduli)({ yieldStress: Math.sqrt(1.5) * Math.hypot(...deviator), modulus, eager: true });
  return respond(
    law,
    stress.map((value, k) => ((1 + poisson) * value - (k % 4 ? 0 : poisson * trace)) / young),
  ).tangent;
}

describe("von Mises softening", () => {
  const moduli = { young: 1e7, poisson: 0.45 };
  const mu = 1e7 / 2.9;
  const law = vonMisesLaws(moduli)({ yieldStress: 1e5, modulus: -2e5 });

  it("falls along a straight line in shear, and stops at zero", () => {
    const { stress, state, dissipation } = respond(law, shear(Math.sqrt(3) * 0.2 + 6e4 / Math.sqrt(3) / mu));
    expect(Math.sqrt(3) * stress[1]).toBeCloseTo(6e4, 5);
    expect(state[PLASTIC_STRAIN]).toBeCloseTo(0.2, 12);
    expect(dissipation).toBeCloseTo(0.2 * 8e4, 5);
    const spent = respond(law, shear(2), state);
    expect(spent.stress[1]).toBe(0);
    expect(dissipation + spent.dissipation).toBeCloseTo(1e10 / 4e5, 5);
  });

  it("stops softening once it has bifurcated, if asked to", () => {
    const held = vonMisesLaws(moduli)({ yieldStress: 1e5, modulus: -2e5, untilBifurcation: true });
    const { stress } = respond(held, shear(0.3), respond(held, shear(0.01)).state);
    expect(Math.sqrt(3) * stress[1]).toBeCloseTo(1e5, 5);
  });
});

describe("the bifurcation test", () => {
  const tension = (poisson: number) => vonMisesBifurcation(diagonal(1, 0, poisson), { young: 1e7, poisson });

  it("gives the critical modulus and angle of plane-strain tension", () => {
    expect(tension(0.45).criticalModulus / -33222.6).toBeCloseTo(1, 5);
    expect(degrees(tension(0.45).angle) / 44.9045).toBeCloseTo(1, 5);
    expect(tension(0.3).criticalModulus / -506329).toBeCloseTo(1, 5);
  });

  it("agrees with a search of the acoustic tensor", () => {
    const entry = fc.integer({ min: -100, max: 100 }).map((value) => value / 100);
    fc.assert(
      fc.property(entry, entry, entry, fc.constantFrom(0.2, 0.3, 0.45), (x, xy, z, poisson) => {
        const moduli = { young: 1, poisson };
        const stress = Float64Array.of(1.5 + x, xy, 0, xy, 0, 0, 0, 0, z);
        const { criticalModulus, angle, principal } = vonMisesBifurcation(stress, moduli);
        const { normal, determinant } = weakestNormal(flowTangent(stress, moduli, criticalModulus), 2);
        expect(Math.abs(determinant)).toBeLessThan(1e-9);
        const cosine = normal[0] * Math.cos(principal) + normal[1] * Math.sin(principal);
        expect(Math.abs(cosine)).toBeCloseTo(Math.cos(angle), 4);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it("finds the weakest cone of uniaxial stress in space", () => {
    const moduli = { young: 1, poisson: 0.29 };
    const elastic = weakestNormal(respond(linearElastic(moduli), shear(0)).tangent, 3).determinant;
    const { normal, determinant } = weakestNormal(flowTangent(diagonal(1, 0, 0), moduli, 0), 3);
    expect(determinant / elastic).toBeCloseTo(1.29 / 6, 8);
    expect(Math.abs(normal[0])).toBeCloseTo(Math.sqrt(1.71 / 3), 5);
  });
});

describe("errors of a load curve", () => {
  const level = [0, 2].map((x) => [x, 1] as const);

  it("are exact for straight pieces", () => {
    const { curve, peak } = curveErrors(
      [0, 0.3, 1].map((x) => [x, 1 + x] as const),
      level,
    );
    expect(curve).toBeCloseTo(Math.sqrt(1 / 3), 12);
    expect(peak).toBe(1);
  });

  it("refuse curves that do not overlap", () => {
    expect(() =>
      curveErrors(
        [3, 4].map((x) => [x, 1] as const),
        level,
      ),
    ).toThrow(/cannot be compared/);
  });
});
