import { invert3, product3 } from "@fissura/linalg";
import { expect, test } from "vitest";
import { Corotated } from "./corotated";

/** μ = 1 and λ = 1.5. */
const moduli = { young: 2.6, poisson: 0.3 };
const diagonal = (a, b, c) => Float64Array.of(a, 0, 0, 0, b, 0, 0, 0, c);

/** With unit vectors as the gradients, the stiffness is ∂P_ik / ∂F_jm. */
function tangentOf(law, dimension = 3) {
  const block = new Float64Array(dimension ** 4);
  law.stiffness(diagonal(1, 1, 1).subarray(0, 3 * dimension), 1, false, block);
  return (i, k, j, m) => block[dimension ** 2 * (dimension * k + i) + dimension * m + j];
}

test("energy, stress and tangent of a diagonal stretch", () => {
  const law = new Corotated(moduli, 3);
  expect(law.deform(diagonal(1.3, 0.9, 0.7), diagonal(1, 1, 1))).toBeCloseTo(0.1975, 12);
  for (const [k, value] of law.stress(new Float64Array(9)).entries())
    expect(value).toBeCloseTo(diagonal(0.45, -0.35, -0.75)[k], 12);
  expect(tangentOf(law)(0, 1, 0, 1)).toBeCloseTo(1.022727, 6);
  expect(tangentOf(law)(0, 1, 1, 0)).toBeCloseTo(0.977273, 6);
});

test.each([2, 3])("flow clamps the elastic stretches, unless it would pass the plastic limit, in %iD", (dimension) => {
  const [stretch, inverse, plastic] = [diagonal(1.5, 0.8, 1), diagonal(1, 1, 1), new Float64Array(9)];
  const limited = new Corotated({ ...moduli, elasticLimit: 1.1, plasticLimit: 1.3 }, dimension);
  limited.deform(stretch, inverse);
  expect(limited.flow(inverse)).toBe(false);
  const law = new Corotated({ ...moduli, elasticLimit: 1.1 }, dimension);
  law.deform(stretch, inverse);
  expect(law.flow(inverse)).toBe(true);
  invert3(inverse, plastic);
  for (let k = 0; k < 9; k++) expect(plastic[k]).toBeCloseTo(diagonal(1.363636, 0.88, 1)[k], 6);
  expect(law.deform(stretch, inverse)).toBeCloseTo(0.0183264, 7);
});

test.each([2, 3])(
  "stress and tangent are derivatives, turned, inverted, crushed or after flow, in %iD",
  (dimension) => {
    const law = new Corotated(moduli, dimension);
    const isActive = (k) => k % 3 < dimension && k < 3 * dimension;
    const near = (seed) =>
      diagonal(1, 1, 1).map((value, k) => value + (isActive(k) ? 0.2 * Math.sin(seed * (k + 1) ** 2) : 0));
    const turn = Float64Array.of(0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, 1);
    const turned = (a) => product3(turn, a, new Float64Array(9));
    for (let seed = 1; seed < 11; seed++) {
      const stretch = turned(product3(near(seed), diagonal(1.4, seed % 4 ? 1 : -0.3, 1), new Float64Array(9)));
      const inverse = seed < 9 ? near(seed + 0.5) : diagonal(1, 1, 1);
      if (seed >= 9) stretch.set(turned(dimension === 3 ? diagonal(seed / 2, 0.3, -0.25) : diagonal(0.3, -0.25, 1)));
      expect(law.deform(turned(stretch), inverse)).toBeCloseTo(law.deform(stretch, inverse), 12);
      const [stress, tangent] = [law.stress(new Float64Array(9)), tangentOf(law, dimension)];
      for (const b of [...stress.keys()].filter(isActive)) {
        const [[high, above], [low, below]] = [1e-6, -1e-6].map((step) => [
          law.deform(stretch.with(b, stretch[b] + step), inverse),
          law.stress(new Float64Array(9)),
        ]);
        expect((high - low) / 2e-6).toBeCloseTo(stress[b], 6);
        for (const a of [...stress.keys()].filter(isActive))
          expect((above[a] - below[a]) / 2e-6).toBeCloseTo(
            tangent(Math.floor(a / 3), a % 3, Math.floor(b / 3), b % 3),
            6,
          );
      }
    }
  },
);
