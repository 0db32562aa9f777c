import { nodePosition, nodesOfCell } from "../mesh";
import { CellSearch } from "../search/cell-search";
import {
  depthInSimplex,
  distance,
  interpolate,
  nearestOnSegment,
  type Point,
  segmentCrossing,
  simplexMeasure,
} from "./geometry";
import { type Simplex, type Subdivision, simplexFacet } from "./subdivision";

/** A surface as the cutter sees it. */
interface Surface {
  /** Whether it passes within `tolerance` of a point. */
  touches(point: Point, tolerance: number, vertex: number): boolean;
  /** Whether a side that lies in the surface is within its border; by default all are. */
  covers?(facet: readonly number[]): boolean;
  /** Where it crosses an edge whose ends it does not touch, as a share of the way along. */
  crossing(first: Point, second: Point, vertices: readonly [number, number]): number | undefined;
  /** The one cell that has this surface, if its neighbours are to stay as they are. */
  readonly only?: number;
}

/**
 * The one cutting rule. A vertex within the tolerance is on the surface; every other edge that the surface crosses
 * is split there; and the cut is every side whose vertices are all on the surface. Two edges crossed in turn share a
 * simplex, so the cut has no gap however it grazes vertices and edges. Without a tag, edges are split but nothing is cut.
 */
function cut(subdivision: Subdivision, cells: readonly number[], surface: Surface, tag?: number): void {
  const on = new Map<number, boolean>();
  const edges = new Map<number, readonly [number, number]>();
  for (const cell of cells) listEdges(subdivision, cell, surface, on, edges);
  for (const edge of edges.values()) {
    const along = surface.crossing(subdivision.position(edge[0]), subdivision.position(edge[1]), edge);
    if (along !== undefined) on.set(subdivision.splitEdge(edge[0], edge[1], along, surface.only), true);
  }
  if (tag === undefined) return;
  const flat: Simplex[] = [];
  for (const cell of cells)
    for (const simplex of subdivision.simplicesOf(cell))
      if (markSides(subdivision, simplex, surface, on, tag)) flat.push(simplex);
  attachFlatSimplices(subdivision, flat);
}

/** Notes which of a cell's vertices are `on` the surface, and its edges that have neither end there. */
function listEdges(
  subdivision: Subdivision,
  cell: number,
  surface: Surface,
  on: Map<number, boolean>,
  edges: Map<number, readonly [number, number]>,
): void {
  const tolerance = subdivision.tolerance(cell);
  for (const { vertices } of subdivision.simplicesOf(cell)) {
    for (let k = 0; k < vertices.length; k++) {
      const vertex = vertices[k];
      if (!on.has(vertex)) on.set(vertex, surface.touches(subdivision.position(vertex), tolerance, vertex));
    }
    for (let k = 0; k < vertices.length; k++) {
      for (let l = 0, a = vertices[k]; l < vertices.length; l++) {
        const b = vertices[l];
        if (a < b && !on.get(a) && !on.get(b)) edges.set((b * (b - 1)) / 2 + a, [a, b]);
      }
    }
  }
}

/** Marks the sides that lie in the surface, and returns whether the whole simplex does. */
function markSides(
  subdivision: Subdivision,
  simplex: Simplex,
  surface: Surface,
  on: ReadonlyMap<number, boolean>,
  tag: number,
): boolean {
  const { vertices } = simplex;
  let off = 0;
  for (let k = 0; k < vertices.length; k++) if (!on.get(vertices[k])) off++;
  for (let opposite = 0; off < 2 && opposite < vertices.length; opposite++) {
    if (off === 1 && on.get(vertices[opposite])) continue;
    const facet = simplexFacet(simplex, opposite);
    if (surface.covers?.(facet) ?? true) subdivision.mark(facet, tag);
  }
  return off === 0;
}

/** A simplex that lies within the surface is cut on all sides. Each is joined to just one neighbour. */
function attachFlatSimplices(subdivision: Subdivision, flat: readonly Simplex[]): void {
  const loose = new Set(flat);
  for (let before = -1; loose.size !== before; ) {
    before = loose.size;
    for (const simplex of loose) {
      const opposite = simplex.vertices.findIndex((_, index) => {
        const neighbour = subdivision.neighbour(simplex, index);
        return neighbour !== undefined && !loose.has(neighbour);
      });
      if (opposite < 0) continue;
      subdivision.unmark(simplexFacet(simplex, opposite));
      loose.delete(simplex);
    }
  }
}

