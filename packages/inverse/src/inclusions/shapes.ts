import { InputError } from "@fissura/errors";
import { contourLines, type Grid, interpolateOnGrid, type Region } from "@fissura/levelset";
import { type Body, DisjointSets } from "@fissura/mesh";

/**
 * The grid whose nodes are those of a rectangle of `tri3` cells.
 * @throws InputError if the body is any other
 */
export function gridOf({ coordinates, nodeCount, cellCount, cellNodes, bounds, dimension }: Body): Grid {
  let columns = 1;
  while (columns < nodeCount && coordinates[2 * columns + 1] === coordinates[1]) columns++;
  const shape = [columns, nodeCount / columns];
  const spacing = shape.map((count, axis) => (bounds.max[axis] - bounds.min[axis]) / (count - 1));
  const isOnGrid = (value: number, k: number): boolean => {
    const index = k % 2 === 0 ? (k >> 1) % columns : Math.floor((k >> 1) / columns);
    return Math.abs(bounds.min[k % 2] + index * spacing[k % 2] - value) < 1e-9 * bounds.size;
  };
  const triangles = 2 * (shape[0] - 1) * (shape[1] - 1);
  if (dimension === 2 && cellCount === triangles && cellNodes.length === 3 * triangles && coordinates.every(isOnGrid))
    return { shape, spacing, origin: bounds.min };
  throw new InputError("Inclusions are sought on a regular grid of triangles.", "Use a rectangle of tri3 cells.", {
    path: ["mesh"],
  });
}

/** The share of each triangle in which a linear level set is negative. */
export function insideShares({ cellCount, cellNodes }: Body, levels: Float64Array): Float64Array {
  const shares = new Float64Array(cellCount);
  for (let cell = 0; cell < cellCount; cell++) {
    shares[cell] = levels[cellNodes[3 * cell]] < 0 ? 1 : 0;
    for (let k = 0; k < 3; k++) {
      const lone = levels[cellNodes[3 * cell + k]];
      const next = levels[cellNodes[3 * cell + ((k + 1) % 3)]];
      const last = levels[cellNodes[3 * cell + ((k + 2) % 3)]];
      if (lone < 0 === next < 0 || lone < 0 === last < 0) continue;
      const corner = (lone / (lone - next)) * (lone / (lone - last));
      shares[cell] = lone < 0 ? corner : 1 - corner;
    }
  }
  return shares;
}

/** The number of separate regions in which the level set is negative. */
export function countInclusions({ nodeCount, cellNodes }: Body, levels: Float64Array): number {
  const sets = new DisjointSets(nodeCount);
  cellNodes.forEach((node, k) => {
    const next = cellNodes[k % 3 === 2 ? k - 2 : k + 1];
    if (levels[node] < 0 && levels[next] < 0) sets.join(node, next);
  });
  return levels.filter((level, node) => level < 0 && sets.find(node) === node).length;
}

const SAMPLES = 256;

/** Makes the function that gives the area in just one of a known region and {φ < 0}, over the area of the former. */
export function shapeErrorAgainst(body: Body, known: Region): (levels: Float64Array) => number {
  const grid = gridOf(body);
  const { min, max } = body.bounds;
  const points = Array.from({ length: SAMPLES ** 2 }, (_, k) =>
    [k % SAMPLES, Math.floor(k / SAMPLES)].map(
      (index, axis) => min[axis] + ((index + 0.5) / SAMPLES) * (max[axis] - min[axis]),
    ),
  );
  const inside = points.map((point) => known(point) < 0);
  const area = Math.max(1, inside.filter(Boolean).length);
  return (levels) =>
    points.filter((point, k) => interpolateOnGrid(grid, point, (node) => levels[node]) < 0 !== inside[k]).length / area;
}

/** The outlines of {φ < 0}. A closed one repeats its first point. */
export function outlinesOf(domain: Body | Grid, levels: Float64Array): (readonly number[])[][] {
  return contourLines(domain, levels).map(({ points, closed }) => (closed ? [...points, points[0]] : points));
}
