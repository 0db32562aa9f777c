import { type EdgeNeighbourhood, terminalEdge } from "@fissura/mesh";
import {
  type Cell,
  type Change,
  cornersOf,
  type Edge,
  INNER,
  keyOf,
  localEdges,
  middlesOf,
  type Node,
  replaced,
} from "../triangulation/cell";
import { historyPoints, inheritedHistory } from "../triangulation/history";
import type { Setting } from "../triangulation/setting";
import type { Triangulation } from "../triangulation/triangulation";

/** Halves the cells around an edge; Mosler (2007), section 6.2.1. The body and its displacement stay as they are. */
export function bisect(setting: Setting, mesh: Triangulation, edge: Edge): Change {
  const removed = mesh.around(edge);
  const old = removed.flatMap(middlesOf);
  const middles = new Map(old.map(({ node, ends }) => [keyOf(ends), node]));
  const centre = (corner: Node): number => (edge.includes(corner) ? 0.5 : 0);
  const vertex = mesh.createNode(
    ...setting.mapping.sample(removed[0], cornersOf(removed[0]).map(centre)),
    middles.get(keyOf(edge))?.places ?? setting.placesOn(edge, removed),
  );
  vertex.parents = edge;
  const made: { node: Node; ends: Edge }[] = [];
  const middleOf = (ends: Edge, parent: Cell): Node => {
    const known = middles.get(keyOf(ends));
    if (known) return known;
    const shares = cornersOf(parent).map((corner) => (centre(corner) + Number(ends.includes(corner))) / 2);
    const node = mesh.createNode(...setting.mapping.sample(parent, shares));
    middles.set(keyOf(ends), node);
    made.push({ node, ends });
    return node;
  };
  const added = removed.flatMap((parent) => {
    const points = historyPoints(setting, [parent]);
    return edge.map((end, which): Cell => {
      const nodes = replaced(parent, end, vertex);
      if (old.length > 0)
        nodes.push(...localEdges(nodes.length).map(([a, b]) => middleOf([nodes[a], nodes[b]], parent)));
      const sides = parent.sides.with(nodes.indexOf(edge[1 - which]), INNER);
      const half: Cell = { nodes, region: parent.region, sides, history: [] };
      half.history = inheritedHistory(setting, half, points);
      return half;
    });
  });
  for (const { node, ends } of made) node.places = setting.placesOn(ends, added);
  return { removed, added, newNodes: [vertex, ...made.map(({ node }) => node)] };
}

/** The edge to halve next on Rivara's longest-edge path from a cell. */
export function rivaraEdge(mesh: Triangulation, cell: Cell): Edge {
  const neighbourhood: EdgeNeighbourhood<Node> = {
    position: (node) => node.position,
    rank: (node) => node.id,
    around: (edge) => mesh.around(edge).map(cornersOf),
  };
  return terminalEdge(cornersOf(cell), neighbourhood);
}
