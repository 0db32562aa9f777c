import { interpolate } from "@fissura/mesh";
import type { Potential } from "../minimise/potential";
import {
  type Cell,
  type Change,
  cornersOf,
  isCurved,
  isJoint,
  keyOf,
  localEdges,
  measureOf,
  middlesOf,
  type Node,
  replaced,
} from "../triangulation/cell";
import { historyPoints, meanHistory } from "../triangulation/history";
import type { Setting } from "../triangulation/setting";
import type { Triangulation } from "../triangulation/triangulation";

/**
 * Undoes the bisection that made a node. Its cells must still be the two halves of each old one, and no later bisection
 * or crack may have touched them; Mosler (2007), section 6.7.
 */
export function unbisect(setting: Setting, mesh: Triangulation, vertex: Node): Change | undefined {
  if (!vertex.parents) return undefined;
  const [first, second] = vertex.parents;
  const removed = mesh.around([vertex]);
  if (removed.flatMap(cornersOf).some(({ parents, id }) => parents && id > vertex.id)) return undefined;
  if (removed.some(({ sides, nodes }) => sides.some((label, side) => isJoint(label) && nodes[side] !== vertex)))
    return undefined;
  const halves = mesh.around([vertex, first]);
  if (halves.length === 0 || 2 * halves.length !== removed.length || mesh.around([first, second]).length > 0)
    return undefined;
  const middles = new Map(removed.flatMap(middlesOf).map(({ node, ends }) => [keyOf(ends), node]));
  const newNodes: Node[] = [];
  if (middles.size > 0) {
    const position = removed.some(isCurved) ? vertex.position : interpolate(first.position, second.position, 0.5);
    newNodes.push(mesh.createNode(position, vertex.displacement, vertex.places));
  }
  const added: Cell[] = [];
  for (const half of halves) {
    const corners = cornersOf(half);
    const [other] = mesh.around(replaced(half, first, second));
    if (other?.region !== half.region) return undefined;
    const sideOfOther = (corner: Node): number => other.sides[other.nodes.indexOf(corner)];
    if (corners.some((corner, k) => corner !== first && corner !== vertex && half.sides[k] !== sideOfOther(corner)))
      return undefined;
    const nodes = replaced(half, vertex, second);
    if (!(measureOf(nodes) > 0)) return undefined;
    if (middles.size > 0)
      nodes.push(...localEdges(nodes.length).map(([a, b]) => middles.get(keyOf([nodes[a], nodes[b]])) ?? newNodes[0]));
    const cell: Cell = {
      nodes,
      region: half.region,
      sides: half.sides.with(corners.indexOf(first), sideOfOther(vertex)),
      history: [],
    };
    cell.history = meanHistory(setting, cell, historyPoints(setting, [half, other]));
    added.push(cell);
  }
  // A node that has migrated no longer lies on its parents' surface.
  const [before, after] = [removed, added].map((cells) =>
    cells.reduce((sum, cell) => sum + measureOf(cornersOf(cell)), 0),
  );
  return removed.some(isCurved) || Math.abs(after / before - 1) < 1e-11 ? { removed, added, newNodes } : undefined;
}

/** Undoes bisections that each cost less than `threshold`, cheapest first, until `budget` is spent. Returns how many. */
export function coarsen(
  potential: Potential,
  threshold: number,
  budget: number,
  spared: ReadonlySet<Node> = new Set(),
): number {
  const { setting, mesh } = potential;
  let [spent, undone] = [0, 0];
  for (let before = -1; undone > before; ) {
    before = undone;
    const candidates = mesh.nodes().flatMap((node) => {
      const change = spared.has(node) ? undefined : unbisect(setting, mesh, node);
      if (!change) return [];
      const cost = potential.value(change.added) - potential.value(change.removed);
      return cost < threshold ? { change, cost: Math.max(0, cost) } : [];
    });
    for (const { change, cost } of candidates.sort((a, b) => a.cost - b.cost)) {
      if (spent + cost > budget || !change.removed.every((cell) => mesh.cells.has(cell))) continue;
      mesh.apply(change);
      spent += cost;
      undone++;
    }
  }
  return undone;
}
