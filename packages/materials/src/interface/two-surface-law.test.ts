import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createInterfaceResponse } from "./interface-law";
import { softeningCurve } from "./softening";
import { twoSurfaceLaw } from "./two-surface-law";

const lawOf = (softening, fractureEnergy) =>
  twoSurfaceLaw({ softening: softeningCurve({ tensileStrength: 2.55, fractureEnergy, softening }), shearRatio: 0.3 });
const [printed, exponential] = [lawOf("linear", 0.1275), lawOf("exponential", 0.255)];
const respond = (law, [opening, sliding], state = new Float64Array(2)) => {
  const response = createInterfaceResponse(2);
  law.update(Float64Array.of(opening, sliding, 0), Float64Array.of(1, 0, 0), state, response);
  return response;
};

describe("the crack of Do and others (2017)", () => {
  it("opens and slides as the closed forms say", () => {
    expect(respond(printed, [0.05, 0]).traction[0]).toBeCloseTo(1.275, 4);
    expect(respond(exponential, [0.05, 0]).traction[0]).toBeCloseTo(1.547, 3);
    const { traction, tangent } = respond(printed, [0, 1e-5]);
    expect(traction[1]).toBeCloseTo(0.765, 4);
    expect(tangent[4]).toBeCloseTo(-2.295, 3);
    expect(respond(printed, [0, 0.4]).dissipation).toBeCloseTo(0.1275, 5);
    expect(respond(exponential, [2, 0]).dissipation).toBeCloseTo(0.255, 5);
  });

  it("halves its shear strength with its tensile strength", () => {
    const { state } = respond(printed, [0.05, 0]);
    expect(respond(printed, [0.01, 1e-5], state).traction[1]).toBeCloseTo(0.765 / 2, 4);
  });

  it("does as much work as it stores and dissipates on a path through all four active sets", () => {
    const corners = [
      [0, 0],
      [0.02, 0],
      [0.01, 0.05],
      [0.05, 0.1],
      [-1e-5, -0.02],
      [0.09, -0.2],
    ];
    let [last, work, dissipated] = [respond(exponential, corners[0]), 0, 0];
    corners.slice(1).forEach((end, leg) => {
      const change = end.map((value, i) => (value - corners[leg][i]) / 2000);
      for (let step = 1; step <= 2000; step++) {
        const next = respond(
          exponential,
          corners[leg].map((value, i) => value + step * change[i]),
          last.state,
        );
        for (const i of [0, 1]) work += (change[i] * (last.traction[i] + next.traction[i])) / 2;
        [last, dissipated] = [next, dissipated + next.dissipation];
      }
    });
    expect((dissipated + last.storedEnergy) / work).toBeCloseTo(1, 2);
  });

  it("has the exact tangent and dissipation gradient", () => {
    const { state } = respond(exponential, [0.02, 0.03]);
    const size = fc.integer({ min: -60, max: 60 }).map((k) => (k + 0.37) / 1000);
    const property = fc.property(size, size, (...jump) => {
      const { tangent, dissipationGradient, dissipation } = respond(exponential, jump, state);
      expect(dissipation).toBeGreaterThanOrEqual(0);
      for (const j of [0, 1]) {
        const [more, less] = [1e-7, -1e-7].map((by) => respond(exponential, jump.with(j, jump[j] + by), state));
        for (const i of [0, 1]) expect((more.traction[i] - less.traction[i]) / 2e-7).toBeCloseTo(tangent[3 * i + j], 4);
        expect((more.dissipation - less.dissipation) / 2e-7).toBeCloseTo(dissipationGradient[j], 5);
      }
    });
    fc.assert(property, { seed: 3 });
  });
});
