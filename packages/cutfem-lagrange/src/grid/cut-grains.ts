import {
  type Body,
  centroid,
  createBody,
  cutBySegments,
  nearestOnSegment,
  type Point,
  rectangleMesh,
  type Simplex,
  Subdivision,
  simplexMeasure,
} from "@fissura/mesh";
import type { Tessellation } from "../geometry/tessellation";
import type { Grid } from "./grid";
import { copyCells, partsOf } from "./parts";

/** The part of an edge in one cell. */
export interface Stretch {
  readonly start: Point;
  readonly end: Point;
  /** The cells of the near and far grains that hold it; `far` is -1 on the boundary. */
  readonly near: number;
  readonly far: number;
}

/** The grid, with one copy of each cell for every part that a grain has of it: Csati (2019), (3.27) to (3.31). */
export interface CutGrains {
  readonly tessellation: Tessellation;
  readonly grid: Grid;
  /** The copies. No two grains share a node, and each grain's nodes and cells are consecutive. */
  readonly body: Body;
  readonly cellGrain: Int32Array;
  readonly nodeGrain: Int32Array;
  /** For each cell, the triangles that its grain fills; none if that is the whole cell. */
  readonly triangles: readonly (readonly (readonly Point[])[] | undefined)[];
  /** For each edge, from its start to its end. */
  readonly stretches: readonly (readonly Stretch[])[];
}

interface Facet {
  readonly along: number;
  readonly ends: readonly Point[];
  readonly vertices: readonly number[];
  /** The simplices on its left and right. */
  readonly sides: readonly Simplex[];
}

function facetsOfEdges(subdivision: Subdivision, { edges }: Tessellation): Facet[][] {
  const facets = edges.map((): Facet[] => []);
  for (const { vertices, tag } of subdivision.markedFacets()) {
    const { start, end } = edges[tag];
    const [first, second] = vertices
      .map((vertex) => subdivision.position(vertex))
      .map((at) => ({ at, along: nearestOnSegment(at, start, end).along }))
      .sort((a, b) => a.along - b.along);
    const leftness = (simplex: Simplex): number =>
      simplexMeasure([first.at, second.at, centroid(subdivision.corners(simplex))]);
    const sides = subdivision.simplicesWith(vertices).sort((a, b) => leftness(b) - leftness(a));
    facets[tag].push({ along: first.along, ends: [first.at, second.at], vertices, sides });
  }
  return facets.map((list) => list.sort((a, b) => a.along - b.along));
}

export function cutGrains(tessellation: Tessellation, grid: Grid): CutGrains {
  const { origin, cells, spacing } = grid;
  const size = cells.map((count, axis) => count * spacing[axis]);
  const background = createBody(rectangleMesh({ origin, cells, size, element: "quad4" }));
  const subdivision = new Subdivision(background);
  cutBySegments(
    subdivision,
    tessellation.edges.map(({ start, end }) => [start, end]),
  );
  const facets = facetsOfEdges(subdivision, tessellation);
  const cutCells = new Set(facets.flat().flatMap(({ sides }) => sides.map(({ cell }) => cell)));
  const parts = partsOf(subdivision, tessellation, cutCells);
  const inCell = new Map<number, number[]>();
  for (const [index, { cell }] of parts.entries()) inCell.set(cell, [...(inCell.get(cell) ?? []), index]);
  const stretches = tessellation.edges.map((edge, index) => {
    const list: Stretch[] = [];
    for (const { ends, vertices, sides } of facets[index]) {
      const partIn = (grain: number, { cell }: Simplex): number | undefined => {
        const own = inCell.get(cell)?.filter((part) => parts[part].grain === grain);
        return own?.find((part) => vertices.some((vertex) => parts[part].vertices.includes(vertex))) ?? own?.[0];
      };
      const copy = (grain: number, side: number): number | undefined =>
        grain < 0 ? -1 : (partIn(grain, sides[side]) ?? partIn(grain, sides[1 - side]));
      const [near, far] = [copy(edge.near, 0), copy(edge.far, 1)];
      if (near === undefined || far === undefined) continue;
      const last = list.at(-1);
      const start = last?.near === near && last.far === far ? list.pop()?.start : undefined;
      list.push({ start: start ?? ends[0], end: ends[1], near, far });
    }
    return list;
  });
  const triangles = parts.map((part) => part.triangles);
  return { tessellation, grid, ...copyCells(background, parts), triangles, stretches };
}
