import { expect, test } from "vitest";
import { respond } from "../conformance.test-support";
import { damagingLayer } from "../interface/damaging-layer";
import { createInterfaceResponse } from "../interface/interface-law";
import { DsidByStress, damageTrace, dsid } from "./dsid";

const moduli = { young: 68000, poisson: 0.21 };
const granite = {
  a1: 1.26e-7,
  a2: 3.94e-5,
  a3: -1.26e-6,
  a4: 2.51e-7,
  threshold: 0.11,
  hardening: 2.2,
  friction: 0.231,
};
const law = dsid(moduli, granite);

function triaxial(axial) {
  const [strain, state] = [new Float64Array(9), law.initialState.slice()];
  new DsidByStress(moduli, granite).strainAt(
    Float64Array.of(-10, 0, 0, 0, -10, 0, 0, 0, -axial),
    law.initialState,
    strain,
    state,
  );
  return { strain, state };
}

test("under confinement, damage begins and grows where the criterion puts it, across the lateral directions", () => {
  expect([damageTrace(triaxial(93.75).state), damageTrace(triaxial(93.76).state) > 0]).toEqual([0, true]);
  const { strain, state } = triaxial(200);
  for (const [k, share] of [0.5, 0.5, 0].entries()) expect(state[4 * k]).toBeCloseTo(0.18373 * share, 5);
  expect(respond(law, strain).stress[8]).toBeCloseTo(-200, 6);
});

test("the tangent is the derivative of the stress while damage grows, and the work is stored or dissipated", () => {
  const direction = [1, 0.4, 0, 0.2, -0.6, 0.3, 0, 0.1, -2];
  let [response, work, lost] = [respond(law, Array(9).fill(0)), 0, 0];
  let old = response;
  for (let step = 1; step <= 40; step++) {
    old = response;
    response = respond(
      law,
      direction.map((x) => 5e-5 * step * x),
      old.state,
    );
    work += direction.reduce((sum, x, k) => sum + (5e-5 * x * (old.stress[k] + response.stress[k])) / 2, 0);
    lost += response.dissipation;
  }
  expect(lost).toBeGreaterThan(0.1 * work);
  expect((response.storedEnergy + lost) / work).toBeCloseTo(1, 6);
  const at = direction.map((x) => 2e-3 * x);
  for (let b = 0; b < 9; b++) {
    const [ahead, behind] = [1e-8, -1e-8].map((by) => respond(law, at.with(b, at[b] + by), old.state).stress);
    for (let a = 0; a < 9; a++)
      expect(Math.abs((ahead[a] - behind[a]) / 2e-8 - response.tangent[9 * a + b])).toBeLessThan(1);
  }
});

function pull(layer, direction, steps, stride, closing = 0) {
  let state = new Float64Array(layer.stateLength);
  return Array.from({ length: steps }, (_, step) => {
    const response = createInterfaceResponse(layer.stateLength);
    layer.update(
      Float64Array.from(direction, (x, axis) => x * stride * (step + 1) - (axis === 2 ? closing : 0)),
      Float64Array.of(0, 0, 1),
      state,
      response,
    );
    state = response.state;
    return { ...response, along: direction.reduce((sum, x, axis) => sum + x * response.traction[axis], 0) };
  });
}
const layerOf = (deductDamage, bulk = law) =>
  damagingLayer({ bulk, thickness: 1, criticalDamage: 0.1, fractureEnergy: 1, deductDamage });

test.each([[[0, 0, 1]], [[1, 0, 0]], [[0.6, 0, 0.8]]])(
  "a layer pulled along %j softens from its own traction, and takes the fracture energy",
  (direction) => {
    const stride = 2e-5;
    const areaOf = (steps) => steps.reduce((sum, { along }) => sum + stride * along, 0);
    const steps = pull(layerOf(false), direction, 2500, stride);
    const peak = steps.reduce((best, { along }, k) => (along > steps[best].along ? k : best), 0);
    expect(Math.abs(steps[peak + 1].along / steps[peak].along - 1)).toBeLessThan(0.005);
    expect(Math.abs(areaOf(steps.slice(peak)) - 1)).toBeLessThan(0.01);
    const whole = pull(layerOf(true), direction, 2500, stride);
    expect(Math.abs(areaOf(whole) - 1)).toBeLessThan(0.01);
    expect(whole.reduce((sum, { dissipation }) => sum + dissipation, 0)).toBeCloseTo(1, 2);
  },
);

test("with enough friction, a layer is stronger in shear than in tension, and stronger still when it is compressed", () => {
  const [tension, shear, pressed] = [[[0, 0, 1]], [[1, 0, 0]], [[1, 0, 0], 1e-3]].map(([direction, closing]) =>
    Math.max(
      ...pull(layerOf(false, dsid(moduli, { ...granite, friction: 1 })), direction, 150, 1e-4, closing).map(
        ({ along }) => along,
      ),
    ),
  );
  expect([tension < shear, shear < pressed]).toEqual([true, true]);
});
