import { FACETS_PER_CELL, type Mesh } from "../../mesh";
import { facetGroup, uniformMesh } from "../uniform-mesh";
import type { Boundary, Curve } from "./boundary";
import type { Disc, Domain, Side } from "./domain";
import { between, fractionAlong, type Point } from "./plane";
import { nextEdge, type Triangulation, triangleOf } from "./triangulation";

/**
 * The triangles in the user's coordinates, with the sharp corners put back.
 * The mesh has a nameless group of facets for each of `parts`.
 */
export function toMesh(
  triangulation: Triangulation,
  { curves, points }: Boundary,
  domain: Domain,
): { mesh: Mesh; parts: (Side | Disc)[] } {
  const { x, y, corners, twins, curveOf, pointCount, triangleCount } = triangulation;
  const lids = curves.filter((curve) => curve.kind === "lid");
  const apexOf = new Map<Curve, number>(lids.map((lid, index) => [lid, pointCount + index]));
  const coordinates = new Float64Array(2 * (pointCount + lids.length));
  for (let point = 0; point < pointCount; point++) {
    coordinates.set(givenPosition([x[point], y[point]], curves[curveOf[point]], domain), 2 * point);
  }
  for (const [index, lid] of lids.entries()) coordinates.set(lid.after.given[0], 2 * (pointCount + index));

  const facets = new Map<Side | Disc, number[]>([...domain.polygons.flat(), ...domain.discs].map((part) => [part, []]));
  const tips: number[] = [];
  for (let edge = 0; edge < 3 * triangleCount; edge++) {
    if (twins[edge] >= 0) continue;
    const [from, to] = [corners[edge], corners[nextEdge(edge)]];
    const curve = curves[curveOf[from]];
    if (curve.kind !== "lid") {
      facets.get(curve.kind === "arc" ? curve.disc : curve.side)?.push(triangleOf(edge) * FACETS_PER_CELL + (edge % 3));
      continue;
    }
    const first = (triangleCount + tips.length / 3) * FACETS_PER_CELL;
    tips.push(from, apexOf.get(curve) ?? -1, to);
    if (curveOf[to] !== curveOf[from]) facets.get(curve.after)?.push(first + 1);
    if (points[from] === curve.from) {
      facets.get(curve.before)?.push(first);
      coordinates.set(onSide(curve.before, curve.from), 2 * from);
    }
  }
  const cellNodes = new Int32Array(3 * triangleCount + tips.length);
  cellNodes.set(corners.subarray(0, 3 * triangleCount));
  cellNodes.set(tips, 3 * triangleCount);
  const groups = Array.from(facets.values(), (list) => facetGroup("", list));
  return { mesh: uniformMesh("tri3", coordinates, cellNodes, groups), parts: [...facets.keys()] };
}

/** Points on a side are placed from its given ends, which undoes the rounding of the unit frame. */
function givenPosition(point: Point, curve: Curve | undefined, domain: Domain): Point {
  return curve?.kind === "side" ? onSide(curve.side, point) : domain.toGiven(point);
}

function onSide({ from, to, given }: Side, point: Point): Point {
  return between(given[0], given[1], fractionAlong(from, to, point));
}
