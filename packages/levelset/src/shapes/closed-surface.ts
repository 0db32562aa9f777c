import { formatPoint, InputError } from "@fissura/errors";
import { boundsOf, type Mesh, nodePosition, nodesOfCell, type Point, simplexMeasure } from "@fissura/mesh";
import { distanceTo } from "../geometry/distance-to";

/** Corners this close, as a share of the surface's size, are one. */
const WELD = 1e-6;

function requireClosed(triangles: readonly Point[][], size: number): void {
  const open = new Map<string, Point>();
  const keyOf = (point: Point): string => point.map((value) => Math.round(value / (WELD * size))).join();
  for (const corners of triangles) {
    const keys = corners.map(keyOf);
    keys.forEach((key, k) => {
      const edge = [key, keys[(k + 1) % 3]].sort().join(" ");
      if (key !== keys[(k + 1) % 3] && !open.delete(edge)) open.set(edge, corners[k]);
    });
  }
  const [first] = open.values();
  if (!first) return;
  throw new InputError(
    `The surface is not closed: ${open.size} edges border a hole, one of them at ${formatPoint(first)}.`,
    "Fill the holes and merge coincident corners, then export it again.",
  );
}

/** Whether a triangle, seen along z, covers a point. The rule is exact and half open, so neighbours never both do. */
function covers(corners: readonly Point[], point: Point): boolean {
  const crossings = corners.filter((corner, k) => {
    const next = corners[(k + 1) % 3];
    const [low, high] = corner[1] < next[1] ? [corner, next] : [next, corner];
    return low[1] <= point[1] && point[1] < high[1] && simplexMeasure([low, high, point]) > 0;
  });
  return crossings.length === 1;
}

/**
 * The signed distance to a closed surface of triangles, whichever way they face. A point is inside if a ray along z
 * crosses an odd number of them.
 * @throws InputError if the surface has a hole
 */
export function closedSurfaceDistance(surface: Mesh): (point: Point) => number {
  const triangles = Array.from(surface.cellCodes, (_, cell) =>
    Array.from(nodesOfCell(surface, cell), (node) => nodePosition(surface, node)),
  );
  const { min, size } = boundsOf(surface);
  requireClosed(triangles, size);
  const count = Math.ceil(Math.sqrt(triangles.length));
  const binOf = (point: Point, axis: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor((count * (point[axis] - min[axis])) / size)));
  const bins = Array.from({ length: count * count }, (): Point[][] => []);
  for (const corners of triangles) {
    const [columns, rows] = [0, 1].map((axis) => corners.map((corner) => binOf(corner, axis)));
    for (let j = Math.min(...rows); j <= Math.max(...rows); j++)
      for (let i = Math.min(...columns); i <= Math.max(...columns); i++) bins[i + count * j].push(corners);
  }
  const distance = distanceTo([surface]);
  return (point) => {
    const crossed = bins[binOf(point, 0) + count * binOf(point, 1)].filter(
      (corners) => covers(corners, point) && simplexMeasure([...corners, point]) * simplexMeasure(corners) < 0,
    );
    return crossed.length % 2 === 1 ? -distance(point) : distance(point);
  };
}
