import { type Body, type CellType, cellCode, cellOfFacet, type Mesh, nodesOfFacet } from "@fissura/mesh";
import { meshOf } from "./mesh-stream";

/** What can be seen of a body: all of a plane one, and the boundary of a solid one. */
export interface Skin {
  readonly mesh: Mesh;
  /** The body's node behind each of the skin's, unless they are the same. */
  readonly nodes?: Int32Array;
  /** The skin's cells that belong to these cells of the body. */
  cellsOf(bodyCells: Int32Array): Int32Array;
}

const FACET_TYPES: Readonly<Record<number, CellType>> = { 3: "tri3", 4: "quad4", 6: "tri6" };

export function skinOf(body: Body): Skin {
  if (body.dimension === 2) {
    const cellsOf = (cells: Int32Array): Int32Array => cells.toSorted();
    if (isCoherent(body)) return { mesh: body, cellsOf };
    const all = new Int32Array(body.nodeCount).map((_, node) => node);
    return { ...renumbered(body, all, body.cellCodes, body.cellNodes), cellsOf };
  }
  const facets = Array.from(body.boundaryFacets, (facet) => nodesOfFacet(body, facet));
  const cellNodes = Int32Array.from(facets.flat());
  const cellCodes = Uint8Array.from(facets, (nodes) => cellCode(FACET_TYPES[nodes.length]));
  return {
    ...renumbered(body, Int32Array.from(new Set(cellNodes)), cellCodes, cellNodes),
    cellsOf(bodyCells) {
      const chosen = new Set(bodyCells);
      const found = body.boundaryFacets.map((facet, cell) => (chosen.has(cellOfFacet(facet)) ? cell : -1));
      return found.filter((cell) => cell >= 0);
    },
  };
}

/** Whether consecutive nodes are mostly neighbours, as in a grid, so that their values differ little. */
function isCoherent({ coordinates, nodeCount, bounds }: Body): boolean {
  let length = 0;
  for (let k = 2; k < coordinates.length; k++) length += Math.abs(coordinates[k] - coordinates[k - 2]);
  return length < 4 * bounds.size * Math.sqrt(nodeCount);
}

/** Numbers the used nodes along a Z-shaped space-filling curve (Morton 1966). */
function renumbered(
  { dimension, coordinates, bounds, nodeCount }: Body,
  used: Int32Array,
  cellCodes: Uint8Array,
  cellNodes: Int32Array,
): Pick<Skin, "mesh" | "nodes"> {
  const bits = 24 / dimension;
  const scale = (2 ** bits - 1) / bounds.size;
  const keys = new Float64Array(used.length);
  for (let index = 0; index < used.length; index++) {
    let code = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const level = (coordinates[used[index] * dimension + axis] - bounds.min[axis]) * scale;
      for (let bit = 0; bit < bits; bit++) code |= ((level >> bit) & 1) << (bit * dimension + axis);
    }
    keys[index] = code * nodeCount + used[index];
  }
  keys.sort();
  const nodes = new Int32Array(used.length);
  const newNode = new Int32Array(nodeCount);
  const positions = new Float64Array(used.length * dimension);
  for (let index = 0; index < nodes.length; index++) {
    const node = keys[index] % nodeCount;
    nodes[index] = node;
    newNode[node] = index;
    for (let axis = 0; axis < dimension; axis++)
      positions[index * dimension + axis] = coordinates[node * dimension + axis];
  }
  const renamed = new Int32Array(cellNodes.length);
  for (let k = 0; k < renamed.length; k++) renamed[k] = newNode[cellNodes[k]];
  return { nodes, mesh: meshOf(dimension, positions, cellCodes, renamed) };
}
