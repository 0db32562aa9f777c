import {
  across,
  type Body,
  CellSearch,
  cellSize,
  createMesh,
  cross,
  distance,
  dot,
  minus,
  norm,
  type Point,
  plus,
  pointAt,
  unit,
} from "@fissura/mesh";
import { NearestSearch } from "../../geometry/nearest-search";
import { barycentricGradients, simplicesIn } from "../../geometry/simplices";

/** An edge of a crack's outline, anticlockwise about the crack's unit normal there. */
export interface RimEdge {
  readonly from: Point;
  readonly to: Point;
  readonly normal: Point;
}

/**
 * Makes Φt at a node from its Φn and whether it projects inside the outline.
 * An edge that runs on or outside the boundary is a mouth, and no front.
 */
export function rimDistance(
  body: Body,
  rim: readonly RimEdge[],
): (node: number, height: number, inside: boolean) => number {
  const outward = ({ from, to, normal }: RimEdge): Point => unit(cross(minus(to, from), normal));
  const live = rim.filter((edge) => {
    const shift = (point: Point): Point => plus(point, outward(edge), 1e-6 * body.bounds.size);
    return entersBody(body, shift(edge.from), shift(edge.to));
  });
  if (rim.length === 0) return () => -body.bounds.size;
  const [fronts, outline] = [live, rim].map((edges) => {
    const ends = edges.flatMap(({ from, to }) => [...from, ...to]);
    return new NearestSearch(createMesh("line2", 3, ends, [...Array(2 * edges.length).keys()]));
  });
  const [starts, ends] = [new Set(live.map(({ from }) => from.join())), new Set(live.map(({ to }) => to.join()))];
  const loose = live.map(({ from, to }) => [!ends.has(from.join()), !starts.has(to.join())]);
  return (node, height, inside) => {
    const [x, y, z] = pointAt(body.coordinates, node);
    const away = fronts.find(x, y, z);
    let [ahead, size] = [-1, body.bounds.size];
    if (live.length > 0) {
      const edge = live[fronts.cell];
      ahead = dot(fronts.offset, outward(edge));
      const pastEnd = loose[fronts.cell].some((isLoose, end) => isLoose && fronts.weights[end] === 1);
      size = pastEnd ? Math.abs(ahead) : norm(across(fronts.offset, edge.normal));
      if (pastEnd && !inside && ahead > 0) return size;
      if (!pastEnd && !inside && outline.find(x, y, z) >= away * (1 - 1e-9)) return size;
    }
    if (inside) return -size;
    // Just past a mouth the crack goes on, so that it meets a slanted surface; but not into another limb of the body.
    outline.find(x, y, z);
    const margin = 3 * Math.abs(height) + 2 * cellSize(body, body.nodeCells.items[body.nodeCells.start[node]]);
    const overshoot = norm(across(outline.offset, rim[outline.cell].normal));
    return ahead > 0 || overshoot > margin ? size : -size;
  };
}

function entersBody(body: Body, from: Point, to: Point): boolean {
  const simplicesOf = simplicesIn(body);
  const least = Math.min(0.1, (1e-4 * body.bounds.size) / distance(from, to));
  let inside = 0;
  for (const cell of CellSearch.of(body).between(from, to, 0)) {
    for (const nodes of simplicesOf(cell)) {
      const origin = pointAt(body.coordinates, nodes[0]);
      let [low, high] = [0, 1];
      barycentricGradients(body, nodes).gradients.forEach((gradient, k) => {
        const [start, end] = [from, to].map((point) => dot(gradient, minus(point, origin)) + (k === 0 ? 1 : 0) + 1e-12);
        if (start < 0 && end < 0) high = -1;
        else if (start < 0) low = Math.max(low, start / (start - end));
        else if (end < 0) high = Math.min(high, start / (start - end));
      });
      inside += Math.max(0, high - low);
      if (inside > least) return true;
    }
  }
  return false;
}
