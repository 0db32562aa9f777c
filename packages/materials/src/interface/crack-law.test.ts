import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { crackLaw } from "./crack-law";
import { createInterfaceResponse } from "./interface-law";
import { softeningCurve, tableParameters } from "./softening";

const normal = [0.36, 0.48, 0.8];
const tangent = [0.8, -0.6, 0];
const jumpOf = (opening, sliding) => normal.map((value, i) => opening * value + sliding * tangent[i]);
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

function respond(law, jump, state = new Float64Array(4), direction = normal) {
  const response = createInterfaceResponse(law.stateLength);
  law.update(Float64Array.from(jump), Float64Array.from(direction), state, response);
  return response;
}

describe.each([
  ["exponential"],
  ["linear"],
  ["bilinear"],
  [
    [
      [0, 5],
      [1, 4],
      [2, 1],
      [7, 0],
    ],
  ],
])("%j softening", (shape) => {
  const softening = softeningCurve({ tensileStrength: 2, fractureEnergy: 0.1, softening: shape });

  test("starts at the strength and dissipates the fracture energy", () => {
    const law = crackLaw({ softening, contactStiffness: 4e4 });
    expect(dot(respond(law, [0, 0, 0]).traction, normal)).toBeCloseTo(2, 14);
    expect(respond(law, jumpOf(5, 0)).dissipation).toBeCloseTo(0.1, 14);
  });

  test.each([0, 0.4])("with friction %d, the tangent matches differences after any history", (friction) => {
    const law = crackLaw({ softening, contactStiffness: 400, shearStiffness: 3, friction });
    const value = fc.integer({ min: -200, max: 1000 }).map((k) => (k + 0.37) * 1e-4);
    const property = fc.property(value, value, value, value, (earlier, slid, opening, sliding) => {
      fc.pre(earlier !== opening);
      const { state } = respond(law, jumpOf(earlier, slid));
      const jump = jumpOf(opening, sliding).with(2, jumpOf(opening, sliding)[2] + 1e-5);
      const response = respond(law, jump, state);
      expect(response.dissipation).toBeGreaterThanOrEqual(0);
      for (let j = 0; j < 3; j++) {
        const [ahead, behind] = [1e-8, -1e-8].map((by) => respond(law, jump.with(j, jump[j] + by), state));
        const [turned, back] = [1e-8, -1e-8].map((by) => respond(law, jump, state, normal.with(j, normal[j] + by)));
        for (let i = 0; i < 3; i++) {
          expect((ahead.traction[i] - behind.traction[i]) / 2e-8).toBeCloseTo(response.tangent[3 * i + j], 4);
          if (friction === 0)
            expect((turned.traction[i] - back.traction[i]) / 2e-8).toBeCloseTo(response.byNormal[3 * i + j], 4);
        }
      }
    });
    fc.assert(property, { seed: 21, numRuns: 60 });
  });

  test("over a cycle of opening, closing and rubbing, work equals stored and dissipated energy", () => {
    const law = crackLaw({ softening, contactStiffness: 400, shearStiffness: 3, friction: 0.4 });
    let [last, jump, work, dissipated] = [respond(law, [0, 0, 0]), [0, 0, 0], 0, 0];
    for (let k = 1; k <= 20000; k++) {
      const next = jumpOf(
        0.002 * Math.sin(k / 900) + 0.04 * (k / 20000) * Math.sin(k / 1500) ** 3 * (k > 4700 && k < 9500 ? 0.2 : 1),
        0.02 * Math.sin(k / 700),
      );
      const response = respond(law, next, last.state);
      work += dot(
        next.map((value, i) => value - jump[i]),
        response.traction.map((value, i) => (value + last.traction[i]) / 2),
      );
      dissipated += response.dissipation;
      [last, jump] = [response, next];
    }
    expect(Math.abs((last.storedEnergy + dissipated) / work - 1)).toBeLessThan(0.03);
  });
});

test("a crack unloads along the secant, and slides under the Coulomb limit once closed", () => {
  const law = crackLaw({
    softening: softeningCurve({ tensileStrength: 1, fractureEnergy: 0.1 }),
    contactStiffness: 1e4,
    friction: 0.5,
  });
  const { state } = respond(law, jumpOf(0.1, 0));
  expect(dot(respond(law, jumpOf(0.025, 0), state).traction, normal)).toBeCloseTo(Math.exp(-1) / 4, 13);
  const { traction } = respond(law, jumpOf(-1e-3, 0.01), state);
  expect([dot(traction, normal), dot(traction, tangent)]).toEqual([expect.closeTo(-10, 9), expect.closeTo(5, 9)]);
});

test("a table gives its own strength and energy, or says what is wrong", () => {
  expect(
    tableParameters([
      [0, 3],
      [0.1, 1],
      [0.5, 0],
    ]),
  ).toEqual({ tensileStrength: 3, fractureEnergy: 0.4 });
  expect(() =>
    tableParameters([
      [0, 3],
      [0.1, 4],
      [0.5, 0],
    ]),
  ).toThrow(/rises/);
  expect(() =>
    tableParameters([
      [0, 3],
      [0.1, 1],
    ]),
  ).toThrow(/does not end at zero/);
});
