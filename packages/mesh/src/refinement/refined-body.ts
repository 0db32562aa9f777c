import { type Body, createBody } from "../body";
import { cellCode } from "../cells/cell-types";
import { interpolate, type Point } from "../cutting/geometry";
import { cellOfFacet, cellShape, nodesOfCell, nodesOfFacet, type Selection } from "../mesh";
import type { Bisection } from "./bisection";

/** The body that a bisection has made. */
export interface RefinedBody {
  readonly body: Body;
  /** The base's cell that each cell is part of. */
  readonly parents: Int32Array;
  /** The node that each vertex of the bisection became. */
  readonly nodeOfVertex: Int32Array;
  /** The same part of the body, with the nodes, cells and facets that were made in it. */
  carry(selection: Selection): Selection;
}

/** The edges of a triangle, and then the further ones of a tetrahedron, in the order of their middle nodes. */
const EDGES = [
  [0, 1],
  [1, 2],
  [2, 0],
  [0, 3],
  [1, 3],
  [2, 3],
];

/** The middle node of each edge of the body's quadratic simplices. */
function middleNodes(body: Body, keyOf: (first: number, second: number) => number): Map<number, number> {
  const middles = new Map<number, number>();
  for (let cell = 0; cell < body.cellCount; cell++) {
    const { cornerCount, nodeCount } = cellShape(body, cell);
    const nodes = nodesOfCell(body, cell);
    for (let k = 0; cornerCount === body.dimension + 1 && cornerCount + k < nodeCount; k++) {
      middles.set(keyOf(nodes[EDGES[k][0]], nodes[EDGES[k][1]]), nodes[cornerCount + k]);
    }
  }
  return middles;
}

/**
 * Makes a body of a bisection's simplices, which keeps the base's nodes and their numbers.
 * @param quadratic whether cells get middle nodes; it must be so if the base's have them
 * @param place where a point of a base cell, taken as straight-sided, really lies
 */
export function refinedBody(
  bisection: Bisection,
  quadratic: boolean,
  place: (cell: number, point: Point) => Point = (_, point) => point,
): RefinedBody {
  const { base, subdivision, splits } = bisection;
  const { dimension } = base;
  const vertexCount = base.nodeCount + splits.length / 2;
  const keyOf = (first: number, second: number): number =>
    Math.min(first, second) * vertexCount + Math.max(first, second);
  const middles = middleNodes(base, keyOf);
  const coordinates = Array.from(base.coordinates);
  // The base's nodes that each node lies between.
  const origins: (readonly number[])[] = Array.from({ length: base.nodeCount }, (_, node) => [node]);
  const nodeOfVertex = Int32Array.from({ length: vertexCount }, (_, vertex) => vertex);
  const middleOf = (first: number, second: number, cell: number): number => {
    const known = middles.get(keyOf(first, second));
    if (known !== undefined) return known;
    coordinates.push(...place(cell, interpolate(subdivision.position(first), subdivision.position(second), 0.5)));
    middles.set(keyOf(first, second), origins.length);
    return origins.push([...new Set([first, second].flatMap((vertex) => origins[nodeOfVertex[vertex]]))]) - 1;
  };
  for (let vertex = base.nodeCount, k = 0; vertex < vertexCount; vertex++, k += 2) {
    nodeOfVertex[vertex] = middleOf(splits[k], splits[k + 1], subdivision.simplicesWith([vertex])[0].cell);
  }

  const simplices = bisection.simplices();
  const edges = quadratic ? EDGES.slice(0, 3 * dimension - 3) : [];
  const width = dimension + 1 + edges.length;
  const cellNodes = new Int32Array(simplices.length * width);
  simplices.forEach(({ cell, vertices }, index) => {
    const corners = vertices.map((vertex) => nodeOfVertex[vertex]);
    cellNodes.set([...corners, ...edges.map(([a, b]) => middleOf(vertices[a], vertices[b], cell))], index * width);
  });
  const type = dimension === 2 ? (quadratic ? "tri6" : "tri3") : quadratic ? "tet10" : "tet4";
  const body = createBody({
    dimension,
    coordinates: Float64Array.from(coordinates),
    cellCodes: new Uint8Array(simplices.length).fill(cellCode(type)),
    cellStart: Int32Array.from({ length: simplices.length + 1 }, (_, cell) => cell * width),
    cellNodes,
    groups: [],
  });
  const parents = Int32Array.from(simplices, (simplex) => simplex.cell);

  const carry = (selection: Selection): Selection => {
    const [chosenNodes, chosenCells] = [new Set(selection.nodes), new Set(selection.cells)];
    const sides = new Map<number, number[][]>();
    for (const facet of selection.facets)
      sides.set(cellOfFacet(facet), [...(sides.get(cellOfFacet(facet)) ?? []), nodesOfFacet(base, facet)]);
    const facets = body.boundaryFacets.filter((facet) =>
      sides
        .get(parents[cellOfFacet(facet)])
        ?.some((side) =>
          nodesOfFacet(body, facet).every((node) => origins[node].every((origin) => side.includes(origin))),
        ),
    );
    const onFacets = new Set(Array.from(facets).flatMap((facet) => nodesOfFacet(body, facet)));
    // An edge between two chosen nodes may cut across the body, so the nodes of a surface come from its facets.
    const surface = facets.length > 0 && chosenCells.size === 0;
    const holds = (node: number): boolean =>
      origins[node].every((origin) => chosenNodes.has(origin)) &&
      (!surface || node < base.nodeCount || onFacets.has(node));
    const [nodes, cells]: number[][] = [[], []];
    for (let node = 0; node < origins.length; node++)
      if (chosenNodes.has(origins[node][0]) && holds(node)) nodes.push(node);
    for (let cell = 0; chosenCells.size > 0 && cell < parents.length; cell++)
      if (chosenCells.has(parents[cell])) cells.push(cell);
    return { nodes: Int32Array.from(nodes), cells: Int32Array.from(cells), facets };
  };
  return {
    body: { ...body, groups: base.groups.map((group) => ({ ...group, ...carry(group) })) },
    parents,
    nodeOfVertex,
    carry,
  };
}
