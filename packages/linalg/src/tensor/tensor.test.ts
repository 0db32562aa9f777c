import fc from "fast-check";
import { expect, test } from "vitest";
import { dot } from "../dense/dot";
import { product3 } from "./products3";
import { SymmetricFunction } from "./symmetric-function";

const symmetric = ([a, b, c, d, e, f]) => Float64Array.of(a, d, f, d, b, e, f, e, c);
const directions = [symmetric([1, -2, 0.5, 0.3, 1, -1]), symmetric([0, 1, 2, -1, 0.2, 0.7])];
const weight = symmetric([0.4, 1, -1, 2, 0.1, 0.6]);
/** Small integers give repeated eigenvalues often, and the scales make them nearly repeated. */
const tensors = fc
  .tuple(fc.array(fc.integer({ min: -1, max: 1 }), { minLength: 6, maxLength: 6 }), fc.constantFrom(0, 1e-9, 3e-3, 0.3))
  .map(([entries, scale]) => symmetric(entries).map((value, k) => scale * value + (k % 4 === 0 ? 1.5 : 0)));

test("the exponential is its series, and the logarithm undoes it", () => {
  const [exp, log] = [new SymmetricFunction("exp"), new SymmetricFunction("log")];
  const property = fc.property(tensors, (tensor) => {
    let term = symmetric([1, 1, 1, 0, 0, 0]);
    let sum = term;
    for (let order = 1; order < 30; order++) {
      term = product3(term, tensor, new Float64Array(9)).map((value) => value / order);
      sum = sum.map((value, k) => value + term[k]);
    }
    exp.at(tensor);
    log.at(sum);
    for (let k = 0; k < 9; k++) {
      expect(exp.value[k]).toBeCloseTo(sum[k], 13);
      expect(log.value[k]).toBeCloseTo(tensor[k], 13);
    }
  });
  fc.assert(property, { seed: 1 });
  expect(log.at(symmetric([1, -1, 1, 0, 0, 0]))).toBe(false);
});

test.each(["exp", "log"])("both derivatives of %s match differences", (name) => {
  const map = new SymmetricFunction(name, directions);
  const property = fc.property(tensors, (tensor) => {
    const [ahead, behind] = [1e-5, -1e-5].map((by) => {
      map.at(tensor.map((value, k) => value + by * directions[0][k]));
      return [map.value, ...map.slopes].map((entry) => dot(weight, entry));
    });
    const curvature = directions.map(() => [0, 0]);
    map.at(tensor);
    map.addCurvature(weight, curvature);
    [dot(weight, map.slopes[0]), ...curvature[0]].forEach((value, k) => {
      expect((ahead[k] - behind[k]) / 2e-5).toBeCloseTo(value, 6);
    });
  });
  fc.assert(property, { seed: 2 });
});
