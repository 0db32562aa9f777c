import { DisjointSets, FACETS_PER_CELL } from "@fissura/mesh";
import type { Lattice } from "./lattice";

/** Copies of the lattice's cells, each holding some material. Any number of them may lie in one cell. */
export type Elements = {
  /** The lattice's cell. */
  readonly cells: Int32Array;
  readonly bodies: Int32Array;
  /** 0 while healthy. Of a fragment, the number of the shedding that made it. */
  readonly generations: Int32Array;
  /** A bit for each side across which the material does not go on. */
  readonly openSides: Int32Array;
  /** At each corner. The material is where `outer` is negative and, in a fragment, `inner` is not. */
  readonly outer: Float64Array;
  readonly inner: Float64Array;
  /** From `cellMoments`. */
  readonly moments: Float64Array;
  readonly nodes: Int32Array;
};

export type EmbeddedMesh = Elements & {
  /** The lattice's node of which each node is a copy. */
  readonly sites: Int32Array;
};

export function createElements(count: number, corners: number): Elements {
  const [cells, bodies, generations, openSides] = [0, 1, 2, 3].map(() => new Int32Array(count));
  const [outer, inner] = [0, 1].map(() => new Float64Array(count * corners));
  const moments = new Float64Array(count * corners * corners);
  return { cells, bodies, generations, openSides, outer, inner, moments, nodes: new Int32Array(count * corners) };
}

/** The rows `sources` of a table with `width` numbers in each. */
export function gatherRows<Values extends Float64Array | Int32Array>(
  values: Values,
  width: number,
  sources: ArrayLike<number>,
): Values {
  const rows =
    values instanceof Int32Array ? new Int32Array(width * sources.length) : new Float64Array(width * sources.length);
  for (let row = 0; row < sources.length; row++)
    for (let k = 0; k < width; k++) rows[width * row + k] = values[width * sources[row] + k];
  return rows as Values;
}

/** Whether material crosses a side of an element: at a corner inside it, or on an edge that both level sets cut. */
function holdsMaterial(
  { outer, inner, generations }: Elements,
  element: number,
  at: number,
  side: readonly number[],
): boolean {
  let [isInside, hasMoved, isCut] = [false, false, false];
  for (const corner of side) {
    const [before, after] = [outer[at + corner], inner[at + corner]];
    if (before < 0 && (generations[element] === 0 || after > 0)) return true;
    isInside ||= before < 0;
    isCut ||= before > 0;
    hasMoved ||= after !== before;
  }
  return isInside && isCut && hasMoved;
}

/**
 * Gives the elements their nodes; Hegemann (2013), 4.2. Every healthy element and every one of the `newest` generation
 * starts with nodes of its own, which merge across sides that hold material. Older fragments stay as they are.
 * @returns the mesh, and for each node a corner that has it
 */
export function connect(
  lattice: Lattice,
  elements: Elements,
  newest: number,
  grainOf: (cell: number) => number = () => 0,
): { mesh: EmbeddedMesh; firstCorners: Int32Array } {
  const {
    corners,
    sides,
    body: { across, cellNodes, cellCount },
  } = lattice;
  const { cells, bodies, generations, nodes } = elements;
  const sets = new DisjointSets(nodes.length);
  const openSides = elements.openSides.slice();
  const layers = new Map<number, Int32Array>();
  const layerOf = (element: number): Int32Array => {
    const key = 2 * bodies[element] + Math.min(1, generations[element]);
    const layer = layers.get(key) ?? new Int32Array(cellCount).fill(-1);
    layers.set(key, layer);
    return layer;
  };
  const cornerOfOld = new Int32Array(1 + nodes.reduce((a, b) => Math.max(a, b), 0)).fill(-1);
  for (let element = 0; element < cells.length; element++) {
    const [cell, at] = [cells[element], corners * element];
    if (generations[element] > 0 && generations[element] < newest) {
      for (let k = at; k < at + corners; k++) {
        if (cornerOfOld[nodes[k]] < 0) cornerOfOld[nodes[k]] = k;
        else sets.join(k, cornerOfOld[nodes[k]]);
      }
      continue;
    }
    const layer = layerOf(element);
    layer[cell] = element;
    openSides[element] = 2 ** corners - 1;
    for (let side = 0; side < corners; side++) {
      const next = across[cell * FACETS_PER_CELL + side];
      const other = next < 0 ? -1 : layer[next];
      if (other < 0 || !holdsMaterial(elements, element, at, sides[side])) continue;
      if (generations[element] > 0 && grainOf(cell) !== grainOf(next)) continue;
      openSides[element] &= ~(1 << side);
      for (let k = 0; k < corners; k++) {
        if (across[next * FACETS_PER_CELL + k] === cell) openSides[other] &= ~(1 << k);
        for (const corner of sides[side])
          if (cellNodes[corners * cell + corner] === cellNodes[corners * next + k])
            sets.join(at + corner, corners * other + k);
      }
    }
  }
  const { labels, count } = sets.label();
  const firstCorners = new Int32Array(count);
  for (let k = labels.length - 1; k >= 0; k--) firstCorners[labels[k]] = k;
  const sites = firstCorners.map((k) => cellNodes[corners * cells[Math.floor(k / corners)] + (k % corners)]);
  return { mesh: { ...elements, openSides, nodes: labels, sites }, firstCorners };
}
