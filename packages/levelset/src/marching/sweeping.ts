import { type Grid, requireField } from "../grid/grid";
import { gridSeeds } from "./grid-seeds";

export interface SweepOptions {
  /** Nodes whose distances are known, without signs. By default those next to the zero set, at |φ| / |∇φ|. */
  readonly seeds?: { readonly nodes: ArrayLike<number>; readonly distances: ArrayLike<number> };
  /** How often the four or eight directions are swept; once by default. */
  readonly rounds?: number;
}

/**
 * The signed distance to the zero set of a field on a grid, by fast sweeping (Zhao 2005; Hegemann 2013, Algorithm 2.1).
 * No node changes sign. A field with no zero comes back as it is.
 */
export function fastSweep(grid: Grid, levels: Float64Array, { seeds, rounds = 1 }: SweepOptions = {}): Float64Array {
  requireField(grid, "level set", levels);
  const { nodes, distances } = seeds ?? gridSeeds(grid, levels);
  if (nodes.length === 0) return levels.slice();
  const found = new Float64Array(levels.length).fill(Number.POSITIVE_INFINITY);
  const known = new Uint8Array(levels.length);
  for (let k = 0; k < nodes.length; k++) {
    found[nodes[k]] = distances[k];
    known[nodes[k]] = 1;
  }
  const directions = 2 ** grid.shape.length;
  for (let pass = 0; pass < rounds * directions; pass++) sweep(grid, found, known, pass % directions);
  return found.map((distance, node) => Math.sign(levels[node]) * Math.max(distance, Number.MIN_VALUE));
}

/** Each bit of `direction` reverses one axis. */
function sweep({ shape, spacing }: Grid, found: Float64Array, known: Uint8Array, direction: number): void {
  const [columns, rows, layers = 1] = shape;
  const weights = Float64Array.from([0, 1, 2], (axis) => 1 / (spacing[axis] ?? 1) ** 2);
  const upwind = new Float64Array(3);
  const least = (node: number, index: number, count: number, stride: number): number =>
    Math.min(
      index > 0 ? found[node - stride] : Number.POSITIVE_INFINITY,
      index < count - 1 ? found[node + stride] : Number.POSITIVE_INFINITY,
    );
  for (let c = 0; c < layers; c++) {
    const k = direction & 4 ? layers - 1 - c : c;
    for (let b = 0; b < rows; b++) {
      const j = direction & 2 ? rows - 1 - b : b;
      for (let a = 0; a < columns; a++) {
        const i = direction & 1 ? columns - 1 - a : a;
        const node = i + columns * (j + rows * k);
        if (known[node]) continue;
        upwind[0] = least(node, i, columns, 1);
        upwind[1] = least(node, j, rows, columns);
        upwind[2] = least(node, k, layers, columns * rows);
        found[node] = Math.min(found[node], godunov(upwind, weights));
      }
    }
  }
}

/** Solves Σ wᵢ max(0, d − aᵢ)² = 1, taking in the neighbours from the nearest up. It uses `upwind` up. */
function godunov(upwind: Float64Array, weights: Float64Array): number {
  const base = Math.min(upwind[0], upwind[1], upwind[2]);
  let distance = Number.POSITIVE_INFINITY;
  let sum = 0;
  let linear = 0;
  let square = 0;
  for (let used = 0; used < 3; used++) {
    let axis = upwind[0] <= upwind[1] ? 0 : 1;
    if (upwind[2] < upwind[axis]) axis = 2;
    if (!(upwind[axis] < distance)) break;
    const rise = upwind[axis] - base;
    upwind[axis] = Number.POSITIVE_INFINITY;
    sum += weights[axis];
    linear += weights[axis] * rise;
    square += weights[axis] * rise * rise;
    distance = base + (linear + Math.sqrt(Math.max(0, linear * linear - sum * (square - 1)))) / sum;
  }
  return distance;
}
