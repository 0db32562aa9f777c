import type { Material } from "@fissura/materials";
import type { Point } from "@fissura/mesh";
import { isLinear } from "../assembly/elasticity";
import type { SolidModel } from "../model/solid-model";
import { Basis } from "../space/basis";
import { overCell } from "../space/integrate";
import type { Space } from "../space/space";

/** A quadrature point whose stress does not follow from its displacement gradient alone. */
export interface BulkPoint {
  readonly position: Point;
  readonly volume: number;
  /** Where its part of a history begins: the law's state, then the Cauchy stress. */
  readonly offset: number;
}

/** The cells that the bulk term integrates. */
export function bulkCells({ model, ceded }: Space): Int32Array {
  return model.cellMaterial
    .map((material, cell) => (isLinear(model, material) || ceded?.[cell] ? -1 : cell))
    .filter((cell) => cell >= 0);
}

/** How many numbers a history holds for each point of a law. */
export function historyWidth(model: SolidModel, { initialState }: Material): number {
  return initialState.length > 0 || model.meanVolume ? initialState.length + 9 : 0;
}

/** The points that have a history, cell by cell. */
export function bulkPoints(space: Space): Map<number, BulkPoint[]> {
  const { model } = space;
  const basis = new Basis(space);
  const found = new Map<number, BulkPoint[]>();
  let offset = 0;
  for (const cell of bulkCells(space)) {
    const width = historyWidth(model, model.materials[model.cellMaterial[cell]]);
    if (width === 0) continue;
    const points: BulkPoint[] = [];
    overCell(basis, cell, (volume) => {
      points.push({ position: Array.from(basis.mapping.position), volume, offset });
      offset += width;
    });
    found.set(cell, points);
  }
  return found;
}
