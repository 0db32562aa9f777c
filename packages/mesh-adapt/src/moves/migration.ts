import { centroid, distance, interpolate } from "@fissura/mesh";
import type { Potential } from "../minimise/potential";
import {
  type Cell,
  type Change,
  cornersOf,
  facetOf,
  middlesOf,
  type Node,
  outwardNormal,
  replaced,
} from "../triangulation/cell";
import { refill } from "../triangulation/refill";
import { slidingDirections } from "../triangulation/sliding";
import { along, difference } from "../triangulation/vectors";
import { flip } from "./flips";

/** A node that is to leave the boundary starts this share of the way to the middle of its cells. */
const PUSH = 0.3;
/** One that is to join it must lie within this share of a facet's size. */
const NEAR = 0.25;
const LEAST_GAIN = 1e-4;

interface Move {
  readonly change?: Change;
  readonly node: Node;
}

function outerSides({ mesh }: Potential, star: readonly Cell[]): { cell: Cell; side: number; facet: Node[] }[] {
  return star
    .flatMap((cell) => cell.sides.map((_, side) => ({ cell, side, facet: facetOf(cell, side) })))
    .filter(({ cell, side, facet }) => cell.sides[side] >= 0 && mesh.around(facet).length === 1);
}

function volumePlaces({ setting }: Potential, node: Node): number[] {
  return node.places.filter((place) => setting.places[place].spread === "volume");
}

/** The node sinks, and the hole that it leaves in the surface is closed from one of its neighbours there. */
function movesInward(potential: Potential, node: Node, star: readonly Cell[]): Move[] {
  const { setting, mesh } = potential;
  const facets = outerSides(potential, star).filter(({ facet }) => facet.includes(node));
  const corners = star.flatMap(cornersOf);
  const toward = (values: (corner: Node) => number[]): number[] =>
    interpolate(values(node), centroid(corners.map(values)), PUSH);
  const neighbours = [...new Set(facets.flatMap(({ facet }) => facet))].filter((other) => other !== node);
  return neighbours.map((apex) => {
    const sunk = mesh.createNode(
      toward(({ position }) => position),
      toward(({ displacement }) => displacement),
      volumePlaces(potential, node),
    );
    const caps = facets
      .filter(({ facet }) => !facet.includes(apex))
      .map(({ cell, side }) => replaced(cell, node, apex).with(side, sunk));
    return {
      node: sunk,
      change: refill(setting, mesh, star, [...star.map((cell) => replaced(cell, node, sunk)), ...caps]),
    };
  });
}

/** The node rises into the plane of a facet close by, and the slivers between them vanish. */
function movesOutward(potential: Potential, node: Node, star: readonly Cell[]): Move[] {
  const { setting, mesh } = potential;
  const caps = outerSides(potential, star).filter(({ cell, side }) => cell.nodes[side] === node);
  return caps.flatMap(({ cell, side, facet }) => {
    const normal = outwardNormal(cell, side);
    const heightOf = (other: Node): number => along(normal, difference(other.position, node.position));
    const [height, size] = [heightOf(facet[0]), distance(facet[0].position, facet[1].position)];
    if (height > NEAR * size) return [];
    const surface = setting.surfaces[cell.sides[side]];
    const risen = mesh.createNode(
      node.position.map((value, axis) => value + height * normal[axis]),
      node.displacement,
      [...new Set([...node.places, ...surface])],
    );
    potential.conditions.impose(risen);
    const inPlane = (other: Node): boolean => other === node || Math.abs(heightOf(other) - height) < 1e-9 * size;
    const kept = star.filter((other) => !cornersOf(other).every(inPlane));
    const simplices = kept.map((other) => replaced(other, node, risen));
    return { node: risen, change: refill(setting, mesh, star, simplices) };
  });
}

/** The nodes that the configurational force pushes into the body across one of their facets; Mosler (2007), (4.46). */
function pushedInward(potential: Potential, node: Node, star: readonly Cell[]): boolean {
  const normals = outerSides(potential, star)
    .filter(({ facet }) => facet.includes(node))
    .map(({ cell, side }) => outwardNormal(cell, side));
  const axes = node.position.map((_, axis) => node.position.map((_, k) => Number(k === axis)));
  const landscape = potential.landscape({ cells: star, nodes: [node], joints: [], directionsOf: () => axes });
  const gradient = new Float64Array(landscape.count);
  landscape.evaluate(gradient);
  return normals.some((normal) => along(normal, gradient.subarray(-normal.length)) > 0);
}

/** Relaxes a corner's position and displacement, and those middle nodes of its cells that the mesh does not yet have. */
function settle(potential: Potential, node: Node, cells: readonly Cell[], scale: number): void {
  const directions = slidingDirections(
    potential.setting,
    node,
    cells.filter((cell) => cell.nodes.includes(node)),
  );
  const middles = cells.flatMap(middlesOf).map((middle) => middle.node);
  const fresh = new Set(middles.filter((middle) => potential.mesh.around([middle]).length === 0));
  const directionsOf = (moving: Node): number[][] => (moving === node ? directions : []);
  potential.relax(cells, [node, ...fresh], { scale: 1e-2 * scale, mostIterations: 30 }, directionsOf);
}

/** The best of some moves, with the moved node relaxed and the new cells flipped among themselves. */
function bestOf(
  potential: Potential,
  moves: readonly Move[],
  scale: number,
): { change: Change; gain: number } | undefined {
  const [best] = moves
    .flatMap(({ change, node }) => {
      if (!change) return [];
      for (const made of change.newNodes) potential.conditions.impose(made);
      settle(potential, node, change.added, scale);
      return { change, node, gain: potential.gainOf(change) };
    })
    .sort((a, b) => b.gain - a.gain);
  if (!best) return undefined;
  const patch = potential.patch(best.change.added);
  // The patch alone would take an inner surface for the boundary, and divide it anew.
  const hasInterface = (cell: Cell): boolean =>
    cell.sides.some((label, side) => label >= 0 && potential.mesh.around(facetOf(cell, side)).length > 1);
  if (best.change.removed.some(hasInterface) || flip(patch).length === 0) return best;
  const change = { ...best.change, added: [...patch.mesh.cells] };
  settle(potential, best.node, change.added, scale);
  return { change, gain: potential.gainOf(change) };
}

/**
 * Lets corners leave the boundary or join it, where that lowers the energy with all other corners frozen; Mosler (2007),
 * section 4.7. Returns how many went each way.
 */
export function migrate(potential: Potential): { inward: number; outward: number } {
  const { setting, mesh } = potential;
  const scale = potential.scale() / mesh.cells.size;
  const counts = { inward: 0, outward: 0 };
  const corners = new Set([...mesh.cells].flatMap(cornersOf));
  for (const node of mesh.nodes().filter((node) => corners.has(node))) {
    const star = mesh.around([node]);
    const freedom = slidingDirections(setting, node, star).length;
    if (freedom === 0 || node.places.some((place) => setting.places[place].spread === "nodes")) continue;
    const way = freedom === mesh.dimension ? "outward" : "inward";
    if (way === "inward" && !pushedInward(potential, node, star)) continue;
    const best = bestOf(potential, (way === "inward" ? movesInward : movesOutward)(potential, node, star), scale);
    if (!best || !(best.gain > LEAST_GAIN * scale)) continue;
    mesh.apply(best.change);
    counts[way]++;
  }
  return counts;
}
