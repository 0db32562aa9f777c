import { CELL_SHAPES, FACETS_PER_CELL } from "@fissura/mesh";
import type { MeshBuilder } from "../reading/mesh-builder";

/** The facets of these cells that no other cell of the same dimension shares. */
export function freeFaces(builder: MeshBuilder, cells: Int32Array): number[] {
  const { cellCodes, cellStart, cellNodes } = builder;
  const chosen = new Uint8Array(builder.cellCount);
  const touched = new Uint8Array(builder.nodeCount);
  for (const cell of cells) {
    chosen[cell] = 1;
    for (const node of builder.nodesOf(cell)) touched[node] = 1;
  }
  // A face goes in when first met, and out when met again.
  const unmatched = new Map<string, number>();
  for (let cell = 0; cell < builder.cellCount; cell++) {
    const { facets, dimension } = CELL_SHAPES[cellCodes[cell]];
    for (const [side, facet] of facets.entries()) {
      if (!facet.every((local) => touched[cellNodes[cellStart[cell] + local]])) continue;
      const key = `${dimension} ${facet.map((local) => cellNodes[cellStart[cell] + local]).sort()}`;
      if (!unmatched.delete(key)) unmatched.set(key, chosen[cell] ? cell * FACETS_PER_CELL + side : -1);
    }
  }
  return [...unmatched.values()].filter((facet) => facet >= 0);
}
