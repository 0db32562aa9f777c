import { cellCenter, cellSize, distance, type Point } from "@fissura/mesh";
import { type CohesiveSolid, strengthOf } from "./cohesive-solid";
import { principalNormal, type StressField } from "./stress-field";

export interface Nucleation {
  /**
   * No crack begins nearer than this to another. By default that is six cells; and beside a crack, out to a quarter of
   * the characteristic length E Gf / ft², another begins only at 1.5 times the strength.
   */
  readonly spacing?: number;
  /** The cells in which a crack may begin; by default all. */
  readonly cells?: Int32Array;
}

/** Beside a cohesive crack the stress hovers about the strength, so only this much more of it starts another. */
const BESIDE = 1.5;

/** Whether the tension at a place runs through one of these points, to within 45 degrees. */
function pullsOn(field: StressField, at: Point, size: number, points: readonly Point[]): boolean {
  const average = points.length > 0 ? field.gaussianAverage(at, size, 2 * size) : undefined;
  if (!average) return false;
  const tension = principalNormal(average, at.length, field.finite);
  const along = (point: Point): number => tension.reduce((sum, value, i) => sum + value * (point[i] - at[i]), 0);
  return points.some((point) => Math.abs(along(point)) > Math.SQRT1_2 * distance(point, at));
}

/**
 * The centre of the cell, clear of all cracks, whose stress is highest beside its strength.
 * @param crackPoints the nearest point of each piece of crack
 */
export function weakestSite(
  solid: CohesiveSolid,
  field: StressField,
  { spacing, cells }: Nucleation,
  crackPoints: (point: Point) => readonly Point[],
): { at: Point; cell: number; ratio: number } | undefined {
  const { body, materials, cellMaterial } = solid.model;
  let best: { at: Point; cell: number; ratio: number } | undefined;
  for (let index = 0; index < (cells?.length ?? body.cellCount); index++) {
    const cell = cells ? cells[index] : index;
    const softening = solid.cohesive[cellMaterial[cell]]?.softening;
    if (!softening) continue;
    const ratio = field.largestPrincipalIn(cell) / strengthOf(solid, cell);
    // Under a uniform stress the first cell wins, whatever the round-off.
    const toBeat = (best?.ratio ?? 0) * (1 + 1e-7);
    if (ratio <= toBeat) continue;
    const [at, size] = [cellCenter(body, cell), cellSize(body, cell)];
    const points = crackPoints(at);
    if (points.some((point) => distance(point, at) <= (spacing ?? 6 * size))) continue;
    const length = (materials[cellMaterial[cell]].young * softening.fractureEnergy) / softening.tensileStrength ** 2;
    const near = spacing === undefined ? points.filter((point) => distance(point, at) <= length / 4) : [];
    const due = pullsOn(field, at, size, near) ? ratio / BESIDE : ratio;
    if (due > toBeat) best = { at, cell, ratio: due };
  }
  return best;
}
