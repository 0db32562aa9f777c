import { InputError, SolverError } from "@fissura/errors";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createDirectSolver, SingularMatrixError } from "../index";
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
} from "./systems.test-support";

const graphs = fc.record({
  count: fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 100, max: 500 })),
  links: fc.integer({ min: 1, max: 12 }),
  seed: fc.integer(),
});
const clamped = (across, up) => elasticity(gridMesh(across, up), (row) => row < 2 * (across + 1));

function freshSolution(kind, matrix, layout, load) {
  const solver = createDirectSolver(kind);
  solver.factor(matrix, layout);
  return solver.solve(load);
}

describe.each(["definite", "indefinite", "unsymmetric"] as const)("the %s solver", (kind) => {
  test("is backward stable with coordinates, with blocks alone, and with neither", () => {
    const property = fc.property(graphs, ({ count, links, seed }) => {
      const random = randomNumbers(seed);
      const sizes = Array.from({ length: count }, () => 1 + Math.floor(4 * random()));
      const { matrix, layout } = blockSystem(kind, randomGraph(count, links, seed), sizes, sizes);
      const load = randomVector(matrix.rowCount, seed);
      for (const given of [layout, { blockStart: layout.blockStart }, undefined]) {
        expect(backwardError(matrix, freshSolution(kind, matrix, given, load), load)).toBeLessThan(1e-13);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("gives the bits of a fresh solver after any history of changed values and block sizes, vouched for or not", () => {
    const property = fc.property(graphs, ({ count, links, seed }) => {
      const random = randomNumbers(seed);
      const graph = randomGraph(count, links, seed);
      const sizes = new Array(count).fill(2);
      const versions = new Array(count).fill(0);
      const solver = createDirectSolver(kind);
      const lists = sizes.map((_, a) => [
        a,
        ...graph.edges.filter((edge) => edge.includes(a)).map(([b, c]) => b + c - a),
      ]);
      const start = Int32Array.from({ length: count + 1 }, (_, a) => lists.slice(0, a).flat().length);
      const vouched = seed % 2 ? { start, neighbours: Int32Array.from(lists.flat()) } : undefined;
      for (let step = 0; step < 8; step++) {
        const resizes = random() < 0.5;
        for (let change = 0; change < 3; change++) {
          const block = Math.floor(count * random());
          if (resizes) sizes[block] = 1 + Math.floor(5 * random());
          else versions[block]++;
        }
        const { matrix, layout } = blockSystem(kind, graph, sizes, versions);
        // One entry alone, which in a symmetric matrix must be on the diagonal or within round-off.
        matrix.values[Math.floor(matrix.values.length * random())] *= kind === "unsymmetric" ? 50 : 1 + 1e-13;
        const load = randomVector(matrix.rowCount, step);
        solver.factor(matrix, { ...layout, graph: vouched });
        expect(solver.solve(load).join()).toBe(freshSolution(kind, matrix, layout, load).join());
      }
      expect(solver.statistics.analyses).toBe(1);
    });
    fc.assert(property, { seed: 2, numRuns: 20 });
  });

  test("redoes little for a change made in place, and nothing for none", () => {
    const { matrix, layout } = clamped(20, 400);
    const solver = createDirectSolver(kind);
    solver.factor(matrix, layout);
    expect(solver.statistics.redoneFlops).toBe(solver.statistics.flops);
    solver.factor(matrix, layout);
    expect(solver.statistics.redoneFlops).toBe(0);
    for (const row of [9000, 9002, 9004]) {
      matrix.values[matrix.columns.indexOf(row, matrix.rowStart[row])] *= 30;
      solver.factor(matrix, layout);
      expect(solver.statistics.redoneFlops).toBeLessThan(0.1 * solver.statistics.flops);
      expect(solutionError(solver, matrix)).toBeLessThan(1e-7);
    }
  });

  test("keeps the analysis while blocks grow many times over, and makes another for a new graph", () => {
    const graph = randomGraph(300, 3, 5);
    const solver = createDirectSolver(kind);
    for (const size of [1, 2, 4, 5, 1]) {
      const { matrix, layout } = blockSystem(kind, graph, new Array(300).fill(size), new Array(300).fill(0));
      solver.factor(matrix, layout);
      expect(solutionError(solver, matrix)).toBeLessThan(1e-7);
    }
    expect(solver.statistics.analyses).toBe(1);
    const { matrix, layout } = clamped(10, 10);
    solver.factor(matrix, layout);
    expect(solver.statistics.analyses).toBe(2);
    expect(solutionError(solver, matrix)).toBeLessThan(1e-11);
  });

  test("solves a cube, whose fronts span several blocks of the product", () => {
    const matrix = shiftedLaplacian([24, 24, 24], 0);
    const solver = createDirectSolver(kind);
    solver.factor(matrix);
    expect(solutionError(solver, matrix)).toBeLessThan(1e-12);
  });

  test("is unmoved by diagonals that span 24 orders of magnitude", () => {
    const { matrix, layout } = clamped(30, 30);
    const unit = randomVector(matrix.rowCount, 3).map((value) => 10 ** (6 * value));
    const entries = entriesOf(matrix).map(([i, j, value]) => [i, j, value * (unit[i] * unit[j])]);
    const scaled = fromEntries(matrix.rowCount, entries);
    const solver = createDirectSolver(kind);
    solver.factor(scaled, layout);
    expect(solutionError(solver, scaled, (row) => 1 / unit[row])).toBeLessThan(1e-10);
  });

  test("accepts a true pivot of 1e-11", () => {
    const { matrix } = clamped(30, 30);
    const last = matrix.rowCount;
    // The new unknown is almost a copy of unknown 500.
    const copied = entriesOf(matrix).filter(([row]) => row === 500);
    const diagonal = copied.find(([, column]) => column === 500)[2];
    const extra = copied.flatMap(([, column, value]) => [
      [last, column, value],
      [column, last, value],
    ]);
    const sliver = fromEntries(last + 1, [...entriesOf(matrix), ...extra, [last, last, diagonal * (1 + 1e-11)]]);
    const solver = createDirectSolver(kind);
    solver.factor(sliver);
    expect(solutionError(solver, sliver)).toBeLessThan(1e-3);
  });

  test("finds every free rigid motion, and accepts the same body once it is held", () => {
    const sides = fc.integer({ min: 1, max: 45 });
    const property = fc.property(sides, sides, fc.nat(), fc.boolean(), (across, up, seed, regular) => {
      const random = randomNumbers(seed);
      const mesh = gridMesh(across, up);
      if (!regular) mesh.coordinates = mesh.coordinates.map((value) => value + 0.3 * random());
      const pin = Math.floor(random() * (across + 1) * (up + 1));
      const solver = createDirectSolver(kind);
      for (const isFixed of [() => false, (row) => row >> 1 === pin, (row) => row % 2 === 0 && row < 4 * across + 4]) {
        const { matrix, layout } = elasticity(mesh, isFixed);
        expect(() => solver.factor(matrix, layout)).toThrow(SingularMatrixError);
        expect(() => solver.solve(new Float64Array(matrix.rowCount))).toThrow(InputError);
      }
      const { matrix, layout } = elasticity(mesh, (row) => row < 2 || row === 3);
      solver.factor(matrix, layout);
      expect(solutionError(solver, matrix)).toBeLessThan(1e-6);
    });
    fc.assert(property, { seed: 3, numRuns: 20 });
  });

  test("names an unknown that nothing holds", () => {
    const attempt = () =>
      createDirectSolver(kind).factor(
        fromRows([
          [2, 0, 1],
          [0, 0, 0],
          [1, 0, 2],
        ]),
      );
    expect(attempt).toThrow(expect.objectContaining({ name: "SingularMatrixError", unknown: 1 }));
  });

  test.each([Number.NaN, Number.POSITIVE_INFINITY])("refuses %d, and works again afterwards", (bad) => {
    const { matrix, layout } = clamped(12, 12);
    const load = randomVector(matrix.rowCount, 1);
    const solver = createDirectSolver(kind);
    solver.factor(matrix, layout);
    const before = solver.solve(load);
    expect(() => solver.solve(load.with(5, bad))).toThrow(/right-hand side .* row 5/);
    expect(() => solver.factor({ ...matrix, values: matrix.values.with(900, bad) }, layout)).toThrow(SolverError);
    solver.factor(matrix, layout);
    expect(solver.solve(load, load)).toEqual(before);
  });

  test("takes an empty matrix", () => {
    expect(freshSolution(kind, fromRows([]), undefined, new Float64Array(0))).toHaveLength(0);
  });

  test("refuses malformed input", () => {
    const solver = createDirectSolver(kind);
    const matrix = fromRows([
      [2, 1, 0],
      [1, 2, 1],
      [0, 1, 2],
    ]);
    const blockStart = Int32Array.of(0, 1, 2, 3);
    expect(() => solver.factor({ ...matrix, columnCount: 4 })).toThrow(/3 × 4/);
    expect(() => solver.factor({ ...matrix, values: new Float64Array(2) })).toThrow(/lengths/);
    expect(() => solver.factor({ ...matrix, columns: matrix.columns.with(6, 9) })).toThrow(/row 2/);
    expect(() => solver.factor(matrix, { blockStart: Int32Array.of(0, 2) })).toThrow(/do not cover/);
    expect(() => solver.factor(matrix, { blockStart: Int32Array.of(0, 2, 3) })).toThrow(/different patterns/);
    expect(() => solver.factor(matrix, { blockStart, coordinates: new Float64Array(5) })).toThrow(/5 coordinates/);
    solver.factor(matrix, { blockStart, coordinates: new Float64Array(6) });
    expect(() => solver.solve(new Float64Array(2))).toThrow(/2 entries/);
  });
});
