import type { Body } from "../body";
import { cellOfFacet, cellShape, FACETS_PER_CELL, type Group, type Mesh, nodesOfCell, nodesOfFacet } from "../mesh";
import { facetsWithin } from "../search/select";

/** How a body's nodes and cells came from a mesh's; -1 marks one that was left out. */
export interface Renumbering {
  readonly mesh: Mesh;
  readonly body: Body;
  readonly newNode: Int32Array;
  readonly newCell: Int32Array;
  readonly mirrored: Uint8Array;
}

export function sortedUnique(values: readonly number[]): Int32Array {
  const sorted = Int32Array.from(values).sort();
  return sorted.filter((value, index) => value >= 0 && (index === 0 || value !== sorted[index - 1]));
}

/**
 * Carries a group over to the body. It gains the facets under its surface cells, and the nodes of those and of its facets.
 * A group that lists nodes or points but no facets gains the boundary facets that those span.
 * Only a group of nothing but solid cells gains their nodes: Abaqus pairs the node set of an edge with an element set
 * of the layer behind it, and a support must hold the edge alone.
 */
export function completeGroup(group: Group, { mesh, body, newNode, newCell, mirrored }: Renumbering): Group {
  const listed = Array.from(group.nodes, (node) => newNode[node]);
  const nodes = [...listed];
  const cells: number[] = [];
  const facets: number[] = [];
  for (const cell of group.cells) {
    if (newCell[cell] >= 0) {
      cells.push(newCell[cell]);
      continue;
    }
    const shape = cellShape(mesh, cell);
    const own = Array.from(nodesOfCell(mesh, cell), (node) => newNode[node]);
    nodes.push(...own);
    if (shape.dimension === 0) listed.push(own[0]);
    if (shape.dimension === body.dimension - 1) facets.push(findFacet(body, own.slice(0, shape.cornerCount)));
  }
  for (const facet of group.facets) {
    const cell = newCell[cellOfFacet(facet)];
    if (cell < 0) continue;
    if (!mirrored[cell]) facets.push(cell * FACETS_PER_CELL + (facet % FACETS_PER_CELL));
    else
      facets.push(
        findFacet(
          body,
          nodesOfFacet(mesh, facet).map((node) => newNode[node]),
        ),
      );
  }
  const found = facets.length > 0 ? sortedUnique(facets) : facetsWithin(body, sortedUnique(listed));
  for (const facet of found) nodes.push(...nodesOfFacet(body, facet));
  if (nodes.length === 0) {
    for (const cell of cells)
      for (let k = body.cellStart[cell]; k < body.cellStart[cell + 1]; k++) nodes.push(body.cellNodes[k]);
  }
  return { name: group.name, nodes: sortedUnique(nodes), cells: sortedUnique(cells), facets: found };
}

/** The first facet that has all these nodes, or -1. */
function findFacet(body: Body, nodes: readonly number[]): number {
  if (nodes[0] < 0) return -1;
  const { start, items } = body.nodeCells;
  for (let k = start[nodes[0]]; k < start[nodes[0] + 1]; k++) {
    for (let side = 0; side < cellShape(body, items[k]).facets.length; side++) {
      const facet = items[k] * FACETS_PER_CELL + side;
      const own = nodesOfFacet(body, facet);
      if (nodes.every((node) => own.includes(node))) return facet;
    }
  }
  return -1;
}
