import fc from "fast-check";
import { expect } from "vitest";
import { createResponse, hasPotential, incrementalEnergy } from "./material";

export function respond(law, gradient, state = law.initialState) {
  const response = createResponse(law);
  expect(law.update(Float64Array.from(gradient), state, response)).toBe(true);
  return response;
}

const product = (a, b) =>
  a.map((_, k) => [0, 1, 2].reduce((sum, l) => sum + a[k - (k % 3) + l] * b[3 * l + (k % 3)], 0));
const identity = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/** What every bulk law must meet, for gradients whose `entries` vary by up to `size`, from the old `state`. */
export function expectConformance(law, size, entries = [0, 1, 2, 3, 4, 5, 6, 7, 8], state = law.initialState) {
  const gradients = fc
    .array(fc.integer({ min: -1000, max: 1000 }), { minLength: 9, maxLength: 9 })
    .map((values) => values.map((value, k) => (entries.includes(k) ? (size * value) / 1000 : 0)));
  const property = fc.property(gradients, (gradient) => {
    const before = state.slice();
    const response = respond(law, gradient, state);
    expect(state).toEqual(before);
    expect(response.dissipation).toBeGreaterThanOrEqual(0);
    const step = 1e-5 * size;
    for (const b of entries) {
      const [ahead, behind] = [step, -step].map((by) => respond(law, gradient.with(b, gradient[b] + by), state));
      const work = incrementalEnergy(ahead) - incrementalEnergy(behind);
      if (hasPotential(law))
        expect(Math.abs(work / (2 * step) - response.stress[b])).toBeLessThan(1e-6 * law.young * size);
      for (const a of entries) {
        const difference = (ahead.stress[a] - behind.stress[a]) / (2 * step);
        expect(Math.abs(difference - response.tangent[9 * a + b])).toBeLessThan(1e-6 * law.young);
        const skew = response.tangent[9 * a + b] - response.tangent[9 * b + a];
        if (hasPotential(law)) expect(Math.abs(skew)).toBeLessThan(1e-9 * law.young);
      }
    }
    // A rotation laid on top turns a finite-strain stress with it, and an infinitesimal one changes nothing.
    const turn = [0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, 1];
    const finite = law.strain === "finite";
    const moved = finite
      ? product(
          turn,
          gradient.map((value, k) => value + identity[k]),
        ).map((value, k) => value - identity[k])
      : gradient.with(1, gradient[1] + size).with(3, gradient[3] - size);
    const wanted = finite ? product(turn, [...response.stress]) : response.stress;
    respond(law, moved, state).stress.forEach((value, k) => {
      expect(Math.abs(value - wanted[k])).toBeLessThan(1e-10 * law.young);
    });
  });
  fc.assert(property, { seed: 5, numRuns: 20 });
}
