import { cellCenter, cellSize, type Point } from "@fissura/mesh";
import { type CohesiveSolid, strengthOf } from "./cohesive-solid";
import type { StressField } from "./stress-field";

export interface Nucleation {
  /**
   * No crack begins nearer than this to another. Beside a cohesive crack the stress stays close to the strength, so the
   * default is a quarter of the characteristic length E Gf / ft², or six cells if that is more.
   */
  readonly spacing?: number;
  /** The cells in which a crack may begin; by default all. */
  readonly cells?: Int32Array;
}

/** The centre of the cell, clear of all cracks, whose stress is highest beside its strength. */
export function weakestSite(
  solid: CohesiveSolid,
  field: StressField,
  { spacing, cells }: Nucleation,
  distanceToCracks: (point: Point) => number,
): { at: Point; cell: number; ratio: number } | undefined {
  const { body, materials, cellMaterial } = solid.model;
  let best: { at: Point; cell: number; ratio: number } | undefined;
  for (let index = 0; index < (cells?.length ?? body.cellCount); index++) {
    const cell = cells ? cells[index] : index;
    const softening = solid.cohesive[cellMaterial[cell]]?.softening;
    if (!softening) continue;
    const ratio = field.largestPrincipalIn(cell) / strengthOf(solid, cell);
    // Under a uniform stress the first cell wins, whatever the round-off.
    if (ratio <= (best?.ratio ?? 0) * (1 + 1e-7)) continue;
    const at = cellCenter(body, cell);
    const length = (materials[cellMaterial[cell]].young * softening.fractureEnergy) / softening.tensileStrength ** 2;
    if (distanceToCracks(at) > (spacing ?? Math.max(length / 4, 6 * cellSize(body, cell)))) best = { at, cell, ratio };
  }
  return best;
}
