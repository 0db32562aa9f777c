import type { Body } from "@fissura/mesh";

/** What assembly needs of a body. Its cells may overlap. */
export type Connectivity = Pick<
  Body,
  "nodeCount" | "cellCount" | "cellStart" | "cellNodes" | "nodeCells" | "coordinates"
>;

/** For each node, the nodes that share a cell with it, itself included, ascending. */
export interface NodeGraph {
  readonly start: Int32Array;
  readonly neighbours: Int32Array;
}

/** `links` are further sets of nodes that count as sharing a cell. */
export function nodeGraph(body: Connectivity, links: readonly (readonly number[])[] = []): NodeGraph {
  const graph = cellGraph(body);
  if (links.length === 0) return graph;
  const rows = Array.from({ length: body.nodeCount }, (_, node) =>
    graph.neighbours.subarray(graph.start[node], graph.start[node + 1]),
  );
  for (const link of links)
    for (const node of link) rows[node] = Int32Array.from(new Set([...rows[node], ...link])).sort();
  const start = new Int32Array(body.nodeCount + 1);
  for (const [node, row] of rows.entries()) start[node + 1] = start[node] + row.length;
  return { start, neighbours: Int32Array.from(rows.flatMap((row) => [...row])) };
}

function cellGraph(body: Connectivity): NodeGraph {
  const { nodeCount, nodeCells, cellStart, cellNodes } = body;
  const start = new Int32Array(nodeCount + 1);
  const seenBy = new Int32Array(nodeCount).fill(-1);
  let neighbours = new Int32Array(8 * nodeCount);
  let filled = 0;
  for (let node = 0; node < nodeCount; node++) {
    for (let k = nodeCells.start[node]; k < nodeCells.start[node + 1]; k++) {
      const cell = nodeCells.items[k];
      if (filled + cellStart[cell + 1] - cellStart[cell] > neighbours.length) {
        const larger = new Int32Array(2 * neighbours.length);
        larger.set(neighbours);
        neighbours = larger;
      }
      for (let a = cellStart[cell]; a < cellStart[cell + 1]; a++) {
        const other = cellNodes[a];
        if (seenBy[other] === node) continue;
        seenBy[other] = node;
        let at = filled++;
        for (; at > start[node] && neighbours[at - 1] > other; at--) neighbours[at] = neighbours[at - 1];
        neighbours[at] = other;
      }
    }
    start[node + 1] = filled;
  }
  return { start, neighbours: neighbours.subarray(0, filled) };
}
