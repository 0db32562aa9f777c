import { expect, test } from "vitest";
import { elasticity, gridMesh } from "../direct/elasticity.test-support";
import { entriesOf, fromEntries, solutionError } from "../direct/systems.test-support";
import { createDirectSolver } from "../index";
import { blockGraph } from "./block-graph";
import { identity } from "./graph";
import { nestedDissection } from "./nested-dissection";

/** A definite matrix that couples the nodes of each cell. */
function onCells(count, cells) {
  const entries = cells.flatMap((cell) => cell.flatMap((a) => cell.map((b) => [a, b, a === b ? cell.length : -1])));
  return fromEntries(count, [...entries, ...Array.from(identity(count), (node) => [node, node, 1])]);
}

/** Cells of the given order on a grid of nodes, whose rows close on themselves if `ring`. */
function quadrilaterals(across, up, order = 1, ring = false) {
  const cells = [];
  for (let j = 0; j + order < up; j += order) {
    for (let i = 0; i + order < across + (ring ? 1 : 0); i += order) {
      const side = order + 1;
      cells.push(
        Array.from({ length: side ** 2 }, (_, k) => (j + Math.floor(k / side)) * across + ((i + (k % side)) % across)),
      );
    }
  }
  return onCells(across * up, cells);
}

function fill(matrix, position?) {
  const solver = createDirectSolver();
  const coordinates = position && Float64Array.from(Array.from(identity(matrix.rowCount), position).flat());
  solver.factor(matrix, position && { blockStart: identity(matrix.rowCount + 1), coordinates });
  expect(solutionError(solver, matrix)).toBeLessThan(1e-9);
  return solver.statistics.factorEntries;
}

test("a k × k grid fills less than the 31/4 k² log₂ k of George (1973), with and without coordinates", () => {
  const matrix = quadrilaterals(127, 127);
  // His lower-order terms are negative, -73/3 k² the largest of them; relaxed fronts take some of that back.
  const bound = 127 ** 2 * (7.75 * 7 - 12);
  expect(fill(matrix)).toBeLessThan(bound);
  expect(fill(matrix, (node) => [node % 127, Math.floor(node / 127)])).toBeLessThan(bound);
});

test.each([1, 2])(
  "coordinates order a mesh of order %d, graded a billion to one, as well as the graph does",
  (order) => {
    const matrix = quadrilaterals(64, 221, order, true);
    const position = (node) => {
      const [angle, radius] = [(Math.PI * node) / 32, Math.exp((Math.PI * Math.floor(node / 64)) / 32)];
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    };
    expect(fill(matrix, position)).toBeLessThan(1.15 * fill(matrix));
  },
);

test("the first separator is straight, and keeps clear of the plane of symmetry", () => {
  const graph = blockGraph(quadrilaterals(30, 101), identity(3031), identity(3030), true);
  const coordinates = Float64Array.from({ length: 6060 }, (_, k) => (k % 2 ? Math.floor(k / 60) : (k / 2) % 30));
  const rows = new Set(
    nestedDissection(graph, coordinates)
      .slice(-30)
      .map((node) => Math.floor(node / 30)),
  );
  expect(rows.size).toBe(1);
  expect(Math.abs([...rows][0] - 50)).toBeGreaterThanOrEqual(5);
});

test("coordinates that say nothing do no harm", () => {
  const matrix = quadrilaterals(60, 60);
  expect(fill(matrix, () => [1, 1, 1])).toBe(fill(matrix));
});

test("separate bodies fill as they would alone, and a global constraint adds one row", () => {
  const body = quadrilaterals(40, 40);
  const entries = [0, 1600, 3200].flatMap((shift) =>
    entriesOf(body).map(([i, j, value]) => [i + shift, j + shift, value]),
  );
  const apart = fill(fromEntries(4800, entries));
  expect(apart).toBeLessThan(3.2 * fill(body));
  const ties = Array.from(identity(4800)).flatMap((node) => [
    [4800, node, 0.01],
    [node, 4800, 0.01],
  ]);
  expect(fill(fromEntries(4801, [...entries, ...ties, [4800, 4800, 10]]))).toBeLessThan(1.02 * apart + 4801);
});

test("a diagonal matrix has no fill, and a full one is a full triangle", () => {
  expect(fill(onCells(5000, []))).toBe(5000);
  const matrix = onCells(300, [Array.from(identity(300))]);
  expect(fill(matrix, (node) => [node, node % 7])).toBe(150 * 301);
});

test("nodes are found when zeros were dropped, or the unknowns are numbered by component", () => {
  const { matrix } = elasticity(gridMesh(50, 50), (row) => row < 102);
  const size = matrix.rowCount;
  const byComponent = (row) => (row >> 1) + ((row & 1) * size) / 2;
  expect(
    fill(
      fromEntries(
        size,
        entriesOf(matrix).filter((entry) => entry[2] !== 0),
      ),
    ),
  ).toBeLessThan(1.1 * fill(matrix));
  const entries = entriesOf(matrix).map(([i, j, value]) => [byComponent(i), byComponent(j), value]);
  expect(fill(fromEntries(size, entries))).toBeLessThan(1.1 * fill(matrix));
});
