import { facetCornerCount, type Point, simplexMeasure } from "@fissura/mesh";
import type { Element } from "../elements/element";
import type { Mapping } from "../elements/mapping";
import { type QuadratureRule, simplexRule } from "./rules";

/** Reference points on a surface in a cell, each with its weighted normal in the reference cell. */
export interface FaceRule {
  readonly points: readonly Point[];
  readonly normals: readonly Point[];
}

/** Point `index` of a rule on the unit simplex, carried to the simplex with these corners. */
function placeInSimplex(corners: readonly Point[], rule: QuadratureRule, index: number): number[] {
  const width = corners.length - 1;
  const origin = corners[0];
  const point: number[] = [];
  for (let axis = 0; axis < origin.length; axis++) {
    let value = origin[axis];
    for (let k = 0; k < width; k++) value += rule.points[index * width + k] * (corners[k + 1][axis] - origin[axis]);
    point.push(value);
  }
  return point;
}

/** A rule on the unit simplex and the simplex, in the straight-sided cell, that it is to cover. */
export interface Patch {
  readonly corners: readonly Point[];
  readonly rule: QuadratureRule;
}

/** One rule in the reference cell for several patches. `straight` is the mapping of the cell's corners. */
export function patchRule(straight: Mapping, patches: readonly Patch[], factor = 1): QuadratureRule {
  const { dimension } = straight;
  const affine = straight.element.degree === 0;
  let count = 0;
  for (let k = 0; k < patches.length; k++) count += patches[k].rule.weights.length;
  const points = new Float64Array(dimension * count);
  const weights = new Float64Array(count);
  for (let k = 0, at = 0; k < patches.length; k++) {
    const { corners, rule } = patches[k];
    const scale = factor * Math.abs(simplexMeasure(corners)) * (corners.length === 3 ? 2 : 6);
    // An affine map takes the patch to a simplex again, so only its corners need be found.
    const located = affine ? corners.map((corner) => straight.locate(corner)) : corners;
    for (let index = 0; index < rule.weights.length; index++, at++) {
      const placed = placeInSimplex(located, rule, index);
      const point = affine ? placed : straight.locate(placed);
      for (let axis = 0; axis < dimension; axis++) points[dimension * at + axis] = point[axis];
      weights[at] = (rule.weights[index] * scale) / straight.determinant;
    }
  }
  return { points, weights };
}

/** The normal of a segment (to its right) or triangle, scaled by its measure over that of the unit one. */
export function spanNormal([a, b, c]: readonly Point[]): number[] {
  if (c === undefined) return [b[1] - a[1], a[0] - b[0]];
  return [0, 1, 2].map((i) => {
    const [j, k] = [(i + 1) % 3, (i + 2) % 3];
    return (b[j] - a[j]) * (c[k] - a[k]) - (b[k] - a[k]) * (c[j] - a[j]);
  });
}

/** The rule on a segment or triangle in the straight-sided cell, with normals that point away from `behind`. */
export function faceRule(straight: Mapping, { corners, rule }: Patch, behind: Point): FaceRule {
  const normal = spanNormal(corners);
  const sign = normal.reduce((sum, value, axis) => sum + value * (corners[0][axis] - behind[axis]), 0) < 0 ? -1 : 1;
  const points: Point[] = [];
  const normals: Point[] = [];
  rule.weights.forEach((weight, index) => {
    points.push(straight.locate(placeInSimplex(corners, rule, index)));
    const scale = (sign * weight) / straight.determinant;
    // Nanson's formula, from the straight-sided cell back to the reference one.
    normals.push(
      normal.map((_, k) => scale * normal.reduce((sum, value, i) => sum + straight.jacobian[3 * i + k] * value, 0)),
    );
  });
  return { points, normals };
}

const FACET_DEGREE = 5;
const facetRules = new Map<Element, FaceRule[]>();

/** The rule on a whole side of an element, with outward normals. */
export function facetRule(element: Element, side: number): FaceRule {
  const rules = facetRules.get(element) ?? [];
  facetRules.set(element, rules);
  if (rules[side]) return rules[side];
  const { dimension, facets } = element.shape;
  const corners = facets[side].slice(0, facetCornerCount(dimension, facets[side].length)).map((a) => element.nodes[a]);
  const simplices = corners.length < 4 ? [corners] : [corners.slice(0, 3), corners.toSpliced(1, 1)];
  const rule = simplexRule(dimension - 1, FACET_DEGREE);
  rules[side] = {
    points: simplices.flatMap((simplex) =>
      Array.from(rule.weights, (_, index) => placeInSimplex(simplex, rule, index)),
    ),
    normals: simplices.flatMap((simplex) =>
      Array.from(rule.weights, (weight) => spanNormal(simplex).map((n) => n * weight)),
    ),
  };
  return rules[side];
}