/** Cuts cells along the zero of a signed distance, taken as linear between vertices. Without a tag it only splits them. */
export function cutByLevelSet(
  subdivision: Subdivision,
  cells: readonly number[],
  signedDistance: (point: Point) => number,
  tag?: number,
): void {
  const crossing = (first: Point, second: Point): number | undefined => {
    const [before, after] = [signedDistance(first), signedDistance(second)];
    return before > 0 === after > 0 ? undefined : before / (before - after);
  };
  const touches = (point: Point, tolerance: number): boolean => Math.abs(signedDistance(point)) <= tolerance;
  cut(subdivision, cells, { touches, crossing }, tag);
}

/** Cuts where the nodal level set `surface` is zero and `border` is negative. The cut's rim is made of edges. */
export function cutByBoundedLevelSet(
  subdivision: Subdivision,
  surface: Float64Array,
  border: Float64Array,
  tag: number,
): void {
  const { body } = subdivision;
  const zeroOf = (nodal: Float64Array): Surface => ({
    touches: (_point, tolerance, vertex) => Math.abs(subdivision.valueAt(nodal, vertex)) <= tolerance,
    crossing: (_first, _second, vertices) => {
      const [before, after] = vertices.map((vertex) => subdivision.valueAt(nodal, vertex));
      return before > 0 === after > 0 ? undefined : before / (before - after);
    },
  });
  const reaches = (cell: number, nodal: Float64Array, sign: number, margin: number): boolean => {
    for (let k = body.cellStart[cell]; k < body.cellStart[cell + 1]; k++)
      if (sign * nodal[body.cellNodes[k]] > -margin) return true;
    return false;
  };
  const cells: number[] = [];
  for (let cell = 0; cell < body.cellCount; cell++) {
    if (!reaches(cell, border, -1, 0)) continue;
    const margin = 10 * subdivision.tolerance(cell);
    if (reaches(cell, surface, 1, margin) && reaches(cell, surface, -1, margin)) cells.push(cell);
  }
  cut(
    subdivision,
    cells.filter((cell) => reaches(cell, border, 1, 0)),
    zeroOf(border),
  );
  const covers = (facet: readonly number[]): boolean =>
    facet.reduce((sum, vertex) => sum + subdivision.valueAt(border, vertex), 0) < 0;
  cut(subdivision, cells, { ...zeroOf(surface), covers }, tag);
}

/**
 * Cuts one whole cell, and not its neighbours, where `levels` pass through zero: one for each corner, none of them zero.
 * Cells that give their common corners the same signs part the body together, even if their cuts do not meet.
 */
export function cutCell(subdivision: Subdivision, cell: number, levels: readonly number[], tag: number): void {
  const nodes = nodesOfCell(subdivision.body, cell);
  const crossing: Surface["crossing"] = (_first, _second, vertices) => {
    const [before, after] = vertices.map((vertex) => levels[nodes.indexOf(vertex)]);
    return before > 0 === after > 0 ? undefined : before / (before - after);
  };
  cut(subdivision, [cell], { touches: () => false, crossing, only: cell }, tag);
}

/** Splits one cell's simplices, and any cut in it, along the border of a region. It cuts nothing. */
export function splitCell(subdivision: Subdivision, cell: number, inside: (point: Point) => boolean): void {
  const crossing = (first: Point, second: Point): number | undefined => {
    const start = inside(first);
    if (start === inside(second)) return undefined;
    let along = 0.5;
    for (let step = 0.25; step > 1e-12; step /= 2) {
      along += inside(interpolate(first, second, along)) === start ? step : -step;
    }
    // Slivers would gain nothing here.
    return Math.min(along, 1 - along) < 1e-3 ? undefined : along;
  };
  cut(subdivision, [cell], { touches: () => false, crossing, only: cell });
}

