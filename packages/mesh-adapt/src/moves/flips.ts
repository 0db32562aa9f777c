import type { Potential } from "../minimise/potential";
import {
  type Cell,
  type Change,
  cornersOf,
  type Edge,
  edgesOf,
  facetOf,
  INNER,
  keyOf,
  type Node,
  replaced,
} from "../triangulation/cell";
import { refill } from "../triangulation/refill";
import { imposeOn } from "./indicator";

/** A flip must gain this share of the mean energy of a cell. */
const LEAST_GAIN = 1e-6;
const MOST_SWEEPS = 20;

/** Whether an edge is part of a line of supported or named nodes. */
function isKept({ setting }: Potential, [first, second]: readonly Node[]): boolean {
  return first.places.some((place) => setting.places[place].spread === "nodes" && second.places.includes(place));
}

/** T23, or in the plane Lawson's flip: the two cells at a facet give way to those around the edge between their tips. */
function facetFlips(potential: Potential, cell: Cell, side: number): (Change | undefined)[] {
  const { setting, mesh } = potential;
  const facet = facetOf(cell, side);
  if (cell.sides[side] !== INNER || (facet.length === 2 && isKept(potential, facet))) return [];
  const pair = mesh.around(facet);
  const tips = pair.flatMap(cornersOf).filter((corner) => !facet.includes(corner));
  const tip = tips.find((corner) => corner !== cell.nodes[side]);
  if (!tip || isKept(potential, tips)) return [];
  return [
    refill(
      setting,
      mesh,
      pair,
      facet.map((corner) => replaced(cell, corner, tip)),
    ),
  ];
}

/** T32, T44, and on a plane face T22: the ring of nodes around an edge is divided from each of them in turn. */
function edgeFlips(potential: Potential, edge: Edge): (Change | undefined)[] {
  const { setting, mesh } = potential;
  const star = mesh.around(edge);
  const ring = [...new Set(star.flatMap(cornersOf))].filter((node) => !edge.includes(node));
  if (ring.length < 3 || ring.length > 4 || isKept(potential, edge)) return [];
  const cones = ring
    .map((apex) =>
      star.filter((cell) => !cell.nodes.includes(apex)).flatMap((cell) => edge.map((end) => replaced(cell, end, apex))),
    )
    .filter((simplices) => simplices.length > 0);
  // A triangle can be divided in only one way.
  return cones.slice(0, ring.length === 3 ? 1 : 4).map((simplices) => refill(setting, mesh, star, simplices));
}

/**
 * Applies local changes of the connectivity for as long as one lowers the energy with the nodes frozen; Mosler (2007),
 * section 5.2. Only the middle nodes of new edges relax. Returns the gain of each.
 */
export function flip(potential: Potential): number[] {
  const { mesh } = potential;
  const scale = potential.scale() / mesh.cells.size;
  const gains: number[] = [];
  const gainOf = (change: Change): number => {
    if (imposeOn(potential, change)) return 0;
    return potential.gainOf(change, potential.relax(change.added, change.newNodes, { scale: 1e-3 * scale }).after);
  };
  let pending = [...mesh.cells];
  for (let sweep = 0; sweep < MOST_SWEEPS && pending.length > 0; sweep++) {
    const settled = new Set<string>();
    const made: Cell[] = [];
    const isNew = (nodes: readonly Node[]): boolean => settled.size < settled.add(keyOf(nodes)).size;
    for (const cell of pending) {
      if (!mesh.cells.has(cell)) continue;
      const changes = [
        ...cell.sides.flatMap((_, side) => (isNew(facetOf(cell, side)) ? facetFlips(potential, cell, side) : [])),
        ...(mesh.dimension === 3
          ? edgesOf(cell)
              .filter(isNew)
              .flatMap((edge) => edgeFlips(potential, edge))
          : []),
      ];
      const [best] = changes
        .flatMap((change) => (change ? { change, gain: gainOf(change) } : []))
        .sort((a, b) => b.gain - a.gain);
      if (!(best?.gain > LEAST_GAIN * scale + potential.noiseOf(best?.change.removed ?? []))) continue;
      mesh.apply(best.change);
      gains.push(best.gain);
      made.push(...best.change.added);
    }
    pending = made;
  }
  return gains;
}
