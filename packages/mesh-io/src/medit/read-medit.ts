import { CELL_SHAPES, type Mesh } from "@fissura/mesh";
import { MESH_LIMITS } from "../limits";
import { type CellFormat, cellFormat, nineNodeQuad, SUPPORTED_CELLS_FIX } from "../node-order";
import type { IntegerList } from "../reading/integer-list";
import type { MeshBuilder } from "../reading/mesh-builder";
import { DAMAGED_FIX, quote, requireWithin } from "../reading/place";
import type { Scanner } from "../text/scanner";

/** The keywords of libMeshb, in lower case. Gmsh also lists quadratic cells under "Quadrilaterals". */
const CELLS: ReadonlyMap<string, readonly CellFormat[]> = new Map([
  ["edges", [cellFormat("line2", 0)]],
  ["edgesp2", [cellFormat("line3", 0)]],
  ["triangles", [cellFormat("tri3", 0)]],
  ["trianglesp2", [cellFormat("tri6", 0)]],
  ["quadrilaterals", [cellFormat("quad4", 0), cellFormat("quad8", 0), nineNodeQuad(0)]],
  ["quadrilateralsq2", [nineNodeQuad(0)]],
  ["tetrahedra", [cellFormat("tet4", 0)]],
  ["tetrahedrap2", [cellFormat("tet10", 0)]],
  ["hexahedra", [cellFormat("hex8", 0)]],
  ["hexaedra", [cellFormat("hex8", 0)]],
  ["prisms", [cellFormat("wedge6", 0)]],
  ["pentahedra", [cellFormat("wedge6", 0)]],
  ["pyramids", [cellFormat("pyramid5", 0)]],
]);

const OTHER_CELLS =
  /^((edges|triangles|quadrilaterals|tetrahedra|hexahedra|prisms|pyramids)[pq]\d(ordering)?|poly\w+)$/;

function isLetter(byte: number): boolean {
  return (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
}

/** Reads a MEDIT text mesh. References other than zero become groups. */
export function readMedit(scanner: Scanner, builder: MeshBuilder): Mesh {
  scanner.comment = "#".charCodeAt(0);
  const skipped = new Set<string>();
  let dimension = 0;
  let keyword = "";
  while (keyword !== "end" && scanner.peek() >= 0) {
    if (!isLetter(scanner.peek())) throw scanner.unexpected("a keyword such as Vertices");
    const word = scanner.word();
    keyword = word.toLowerCase();
    const formats = CELLS.get(keyword);
    if (keyword === "meshversionformatted") scanner.integer();
    else if (keyword === "dimension") dimension = scanner.integer();
    else if (keyword === "vertices") readVertices(scanner, builder, dimension);
    else if (formats !== undefined) readCells(scanner, builder, formats);
    else if (OTHER_CELLS.test(keyword)) throw scanner.error(`${quote(word)} is not supported.`, SUPPORTED_CELLS_FIX);
    else if (keyword !== "end") {
      skipped.add(word);
      do scanner.skipLine();
      while (scanner.peek() >= 0 && !isLetter(scanner.peek()));
    }
  }
  if (keyword !== "end") builder.warnings.add('The file has no "End", so it may be cut short.');
  else if (scanner.peek() >= 0) builder.warnings.add('Skipped the text after "End".');
  builder.skipped("these keywords", skipped);
  return builder.finish(scanner);
}

function readVertices(scanner: Scanner, builder: MeshBuilder, dimension: number): void {
  if (dimension !== 2 && dimension !== 3) {
    throw scanner.error("The vertices need a dimension of 2 or 3.", 'Put "Dimension 2" or "Dimension 3" before them.');
  }
  const count = scanner.count();
  requireWithin(count, MESH_LIMITS.nodes, "nodes", scanner);
  scanner.expectNumbers(count * (dimension + 1));
  builder.reserveNodes(count, scanner);
  const groupOf = rememberLast((reference) => builder.groups.named(`vertices ${reference}`, scanner).nodes);
  for (let node = 0; node < count; node++) {
    builder.addNode(scanner.real(), scanner.real(), dimension === 3 ? scanner.real() : 0, scanner);
    groupOf(scanner.integer())?.push(builder.nodeCount - 1);
  }
}

function readCells(scanner: Scanner, builder: MeshBuilder, formats: readonly CellFormat[]): void {
  const count = scanner.count();
  requireWithin(count, MESH_LIMITS.cells, "cells", scanner);
  const width = formats.length > 1 ? wordsInLine(scanner) : 0;
  const format = formats.find(({ listed }) => listed + 1 === width) ?? formats[0];
  scanner.expectNumbers(count * (format.listed + 1));
  builder.reserveCells(count, format, scanner);
  const groupOf = rememberLast((reference) =>
    builder.groups.numbered(CELL_SHAPES[format.code].dimension, reference, scanner),
  );
  const nodes = new Int32Array(format.listed);
  for (let cell = 0; cell < count; cell++) {
    for (let k = 0; k < nodes.length; k++) {
      const vertex = scanner.integer();
      if (vertex < 1 || vertex > builder.nodeCount) {
        throw scanner.error(`A cell uses vertex ${vertex}, but they run from 1 to ${builder.nodeCount}.`, DAMAGED_FIX);
      }
      nodes[k] = vertex - 1;
    }
    builder.addCell(format, nodes);
    groupOf(scanner.integer())?.push(builder.cellCount - 1);
  }
}

/** Counts the first words of the next line, without moving past them. */
function wordsInLine(scanner: Scanner): number {
  scanner.peek();
  const start = scanner.position;
  let count = 0;
  for (; count < 12 && scanner.peekInLine() >= 0 && scanner.peekInLine() !== scanner.comment; count++) scanner.word();
  scanner.position = start;
  return count;
}

/** Neighbours mostly share a reference, so its group is looked up only when it changes. Zero has none. */
function rememberLast(find: (reference: number) => IntegerList): (reference: number) => IntegerList | undefined {
  let last = 0;
  let group: IntegerList | undefined;
  return (reference) => {
    if (reference !== last) group = reference === 0 ? undefined : find(reference);
    last = reference;
    return group;
  };
}
