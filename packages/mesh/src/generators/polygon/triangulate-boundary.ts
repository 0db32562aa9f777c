import Constrainautor from "@kninnug/constrainautor";
import type { Boundary } from "./boundary";
import { type Point, turn } from "./plane";
import { INSERTED, nextEdge, Triangulation, triangleOf } from "./triangulation";

/** A hexagon so far round the unit square that no point there encroaches on it. */
const FRAME: readonly Point[] = [
  [10, 0],
  [5, 9],
  [-5, 9],
  [-10, 0],
  [-5, -9],
  [5, -9],
];

/** The constrained Delaunay triangulation of the boundary's points, without the triangles outside the body. */
export function triangulateBoundary({ points, next, curveOf }: Boundary): Triangulation {
  const whole = delaunay(points);
  const edgeCount = 3 * whole.mesh.triangleCount;
  const triangles = whole.mesh.corners.subarray(0, edgeCount).map((point) => whole.numbers[point]);
  const halfedges = whole.mesh.twins.subarray(0, edgeCount);
  // Constrainautor's y axis points down.
  const coords = [...points, ...FRAME].flatMap(([x, y]) => [x, -y]);
  new Constrainautor(
    { coords, triangles, halfedges, hull: [] },
    next.map((to, from): [number, number] => [from, to]),
  );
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

/**
 * The Delaunay triangulation of the points and the frame, and the number of each of its points in that joint list.
 * Delaunator will not do: its inexact circle test turns triangles over among nearly collinear points.
 */
function delaunay(points: readonly Point[]): { mesh: Triangulation; numbers: number[] } {
  const mesh = new Triangulation();
  const numbers = FRAME.map(([x, y]) => points.length + mesh.addPoint(x, y, -1));
  for (let corner = 2; corner < FRAME.length; corner++) {
    const edge = 3 * mesh.addTriangle();
    mesh.corners.set([0, corner - 1, corner], edge);
    mesh.twins.fill(-1, edge, edge + 3);
    mesh.link(edge, edge - 1);
  }
  mesh.makeDelaunay();
  // Coarse to fine along the boundary, which keeps both the walks and the cavities short.
  const coarsest = 2 ** Math.floor(Math.log2(points.length));
  for (let stride = coarsest; stride >= 1; stride /= 2) {
    for (let index = stride - 1; index < points.length; index += 2 * stride) {
      const triangle = locate(mesh, points[index], mesh.triangleCount - 1);
      if (mesh.insert(points[index][0], points[index][1], triangle) !== INSERTED)
        throw new Error("A boundary point was refused");
      numbers.push(index);
    }
  }
  return { mesh, numbers };
}

/** Walks to the triangle that holds a point. In a Delaunay triangulation the walk always ends. */
function locate({ x, y, corners, twins }: Triangulation, point: Point, start: number): number {
  let triangle = start;
  for (let side = 0; side < 3; side++) {
    const edge = 3 * triangle + side;
    const [from, to] = [corners[edge], corners[nextEdge(edge)]];
    if (turn([x[from], y[from]], [x[to], y[to]], point) >= 0) continue;
    triangle = triangleOf(twins[edge]);
    side = -1;
  }
  return triangle;
}
