import { type CellFormat, cellFormat, nineNodeQuad } from "../node-order";

/** From vtkCellType.h. A wedge's first triangle faces outward; pixels and voxels run along x, then y, then z. */
export const VTK_CELLS: readonly CellFormat[] = [
  cellFormat("point1", 1),
  cellFormat("line2", 3),
  cellFormat("line3", 21),
  cellFormat("tri3", 5),
  cellFormat("tri6", 22),
  cellFormat("quad4", 9),
  cellFormat("quad8", 23),
  cellFormat("tet4", 10),
  cellFormat("tet10", 24),
  cellFormat("hex8", 12),
  cellFormat("wedge6", 13, [0, 2, 1, 3, 5, 4]),
  cellFormat("pyramid5", 14),
  cellFormat("quad4", 8, [0, 1, 3, 2]),
  cellFormat("hex8", 11, [0, 1, 3, 2, 4, 5, 7, 6]),
  nineNodeQuad(28),
  // Poly-vertices, polylines, polygons and Lagrange cells, where their node counts make them one of ours.
  cellFormat("point1", 2),
  cellFormat("line2", 4),
  cellFormat("tri3", 7),
  cellFormat("quad4", 7),
  cellFormat("line2", 68),
  cellFormat("line3", 68),
  cellFormat("tri3", 69),
  cellFormat("tri6", 69),
  cellFormat("quad4", 70),
  nineNodeQuad(70),
  cellFormat("tet4", 71),
  cellFormat("tet10", 71),
  cellFormat("hex8", 72),
];

/** VTU has no groups, so each is point or cell data with this prefix: 1 for a member, else 0. */
export const GROUP_PREFIX = "group:";
/** Cell data with this prefix holds a group's facets: bit `s` is set for side `s`. */
export const SIDES_PREFIX = "sides:";
