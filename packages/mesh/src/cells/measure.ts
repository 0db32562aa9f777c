import type { Mesh } from "../mesh";
import { facetCornerCount } from "../topology/incidence";
import { CELL_SHAPES } from "./cell-types";

/** Area or volume of the straight-sided cell through a cell's corners; negative if it is inside out. */
export function signedMeasure(mesh: Mesh, cell: number): number {
  const { coordinates: x, cellNodes, dimension } = mesh;
  const base = mesh.cellStart[cell];
  const { facets } = CELL_SHAPES[mesh.cellCodes[cell]];
  const o = cellNodes[base] * dimension;
  let sum = 0;
  for (let side = 0; side < facets.length; side++) {
    const facet = facets[side];
    const a = cellNodes[base + facet[0]] * dimension;
    if (dimension === 2) {
      const b = cellNodes[base + facet[1]] * 2;
      sum += ((x[a] - x[o]) * (x[b + 1] - x[o + 1]) - (x[a + 1] - x[o + 1]) * (x[b] - x[o])) / 2;
      continue;
    }
    for (let k = 2; k < facetCornerCount(3, facet.length); k++) {
      const b = cellNodes[base + facet[k - 1]] * 3;
      const c = cellNodes[base + facet[k]] * 3;
      for (let i = 0; i < 3; i++) {
        const j = (i + 1) % 3;
        const l = (i + 2) % 3;
        const cross = (x[b + j] - x[o + j]) * (x[c + l] - x[o + l]) - (x[b + l] - x[o + l]) * (x[c + j] - x[o + j]);
        sum += ((x[a + i] - x[o + i]) * cross) / 6;
      }
    }
  }
  return sum;
}

/** The side of the square or cube that the cell would fill with its like: two triangles, six tetrahedra. */
export function cellSize(mesh: Mesh, cell: number): number {
  const { cornerCount } = CELL_SHAPES[mesh.cellCodes[cell]];
  const measure = Math.abs(signedMeasure(mesh, cell));
  if (mesh.dimension === 2) return Math.sqrt(cornerCount === 3 ? 2 * measure : measure);
  return Math.cbrt(measure * (cornerCount === 4 ? 6 : cornerCount === 5 ? 3 : cornerCount === 6 ? 2 : 1));
}

/** The mean of a cell's corners. */
export function cellCenter(mesh: Mesh, cell: number): number[] {
  const { dimension } = mesh;
  const { cornerCount } = CELL_SHAPES[mesh.cellCodes[cell]];
  const center = new Array<number>(dimension).fill(0);
  for (let k = 0; k < cornerCount; k++) {
    const node = mesh.cellNodes[mesh.cellStart[cell] + k];
    for (let axis = 0; axis < dimension; axis++)
      center[axis] += mesh.coordinates[node * dimension + axis] / cornerCount;
  }
  return center;
}

export interface Bounds {
  readonly min: readonly number[];
  readonly max: readonly number[];
  /** Length of the diagonal. */
  readonly size: number;
}

export function boundsOf(mesh: Mesh): Bounds {
  const { dimension, coordinates } = mesh;
  const min: number[] = [];
  const max: number[] = [];
  for (let axis = 0; axis < dimension; axis++) {
    let low = Number.POSITIVE_INFINITY;
    let high = Number.NEGATIVE_INFINITY;
    for (let k = axis; k < coordinates.length; k += dimension) {
      low = Math.min(low, coordinates[k]);
      high = Math.max(high, coordinates[k]);
    }
    min.push(low);
    max.push(high);
  }
  return { min, max, size: Math.hypot(...max.map((high, axis) => high - min[axis])) };
}
