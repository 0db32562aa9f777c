import { createDirectSolver, type LinearSolver, type SparseMatrix } from "@fissura/linalg";
import { centroid, nodePosition, type Point } from "@fissura/mesh";
import type { Bonding } from "../space/bonds";
import { rigidMotions } from "../space/conditions";
import type { GrainSpace } from "../space/grain-space";

/** One row of B within one grain: the entries `from` to `to - 1`. */
export interface GrainRow {
  readonly row: number;
  readonly from: number;
  readonly to: number;
}

/** Three springs make a grain's stiffness regular, and carry nothing under a balanced load. */
function pin({ body }: GrainSpace, { rowStart, columns, values }: SparseMatrix, nodes: readonly number[]): void {
  const diagonal = (unknown: number): number => columns.indexOf(unknown, rowStart[unknown]);
  const best = (unknowns: readonly number[], lever: (unknown: number) => number): number => {
    const hold = (unknown: number): number => values[diagonal(unknown)] * lever(unknown) ** 2;
    return unknowns.reduce((a, b) => (hold(b) > hold(a) ? b : a));
  };
  const anchor = best(
    nodes.map((node) => 2 * node),
    () => 1,
  );
  const across = (unknown: number): number =>
    body.coordinates[unknown ^ 1] - body.coordinates[anchor + ((unknown ^ 1) & 1)];
  const third = best(
    nodes.flatMap((node) => [2 * node, 2 * node + 1]),
    across,
  );
  for (const unknown of [anchor, anchor + 1, third]) values[diagonal(unknown)] *= 2;
}

/** All grains, unbonded and factored once: u = K⁺ (f - Bᵀ t) + N a, with the rigid motions N. */
export class FloatingGrains {
  readonly centers: readonly Point[];
  /** Each is one of the three rigid motions of every grain. */
  readonly motions: readonly Float64Array[];
  readonly rows: readonly (readonly GrainRow[])[];
  /** Its `solve` applies K⁺. */
  readonly solver: LinearSolver = createDirectSolver("definite");
  private readonly coupling: SparseMatrix;

  constructor(space: GrainSpace, { coupling }: Bonding) {
    const { nodeGrain, tessellation } = space.cut;
    const nodes = tessellation.grains.map((): number[] => []);
    for (const [node, grain] of nodeGrain.entries()) nodes[grain].push(node);
    this.centers = nodes.map((own) => centroid(own.map((node) => nodePosition(space.body, node))));
    this.motions = rigidMotions(space, (node) => this.centers[nodeGrain[node]], space.cellSize);
    const { matrix, layout } = space.stiffness();
    for (const own of nodes) pin(space, matrix, own);
    this.solver.factor(matrix, layout);
    this.coupling = coupling;
    const rows = nodes.map((): GrainRow[] => []);
    const { rowStart, columns } = coupling;
    for (let row = 0; row < coupling.rowCount; row++) {
      for (let from = rowStart[row], to = from; from < rowStart[row + 1]; from = to) {
        const grain = nodeGrain[columns[from] >> 1];
        while (to < rowStart[row + 1] && nodeGrain[columns[to] >> 1] === grain) to++;
        rows[grain].push({ row, from, to });
      }
    }
    this.rows = rows;
  }

  /** One grain's part of a row of B u. */
  jump({ from, to }: GrainRow, displacement: Float64Array): number {
    const { columns, values } = this.coupling;
    let sum = 0;
    for (let k = from; k < to; k++) sum += values[k] * displacement[columns[k]];
    return sum;
  }

  /** Adds `factor` times one grain's part of a column of Bᵀ. */
  push({ from, to }: GrainRow, factor: number, force: Float64Array): void {
    const { columns, values } = this.coupling;
    for (let k = from; k < to; k++) force[columns[k]] += factor * values[k];
  }

  /** B K⁺ Bᵀ of each grain, by rows. The grains are independent, so one solve gives a column of them all. */
  flexibilities(): Float64Array[] {
    const blocks = this.rows.map(({ length }) => new Float64Array(length ** 2));
    const widest = this.rows.reduce((most, { length }) => Math.max(most, length), 0);
    const [force, displacement] = [0, 1].map(() => new Float64Array(this.coupling.columnCount));
    for (let column = 0; column < widest; column++) {
      force.fill(0);
      for (const rows of this.rows) if (column < rows.length) this.push(rows[column], 1, force);
      this.solver.solve(force, displacement);
      this.rows.forEach((rows, grain) => {
        for (let k = column; k < rows.length; k++)
          blocks[grain][k * rows.length + column] = blocks[grain][column * rows.length + k] = this.jump(
            rows[k],
            displacement,
          );
      });
    }
    return blocks;
  }
}
