import { centroid, interpolate } from "@fissura/mesh";
import {
  type Cell,
  type Change,
  cornersOf,
  distortionOf,
  type Edge,
  facetOf,
  INNER,
  isCurved,
  keyOf,
  localEdges,
  measureOf,
  middlesOf,
  type Node,
  outwardNormal,
} from "./cell";
import { historyPoints, nearestHistory } from "./history";
import type { Setting } from "./setting";
import type { Triangulation } from "./triangulation";
import { along, difference } from "./vectors";

/** New cells may be this distorted, or as much as the worst of those that they replace. */
const FAIR_DISTORTION = 20;

interface Side {
  readonly cell: Cell;
  readonly side: number;
}

/** The sides of the cells that only one of them has. */
function outline(cells: readonly Cell[]): Map<string, Side> {
  const sides = new Map<string, Side>();
  for (const cell of cells) {
    cell.sides.forEach((_, side) => {
      const key = keyOf(facetOf(cell, side));
      if (!sides.delete(key)) sides.set(key, { cell, side });
    });
  }
  return sides;
}

function inOnePlane(first: Side, second: Side): boolean {
  const normal = outwardNormal(first.cell, first.side);
  const [from, to] = [first, second].map(({ cell, side }) => facetOf(cell, side).map(({ position }) => position));
  const size = Math.hypot(...difference(from[0], from[1]));
  return to.every((point) => Math.abs(along(normal, difference(point, centroid(from)))) <= 1e-9 * size);
}

/**
 * Fills the space of some cells with simplices on the given corners. Plane parts of the boundary may be divided anew.
 * There is no answer if a simplex is inverted or flat, or if a material, a surface or the body would change its shape.
 */
export function refill(
  setting: Setting,
  mesh: Triangulation,
  removed: readonly Cell[],
  simplices: readonly (readonly Node[])[],
): Change | undefined {
  const { region } = removed[0];
  const measures = simplices.map(measureOf);
  if (!measures.every((measure) => measure > 0) || removed.some((cell) => cell.region !== region || isCurved(cell)))
    return undefined;
  const before = removed.reduce((sum, cell) => sum + measureOf(cornersOf(cell)), 0);
  if (Math.abs(measures.reduce((a, b) => a + b, 0) / before - 1) > 1e-11) return undefined;
  const allowed = Math.max(FAIR_DISTORTION, ...removed.map((cell) => distortionOf(cornersOf(cell))));
  if (simplices.some((corners) => distortionOf(corners) > allowed)) return undefined;

  const added = simplices.map((corners) => ({
    nodes: [...corners],
    region,
    sides: corners.map(() => INNER),
    history: [] as Float64Array[],
  }));
  const [old, fresh] = [outline(removed), outline(added)];
  const hidesSurface = (cell: Cell): boolean =>
    cell.sides.some((label, side) => label !== INNER && !old.has(keyOf(facetOf(cell, side))));
  const lost = [...old].filter(([key]) => !fresh.has(key)).map(([, side]) => side);
  const isOuter = ({ cell, side }: Side): boolean =>
    cell.sides[side] >= 0 && mesh.around(facetOf(cell, side)).length === 1;
  if (removed.some(hidesSurface) || !lost.every(isOuter)) return undefined;
  for (const [key, place] of fresh) {
    const kept = old.get(key);
    const sources = kept ? [kept] : lost.filter((source) => inOnePlane(source, place));
    const labels = new Set(sources.map(({ cell, side }) => cell.sides[side]));
    if (labels.size !== 1) return undefined;
    (place.cell.sides as number[])[place.side] = [...labels][0];
  }

  const middles = new Map(removed.flatMap(middlesOf).map(({ node, ends }) => [keyOf(ends), node]));
  const newNodes: Node[] = [];
  const middleOf = (ends: Edge): Node => {
    const known = middles.get(keyOf(ends));
    if (known) return known;
    const [a, b] = ends;
    const node = mesh.createNode(
      interpolate(a.position, b.position, 0.5),
      interpolate(a.displacement, b.displacement, 0.5),
      setting.placesOn(ends, added),
    );
    middles.set(keyOf(ends), node);
    newNodes.push(node);
    return node;
  };
  const points = historyPoints(setting, removed);
  for (const cell of added) {
    const { nodes } = cell;
    if (middles.size > 0) nodes.push(...localEdges(nodes.length).map(([a, b]) => middleOf([nodes[a], nodes[b]])));
    cell.history = nearestHistory(setting, cell, points);
  }
  return { removed, added, newNodes };
}
