import { describe, expect, test } from "vitest";
import { solveDense } from "../dense/solve-dense";
import { symmetricEigen } from "../dense/symmetric-eigen";
import { createDirectSolver } from "../direct/direct-solver";
import { elasticity, gridMesh, randomNumbers } from "../direct/elasticity.test-support";
import { SingularMatrixError } from "../direct/linear-solver";
import {
  backwardError,
  blockSystem,
  entriesOf,
  fromEntries,
  randomGraph,
  randomVector,
} from "../direct/systems.test-support";
import { blockOfEachRow } from "../ordering/block-graph";
import { Substructure } from "./substructure";

/** Condenses on each rank, sums the complements, and solves the interface as a dense system. */
function solveByParts(parts, matrix, layout, load) {
  const blockOfRow = blockOfEachRow(layout.blockStart);
  const entries = entriesOf(matrix);
  const rowsOf = (rank) =>
    fromEntries(
      matrix.rowCount,
      entries.filter(([row]) => layout.owners[blockOfRow[row]] === rank),
    );
  const complements = parts.map((part, rank) => part.condense(rowsOf(rank), layout));
  const shared = [...new Set(complements.flatMap(({ unknowns }) => [...unknowns]))];
  const size = shared.length;
  const [dense, reduced] = [new Float64Array(size * size), new Float64Array(size)];
  const places = complements.map(({ unknowns }) => unknowns.map((unknown) => shared.indexOf(unknown)));
  for (const [rank, own] of places.entries()) {
    const [all, values] = [own.map((_, k) => k), new Float64Array(own.length)];
    for (const row of all) {
      complements[rank].read(row, all, values);
      for (const column of all) dense[own[row] * size + own[column]] += values[column];
    }
    for (const [k, value] of parts[rank].reduce(load).entries()) reduced[own[k]] += value;
  }
  const denseRows = shared.map((_, row) => [...dense.subarray(row * size, (row + 1) * size)]);
  const [known] = solveDense(denseRows, [[...reduced]]);
  const solution = new Float64Array(load.length);
  for (const [rank, part] of parts.entries())
    part.expand(
      Float64Array.from(places[rank], (place) => known[place]),
      solution,
    );
  const inside = complements.reduce((count, { negativePivots }) => count + negativePivots, 0);
  const negativePivots = () =>
    inside + (size && symmetricEigen(dense, size).values.filter((value) => value < 0).length);
  return { solution, negativePivots, size };
}

const partsOf = (kind, count) => Array.from({ length: count }, (_, rank) => new Substructure(kind, rank));
const stripsOf = ({ count, coordinates }, ranks) =>
  Int32Array.from({ length: count }, (_, block) => Math.floor(ranks * coordinates[2 * block]));

describe.each(["definite", "indefinite"])("substructures of a %s matrix", (kind) => {
  test.each([
    [1, 6],
    [2, 6],
    [3, 2],
    [5, 7],
  ])("on %i ranks, with %i links a block, solve it and count its inertia as blocks grow and change", (ranks, links) => {
    const graph = randomGraph(250, links, ranks);
    const random = randomNumbers(links);
    const sizes = Array.from({ length: graph.count }, () => 1 + Math.floor(2 * random()));
    const versions = sizes.map(() => 0);
    const parts = partsOf(kind, ranks);
    const token = { start: new Int32Array(0), neighbours: new Int32Array(0) };
    let changed = [];
    for (let round = 0; round < 5; round++) {
      const { matrix, layout } = blockSystem(kind, graph, sizes, versions);
      const around = graph.edges.filter((edge) => edge.some((block) => changed.includes(block))).flat();
      const told = kind === "definite" && { graph: token, changedBlocks: [...changed, ...around] };
      const load = randomVector(matrix.rowCount, round);
      const found = solveByParts(parts, matrix, { ...layout, ...told, owners: stripsOf(graph, ranks) }, load);
      expect(backwardError(matrix, found.solution, load)).toBeLessThan(1e-11);
      const whole = createDirectSolver(kind);
      whole.factor(matrix, layout);
      if (round % 4 === 0) expect(found.negativePivots()).toBe(whole.statistics.negativePivots);
      changed = Array.from({ length: 3 * round }, () => Math.floor(random() * graph.count));
      for (const block of changed) versions[block] = round;
      if (round !== 2) for (const block of changed) sizes[block] = 1 + Math.floor(3 * random());
    }
  });
});

test("the interface of two halves is one line of nodes, and a loose inside is named as the whole numbers it", () => {
  const mesh = gridMesh(11, 6);
  const owners = Int32Array.from({ length: 84 }, (_, node) => Number(node % 12 > 5));
  const { matrix, layout } = elasticity(mesh, (row) => (row >> 1) % 12 === 0);
  const load = randomVector(matrix.rowCount, 1);
  const { solution, size } = solveByParts(partsOf("definite", 2), matrix, { ...layout, owners }, load);
  expect(size).toBe(14);
  expect(backwardError(matrix, solution, load)).toBeLessThan(1e-14);
  const loose = 2 * 47;
  const entries = entriesOf(matrix).map(([row, column, value]) => [
    row,
    column,
    row === loose || column === loose ? 0 : value,
  ]);
  const attempt = () => solveByParts(partsOf("definite", 2), fromEntries(168, entries), { ...layout, owners }, load);
  expect(attempt).toThrow(SingularMatrixError);
  expect(attempt).toThrow(`unknown ${loose}.`);
});
