import { nextEdge, type Triangulation } from "./triangulation";

/** A move may worsen the sharpest angle round a point only while that stays above 42°. */
const GOOD_ENOUGH: number = Math.sin((42 * Math.PI) / 180) ** 2;

/** Moves inner points toward the mean of their neighbours where that does no harm, and restores the Delaunay property. */
export function smooth(mesh: Triangulation, passes: number): void {
  const leaving = new Int32Array(mesh.pointCount);
  const ring: number[] = [];
  const { x, y, corners, twins } = mesh;
  for (let pass = 0; pass < passes; pass++) {
    for (let edge = 0; edge < 3 * mesh.triangleCount; edge++) leaving[corners[edge]] = edge;
    for (let point = 0; point < mesh.pointCount; point++) {
      if (mesh.curveOf[point] >= 0) continue;
      let count = 0;
      let sumX = 0;
      let sumY = 0;
      let edge = leaving[point];
      do {
        const neighbour = corners[nextEdge(edge)];
        ring[count++] = neighbour;
        sumX += x[neighbour] - x[point];
        sumY += y[neighbour] - y[point];
        edge = twins[nextEdge(nextEdge(edge))];
      } while (edge !== leaving[point]);
      ring[count] = ring[0];
      for (let share = 1 / count; share > 0.2 / count; share /= 2) {
        const [newX, newY] = [x[point] + share * sumX, y[point] + share * sumY];
        const quality = sharpest(mesh, ring, count, newX, newY);
        if (quality < GOOD_ENOUGH && quality <= sharpest(mesh, ring, count, x[point], y[point])) continue;
        x[point] = newX;
        y[point] = newY;
        break;
      }
    }
    mesh.makeDelaunay();
  }
}

/** The squared sine of the least angle in the fan from a point to a closed ring; negative if a triangle is inverted. */
function sharpest({ x, y }: Triangulation, ring: readonly number[], count: number, px: number, py: number): number {
  let least = 1;
  for (let k = 0; k < count; k++) {
    const ax = x[ring[k]] - px;
    const ay = y[ring[k]] - py;
    const bx = x[ring[k + 1]] - px;
    const by = y[ring[k + 1]] - py;
    const first = ax * ax + ay * ay;
    const second = bx * bx + by * by;
    const third = (ax - bx) ** 2 + (ay - by) ** 2;
    const area = ax * by - ay * bx;
    least = Math.min(least, (area * Math.abs(area) * Math.min(first, second, third)) / (first * second * third));
  }
  return least;
}
