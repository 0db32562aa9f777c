import { fromEnd, nearestOf, type Outline, otherSegments, type SolidModel, segmentsOf } from "@fissura/fe-core";
import { CellSearch, cornersOfCell, distance, nodePosition, type Point } from "@fissura/mesh";
import type { CutCracks, Tip } from "../cracks/cut-cracks";

/** A crack that has turned by more than this from the direction of its tip has a kink there. */
const KINK = Math.cos((20 * Math.PI) / 180);

/** Something near a tip that its integration domain should avoid. */
export interface Obstacle {
  /** In words that fit "the tip is close to …". */
  readonly name: string;
  readonly distance: number;
  /** Whether the integral has a term for it, and so stays exact with the obstacle inside the domain. */
  readonly accounted: boolean;
}

/** The points where a concentrated force may act: point loads, and supports that are not along an edge. */
export function concentratedForces({ body, loads, supports }: SolidModel): Point[] {
  const places = [...loads.filter((load) => "force" in load), ...supports].map(({ on }) => on);
  return places.flatMap((place) => {
    if (place.point) return [place.point];
    return place.facets.length > 0 && place.cells.length === 0
      ? []
      : Array.from(place.nodes, (node) => nodePosition(body, node));
  });
}

function leastDistance(points: readonly Point[], from: Point): number {
  return points.reduce((least, point) => Math.min(least, distance(point, from)), Number.POSITIVE_INFINITY);
}

function otherMaterialDistance(model: SolidModel, tip: Tip, reach: number): number {
  if (model.materials.length === 1) return Number.POSITIVE_INFINITY;
  const own = model.materials[tip.material];
  const differs = (cell: number): boolean => {
    const { young, poisson } = model.materials[model.cellMaterial[cell]];
    return young !== own.young || poisson !== own.poisson;
  };
  const edges = CellSearch.of(model.body)
    .near(tip.position, reach)
    .filter(differs)
    .map((cell) => cornersOfCell(model.body, cell).map((node) => nodePosition(model.body, node)))
    .flatMap((corners) => segmentsOf([...corners, corners[0]]));
  return nearestOf(edges, tip.position).distance;
}

/** How far the nearest of each kind of obstacle is. Other materials are sought within `reach`. */
export function obstaclesOf(model: SolidModel, outline: Outline, cut: CutCracks, tip: Tip, reach: number): Obstacle[] {
  const { position } = tip;
  const otherCracks = otherSegments(cut.cracks, tip.crack, tip.end, Number.POSITIVE_INFINITY);
  const otherTips = cut.tips.filter((other) => other !== tip).map((other) => other.position);
  return [
    { name: "the boundary", distance: outline.nearest(position).distance, accounted: true },
    { name: "another tip", distance: leastDistance(otherTips, position), accounted: true },
    { name: "another crack", distance: nearestOf(otherCracks, position).distance, accounted: true },
    { name: "another material", distance: otherMaterialDistance(model, tip, reach), accounted: false },
    {
      name: "a point force or support",
      distance: leastDistance(concentratedForces(model), position),
      accounted: false,
    },
  ];
}

/** How far the nearest kink of the tip's own crack is. */
export function kinkDistance(cut: CutCracks, tip: Tip): number {
  const turned = segmentsOf(fromEnd(cut.cracks[tip.crack].polyline, tip.end)).filter(([near, far]) => {
    const along = (near[0] - far[0]) * tip.direction[0] + (near[1] - far[1]) * tip.direction[1];
    return along < KINK * distance(near, far);
  });
  return nearestOf(turned, tip.position).distance;
}
