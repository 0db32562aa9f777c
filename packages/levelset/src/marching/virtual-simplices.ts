import { CELL_SHAPES, type CellShape, facetCornerCount } from "@fissura/mesh";

/**
 * The simplices through which a front may cross a cell (Le Cren et al. 2022, section 3.2): three corners of one side
 * and a corner off it. That makes 4 in a pyramid, 12 in a prism and 56 in a hexahedron; and 4 triangles in a quadrilateral.
 */
export function virtualSimplices({ dimension, cornerCount, facets }: CellShape): number[][] {
  const found = new Map<string, number[]>();
  for (const facet of dimension < 2 ? [] : facets) {
    const side = facet.slice(0, facetCornerCount(dimension, facet.length));
    for (const base of side.length === 4 ? side.map((_, k) => side.toSpliced(k, 1)) : [side]) {
      for (let apex = 0; apex < cornerCount; apex++) {
        const simplex = [...base, apex].sort();
        if (!side.includes(apex)) found.set(simplex.join(), simplex);
      }
    }
  }
  return [...found.values()];
}

/** By cell code and corner: the other corners of each virtual simplex at that corner, in threes; -1 pads a triangle. */
export const SIMPLICES_AT_CORNER: readonly (readonly Int8Array[])[] = CELL_SHAPES.map((shape) => {
  const simplices = virtualSimplices(shape);
  return Array.from({ length: shape.nodeCount }, (_, corner) =>
    Int8Array.from(
      simplices
        .filter((simplex) => simplex.includes(corner))
        .flatMap((simplex) => [...simplex.filter((other) => other !== corner), -1].slice(0, 3)),
    ),
  );
});
