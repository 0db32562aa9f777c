import type { Body } from "../body";
import { cellCenter } from "../cells/measure";
import { nodesOfFacet, type Selection } from "../mesh";

const NOTHING = new Int32Array(0);

function range(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let index = 0; index < count; index++) numbers[index] = index;
  return numbers;
}

/** The boundary facets whose nodes are all among `nodes`. */
export function facetsWithin(body: Body, nodes: Int32Array): Int32Array {
  if (nodes.length < 2) return NOTHING;
  const chosen = new Set(nodes);
  return body.boundaryFacets.filter((facet) => nodesOfFacet(body, facet).every((node) => chosen.has(node)));
}

export function selectAll(body: Body): Selection {
  return { nodes: range(body.nodeCount), cells: range(body.cellCount), facets: body.boundaryFacets };
}

/**
 * The nodes in a box, the boundary facets that they span, and the cells whose centres are in it.
 * The box may be flat; it is widened by a millionth of the body's size against round-off.
 */
export function selectBox(body: Body, min: readonly number[], max: readonly number[]): Selection {
  const { dimension, coordinates } = body;
  const tolerance = 1e-6 * body.bounds.size;
  const holds = (values: ArrayLike<number>, offset: number): boolean => {
    for (let axis = 0; axis < dimension; axis++) {
      if (values[offset + axis] < min[axis] - tolerance || values[offset + axis] > max[axis] + tolerance) return false;
    }
    return true;
  };
  const nodes = range(body.nodeCount).filter((node) => holds(coordinates, node * dimension));
  const flat = min.some((low, axis) => max[axis] - low <= tolerance);
  const cells = flat ? NOTHING : range(body.cellCount).filter((cell) => holds(cellCenter(body, cell), 0));
  return { nodes, cells, facets: facetsWithin(body, nodes) };
}

/** The node nearest to a point, and how far away it is. */
export function selectPoint(body: Body, point: readonly number[]): Selection & { readonly distance: number } {
  const { dimension, coordinates } = body;
  let nearest = 0;
  let least = Number.POSITIVE_INFINITY;
  for (let node = 0; node < body.nodeCount; node++) {
    let squared = 0;
    for (let axis = 0; axis < dimension; axis++) squared += (coordinates[node * dimension + axis] - point[axis]) ** 2;
    if (squared < least) [nearest, least] = [node, squared];
  }
  return { nodes: Int32Array.of(nearest), cells: NOTHING, facets: NOTHING, distance: Math.sqrt(least) };
}
