import {
  type Body,
  CELL_SHAPES,
  type CellType,
  cellCode,
  cellOfFacet,
  createMesh,
  type Mesh,
  nodeCount,
  nodesOfFacet,
} from "@fissura/mesh";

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
    const isLinear = !body.cellCodes.includes(cellCode("tri6")) && !body.cellCodes.includes(cellCode("quad8"));
    return isLinear && isCoherent(body) ? { mesh: body, cellsOf } : { ...renumbered(body, body), cellsOf };
  }
  const facets = Array.from(body.boundaryFacets, (facet) => nodesOfFacet(body, facet));
  const cellCodes = Uint8Array.from(facets, (nodes) => cellCode(FACET_TYPES[nodes.length]));
  return {
    ...renumbered(body, createMesh(cellCodes, 3, body.coordinates, Int32Array.from(facets.flat()))),
    cellsOf(bodyCells) {
      const chosen = new Set(bodyCells);
      const found = body.boundaryFacets.map((facet, cell) => (chosen.has(cellOfFacet(facet)) ? cell : -1));
      return found.filter((cell) => cell >= 0);
    },
  };
}

/** For each mid-edge node of a skin, which come last, the two ends of its edge. */
export function edgeEndsOf(mesh: Mesh): Int32Array {
  const { cellCodes, cellStart, cellNodes } = mesh;
  const corners = nodeRoles(mesh).lastIndexOf(CORNER) + 1;
  const ends = new Int32Array(2 * (nodeCount(mesh) - corners));
  for (let cell = 0; cell < cellCodes.length && ends.length > 0; cell++) {
    const { cornerCount } = CELL_SHAPES[cellCodes[cell]];
    for (let side = 0, first = cellStart[cell]; first + cornerCount + side < cellStart[cell + 1]; side++) {
      const middle = cellNodes[first + cornerCount + side] - corners;
      if (middle < 0) continue;
      ends[2 * middle] = cellNodes[first + side];
      ends[2 * middle + 1] = cellNodes[first + ((side + 1) % cornerCount)];
    }
  }
  return ends;
}

const MIDDLE = 1;
const CORNER = 2;

/** For each node: 0 if no cell uses it, or else whether any has it as a corner. */
function nodeRoles(mesh: Mesh): Uint8Array {
  const { cellCodes, cellStart, cellNodes } = mesh;
  const roles = new Uint8Array(nodeCount(mesh));
  for (let cell = 0; cell < cellCodes.length; cell++) {
    const firstMiddle = cellStart[cell] + CELL_SHAPES[cellCodes[cell]].cornerCount;
    for (let k = cellStart[cell]; k < cellStart[cell + 1]; k++) {
      roles[cellNodes[k]] = k < firstMiddle ? CORNER : roles[cellNodes[k]] || MIDDLE;
    }
  }
  return roles;
}

/** Whether consecutive nodes are mostly neighbours, as in a grid, so that their values differ little. */
function isCoherent({ coordinates, nodeCount, bounds }: Body): boolean {
  let length = 0;
  for (let k = 2; k < coordinates.length; k++) length += Math.abs(coordinates[k] - coordinates[k - 2]);
  return length < 4 * bounds.size * Math.sqrt(nodeCount);
}

/** Numbers the used nodes, corners first, along a Z-shaped space-filling curve (Morton 1966). */
function renumbered({ dimension, coordinates, bounds, nodeCount }: Body, cells: Mesh): Pick<Skin, "mesh" | "nodes"> {
  const roles = nodeRoles(cells);
  const bits = 24 / dimension;
  const scale = (2 ** bits - 1) / bounds.size;
  const keys = new Float64Array(nodeCount);
  let used = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (roles[node] === 0) continue;
    let code = (CORNER - roles[node]) << 24;
    for (let axis = 0; axis < dimension; axis++) {
      const level = (coordinates[node * dimension + axis] - bounds.min[axis]) * scale;
      for (let bit = 0; bit < bits; bit++) code |= ((level >> bit) & 1) << (bit * dimension + axis);
    }
    keys[used++] = code * nodeCount + node;
  }
  keys.subarray(0, used).sort();
  const nodes = new Int32Array(used);
  const newNode = new Int32Array(nodeCount);
  const positions = new Float64Array(used * dimension);
  for (let index = 0; index < used; index++) {
    const node = keys[index] % nodeCount;
    nodes[index] = node;
    newNode[node] = index;
    for (let axis = 0; axis < dimension; axis++) {
      positions[index * dimension + axis] = coordinates[node * dimension + axis];
    }
  }
  const cellNodes = new Int32Array(cells.cellNodes.length);
  for (let k = 0; k < cellNodes.length; k++) cellNodes[k] = newNode[cells.cellNodes[k]];
  return { nodes, mesh: createMesh(cells.cellCodes, dimension, positions, cellNodes) };
}
