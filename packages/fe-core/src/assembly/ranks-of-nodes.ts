import type { Body } from "@fissura/mesh";

/** Recursive bisection across the longest side, into parts with equal numbers of points. */
function bisect(coordinates: Float64Array, dimension: number, parts: number): Int32Array {
  const ranks = new Int32Array(coordinates.length / dimension);
  const divide = (points: Int32Array, first: number, count: number): void => {
    if (count === 1) {
      for (const point of points) ranks[point] = first;
      return;
    }
    const spans = Array.from({ length: dimension }, (_, axis) => {
      const reach = (sign: number): number =>
        points.reduce(
          (most, point) => Math.max(most, sign * coordinates[point * dimension + axis]),
          Number.NEGATIVE_INFINITY,
        );
      return reach(1) + reach(-1);
    });
    const axis = spans.indexOf(Math.max(...spans));
    points.sort((a, b) => coordinates[a * dimension + axis] - coordinates[b * dimension + axis] || a - b);
    const lower = count >> 1;
    const cut = Math.round((points.length * lower) / count);
    divide(points.subarray(0, cut), first, lower);
    divide(points.subarray(cut), first + lower, count - lower);
  };
  divide(
    ranks.map((_, point) => point),
    0,
    parts,
  );
  return ranks;
}

/**
 * Divides the cells, and gives each node to the highest rank among its cells, which makes the interface one node thick.
 * On a mesh so small that a rank would then have no node, it divides the nodes.
 */
export function ranksOfNodes(body: Body, parts: number): Int32Array {
  const { nodeCount, cellCount, cellStart, cellNodes, dimension, coordinates } = body;
  const centres = new Float64Array(cellCount * dimension);
  for (let cell = 0; cell < cellCount; cell++) {
    const share = 1 / (cellStart[cell + 1] - cellStart[cell]);
    for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++)
      for (let axis = 0; axis < dimension; axis++)
        centres[cell * dimension + axis] += share * coordinates[cellNodes[k] * dimension + axis];
  }
  const rankOfCell = bisect(centres, dimension, Math.min(parts, cellCount));
  const owners = new Int32Array(nodeCount);
  for (let cell = 0; cell < cellCount; cell++)
    for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++)
      owners[cellNodes[k]] = Math.max(owners[cellNodes[k]], rankOfCell[cell]);
  return new Set(owners).size === parts ? owners : bisect(coordinates, dimension, parts);
}
