import { formatPoint, InputError } from "@fissura/errors";
import {
  boundsOf,
  createMesh,
  DisjointSets,
  distance,
  type Mesh,
  nodePosition,
  nodesOfCell,
  type Point,
  simplexMeasure,
} from "@fissura/mesh";
import { distanceTo } from "../geometry/distance-to";

/** Corners this close, as a share of the surface's size, are one. */
const WELD = 1e-6;
/** An edge is followed into another shell down to this share of the surface's size. */
const FINEST = 1e-3;

interface Shell {
  readonly triangles: readonly Point[][];
  readonly distance: (point: Point) => number;
}

/**
 * The sets of triangles that edges connect.
 * @throws InputError if one has a hole
 */
function closedShells(triangles: readonly Point[][], size: number): Point[][][] {
  const open = new Map<string, Point>();
  const owners = new Map<string, number>();
  const sets = new DisjointSets(triangles.length);
  const keyOf = (point: Point): string => point.map((value) => Math.round(value / (WELD * size))).join();
  triangles.forEach((corners, triangle) => {
    const keys = corners.map(keyOf);
    keys.forEach((key, k) => {
      if (key === keys[(k + 1) % 3]) return;
      const edge = [key, keys[(k + 1) % 3]].sort().join(" ");
      if (!open.delete(edge)) open.set(edge, corners[k]);
      sets.join(triangle, owners.get(edge) ?? triangle);
      owners.set(edge, triangle);
    });
  });
  const [first] = open.values();
  if (first) {
    throw new InputError(
      `The surface is not closed: ${open.size} edges border a hole, one of them at ${formatPoint(first)}.`,
      "Fill the holes and merge coincident corners, then export it again.",
    );
  }
  const { labels, count } = sets.label();
  const shells = Array.from({ length: count }, (): Point[][] => []);
  for (const [triangle, corners] of triangles.entries()) shells[labels[triangle]].push(corners);
  // A collapsed triangle encloses nothing.
  return shells.filter((shell) => shell.length > 1);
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

/** Whichever way the triangles face, a point is inside if a ray along z crosses an odd number of them. */
function shellDistance(triangles: readonly Point[][]): (point: Point) => number {
  const points = triangles.flat();
  const surface = createMesh("tri3", 3, points.flat(), [...points.keys()]);
  const { min, size } = boundsOf(surface);
  const count = Math.ceil(Math.sqrt(triangles.length));
  const binOf = (point: Point, axis: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor((count * (point[axis] - min[axis])) / size)));
  const bins = Array.from({ length: count * count }, (): Point[][] => []);
  for (const corners of triangles) {
    const [columns, rows] = [0, 1].map((axis) => corners.map((corner) => binOf(corner, axis)));
    for (let j = Math.min(...rows); j <= Math.max(...rows); j++)
      for (let i = Math.min(...columns); i <= Math.max(...columns); i++) bins[i + count * j].push(corners);
  }
  const toSurface = distanceTo([surface]);
  return (point) => {
    const crossed = bins[binOf(point, 0) + count * binOf(point, 1)].filter(
      (corners) => covers(corners, point) && simplexMeasure([...corners, point]) * simplexMeasure(corners) < 0,
    );
    return crossed.length % 2 === 1 ? -toSurface(point) : toSurface(point);
  };
}

/** Whether one shell lies within another without touching it. */
function isNested(inner: Shell, outer: Shell, size: number): boolean {
  const staysInside = (from: Point, to: Point): boolean => {
    const middle = from.map((value, axis) => (value + to[axis]) / 2);
    const [depth, reach] = [-outer.distance(middle), distance(from, middle)];
    if (depth <= WELD * size) return false;
    return depth > reach || reach < FINEST * size || (staysInside(from, middle) && staysInside(middle, to));
  };
  return (
    inner.triangles.every((corners) => corners.every((corner, k) => staysInside(corner, corners[(k + 1) % 3]))) &&
    outer.triangles.every((corners) => corners.every((corner) => inner.distance(corner) > 0))
  );
}

/**
 * The signed distance to a closed surface of triangles. Shells that overlap are united, and one that lies wholly within
 * another is a cavity of it.
 * @throws InputError if the surface has a hole
 */
export function closedSurfaceDistance(surface: Mesh): (point: Point) => number {
  const { size } = boundsOf(surface);
  const all = Array.from(surface.cellCodes, (_, cell) =>
    Array.from(nodesOfCell(surface, cell), (node) => nodePosition(surface, node)),
  );
  const shells = closedShells(all, size).map((triangles) => ({ triangles, distance: shellDistance(triangles) }));
  const contents = shells.map((outer) =>
    [...shells.keys()].filter((k) => shells[k] !== outer && isNested(shells[k], outer, size)),
  );
  const unionOf = (members: readonly number[]): ((point: Point) => number) => {
    const nested = new Set(members.flatMap((k) => contents[k]));
    const parts = members.filter((k) => !nested.has(k)).map((k) => [shells[k].distance, unionOf(contents[k])]);
    return (point) =>
      parts.reduce(
        (least, [shell, cavities]) => Math.min(least, Math.max(shell(point), -cavities(point))),
        Number.POSITIVE_INFINITY,
      );
  };
  return unionOf([...shells.keys()]);
}
