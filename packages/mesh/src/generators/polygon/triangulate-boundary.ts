import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import type { Boundary } from "./boundary";
import { nextEdge, Triangulation, triangleOf } from "./triangulation";

/** A frame round the unit square keeps straight sides off the convex hull, where they would make slivers. */
const FRAME: readonly number[] = [-3, -3.1, 4.1, -3.2, 4.3, 4.2, -3.3, 4];

/** The constrained Delaunay triangulation of the boundary's points, without the triangles outside the body. */
export function triangulateBoundary({ points, next, curveOf }: Boundary): Triangulation {
  // Delaunator's y axis points down.
  const delaunay = new Delaunator(Float64Array.from([...points.flatMap(([x, y]) => [x, -y]), ...FRAME]));
  new Constrainautor(
    delaunay,
    next.map((to, from): [number, number] => [from, to]),
  );
  const { triangles, halfedges } = delaunay;
  const onBoundary = (edge: number): boolean => next[triangles[edge]] === triangles[nextEdge(edge)];

  const result = new Triangulation();
  for (const [index, [x, y]] of points.entries()) result.addPoint(x, y, curveOf[index]);
  const kept: number[] = [];
  const newNumber = new Int32Array(triangles.length / 3).fill(-1);
  const keep = (edge: number): number => {
    const triangle = triangleOf(edge);
    if (newNumber[triangle] < 0) {
      newNumber[triangle] = result.addTriangle();
      kept.push(triangle);
    }
    return 3 * newNumber[triangle] + (edge % 3);
  };
  keep(triangles.findIndex((_, edge) => onBoundary(edge)));
  for (let index = 0; index < kept.length; index++) {
    for (let k = 0; k < 3; k++) {
      const edge = 3 * kept[index] + k;
      if (triangles[edge] >= points.length) throw new Error("The triangulation lost a boundary edge");
      const twin = onBoundary(edge) ? -1 : keep(halfedges[edge]);
      result.corners[3 * index + k] = triangles[edge];
      result.twins[3 * index + k] = twin;
    }
  }
  result.makeDelaunay();
  return result;
}
