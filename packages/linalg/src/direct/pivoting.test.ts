import fc from "fast-check";
import { expect, test } from "vitest";
import { createDirectSolver, SingularMatrixError, symmetricEigen } from "../index";
import { elasticity, gridMesh, randomNumbers } from "./elasticity.test-support";
import {
  backwardError,
  blockSystem,
  entriesOf,
  fromEntries,
  fromRows,
  randomGraph,
  randomVector,
  shiftedLaplacian,
  solutionError,
  toDense,
} from "./systems.test-support";

function factored(kind, matrix) {
  const solver = createDirectSolver(kind);
  solver.factor(matrix);
  return solver;
}

/** A body without supports, held by multipliers that each tie the unknowns in one of `ties`. */
function saddlePoint(stiffness, ties, compliance = 0) {
  const { matrix } = elasticity(gridMesh(25, 25), () => false);
  const entries = entriesOf(matrix).map(([i, j, value]) => [i, j, stiffness * value]);
  ties.forEach((tie, index) => {
    const row = matrix.rowCount + index;
    for (const unknown of tie) entries.push([row, unknown, 1], [unknown, row, 1]);
    if (compliance) entries.push([row, row, -compliance / stiffness]);
  });
  return fromEntries(matrix.rowCount + ties.length, entries);
}
const TIES = Array.from({ length: 300 }, (_, k) => [4 * k + (k % 2), 4 * k + 2 + (k % 2)]);

test("the inertia is that of the eigenvalues", () => {
  const property = fc.property(fc.integer({ min: 1, max: 45 }), fc.integer(), (count, seed) => {
    const sizes = Array.from({ length: count }, (_, block) => 1 + (block % 2));
    const { matrix } = blockSystem("indefinite", randomGraph(count, 5, seed), sizes, sizes);
    const { values } = symmetricEigen(toDense(matrix), matrix.rowCount);
    expect(factored("indefinite", matrix).statistics.negativePivots).toBe(values.filter((value) => value < 0).length);
  });
  fc.assert(property, { seed: 4, numRuns: 60 });
});

test.each([0.01, 1.3, 3.999, 4, 7.9])("the inertia of a Laplacian shifted by %d is the closed form's", (shift) => {
  const modes = (count) => Array.from({ length: count }, (_, k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (count + 1)));
  const below = modes(60).flatMap((first) => modes(71).filter((second) => first + second < shift)).length;
  const matrix = shiftedLaplacian([60, 71], shift);
  const solver = factored("indefinite", matrix);
  expect(solver.statistics.negativePivots).toBe(below);
  expect(solutionError(solver, matrix)).toBeLessThan(1e-9);
  expect(() => factored("definite", matrix)).toThrow(SingularMatrixError);
});

test.each([
  [1, 0],
  [2e11, 0],
  [1e-9, 0],
  [1, 1e-20],
  [2e11, 1e-9],
])("multipliers hold a body of stiffness %d with compliance %d", (stiffness, compliance) => {
  const matrix = saddlePoint(stiffness, TIES, compliance);
  const scale = (row) => (row < matrix.rowCount - TIES.length ? 1 : stiffness);
  const solver = factored("indefinite", matrix);
  expect(solver.statistics.negativePivots).toBe(TIES.length);
  expect(solutionError(solver, matrix, scale)).toBeLessThan(1e-10);
  expect(solutionError(factored("unsymmetric", matrix), matrix, scale)).toBeLessThan(1e-10);
});

test.each(["indefinite", "unsymmetric"])("a constraint that repeats others is singular (%s)", (kind) => {
  expect(() => factored(kind, saddlePoint(1, [...TIES, [...TIES[3], ...TIES[200]]]))).toThrow(SingularMatrixError);
});

test("a zero diagonal needs delayed pivots, and refinement restores the last digits", () => {
  const matrix = shiftedLaplacian([60, 71], 4);
  matrix.values.set(matrix.values.map((value, k) => value + (value === 0 ? 0.02 * Math.sin(k) : 0)));
  const solver = factored("indefinite", matrix);
  const load = randomVector(matrix.rowCount, 1);
  expect(backwardError(matrix, solver.solve(load), load)).toBeLessThan(2e-14);
  expect(solver.statistics.delayedPivots).toBeGreaterThan(0);
  expect(solver.statistics.refinements).toBeGreaterThan(0);
});

test("a well-behaved matrix gets no delays and no refinement", () => {
  const matrix = shiftedLaplacian([30, 30], 0);
  const solver = factored("unsymmetric", matrix);
  solver.solve(randomVector(900, 1));
  expect(solver.statistics).toMatchObject({ delayedPivots: 0, refinements: 0 });
});

test("LU takes shuffled rows, an unsymmetric pattern, and rows and columns in any units", () => {
  const property = fc.property(fc.integer({ min: 1, max: 300 }), fc.integer(), fc.boolean(), (size, seed, shuffle) => {
    const random = randomNumbers(seed);
    const keys = Array.from({ length: size }, random);
    const rowOf = keys.map((_, row) => row).sort((a, b) => (shuffle ? keys[a] - keys[b] : 0));
    const [rowUnit, columnUnit] = [0, 1].map(() => keys.map(() => 10 ** (12 * random() - 6)));
    const entries = keys
      .flatMap((_, i) => [[i, i, 4], ...[0, 1, 2].map(() => [i, Math.floor(size * random()), 2 * random() - 1])])
      .map(([i, j, value]) => [rowOf[i], j, value * rowUnit[i] * columnUnit[j]]);
    const matrix = fromEntries(size, entries);
    expect(solutionError(factored("unsymmetric", matrix), matrix, (j) => 1 / columnUnit[j])).toBeLessThan(1e-8);
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test.each(["definite", "indefinite"])("the %s solver refuses an unsymmetric matrix or a single triangle", (kind) => {
  expect(() =>
    factored(
      kind,
      fromRows([
        [2, 1],
        [0.9, 2],
      ]),
    ),
  ).toThrow(/not symmetric/);
  expect(() =>
    factored(
      kind,
      fromRows([
        [2, 1],
        [0, 2],
      ]),
    ),
  ).toThrow(/not symmetric/);
});

test("an unknown kind gets a suggestion", () => {
  expect(() => createDirectSolver("indefinte")).toThrow(expect.objectContaining({ fix: 'Did you mean "indefinite"?' }));
});
