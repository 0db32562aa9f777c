import { expect, test } from "vitest";
import { createInterfaceResponse } from "./interface-law";
import { pprLaw } from "./ppr-law";

const opening = { fractureEnergy: 0.1, strength: 4, shape: 5, peakShare: 0.02 };
const sliding = { fractureEnergy: 0.2, strength: 3, shape: 1.6, peakShare: 0.05 };
const FINAL = 0.1091632;

function respond(law, slip, width, state = new Float64Array(2)) {
  const response = createInterfaceResponse(2);
  law.update(Float64Array.of(slip, width, 0), Float64Array.of(0, 1, 0), state, response);
  return response;
}

test.each([opening, sliding])("opening has the closed form's peak, tail and area", (other) => {
  const law = pprLaw(opening, other);
  const traction = (width) => respond(law, 0, width).traction[1];
  expect(traction(0.02 * FINAL) / 4).toBeCloseTo(1, 5);
  expect(traction(FINAL / 2) / 0.299283).toBeCloseTo(1, 5);
  expect([traction(0.9999 * FINAL) > 0, traction(1.00001 * FINAL)]).toEqual([true, 0]);
  let area = 0;
  for (let k = 0.5; k < 20000; k++) area += (traction(FINAL * (k / 20000) ** 2) * 2 * FINAL * k) / 20000 ** 2;
  expect(area / 0.1).toBeCloseTo(1, 5);
  expect(respond(law, 0, 1).dissipation).toBeCloseTo(0.1, 6);
});

test("sliding has its own strength and energy", () => {
  const law = pprLaw(opening, sliding);
  const tractions = Array.from({ length: 4000 }, (_, k) => respond(law, (k + 0.5) * 5e-5, 0).traction[0]);
  expect(Math.max(...tractions)).toBeCloseTo(3, 3);
  expect(5e-5 * tractions.reduce((a, b) => a + b)).toBeCloseTo(0.2, 3);
});

test.each([
  [0.01, 0.02],
  [0.01, 0.004],
  [-0.002, 0.02],
  [0.01, -0.001],
])("the tangent at (%s, %s) is the derivative", (slip, width) => {
  const [law, state] = [pprLaw(opening, sliding), Float64Array.of(0.01, 0.005)];
  const { tangent } = respond(law, slip, width, state);
  for (const j of [0, 1]) {
    const [ahead, behind] = [1e-8, -1e-8].map(
      (by) => respond(law, slip + (1 - j) * by, width + j * by, state).traction,
    );
    for (const i of [0, 1]) expect(tangent[3 * i + j]).toBeCloseTo((ahead[i] - behind[i]) / 2e-8, 3);
  }
});

test("an inserted crack takes the whole energy however soft its start", () => {
  const law = pprLaw(opening, opening, true);
  const tractions = Array.from({ length: 4000 }, (_, k) => respond(law, 0, (k + 0.5) * 5e-5).traction[1]);
  expect(tractions[0]).toBeCloseTo(4, 3);
  expect(5e-5 * tractions.reduce((a, b) => a + b)).toBeCloseTo(0.1, 5);
});

test("an inserted crack starts at its strength, and unloads along the secant", () => {
  const mode = { ...opening, peakShare: 1e-4 };
  const law = pprLaw(mode, mode, true);
  expect(respond(law, 0, 0).traction[1]).toBeCloseTo(4, 2);
  const { traction, state } = respond(law, 0, 0.0625);
  expect(traction[1]).toBeCloseTo(4 / 16, 2);
  expect(respond(law, 0, 0.03125, state).traction[1] / traction[1]).toBeCloseTo(0.5, 3);
});
