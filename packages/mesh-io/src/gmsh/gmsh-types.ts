import { type CellFormat, cellFormat, nineNodeQuad, SUPPORTED_CELLS_FIX } from "../node-order";
import type { Place } from "../reading/place";

/** From "Node ordering" in the Gmsh manual. Only the last two nodes of a tet10 differ from our order. */
export const GMSH_CELLS: readonly CellFormat[] = [
  cellFormat("line2", 1),
  cellFormat("tri3", 2),
  cellFormat("quad4", 3),
  cellFormat("tet4", 4),
  cellFormat("hex8", 5),
  cellFormat("wedge6", 6),
  cellFormat("pyramid5", 7),
  cellFormat("line3", 8),
  cellFormat("tri6", 9),
  cellFormat("tet10", 11, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]),
  cellFormat("point1", 15),
  cellFormat("quad8", 16),
  nineNodeQuad(10),
];

/** Gmsh saves only cells in physical groups, so we write the others in this one, and drop it on reading. */
export const UNGROUPED = "(in no group)";

const BY_ID: ReadonlyMap<number, CellFormat> = new Map(GMSH_CELLS.map((format) => [format.id, format]));

const UNSUPPORTED: Readonly<Record<number, string>> = {
  12: "27-node hexahedra",
  13: "18-node wedges",
  14: "14-node pyramids",
  17: "20-node hexahedra",
  18: "15-node wedges",
  19: "13-node pyramids",
};

export function gmshFormat(id: number, place: Place): CellFormat {
  const format = BY_ID.get(id);
  if (format !== undefined) return format;
  const kind = UNSUPPORTED[id] ?? "third or higher order, or unknown";
  throw place.error(`Gmsh element type ${id} (${kind}) is not supported.`, SUPPORTED_CELLS_FIX);
}
