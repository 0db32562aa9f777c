export type CellType =
  | "point1"
  | "line2"
  | "line3"
  | "tri3"
  | "tri6"
  | "quad4"
  | "quad8"
  | "tet4"
  | "tet10"
  | "hex8"
  | "wedge6"
  | "pyramid5";

/** The topology of one kind of cell. Corners come first, then mid-edge nodes. */
export interface CellShape {
  readonly type: CellType;
  readonly dimension: number;
  readonly nodeCount: number;
  readonly cornerCount: number;
  /** The cell of the corners alone. */
  readonly linear: CellType;
  /** Nodes of each side, corners first. The body lies to the left of an edge; a face is anticlockwise from outside. */
  readonly facets: readonly (readonly number[])[];
  /** The node order that turns the cell inside out. */
  readonly mirrored: readonly number[];
}

function shape(type: CellType, dimension: number, linear: CellType, mirrored: string, facets: string): CellShape {
  const digits = (word: string): number[] => Array.from(word, Number);
  return {
    type,
    dimension,
    nodeCount: mirrored.length,
    cornerCount: Number(linear.at(-1)),
    linear,
    facets: facets === "" ? [] : facets.split(" ").map(digits),
    mirrored: digits(mirrored),
  };
}

/**
 * Every cell, indexed by the code that `Mesh.cellCodes` stores. Nodes are in Abaqus's order, which is also VTK's
 * except that the first triangle of a wedge is anticlockwise as seen from the second. Sides follow Abaqus too.
 */
export const CELL_SHAPES: readonly CellShape[] = [
  shape("point1", 0, "point1", "0", ""),
  shape("line2", 1, "line2", "10", "0 1"),
  shape("line3", 1, "line2", "102", "0 1"),
  shape("tri3", 2, "tri3", "021", "01 12 20"),
  shape("tri6", 2, "tri3", "021543", "013 124 205"),
  shape("quad4", 2, "quad4", "0321", "01 12 23 30"),
  shape("quad8", 2, "quad4", "03217654", "014 125 236 307"),
  shape("tet4", 3, "tet4", "0213", "021 013 123 203"),
  shape("tet10", 3, "tet4", "0213654798", "021654 013487 123598 203679"),
  shape("hex8", 3, "hex8", "03214765", "0321 4567 0154 1265 2376 3047"),
  shape("wedge6", 3, "wedge6", "021354", "021 345 0143 1254 2035"),
  shape("pyramid5", 3, "pyramid5", "03214", "0321 014 124 234 304"),
];

/** The position of a cell type in `CELL_SHAPES`. */
export function cellCode(type: CellType): number {
  return CELL_SHAPES.findIndex((candidate) => candidate.type === type);
}
