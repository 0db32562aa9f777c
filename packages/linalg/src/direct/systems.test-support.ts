import { multiply } from "../sparse/multiply";
import { fromTriplets } from "../sparse/triplets";
import { randomNumbers } from "./elasticity.test-support";

export function entriesOf(matrix) {
  const entries = [];
  for (let row = 0; row < matrix.rowCount; row++) {
    for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
      entries.push([row, matrix.columns[k], matrix.values[k]]);
    }
  }
  return entries;
}

export function fromEntries(size, entries) {
  const [rows, columns, values] = [0, 1, 2].map((part) => entries.map((entry) => entry[part]));
  return fromTriplets(size, size, rows, columns, values);
}

export function fromRows(rows) {
  const entries = rows.flatMap((row, i) => row.map((value, j) => [i, j, value]).filter((entry) => entry[2] !== 0));
  return fromEntries(rows.length, entries);
}

export function toDense(matrix) {
  const dense = new Float64Array(matrix.rowCount * matrix.columnCount);
  for (const [row, column, value] of entriesOf(matrix)) dense[row * matrix.columnCount + column] = value;
  return dense;
}

export function randomVector(size, seed) {
  const random = randomNumbers(seed);
  return Float64Array.from({ length: size }, () => 2 * random() - 1);
}

export const largest = (vector) => vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** |A x - b| / (|A| |x| + |b|), by largest entries. */
export function backwardError(matrix, solution, load) {
  const misfit = largest(multiply(matrix, solution).map((value, row) => value - load[row]));
  return misfit / (largest(matrix.values) * largest(solution) + largest(load));
}

/** Solves for a known answer, and returns the largest error. `scale` is the size of each unknown. */
export function solutionError(solver, matrix, scale = (_row) => 1) {
  const exact = randomVector(matrix.rowCount, 7).map((value, row) => value * scale(row));
  return largest(solver.solve(multiply(matrix, exact)).map((value, row) => (value - exact[row]) / scale(row)));
}

/** Points in the unit square, joined to their near neighbours. Few links leave it in pieces. */
export function randomGraph(count, links, seed) {
  const random = randomNumbers(seed);
  const coordinates = Float64Array.from({ length: 2 * count }, random);
  const edges = [];
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) {
      const distance = Math.hypot(
        coordinates[2 * a] - coordinates[2 * b],
        coordinates[2 * a + 1] - coordinates[2 * b + 1],
      );
      if (Math.PI * distance ** 2 * count < links) edges.push([a, b]);
    }
  }
  return { count, coordinates, edges };
}

/**
 * A matrix of the given kind on a graph. The entries between two blocks depend only on their sizes and `versions`.
 * The pivoted kinds get diagonals that are no use as pivots in every third block.
 */
export function blockSystem(kind, { count, coordinates, edges }, sizes, versions) {
  const blockStart = new Int32Array(count + 1);
  for (let block = 0; block < count; block++) blockStart[block + 1] = blockStart[block] + sizes[block];
  const entries = [];
  const links = new Array(count).fill(1);
  for (const edge of edges) for (const block of edge) links[block]++;
  for (const [a, b] of [...edges, ...links.map((_, block) => [block, block])]) {
    const random = randomNumbers(a * 7919 + b * 104729 + versions[a] * 31 + versions[b] * 57);
    for (let i = blockStart[a]; i < blockStart[a + 1]; i++) {
      for (let j = blockStart[b]; j < Math.min(i + 1, blockStart[b + 1]); j++) {
        const value = 2 * random() - 1;
        if (i !== j) entries.push([i, j, value], [j, i, kind === "unsymmetric" ? 2 * random() - 1 : value]);
        else if (kind === "definite") entries.push([i, i, 6 * links[a] * 4 ** (versions[a] % 3) + value]);
        else entries.push([i, i, a % 3 === 0 && links[a] > 1 ? 1e-5 * value : value]);
      }
    }
  }
  return { matrix: fromEntries(blockStart[count], entries), layout: { blockStart, coordinates } };
}

/** The Laplacian of a grid held all round, less `shift` times the identity. */
export function shiftedLaplacian(counts, shift) {
  const size = counts.reduce((product, count) => product * count);
  const entries = [];
  for (let node = 0; node < size; node++) {
    entries.push([node, node, 2 * counts.length - shift]);
    for (let axis = 0, step = 1; axis < counts.length; step *= counts[axis++]) {
      if (Math.floor(node / step) % counts[axis] > 0) entries.push([node, node - step, -1], [node - step, node, -1]);
    }
  }
  return fromEntries(size, entries);
}
