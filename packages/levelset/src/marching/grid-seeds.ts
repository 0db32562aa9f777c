import { type Grid, gridPoint, interpolateOnGrid, stridesOf } from "../grid/grid";

/** The nodes next to a front, their distances from it, and a field's values at their nearest points on it. */
export interface Seeds {
  readonly nodes: number[];
  readonly distances: number[];
  readonly carried: number[];
}

/** A level set is smooth at a node if its slope changes there by less than this share of its gradient. */
const SMOOTH = 0.5;

/** The distance is |φ| / |∇φ|, which is of second order where φ is smooth enough for central differences. */
export function gridSeeds(grid: Grid, levels: ArrayLike<number>, field?: ArrayLike<number>): Seeds {
  const { shape, spacing } = grid;
  const strides = stridesOf(grid);
  const seeds: Seeds = { nodes: frontNodes(grid, levels), distances: [], carried: [] };
  const [backward, forward, gradient] = [0, 1, 2].map(() => new Float64Array(3));
  for (const node of seeds.nodes) {
    const level = Math.abs(levels[node]);
    const sign = Math.sign(levels[node]);
    let steepest = 0;
    for (let axis = 0; axis < shape.length; axis++) {
      const index = Math.floor(node / strides[axis]) % shape[axis];
      const [hasBefore, hasAfter] = [index > 0, index < shape[axis] - 1];
      if (hasBefore) backward[axis] = (level - sign * levels[node - strides[axis]]) / spacing[axis];
      forward[axis] = hasAfter ? (sign * levels[node + strides[axis]] - level) / spacing[axis] : backward[axis];
      if (!hasBefore) backward[axis] = forward[axis];
      steepest += Math.max(backward[axis] ** 2, forward[axis] ** 2);
    }
    let squared = 0;
    for (let axis = 0; axis < shape.length; axis++) {
      const smooth = (forward[axis] - backward[axis]) ** 2 <= SMOOTH * SMOOTH * steepest;
      const downhill = backward[axis] > -forward[axis] ? Math.max(backward[axis], 0) : Math.min(forward[axis], 0);
      gradient[axis] = smooth ? (forward[axis] + backward[axis]) / 2 : downhill;
      squared += gradient[axis] ** 2;
    }
    seeds.distances.push(level === 0 ? 0 : level / Math.sqrt(squared));
    if (!field) continue;
    const foot = gridPoint(grid, node).map(
      (value, axis) => value - (level === 0 ? 0 : (level * gradient[axis]) / squared),
    );
    seeds.carried.push(interpolateOnGrid(grid, foot, (corner) => field[corner]));
  }
  return seeds;
}

/** Those on the front, and those with a neighbour on its other side. */
function frontNodes({ shape: [columns, rows, layers = 1] }: Grid, levels: ArrayLike<number>): number[] {
  const nodes = new Set<number>();
  const layer = columns * rows;
  const test = (node: number, other: number): void => {
    if (Math.sign(levels[node]) * levels[other] < 0) nodes.add(node).add(other);
  };
  for (let k = 0, node = 0; k < layers; k++) {
    for (let j = 0; j < rows; j++) {
      for (let i = 0; i < columns; i++, node++) {
        if (levels[node] === 0) nodes.add(node);
        if (i > 0) test(node, node - 1);
        if (j > 0) test(node, node - columns);
        if (k > 0) test(node, node - layer);
      }
    }
  }
  return [...nodes];
}
