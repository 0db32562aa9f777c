import { expect, test } from "vitest";
import { createDirectSolver, dominantEigenvalue, fromTriplets, multiply } from "../index";

const SIZE = 200;

function tridiagonal(diagonal, beside) {
  const entries = Array.from({ length: SIZE }, (_, i) =>
    [i - 1, i, i + 1].map((j) => [i, j, i === j ? diagonal : beside]),
  )
    .flat()
    .filter(([, j]) => j >= 0 && j < SIZE);
  return fromTriplets(SIZE, SIZE, ...[0, 1, 2].map((part) => entries.map((entry) => entry[part])));
}

test("the least eigenvalue of a string with consistent mass is the closed form's", () => {
  const mass = tridiagonal(4 / 6, 1 / 6);
  const solver = createDirectSolver();
  solver.factor(tridiagonal(2, -1));
  const weigh = (vector) => multiply(mass, vector);
  const cosine = Math.cos(Math.PI / (SIZE + 1));
  const inverse = dominantEigenvalue((vector) => solver.solve(weigh(vector)), SIZE, weigh);
  expect((inverse * 6 * (1 - cosine)) / (2 + cosine)).toBeCloseTo(1, 8);
});

test("a negative eigenvalue keeps its sign", () => {
  expect(dominantEigenvalue((vector) => vector.map((value, k) => value * [1, -5, 3][k]), 3)).toBeCloseTo(-5, 12);
});