/**
 * Cuts a plane body along segments, which may end anywhere, meet, cross, or leave the body.
 * A cut is tagged with its segment's position in the list.
 * @returns the vertex at each end of each segment, where that end is in the body
 */
export function cutBySegments(
  subdivision: Subdivision,
  segments: readonly (readonly [Point, Point])[],
): (number | undefined)[][] {
  const reach = 1e-6 * subdivision.body.bounds.size;
  const ends = segments.map((segment) => segment.map((point) => insertPoint(subdivision, point, reach)));
  const joints = new Map<Point, number>();
  segments.forEach((segment, index) => {
    ends[index].forEach((vertex, k) => {
      if (vertex !== undefined) joints.set(segment[k], vertex);
    });
  });
  segments.forEach(([start, end], tag) => {
    // Snapping moves ends a little, so a segment is led through the vertex of every end that lies on it.
    const [left, right] = [Math.min(start[0], end[0]) - reach, Math.max(start[0], end[0]) + reach];
    const stops: { along: number; at: Point }[] = [];
    for (const [point, vertex] of joints) {
      if (point[0] < left || point[0] > right) continue;
      const { along, distance: away } = nearestOnSegment(point, start, end);
      if (away > reach || away > subdivision.tolerance(subdivision.simplicesWith([vertex])[0].cell)) continue;
      stops.push({ along, at: subdivision.position(vertex) });
    }
    if (!joints.has(start)) stops.push({ along: -1, at: start });
    if (!joints.has(end)) stops.push({ along: 2, at: end });
    stops.sort((a, b) => a.along - b.along);
    for (let k = 1; k < stops.length; k++) cutBySegment(subdivision, stops[k - 1].at, stops[k].at, reach, tag);
  });
  return ends;
}

function cutBySegment(subdivision: Subdivision, start: Point, end: Point, reach: number, tag: number): void {
  const { body } = subdivision;
  const length = distance(start, end);
  if (length === 0) return;
  const nearLine = (cell: number): boolean => {
    let least = Number.POSITIVE_INFINITY;
    let most = Number.NEGATIVE_INFINITY;
    for (let k = body.cellStart[cell]; k < body.cellStart[cell + 1]; k++) {
      const offset = simplexMeasure([start, end, nodePosition(body, body.cellNodes[k])]);
      least = Math.min(least, offset);
      most = Math.max(most, offset);
    }
    return least <= reach * length && most >= -reach * length;
  };
  const surface: Surface = {
    touches: (point, tolerance) => nearestOnSegment(point, start, end).distance <= tolerance,
    crossing: (first, second) => segmentCrossing(first, second, start, end),
  };
  cut(subdivision, CellSearch.of(body).between(start, end, reach).filter(nearLine), surface, tag);
}

/** Makes a point of a plane body a vertex: one that is there already, or a new one on an edge or inside a triangle. */
function insertPoint(subdivision: Subdivision, point: Point, reach: number): number | undefined {
  const simplices = CellSearch.of(subdivision.body)
    .near(point, reach)
    .flatMap((cell) => subdivision.simplicesOf(cell));
  let vertex: { id: number; distance: number } | undefined;
  let edge: { first: number; second: number; along: number; distance: number } | undefined;
  for (const { cell, vertices } of simplices) {
    const tolerance = subdivision.tolerance(cell);
    for (let k = 0; k < 3; k++) {
      const first = vertices[k];
      const second = vertices[(k + 1) % 3];
      // Twice the tolerance, so that a point snapped to an edge stays clear of its ends.
      const away = distance(point, subdivision.position(first));
      if (away <= 2 * tolerance && !(vertex && vertex.distance <= away)) vertex = { id: first, distance: away };
      const nearest = nearestOnSegment(point, subdivision.position(first), subdivision.position(second));
      if (nearest.distance <= tolerance && !(edge && edge.distance <= nearest.distance)) {
        edge = { first, second, ...nearest };
      }
    }
  }
  if (vertex) return vertex.id;
  if (edge) return subdivision.splitEdge(edge.first, edge.second, edge.along);
  const holder = simplices.find((simplex) => depthInSimplex(subdivision.corners(simplex), point) > 0);
  return holder && subdivision.splitSimplex(holder, point);
}
