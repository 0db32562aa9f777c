import { type Body, createBody } from "../body";
import { nodePosition, nodesOfCell } from "../mesh";

/**
 * A body in which `cells` have their own copies of the nodes that they shared with `others`. Cells and facets keep their
 * numbers. A group of nodes alone gains the copies; any other group gets the nodes of its own facets or cells.
 */
export function detachCells(body: Body, cells: Int32Array, others: Int32Array): Body {
  const theirs = new Set(Array.from(others).flatMap((cell) => [...nodesOfCell(body, cell)]));
  const copies = new Map<number, number>();
  const cellNodes = body.cellNodes.slice();
  for (const cell of cells) {
    for (let k = body.cellStart[cell]; k < body.cellStart[cell + 1]; k++) {
      const node = cellNodes[k];
      if (!theirs.has(node)) continue;
      cellNodes[k] = copies.get(node) ?? body.nodeCount + copies.size;
      copies.set(node, cellNodes[k]);
    }
  }
  if (copies.size === 0) return body;
  return createBody({
    dimension: body.dimension,
    coordinates: Float64Array.from([
      ...body.coordinates,
      ...[...copies.keys()].flatMap((node) => nodePosition(body, node)),
    ]),
    cellCodes: body.cellCodes,
    cellStart: body.cellStart,
    cellNodes,
    groups: body.groups.map((group) => {
      const listed = group.cells.length + group.facets.length > 0 ? [] : Array.from(group.nodes);
      return { ...group, nodes: Int32Array.from([...listed, ...listed.flatMap((node) => copies.get(node) ?? [])]) };
    }),
  });
}
