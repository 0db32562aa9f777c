import { CELL_SHAPES, type CellType, cellCode } from "@fissura/mesh";

/** One of a format's cell types. */
export interface CellFormat {
  /** Our code for it. */
  readonly code: number;
  /** The format's number for it. */
  readonly id: number;
  /** Nodes that the file lists. A 9-node quadrilateral has one more than we keep. */
  readonly listed: number;
  /** Our node `k` is the file's node `order[k]`. */
  readonly order: Int32Array;
  /** Whether the file's order differs from ours. */
  readonly reordered: boolean;
}

export function cellFormat(type: CellType, id: number, order?: readonly number[]): CellFormat {
  const code = cellCode(type);
  const same = Array.from({ length: CELL_SHAPES[code].nodeCount }, (_, local) => local);
  return { code, id, listed: same.length, order: Int32Array.from(order ?? same), reordered: order !== undefined };
}

/** A 9-node quadrilateral, read without its centre. */
export function nineNodeQuad(id: number): CellFormat {
  return { ...cellFormat("quad8", id), listed: 9 };
}

/** A format's types by our code; the first listed for each. */
export function formatsByCode(formats: readonly CellFormat[]): readonly CellFormat[] {
  return CELL_SHAPES.map(({ type }, code) => {
    const format = formats.find((candidate) => candidate.code === code);
    if (format === undefined) throw new Error(`The format has no ${type}`);
    return format;
  });
}

/** What to do about a cell type that we lack. */
export const SUPPORTED_CELLS_FIX =
  "Mesh with 3- or 6-node triangles, 4- or 8-node quadrilaterals, 4- or 10-node tetrahedra, or first-order hexahedra, wedges and pyramids.";
