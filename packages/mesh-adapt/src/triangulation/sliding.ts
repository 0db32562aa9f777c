import type { Point } from "@fissura/mesh";
import { type Cell, cornersOf, facetOf, INNER, isCurved, type Node, outwardNormal } from "./cell";
import type { Setting } from "./setting";
import { along, difference } from "./vectors";

/** Sides that differ by less than this angle are one plane. */
const FLAT = 1e-8;

/** Orthonormal vectors that span what `vectors` leave of the space. */
function complement(vectors: readonly Point[], dimension: number): number[][] {
  const basis: number[][] = [];
  const extend = (vector: Point, least: number): void => {
    let rest = vector.map((value) => value / Math.hypot(...vector));
    for (const unit of basis) {
      const share = along(unit, rest);
      rest = rest.map((value, axis) => value - share * unit[axis]);
    }
    const length = Math.hypot(...rest);
    if (length > least && basis.length < dimension) basis.push(rest.map((value) => value / length));
  };
  for (const vector of vectors) extend(vector, FLAT);
  const spanned = basis.length;
  for (let axis = 0; axis < dimension; axis++)
    extend(
      Array.from({ length: dimension }, (_, k) => Number(k === axis)),
      0.5,
    );
  return basis.slice(spanned);
}

/**
 * The directions in which a corner can move and leave the body, its materials and its places as they are:
 * within a plane face, along a straight edge, or not at all (Mosler 2007, section 4.5).
 */
export function slidingDirections(setting: Setting, node: Node, star: readonly Cell[]): number[][] {
  const dimension = node.position.length;
  if (star.some(isCurved)) return [];
  const barred: Point[] = [];
  const keepToward = (other: Node): void => {
    barred.push(...complement([difference(other.position, node.position)], dimension));
  };
  for (const place of node.places) {
    const { spread, pinned } = setting.places[place];
    if (pinned || spread === "points") return [];
    if (spread !== "nodes") continue;
    const fellows = new Set(star.flatMap(cornersOf).filter((other) => other !== node && other.places.includes(place)));
    if (fellows.size < 2) return [];
    fellows.forEach(keepToward);
  }
  // A surface ends at the nodes that only one of its facets reaches.
  const rims = new Map<number, Set<Node>>();
  for (const cell of star) {
    cell.sides.forEach((surface, side) => {
      if (surface === INNER || cell.nodes[side] === node) return;
      barred.push(outwardNormal(cell, side));
      const rim = rims.get(surface) ?? new Set();
      rims.set(surface, rim);
      for (const other of facetOf(cell, side))
        if ((other === node) === (dimension === 2) && !rim.delete(other)) rim.add(other);
    });
  }
  for (const rim of rims.values()) {
    if (rim.has(node)) return [];
    rim.forEach(keepToward);
  }
  return complement(barred, dimension);
}
