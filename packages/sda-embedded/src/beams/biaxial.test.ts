import { softeningCurve } from "@fissura/materials";
import { expect, test } from "vitest";
import { SectionLaw, STATE } from "./section-law";

const law = new SectionLaw({
  stiffness: [1e3, 1e3, 1e3, 1e2, 200, 50],
  yieldMoments: [
    { initial: 3, modulus: 10 },
    { initial: 1, modulus: 2.5 },
  ],
  hinges: [0, 0, 0, 0, 4, 1.5].map((tensileStrength) =>
    tensileStrength ? softeningCurve({ tensileStrength, fractureEnergy: 1, softening: "exponential" }) : undefined,
  ),
});

function bend(curvatures, mode) {
  const [old, state] = [new Float64Array(STATE.length), new Float64Array(STATE.length)];
  old[STATE.mode] = mode;
  law.update([0, 0, 0, 0, ...curvatures], 0.5, old, state, 0);
  return { moments: law.resultants.slice(4), tangent: law.tangent.slice(), state };
}

test("two moments yield on an ellipse that hardens evenly", () => {
  const { moments, state } = bend([0.05, -0.04], 0);
  expect(Math.hypot(moments[0] / 3, moments[1])).toBeCloseTo(1 + (10 * state[STATE.hardening]) / 3, 12);
});

test.each([0, 5, 6])("the tangent of two moments matches differences (hinge %d)", (mode) => {
  const at = [0.05, -0.04];
  const { tangent } = bend(at, mode);
  for (const l of [0, 1]) {
    const [ahead, behind] = [1e-6, -1e-6].map((step) => bend(at.with(l, at[l] + step), mode).moments);
    for (const k of [0, 1]) expect(tangent[6 * (4 + k) + 4 + l]).toBeCloseTo((ahead[k] - behind[k]) / 2e-6, 5);
  }
});
