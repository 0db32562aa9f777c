import fc from "fast-check";
import { expect, test } from "vitest";
import { minimiseLbfgs } from "./lbfgs";
import { levenbergMarquardt } from "./levenberg-marquardt";

function rosenbrock([x, y], gradient) {
  gradient.set([-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)]);
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
}

test("L-BFGS finds the end of Rosenbrock's valley, and stops at a bound across it", () => {
  const free = minimiseLbfgs(rosenbrock, [-1.2, 1]);
  expect(free.converged).toBe(true);
  expect(free.iterations).toBeLessThan(60);
  expect(free.point[0]).toBeCloseTo(1, 7);
  const { point } = minimiseLbfgs(rosenbrock, [-1.2, 1], { upper: [0.5, 9] });
  expect(point[0]).toBe(0.5);
  expect(point[1]).toBeCloseTo(0.25, 9);
  expect(minimiseLbfgs(rosenbrock, [-1.2, 1], { mostIterations: 3 }).converged).toBe(false);
  expect(() => minimiseLbfgs(rosenbrock, [0, 0], { lower: [1, 1], upper: [0, 2] })).toThrow("bounds 1 and 0");
});

test("a loaded string between two obstacles meets the conditions of Karush, Kuhn and Tucker", () => {
  const property = fc.property(
    fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 40, maxLength: 40 }),
    (load) => {
      const string = (u, gradient) => {
        gradient.set(u.map((value, k) => 2 * value - (u[k - 1] ?? 0) - (u[k + 1] ?? 0) - load[k] / 100));
        return u.reduce((sum, value, k) => sum + (value * (gradient[k] - load[k] / 100)) / 2, 0);
      };
      const filled = (value) => load.map(() => value);
      const { point, converged } = minimiseLbfgs(string, filled(0), { lower: filled(-1), upper: filled(0.5) });
      const gradient = new Float64Array(40);
      string(point, gradient);
      expect(converged).toBe(true);
      point.forEach((value, k) => {
        expect(Math.abs(Math.max(-1, Math.min(0.5, value - gradient[k])) - value)).toBeLessThan(1e-8);
      });
    },
  );
  fc.assert(property, { seed: 3, numRuns: 30 });
});

test("L-BFGS stays where the function has a value", () => {
  const barrier = ([x], gradient) => {
    gradient[0] = 100 - 1 / x;
    return 100 * x - Math.log(x);
  };
  expect(minimiseLbfgs(barrier, [0.5]).point[0]).toBeCloseTo(0.01, 10);
});

test("a least-squares fit recovers a decay, and tells when two unknowns act as one", () => {
  const times = Float64Array.of(0, 1, 2, 3, 4);
  const fit = levenbergMarquardt(([a, b]) => times.map((t) => a * Math.exp(-b * t) - 2 * Math.exp(-0.7 * t)), [1, 2]);
  expect(fit).toMatchObject({ converged: true, rank: 2 });
  expect(fit.point[1]).toBeCloseTo(0.7, 7);
  expect(levenbergMarquardt(([a, b]) => times.map((t) => (a + b - 1) * t), [1, 2]).rank).toBe(1);
});
