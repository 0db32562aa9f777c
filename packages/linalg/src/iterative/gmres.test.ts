import fc from "fast-check";
import { expect, test } from "vitest";
import { DenseSolver } from "../dense/dense-solver";
import { dot } from "../dense/dot";
import { gmres } from "./gmres";

function system(size, seed, diagonal) {
  const numbers = fc.sample(fc.noBias(fc.integer({ min: -1000, max: 1000 })), { seed, numRuns: size * (size + 1) });
  const [exact, ...rows] = Array.from({ length: size + 1 }, (_, row) =>
    Float64Array.from(numbers.slice(row * size, (row + 1) * size), (value) => value / 1000),
  );
  for (const [index, row] of rows.entries()) row[index] = diagonal;
  const apply = (vector) => Float64Array.from(rows, (row) => dot(row, vector));
  return { rows, exact, apply, load: apply(exact) };
}

const errorOf = (solution, exact) => Math.max(...solution.map((value, k) => Math.abs(value - exact[k])));

test("one dense solver pivots past zero diagonals, on matrices of changing size", () => {
  const solver = new DenseSolver();
  for (const size of [2, 131, 7, 302]) {
    const { rows, exact, load } = system(size, size, 0);
    solver.factor(size, (row, values) => values.set(rows[row]));
    expect(errorOf(solver.solve(load), exact)).toBeLessThan(1e-8);
  }
  expect(() => solver.factor(3, (_, values) => values.fill(1))).toThrow(/singular/);
});

test("GMRES restarts, takes one step with an exact inverse, and says when it fails", () => {
  const { rows, exact, apply, load } = system(80, 1, 8);
  expect(errorOf(gmres(apply, load, { restart: 5 }).solution, exact)).toBeLessThan(1e-8);
  const solver = new DenseSolver();
  solver.factor(80, (row, values) => values.set(rows[row]));
  expect(gmres(apply, load, { precondition: (vector) => solver.solve(vector) }).iterations).toBe(1);
  expect(() => gmres(apply, load, { mostIterations: 3 })).toThrow(/after 3 iterations/);
});
