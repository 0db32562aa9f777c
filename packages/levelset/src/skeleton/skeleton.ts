import { InputError } from "@fissura/errors";
import {
  type Body,
  CellSearch,
  cellShape,
  distance,
  interpolate,
  nodePosition,
  nodesOfCell,
  nodesOfFacet,
  type Point,
  simplexMeasure,
} from "@fissura/mesh";
import { contour } from "../contours/contour";
import { distanceTo } from "../geometry/distance-to";
import { shrinkBalls, thinBalls } from "./atoms";

export interface SkeletonOptions {
  /** The skeleton runs where the zone is at least this far from its front. */
  readonly depth: number;
  /** The cell size in the zone. Atoms are at least 3 of these apart, and are joined within 12. */
  readonly size: number;
}

export interface Skeleton {
  /** The centres of balls that touch the front on two sides. */
  readonly atoms: readonly Point[];
  /** A forest. Its tips reach on to `depth`, or just out of the body. */
  readonly segments: readonly (readonly [Point, Point])[];
  /** The distance from a point to the front. */
  depthAt(point: Point): number;
}

/** Below the 120° of a junction of three arms. */
const LEAST_ANGLE = (110 * Math.PI) / 180;
const SPACING = 3;
const LONGEST = 4 * SPACING;

/** The level at a point; none outside the body. */
function levelAt(body: Body, levels: ArrayLike<number>, point: Point): number | undefined {
  for (const cell of CellSearch.of(body).near(point, 0)) {
    const nodes = Array.from(nodesOfCell(body, cell).subarray(0, 3));
    const corners: Point[] = nodes.map((node) => nodePosition(body, node));
    const shares = corners.map((_, k) => simplexMeasure(corners.with(k, point)));
    if (shares.some((share) => share < 0)) continue;
    return shares.reduce((sum, share, k) => sum + share * levels[nodes[k]], 0) / simplexMeasure(corners);
  }
  return undefined;
}

/** Each point's neighbours in the minimum spanning tree (Prim 1957), without the edges that `allowed` refuses. */
function spanningForest(points: readonly Point[], allowed: (a: Point, b: Point) => boolean): number[][] {
  const neighbours: number[][] = points.map(() => []);
  const waiting = new Map(points.map((_, index) => [index, { from: -1, length: Number.POSITIVE_INFINITY }]));
  while (waiting.size > 0) {
    const [next, { from }] = [...waiting].reduce((best, entry) => (entry[1].length < best[1].length ? entry : best));
    waiting.delete(next);
    if (from >= 0 && allowed(points[from], points[next])) {
      neighbours[from].push(next);
      neighbours[next].push(from);
    }
    for (const [other, link] of waiting) {
      const length = distance(points[next], points[other]);
      if (length < link.length) waiting.set(other, { from: next, length });
    }
  }
  return neighbours;
}

/**
 * The middle lines of the zones where a signed distance is positive, on a mesh of triangles (Mororó 2023, section 4.3).
 * A zone that is round, or shorter than about 6 cells, has none.
 * @throws InputError if a cell is not a triangle, or an option is not positive
 */
export function skeletonOf(body: Body, levels: ArrayLike<number>, { depth, size }: SkeletonOptions): Skeleton {
  if (body.cellCodes.some((_, cell) => cellShape(body, cell).cornerCount !== 3) || !(depth > 0 && size > 0)) {
    throw new InputError("A skeleton needs triangles, and a positive depth and size.", "Mesh with tri3 or tri6 cells.");
  }
  const front = contour(body, levels);
  const depthAt = distanceTo([front]);
  const inZone = (point: Point): boolean => (levelAt(body, levels, point) ?? 0) > 0;
  const balls = shrinkBalls(front, body.bounds.size, LEAST_ANGLE, size / 2).filter(
    ({ centre }) => depthAt(centre) > depth && inZone(centre),
  );
  const atoms = thinBalls(balls, SPACING * size);
  const neighbours = spanningForest(
    atoms,
    (a, b) => distance(a, b) < LONGEST * size && [0.25, 0.5, 0.75].every((along) => inZone(interpolate(a, b, along))),
  );
  // A lone atom beside a junction is noise.
  neighbours.forEach((own, atom) => {
    if (own.length !== 1 || neighbours[own[0]].length < 3) return;
    neighbours[own[0]].splice(neighbours[own[0]].indexOf(atom), 1);
    own.pop();
  });
  const mouths = Array.from(body.boundaryFacets, (facet) => nodesOfFacet(body, facet)[0])
    .filter((node) => levels[node] > depth)
    .sort((a, b) => levels[b] - levels[a])
    .map((node) => nodePosition(body, node));
  const segments = neighbours.flatMap((own, atom): [Point, Point][] => {
    const edges = own.filter((other) => other > atom).map((other): [Point, Point] => [atoms[atom], atoms[other]]);
    if (own.length !== 1) return edges;
    const [behind, tip] = [atoms[own[0]], atoms[atom]];
    const stride = size / (4 * distance(behind, tip));
    const ahead = (point: Point): boolean => distance(point, behind) > distance(tip, behind) + distance(point, tip) / 2;
    const others = atoms.filter((other, index) => neighbours[index].length > 0 && ahead(other));
    let end = tip;
    for (let along = 1 + stride; ; along += stride) {
      const next = interpolate(behind, tip, along);
      const level = levelAt(body, levels, next);
      if (level === undefined) return [...edges, [tip, next]];
      if (level <= 0 || depthAt(next) <= depth) break;
      // Across a gap it joins the rest, and does not run on beside it.
      const met = others.find((other) => distance(other, next) < SPACING * size);
      if (met) return [...edges, [tip, met]];
      end = next;
    }
    // A straight line can pass beside a notch, and would leave a ligament there.
    end = mouths.find((mouth) => ahead(mouth) && distance(mouth, tip) < LONGEST * size) ?? end;
    return end === tip ? edges : [...edges, [tip, end]];
  });
  const linked = atoms.filter((_, atom) => neighbours[atom].length > 0);
  // A skeleton that forks right at a notch has no tip there, so it is joined to the notch.
  const ends = segments.map(([, end]) => end).filter((end) => !linked.includes(end));
  for (const mouth of mouths) {
    if (ends.some((end) => distance(end, mouth) < depthAt(mouth) + SPACING * size)) continue;
    const near = linked
      .toSorted((a, b) => distance(a, mouth) - distance(b, mouth))
      .find((atom) => distance(atom, mouth) < 2 * SPACING * size && depthAt(atom) < 2 * depthAt(mouth));
    if (!near || distance(near, mouth) === 0) continue;
    segments.push([near, mouth]);
    ends.push(mouth);
  }
  return { atoms: linked, segments, depthAt };
}
