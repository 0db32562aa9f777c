import { createDirectSolver, gmres, multiply, type SparseMatrix } from "@fissura/linalg";
import { type Equations, endValues } from "../laplace/equations";
import { FarField } from "./far-field";

interface SparseRow {
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** The preconditioner solves exactly within clusters of at most this many unknowns. */
const BLOCK = 128;

function matrixOf(rows: readonly SparseRow[]): SparseMatrix {
  const rowStart = new Int32Array(rows.length + 1);
  for (const [row, { columns }] of rows.entries()) rowStart[row + 1] = rowStart[row] + columns.length;
  const [columns, values] = [new Int32Array(rowStart[rows.length]), new Float64Array(rowStart[rows.length])];
  for (const [row, entries] of rows.entries()) {
    columns.set(entries.columns, rowStart[row]);
    values.set(entries.values, rowStart[row]);
  }
  return { rowCount: rows.length, columnCount: rows.length, rowStart, columns, values };
}

/** The unknowns at the ends of some elements, in order. */
function unknownsOn({ boundary }: Equations, elements: readonly number[]): number[] {
  const ends = elements.flatMap((element) => [2 * element, 2 * element + 1]);
  const unknowns = new Set(ends.flatMap((end) => [boundary.values.unknown[end], boundary.fluxes.unknown[end]]));
  unknowns.delete(-1);
  return [...unknowns].sort((a, b) => a - b);
}

/** The rows of a group of equations, from some elements only. Their right-hand sides are added to `load`. */
function partialRows(
  equations: Equations,
  group: Int32Array,
  elements: readonly number[],
  scratch: Float64Array,
  load: Float64Array,
): SparseRow[] {
  const columns = Int32Array.from([
    ...unknownsOn(equations, elements),
    ...(equations.floats ? [equations.size - 1] : []),
  ]);
  return Array.from(group, (row) => {
    load[row] += equations.addFreeTerms(row, scratch);
    for (const element of elements) load[row] += equations.addElement(row, element, scratch);
    const values = new Float64Array(columns.length);
    for (let k = 0; k < columns.length; k++) {
      values[k] = scratch[columns[k]];
      scratch[columns[k]] = 0;
    }
    return { columns, values };
  });
}

/** The full couplings within each block. */
function blockDiagonal(equations: Equations, { targets }: FarField): SparseMatrix {
  const rows: SparseRow[] = [];
  const [scratch, ignored] = [new Float64Array(equations.size), new Float64Array(equations.size)];
  const fits = ({ from, to }: { from: number; to: number }): boolean => to - from <= BLOCK;
  const root = targets.clusters[targets.clusters.length - 1];
  const blocks = fits(root)
    ? [root]
    : targets.clusters.flatMap((cluster) => (fits(cluster) ? [] : cluster.children.filter(fits)));
  for (const { from, to } of blocks) {
    const group = targets.order.slice(from, to).sort();
    const points = Array.from(group, (row) => equations.boundary.collocations[row]);
    const elements = [...new Set(points.flatMap(({ element, previous }) => [element, previous]))];
    const partial = partialRows(equations, group, elements, scratch, ignored);
    const places = group.map((unknown) => partial[0].columns.indexOf(unknown));
    partial.forEach(({ values }, k) => {
      rows[group[k]] = { columns: group, values: new Float64Array(group.length).map((_, j) => values[places[j]]) };
    });
  }
  if (equations.floats) rows.push({ columns: Int32Array.of(rows.length), values: Float64Array.of(1) });
  return matrixOf(rows);
}

/** GMRES, with exact integrals between neighbours and multipole expansions for the rest. */
export function solveFast(equations: Equations, tolerance?: number): { solution: Float64Array; iterations: number } {
  const { boundary, size } = equations;
  const count = boundary.collocations.length;
  const far = new FarField(boundary.segments, Float64Array.from(boundary.collocations.flatMap(({ x, y }) => [x, y])));
  const [scratch, load] = [new Float64Array(size), new Float64Array(size)];
  const rows = new Array<SparseRow>(count);
  for (const { points, elements } of far.neighbourhoods()) {
    for (const [k, row] of partialRows(equations, points, elements, scratch, load).entries()) rows[points[k]] = row;
  }
  if (equations.floats) {
    load[count] = equations.addNetFlux(scratch);
    rows.push({ columns: new Int32Array(size).map((_, column) => column), values: scratch });
  }
  const near = matrixOf(rows);
  const addFar = (target: Float64Array, factor: number, solution: Float64Array, knownShare: number): Float64Array => {
    const field = far.evaluate(
      endValues(boundary.values, solution, knownShare),
      endValues(boundary.fluxes, solution, knownShare),
    );
    for (let row = 0; row < count; row++) target[row] += factor * field[3 * row];
    return target;
  };
  addFar(load, 1, new Float64Array(size), 1);
  const blocks = createDirectSolver("unsymmetric");
  blocks.factor(blockDiagonal(equations, far));
  return gmres((vector) => addFar(multiply(near, vector), -1, vector, 0), load, {
    tolerance,
    precondition: (vector) => blocks.solve(vector),
  });
}
