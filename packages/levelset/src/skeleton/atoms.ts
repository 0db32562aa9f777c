import { createMesh, distance, type Mesh, nodePosition, type Point } from "@fissura/mesh";
import { NearestSearch } from "../geometry/nearest-search";

export interface Ball {
  readonly centre: Point;
  readonly radius: number;
}

/**
 * The largest empty ball on the higher side of each segment of a contour (Ma et al. 2012). A ball whose two contacts
 * are less than `leastAngle` apart comes from noise (Peters 2018). The one before it is kept if it is empty to within `slack`.
 */
export function shrinkBalls(front: Mesh, startRadius: number, leastAngle: number, slack: number): Ball[] {
  const segments = Array.from(front.cellCodes, (_, cell) =>
    [0, 1].map((end) => nodePosition(front, front.cellNodes[2 * cell + end])),
  ).filter(([a, b]) => distance(a, b) > 0);
  const middles = segments.map(([a, b]) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
  const asPoints = middles.flatMap((_, index) => [index, index]);
  const search = new NearestSearch(createMesh("line2", 2, middles.flat(), asPoints));
  return segments.flatMap(([a, b], index) => {
    const p = middles[index];
    const normal = [(b[1] - a[1]) / distance(a, b), (a[0] - b[0]) / distance(a, b)];
    const centreAt = (radius: number): Point => [p[0] + radius * normal[0], p[1] + radius * normal[1]];
    let radius = startRadius;
    let angle = 0;
    for (;;) {
      const [x, y] = centreAt(radius);
      const overlap = radius - search.find(x, y, 0);
      if (overlap <= 1e-9 * radius) break;
      const q = middles[search.cell];
      const chord = distance(p, q);
      const next = chord ** 2 / (2 * ((q[0] - p[0]) * normal[0] + (q[1] - p[1]) * normal[1]));
      const nextAngle = 2 * Math.asin(Math.min(1, chord / (2 * next)));
      if (!(next < radius) || (overlap < slack && angle >= leastAngle && nextAngle < leastAngle)) break;
      [radius, angle] = [next, nextAngle];
    }
    return angle >= leastAngle ? [{ centre: centreAt(radius), radius }] : [];
  });
}

/** Keeps balls that are at least `spacing` apart, the largest first. */
export function thinBalls(balls: readonly Ball[], spacing: number): Point[] {
  const kept: Point[] = [];
  for (const { centre } of balls.toSorted((a, b) => b.radius - a.radius)) {
    if (kept.every((other) => distance(centre, other) >= spacing)) kept.push(centre);
  }
  return kept;
}
