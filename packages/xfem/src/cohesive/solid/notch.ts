import { InputError } from "@fissura/errors";
import { type CohesiveSolid, strengthOf } from "@fissura/fe-core";
import {
  across,
  type Body,
  CellSearch,
  cellSize,
  centroid,
  cross,
  cutCell,
  dot,
  minus,
  nearestOnSegment,
  norm,
  type Point,
  plus,
  Subdivision,
  splitCell,
  unit,
} from "@fissura/mesh";
import { changesSign, clearOfNodes, heightsAbove, SHIFT } from "./cell-geometry";
import { CutCells } from "./cut-cells";
import type { Facet, Notch, Plane } from "./state";
import { aligned, areaVector } from "./vectors";

export interface NotchShape {
  readonly plane: Plane;
  /** Two opposite corners of a box round it. */
  readonly box: readonly [Point, Point];
  /** Whether a point lies over the notch or its rim. */
  covers(point: Point): boolean;
}

/** A notch that covers less than this share of a facet leaves the cell whole, and one that misses less covers it all. */
const NEGLIGIBLE = 2e-3;

/** A polygon that ends on the surface must still reach it once its plane has moved off the nodes. */
function rimWidth(body: Body, box: NotchShape["box"]): number {
  const cells = CellSearch.of(body).between(...box, 0);
  return 3 * SHIFT * cells.reduce((most, cell) => Math.max(most, cellSize(body, cell)), 0);
}

function polygonShape(body: Body, polygon: readonly Point[], path: readonly (string | number)[]): NotchShape {
  const point = centroid(polygon);
  const edges = polygon.map((start, k) => [start, polygon[(k + 1) % polygon.length]]);
  const area = edges.reduce((sum: Point, edge) => plus(sum, areaVector([point, ...edge])), [0, 0, 0]);
  const reach = Math.max(...polygon.map((corner) => norm(minus(corner, point))));
  if (!(norm(area) > 1e-9 * reach ** 2)) {
    throw new InputError("The polygon encloses no area.", "List its corners in order round it.", { path });
  }
  const normal = unit(area);
  if (polygon.some((corner) => Math.abs(dot(minus(corner, point), normal)) > 1e-3 * reach)) {
    throw new InputError("The corners of the polygon do not lie in one plane.", "A notch must be flat.", { path });
  }
  const bound = (pick: typeof Math.min): Point => point.map((_, axis) => pick(...polygon.map((p) => p[axis])));
  const box = [bound(Math.min), bound(Math.max)] as const;
  const tolerance = rimWidth(body, box);
  const flattened = (place: Point): Point => across(minus(place, point), normal);
  const rim = edges.map((edge) => edge.map(flattened));
  const covers = (place: Point): boolean => {
    const at = flattened(place);
    let winding = 0;
    for (const [start, end] of rim) {
      if (nearestOnSegment(at, start, end).distance <= tolerance) return true;
      const [from, to] = [minus(start, at), minus(end, at)];
      winding += Math.atan2(dot(cross(from, to), normal), dot(from, to));
    }
    return Math.abs(winding) > Math.PI;
  };
  return { plane: { point, normal }, box, covers };
}

/** @throws InputError if the notch is not a flat region */
export function notchShape(body: Body, notch: Notch, crack: number): NotchShape {
  if ("polygon" in notch) return polygonShape(body, notch.polygon, ["cracks", crack, "polygon"]);
  const { center, radius } = notch.disc;
  const normal = unitNormal(notch.disc.normal, ["cracks", crack, "disc", "normal"]);
  return {
    plane: { point: center, normal },
    box: [plus(center, [1, 1, 1], -radius), plus(center, [1, 1, 1], radius)],
    covers: (point) => norm(across(minus(point, center), normal)) <= radius,
  };
}

/** @throws InputError for a vector of no length */
export function unitNormal(normal: Point, path: readonly (string | number)[]): Point {
  if (norm(normal) > 0) return unit(normal);
  throw new InputError("The normal has no direction.", "Give a vector across the crack, such as [1, 0, 0].", { path });
}

/** Turns a new crack's normal to agree with the nearest facet, so that the two can merge. */
export function orientedLike(cuts: CutCells, { point, normal }: Plane): Plane {
  let nearest = { away: Number.POSITIVE_INFINITY, normal: [1, 0.9, 0.8] as Point };
  for (const facet of cuts.byCell.values()) {
    const away = norm(minus(facet.center, point));
    if (away < nearest.away) nearest = { away, normal: facet.normal };
  }
  return { point, normal: aligned(normal, nearest.normal) };
}

function coveredShare(body: Body, cell: number, levels: readonly number[], shape: NotchShape): number {
  const subdivision = new Subdivision(body);
  cutCell(subdivision, cell, levels, 0);
  splitCell(subdivision, cell, shape.covers);
  let [covered, total] = [0, 0];
  for (const { vertices } of subdivision.markedFacets()) {
    const corners = vertices.map((vertex) => subdivision.position(vertex));
    const area = norm(areaVector(corners));
    total += area;
    if (shape.covers(centroid(corners))) covered += area;
  }
  return covered / total;
}

/**
 * Cuts every cell that a notch reaches into, and returns its plane.
 * @throws InputError if it cuts none, or meets another notch
 */
export function cutNotch(solid: CohesiveSolid, cuts: CutCells, shape: NotchShape, crack: number): Plane {
  const { body } = cuts;
  const location = { path: ["cracks", crack] };
  const near = CellSearch.of(body).between(...shape.box, 1e-3 * body.bounds.size);
  const { plane, cells, onSurface } = clearOfNodes(body, near, orientedLike(cuts, shape.plane), (cell) =>
    strengthOf(solid, cell),
  );
  const facets: Facet[] = [];
  for (const cell of cells) {
    const heights = heightsAbove(body, cell, plane);
    const own = new CutCells(body).settle(cell, heights);
    const share = changesSign(own) ? coveredShare(body, cell, own, shape) : 0;
    if (share < NEGLIGIBLE) continue;
    const levels = cuts.settle(cell, heights);
    if (cuts.byCell.has(cell) || cuts.conflicts(cell, heights).length > 0) {
      throw new InputError(
        "This notch meets another, or comes within a cell of it.",
        "Make the cells between them smaller, or draw the two as one polygon.",
        location,
      );
    }
    const notch = share > 1 - NEGLIGIBLE ? "whole" : "part";
    if (changesSign(levels)) facets.push({ crack, cell, levels, normal: plane.normal, notch });
  }
  if (facets.length === 0 || onSurface) {
    throw new InputError(
      "The notch misses the body, lies on its surface, or is smaller than the cells there.",
      "Check its coordinates and units, and make the cells several times smaller than the notch.",
      location,
    );
  }
  for (const facet of facets) cuts.add(facet);
  return plane;
}
