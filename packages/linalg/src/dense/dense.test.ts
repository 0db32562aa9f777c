import fc from "fast-check";
import { expect, test } from "vitest";
import { largest, randomVector } from "../direct/systems.test-support";
import { leastSquares, symmetricEigen } from "../index";

const sum = (count, term) => Array.from({ length: count }, (_, k) => term(k)).reduce((a, b) => a + b, 0);
const build = (rows, columns, entry) =>
  Float64Array.from({ length: rows * columns }, (_, k) => entry(Math.floor(k / columns), k % columns));
const sizes = fc.integer({ min: 1, max: 9 });

test("the eigenvalues of a chain of springs are 2 - 2 cos(kπ / (n + 1))", () => {
  const { values } = symmetricEigen(
    build(20, 20, (i, j) => [2, -1][Math.abs(i - j)] ?? 0),
    20,
  );
  expect(largest(values.map((value, k) => value - 2 + 2 * Math.cos(((k + 1) * Math.PI) / 21)))).toBeLessThan(1e-14);
});

test("eigenvectors are orthonormal and rebuild the matrix, at any rank and scale", () => {
  const property = fc.property(
    sizes,
    fc.nat(9),
    fc.integer(),
    fc.integer({ min: -200, max: 200 }),
    (size, rank, seed, power) => {
      const factor = randomVector(size * rank, seed);
      const unit = 10 ** power;
      const matrix = build(
        size,
        size,
        (i, j) => unit * sum(rank, (k) => (-1) ** k * factor[k * size + i] * factor[k * size + j]),
      );
      const { values, vectors } = symmetricEigen(matrix, size);
      expect(values).toEqual(values.toSorted());
      const rebuilt = (weight) =>
        build(size, size, (i, j) => sum(size, (k) => weight(k) * vectors[k * size + i] * vectors[k * size + j]));
      expect(largest(rebuilt((k) => values[k]).map((value, k) => value - matrix[k])) / unit).toBeLessThan(1e-13);
      expect(largest(rebuilt(() => 1).map((value, k) => value - (k % (size + 1) ? 0 : 1)))).toBeLessThan(1e-14);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("least squares fits a line, and takes the shortest of equal fits", () => {
  const line = leastSquares(Float64Array.of(1, 0, 1, 1, 1, 2), 3, 2, Float64Array.of(0, 1, 0));
  expect([...line.solution, line.residual]).toEqual(
    [1 / 3, 0, Math.sqrt(2 / 3)].map((value) => expect.closeTo(value, 14)),
  );
  const { solution, rank } = leastSquares(Float64Array.of(1, 2, 2, 4), 2, 2, Float64Array.of(5, 10));
  expect([...solution, rank]).toEqual([1, 2, 1].map((value) => expect.closeTo(value, 14)));
});

test("least squares finds the rank and leaves a residual normal to the columns", () => {
  const property = fc.property(sizes, sizes, fc.nat(9), fc.integer(), (rows, columns, inner, seed) => {
    const [left, right, load] = [rows * inner, inner * columns, rows].map((count, k) => randomVector(count, seed + k));
    const matrix = build(rows, columns, (i, j) => sum(inner, (k) => left[i * inner + k] * right[k * columns + j]));
    const { solution, rank, residual } = leastSquares(matrix, rows, columns, load);
    expect(rank).toBe(Math.min(rows, columns, inner));
    const misfit = load.map((value, i) => value - sum(columns, (j) => matrix[i * columns + j] * solution[j]));
    const normal = build(1, columns, (_, j) => sum(rows, (i) => matrix[i * columns + j] * misfit[i]));
    expect(largest(normal)).toBeLessThan(1e-13 * (1 + largest(solution)));
    expect(residual).toBeCloseTo(Math.hypot(...misfit), 9);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test("wrong sizes and NaN are refused", () => {
  expect(() => symmetricEigen(new Float64Array(3), 2)).toThrow(/not 2 × 2/);
  expect(() => leastSquares(Float64Array.of(1), 1, 1, Float64Array.of(Number.NaN))).toThrow(/right-hand side is NaN/);
});
