import {
  CellSearch,
  type CutFace,
  cellOfFacet,
  cellShape,
  centroid,
  depthInSimplex,
  FACETS_PER_CELL,
  type Point,
  type Simplex,
  Subdivision,
} from "@fissura/mesh";
import { type FaceRule, faceRule, facetRule } from "../quadrature/cell-rules";
import { type QuadratureRule, simplexRule } from "../quadrature/rules";
import type { Basis } from "./basis";
import type { Region, Space } from "./space";

/** Called with the basis standing at a point, the measure that the point stands for, and on a surface its normal. */
export type PointVisitor = (weight: number, normal: Float64Array) => void;

const normal = new Float64Array(3);
const FACE_DEGREE = 7;

export function overCell(basis: Basis, cell: number, visit: PointVisitor): void {
  for (const region of basis.space.regionsOf(cell)) {
    basis.enter(cell, region);
    for (let point = 0; point < basis.rule.weights.length; point++) visit(basis.atPoint(point), normal);
  }
}

function overRule(basis: Basis, rule: FaceRule, visit: PointVisitor): void {
  rule.points.forEach((point, index) => {
    basis.evaluate(point);
    visit(basis.surfaceNormal(rule.normals[index], normal), normal);
  });
}

/** Integrates over one side of a cell, part by part where it is cut. The normal points out of the cell. */
export function overFacet(basis: Basis, facet: number, visit: PointVisitor): void {
  const { space } = basis;
  const cell = cellOfFacet(facet);
  const side = facet % FACETS_PER_CELL;
  const sideNodes = cellShape(space.body, cell).facets[side];
  const onSide = (point: Point): boolean => {
    const straight = space.straight(cell);
    straight.locate(point);
    return straight.element.nodes.every((_, a) => sideNodes.includes(a) || Math.abs(straight.values[a]) < 1e-9);
  };
  for (const region of space.regionsOf(cell)) {
    basis.enter(cell, region);
    if (!region) overRule(basis, facetRule(basis.mapping.element, side), visit);
    for (const simplex of region?.simplices ?? []) {
      const corners = simplex.filter(onSide);
      if (corners.length !== space.body.dimension) continue;
      const patch = { corners, rule: simplexRule(corners.length - 1, FACE_DEGREE) };
      overRule(basis, faceRule(space.straight(cell), patch, centroid(simplex)), visit);
    }
  }
}

/** Integrates over a side of a simplex, as seen from within it. The normal points out of the simplex. */
export function overSimplexSide(
  basis: Basis,
  simplex: Simplex,
  vertices: CutFace["vertices"],
  visit: PointVisitor,
  rule: QuadratureRule = simplexRule(vertices.length - 1, FACE_DEGREE),
): void {
  const { space } = basis;
  const subdivision = subdivisionOf(space);
  const patch = { corners: vertices.map((vertex) => subdivision.position(vertex)), rule };
  basis.enter(simplex.cell, space.regionAt(simplex));
  overRule(basis, faceRule(space.straight(simplex.cell), patch, centroid(subdivision.corners(simplex))), visit);
}

export function subdivisionOf(space: Space): Subdivision {
  return space.partition?.subdivision ?? new Subdivision(space.body);
}

/**
 * Visits a point of the body, or the nearest place if it is just outside. On a crack it visits each face,
 * with weights that add up to 1.
 */
export function atPosition(basis: Basis, point: Point, visit: PointVisitor): void {
  const { space } = basis;
  const { body } = space;
  const plain = new Subdivision(body);
  let cells: number[] = [];
  for (let margin = 1e-9 * body.bounds.size; cells.length === 0; margin *= 10)
    cells = CellSearch.of(body).near(point, margin);
  const places = cells.flatMap((cell) =>
    space.regionsOf(cell).flatMap((region) => {
      const simplices = region?.simplices ?? plain.simplicesOf(cell).map((simplex) => plain.corners(simplex));
      return simplices.map((corners) => ({ cell, region, depth: depthInSimplex(corners, point) }));
    }),
  );
  const deepest = Math.min(0, Math.max(...places.map((place) => place.depth)));
  const distinct = new Map<string, { cell: number; region?: Region; reference: Point }>();
  const local = new Float64Array(basis.unknowns.length);
  for (const { cell, region, depth } of places) {
    if (depth < deepest - 1e-9) continue;
    const reference = basis.enter(cell, region).mapping.locate(point);
    basis.evaluate(reference);
    basis.addForce([1, 1, 1], 1, local.fill(0));
    // Two regions that give the point the same basis lie on one face of any crack there.
    const active = Array.from(basis.unknowns.subarray(0, basis.count)).flatMap((unknown, k) =>
      Math.abs(local[k]) > 1e-6 ? `${unknown}${local[k] > 0 ? "+" : "-"}` : [],
    );
    distinct.set(active.sort().join(), { cell, region, reference });
  }
  for (const { cell, region, reference } of distinct.values()) {
    basis.enter(cell, region).evaluate(reference);
    visit(1 / distinct.size, normal);
  }
}
