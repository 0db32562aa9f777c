import fc from "fast-check";
import { expect, test } from "vitest";
import { ElementIntegrals } from "./integrals";

const integrals = new ElementIntegrals(Float64Array.of(0, 0, 2, 0));

/** G, H, and both weighted by the share of the way along the element. */
function exact(x, y, own = false) {
  integrals.evaluate(0, x, y, own);
  const { startG, endG, startH, endH } = integrals;
  return [startG + endG, startH + endH, endG, endH];
}

/** Simpson's rule in the variable asinh((s − x) / y), which spreads out the peak. */
function byQuadrature(x, y) {
  const [from, to] = [0, 2].map((s) => Math.asinh((s - x) / Math.abs(y)));
  const sums = [0, 0, 0, 0];
  for (let k = 0, count = 8000; k <= count; k++) {
    const t = from + ((to - from) * k) / count;
    const r = Math.abs(y) * Math.cosh(t);
    const weight = ((k % count === 0 ? 1 : 2 + 2 * (k % 2)) * r * (to - from)) / (3 * count) / (-2 * Math.PI);
    const s = (x + Math.abs(y) * Math.sinh(t)) / 2;
    for (const [j, kernel] of [Math.log(r), y / r ** 2, s * Math.log(r), (s * y) / r ** 2].entries())
      sums[j] += weight * kernel;
  }
  return sums;
}

test("the integrals from one point are those of an independent quadrature", () => {
  const expected = [-0.0614685782, -0.2302082879, -0.0462372213, -0.0955706644];
  for (const [k, value] of exact(0.5, 1).entries()) expect(value).toBeCloseTo(expected[k], 9);
});

test("they hold from 1e-8 of the element to far off, nearly in line with it too", () => {
  const source = fc.tuple(fc.integer({ min: -300, max: 500 }), fc.integer({ min: -8, max: 2 }), fc.constantFrom(-1, 1));
  fc.assert(
    fc.property(source, ([x, exponent, sign]) => {
      const point = [x / 100, sign * 10 ** exponent];
      const expected = byQuadrature(...point);
      for (const [k, value] of exact(...point).entries()) expect(value).toBeCloseTo(expected[k], 9);
    }),
    { seed: 4, numRuns: 150 },
  );
});

test.each([0, 0.5, 1, 2])("on the element at %d, G is the limit from beside it and H is zero", (x) => {
  const [on, beside] = [exact(x, 0, true), byQuadrature(x, 1e-11)];
  for (const k of [0, 2]) expect(on[k]).toBeCloseTo(beside[k], 9);
  expect(Math.abs(on[1]) + Math.abs(on[3])).toBe(0);
});
