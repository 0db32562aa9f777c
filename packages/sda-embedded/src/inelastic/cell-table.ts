import type { Basis } from "@fissura/fe-core";
import { type Cell, sampleCell } from "../kinematics/cell";

/** The entries of a 3 × 3 gradient that a plane model and a solid use. */
export const ENTRIES: Readonly<Record<number, readonly number[]>> = {
  2: [0, 1, 3, 4, 8],
  3: [0, 1, 2, 3, 4, 5, 6, 7, 8],
};

/** A cell's operators. Its columns are the nodal unknowns and then any jumps; each has `ENTRIES` at every point. */
export interface CellTable {
  readonly cell: Cell;
  readonly size: number;
  /** For each point, the displacement gradient of a unit of each column. */
  readonly trial: readonly Float64Array[];
  /** The same for a nodal column. For a jump, what turns the stress times the volume into its traction. */
  readonly test: readonly Float64Array[];
}

/** Gives every point the cell's mean trace, with the out-of-plane strain kept (Bude 2015, (2.36) to (2.47)). */
export function takeMeanVolume({ points, volume, center }: Cell, columns: readonly Float64Array[]): void {
  const entries = ENTRIES[center.length];
  const diagonal = [0, 4, 8].map((entry) => entries.indexOf(entry));
  for (let at = 0; at < columns[0].length; at += entries.length) {
    const traces = columns.map((column) => diagonal.reduce((sum, entry) => sum + column[at + entry], 0));
    const mean = traces.reduce((sum, trace, q) => sum + (trace * points[q].volume) / volume, 0);
    for (const [q, column] of columns.entries())
      for (const entry of diagonal) column[at + entry] += (mean - traces[q]) / 3;
  }
}

export function tabulateCell(basis: Basis, index: number, meanVolume: boolean): CellTable {
  const cell = sampleCell(basis, index);
  const entries = ENTRIES[cell.center.length];
  const trial = cell.points.map((_, point) => {
    basis.atPoint(point);
    const columns = new Float64Array(basis.count * entries.length);
    for (const [k, entry] of entries.entries())
      basis.addStress(new Float64Array(9).fill(1, entry, entry + 1), 1, columns, k, entries.length);
    return columns;
  });
  if (meanVolume) takeMeanVolume(cell, trial);
  return { cell, size: basis.count, trial, test: trial };
}
