import { type Mesh, nodeCount } from "@fissura/mesh";

/** The sides that only one cell has, of a mesh of triangles (edges, in the cell's sense) or segments (ends, repeated). */
export function rimOf(surface: Mesh): { readonly cell: number; readonly from: number; readonly to: number }[] {
  const { cellStart, cellNodes } = surface;
  const count = nodeCount(surface);
  const single = new Map<number, { cell: number; from: number; to: number }>();
  for (let cell = 0; cell < surface.cellCodes.length; cell++) {
    const size = cellStart[cell + 1] - cellStart[cell];
    for (let k = 0; k < size; k++) {
      const from = cellNodes[cellStart[cell] + k];
      const to = size === 2 ? from : cellNodes[cellStart[cell] + ((k + 1) % 3)];
      const key = Math.min(from, to) * count + Math.max(from, to);
      if (!single.delete(key)) single.set(key, { cell, from, to });
    }
  }
  return [...single.values()];
}
