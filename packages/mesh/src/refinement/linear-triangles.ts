import { type Body, createBody } from "../body";
import { cellCode } from "../cells/cell-types";
import { cellOfFacet, cellShape, FACETS_PER_CELL, nodesOfCell } from "../mesh";

/** The triangle at corner k of a tri6 has half of side k as its side 0, and half of the side before as its side 2. */
const QUARTERS = [
  [0, 3, 5],
  [1, 4, 3],
  [2, 5, 4],
  [3, 4, 5],
];

/** A body of tri6 cells with each as four tri3 on the same nodes, groups included. Any other body comes back as it is. */
export function linearTriangles(body: Body): Body {
  if (!body.cellCodes.every((_, cell) => cellShape(body, cell).type === "tri6")) return body;
  const count = 4 * body.cellCount;
  const halves = (facet: number): number[] => {
    const [first, side] = [4 * cellOfFacet(facet), facet % FACETS_PER_CELL];
    return [(first + side) * FACETS_PER_CELL, (first + ((side + 1) % 3)) * FACETS_PER_CELL + 2];
  };
  return createBody({
    dimension: 2,
    coordinates: body.coordinates,
    cellCodes: new Uint8Array(count).fill(cellCode("tri3")),
    cellStart: Int32Array.from({ length: count + 1 }, (_, cell) => 3 * cell),
    cellNodes: Int32Array.from(
      { length: 3 * count },
      (_, k) => nodesOfCell(body, Math.floor(k / 12))[QUARTERS[Math.floor(k / 3) % 4][k % 3]],
    ),
    groups: body.groups.map((group) => ({
      ...group,
      cells: Int32Array.from(Array.from(group.cells).flatMap((cell) => QUARTERS.map((_, k) => 4 * cell + k))),
      facets: Int32Array.from(Array.from(group.facets).flatMap(halves)).sort(),
    })),
  });
}
