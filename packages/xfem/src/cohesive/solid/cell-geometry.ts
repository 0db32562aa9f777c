import {
  type Body,
  CellSearch,
  cellShape,
  cellSize,
  cornersOfCell,
  depthInSimplex,
  dot,
  facetCornerCount,
  interpolate,
  minus,
  nodePosition,
  nodesOfCell,
  type Point,
  plus,
  Subdivision,
} from "@fissura/mesh";
import type { Plane } from "./state";

/** In cell sizes: no node comes nearer to a crack than `CLEARANCE`, and a first plane that grazes one moves by `SHIFT`. */
export const CLEARANCE = 1e-5;
export const SHIFT = 1e-4;

/** Where a facet crosses an edge of its cell. */
export interface Crossing {
  /** The nodes at the ends of the edge. */
  readonly edge: readonly [number, number];
  readonly at: Point;
}

export function heightsAbove(body: Body, cell: number, { point, normal }: Plane): number[] {
  return cornersOfCell(body, cell).map((node) => dot(minus(nodePosition(body, node), point), normal));
}

export function changesSign(levels: readonly number[]): boolean {
  return levels.some((level) => level > 0) && levels.some((level) => level <= 0);
}

/** The crossings on the edges of one side of a cell, or of all sides. */
export function crossingsOf(body: Body, cell: number, levels: readonly number[], side?: number): Crossing[] {
  const nodes = nodesOfCell(body, cell);
  const { facets } = cellShape(body, cell);
  const crossings: Crossing[] = [];
  for (const facet of side === undefined ? facets : [facets[side]]) {
    const count = facetCornerCount(3, facet.length);
    for (let k = 0; k < count; k++) {
      const [a, b] = [facet[k], facet[(k + 1) % count]];
      // Two sides run along each edge, in opposite directions.
      if (levels[a] > 0 === levels[b] > 0 || (side === undefined && a > b)) continue;
      const along = levels[a] / (levels[a] - levels[b]);
      const at = interpolate(nodePosition(body, nodes[a]), nodePosition(body, nodes[b]), along);
      crossings.push({ edge: [nodes[a], nodes[b]], at });
    }
  }
  return crossings;
}

/** l_el of Jäger, Steinmann and Kuhl (2008): the cube root of the volume. */
export function cellLength(body: Body, cell: number): number {
  const cellsInCube: Record<number, number> = { 4: 6, 5: 3, 6: 2, 8: 1 };
  return cellSize(body, cell) / Math.cbrt(cellsInCube[cellShape(body, cell).cornerCount]);
}

/** The cell that holds a point, or nearly does, as a flat-sided cell does a point on a curved boundary. */
export function cellAt(body: Body, point: Point): number | undefined {
  const subdivision = new Subdivision(body);
  let best = { cell: -1, depth: -0.25 };
  for (const cell of CellSearch.of(body).near(point, 1e-3 * body.bounds.size)) {
    for (const simplex of subdivision.simplicesOf(cell)) {
      const depth = depthInSimplex(subdivision.corners(simplex), point);
      if (depth > best.depth) best = { cell, depth };
    }
  }
  return best.cell < 0 ? undefined : best.cell;
}

/**
 * The plane, moved a hair if it grazes a node of these cells, and those of them that it then crosses. It moves to the
 * side of least `strength`, so that a crack between two materials runs in the weaker.
 */
export function clearOfNodes(
  body: Body,
  cells: readonly number[],
  plane: Plane,
  strength: (cell: number) => number,
): { plane: Plane; cells: number[]; onSurface: boolean } {
  const grazed = cells.filter((cell) =>
    heightsAbove(body, cell, plane).some((height) => Math.abs(height) < CLEARANCE * cellSize(body, cell)),
  );
  const shift = SHIFT * grazed.reduce((most, cell) => Math.max(most, cellSize(body, cell)), 0);
  const [below, above] = [-shift, shift].map((offset) => {
    const shifted = { point: plus(plane.point, plane.normal, offset), normal: plane.normal };
    const crossed = cells.filter((cell) => changesSign(heightsAbove(body, cell, shifted)));
    const weakness = crossed.reduce((most, cell) => Math.max(most, 1 / strength(cell)), 0);
    return { plane: shifted, cells: crossed, weakness };
  });
  const onSurface = above.cells.length === 0 || below.cells.length === 0;
  return { ...(above.weakness > below.weakness ? above : below), onSurface };
}
