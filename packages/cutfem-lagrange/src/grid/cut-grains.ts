import { InputError } from "@fissura/errors";
import {
  type Body,
  boxAround,
  boxSearch,
  cellCenter,
  cellCode,
  centroid,
  createBody,
  cutBySegments,
  nearestOnSegment,
  nodePosition,
  nodesOfCell,
  type Point,
  rectangleMesh,
  type Simplex,
  Subdivision,
  simplexMeasure,
} from "@fissura/mesh";
import { holds } from "../geometry/region";
import type { Tessellation } from "../geometry/tessellation";
import type { Grid } from "./grid";

/** The part of an edge in one cell. */
export interface Stretch {
  readonly start: Point;
  readonly end: Point;
  /** The cells of the near and far grains that hold it; `far` is -1 on the boundary. */
  readonly near: number;
  readonly far: number;
}

/** The grid, with one copy of each cell for every grain that has part of it: Csati (2019), (3.27) to (3.31). */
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

/** For each grain, its triangles in each cell of the grid that it reaches. */
type Shares = Map<number, Point[][] | undefined>[];

interface Facet {
  readonly along: number;
  readonly ends: readonly Point[];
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
    facets[tag].push({ along: first.along, ends: [first.at, second.at], sides });
  }
  return facets.map((list) => list.sort((a, b) => a.along - b.along));
}

function shareCells(subdivision: Subdivision, { grains }: Tessellation, cutCells: ReadonlySet<number>): Shares {
  const search = boxSearch([...grains.keys()], (grain) => boxAround(grains[grain].outline));
  const shares: Shares = grains.map(() => new Map());
  const shareAt = (point: Point): Shares[number] | undefined =>
    shares[search(boxAround([point])).find((grain) => holds(grains[grain], point)) ?? -1];
  for (let cell = 0; cell < subdivision.body.cellCount; cell++) {
    if (!cutCells.has(cell)) shareAt(cellCenter(subdivision.body, cell))?.set(cell, undefined);
    for (const simplex of cutCells.has(cell) ? subdivision.simplicesOf(cell) : []) {
      const corners = subdivision.corners(simplex);
      const share = shareAt(centroid(corners));
      share?.set(cell, [...(share.get(cell) ?? []), corners]);
    }
  }
  const lost = grains.find((_, grain) => shares[grain].size === 0);
  if (lost) throw new InputError(`Grain "${lost.name}" is too thin for this grid.`, "Merge it with a neighbour.");
  return shares;
}

function copyCells(background: Body, shares: Shares): Pick<CutGrains, "body" | "cellGrain" | "nodeGrain"> {
  const [coordinates, cellNodes, cellGrain, nodeGrain]: number[][] = [[], [], [], []];
  shares.forEach((share, grain) => {
    const copies = new Map<number, number>();
    for (const cell of share.keys()) {
      cellGrain.push(grain);
      for (const node of nodesOfCell(background, cell)) {
        if (!copies.has(node)) {
          copies.set(node, nodeGrain.push(grain) - 1);
          coordinates.push(...nodePosition(background, node));
        }
        cellNodes.push(copies.get(node) ?? 0);
      }
    }
  });
  const body = createBody({
    dimension: 2,
    coordinates: Float64Array.from(coordinates),
    cellCodes: new Uint8Array(cellGrain.length).fill(cellCode("quad4")),
    cellStart: Int32Array.from({ length: cellGrain.length + 1 }, (_, cell) => 4 * cell),
    cellNodes: Int32Array.from(cellNodes),
    groups: [],
  });
  return { body, cellGrain: Int32Array.from(cellGrain), nodeGrain: Int32Array.from(nodeGrain) };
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
  const shares = shareCells(subdivision, tessellation, cutCells);
  let count = 0;
  const copies = shares.map((share) => new Map(Array.from(share.keys(), (cell) => [cell, count++])));
  const stretches = tessellation.edges.map((edge, index) => {
    const list: Stretch[] = [];
    for (const { ends, sides } of facets[index]) {
      const copy = (grain: number, side: number): number | undefined =>
        grain < 0 ? -1 : (copies[grain].get(sides[side].cell) ?? copies[grain].get(sides[1 - side].cell));
      const [near, far] = [copy(edge.near, 0), copy(edge.far, 1)];
      if (near === undefined || far === undefined) continue;
      const last = list.at(-1);
      const start = last?.near === near && last.far === far ? list.pop()?.start : undefined;
      list.push({ start: start ?? ends[0], end: ends[1], near, far });
    }
    return list;
  });
  const triangles = shares.flatMap((share) => [...share.values()]);
  return { tessellation, grid, ...copyCells(background, shares), triangles, stretches };
}
