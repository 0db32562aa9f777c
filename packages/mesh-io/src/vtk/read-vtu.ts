import type { Mesh } from "@fissura/mesh";
import { MESH_LIMITS } from "../limits";
import { type CellFormat, SUPPORTED_CELLS_FIX } from "../node-order";
import type { MeshBuilder } from "../reading/mesh-builder";
import { DAMAGED_FIX, type Place, quote, requireWithin } from "../reading/place";
import type { Scanner } from "../text/scanner";
import { ArrayReader } from "./array-reader";
import type { Numbers } from "./number-types";
import { VTK_CELLS } from "./vtk-types";
import { readData, type Span } from "./vtu-data";
import { childrenNamed, parseXml, type XmlElement } from "./xml-tree";

/** Reads a VTK XML unstructured grid. */
export function readVtu(scanner: Scanner, builder: MeshBuilder): Mesh {
  const [root] = childrenNamed(parseXml(scanner), "VTKFile");
  const [grid] = childrenNamed(root, "UnstructuredGrid");
  if (grid === undefined) {
    throw scanner.error(
      `The file holds ${root?.attributes.type ? `a ${quote(root.attributes.type)}` : "other XML"}, not a VTK unstructured grid.`,
      "In ParaView, apply Append Datasets and save the result as .vtu.",
      root?.position ?? 0,
    );
  }
  const reader = new ArrayReader(scanner, builder, root);
  const points: Span[] = [];
  const cells: Span[] = [];
  for (const piece of childrenNamed(grid, "Piece")) {
    const ownPoints = { piece, first: builder.nodeCount, count: reader.count(piece, "NumberOfPoints") };
    const ownCells = { piece, first: builder.cellCount, count: reader.count(piece, "NumberOfCells") };
    requireWithin(ownPoints.first + ownPoints.count, MESH_LIMITS.nodes, "nodes", reader.placeOf(piece));
    requireWithin(ownCells.first + ownCells.count, MESH_LIMITS.cells, "cells", reader.placeOf(piece));
    if (ownPoints.count > 0) readPoints(ownPoints, reader, builder);
    if (ownCells.count > 0) readCells(ownCells, ownPoints, reader, builder);
    points.push(ownPoints);
    cells.push(ownCells);
  }
  if (cells.length > 1)
    builder.warnings.add(`The file has ${cells.length} pieces. They share no nodes, so they are separate bodies.`);
  const fieldData = childrenNamed(grid, "FieldData").flatMap((data) => data.children);
  const skipped = new Set(fieldData.map((array) => array.attributes.Name ?? array.name));
  readData("nodes", points, reader, builder, skipped);
  readData("cells", cells, reader, builder, skipped);
  builder.skipped("these arrays, which are not numbers at points or cells", skipped);
  return builder.finish(reader.placeOf(grid));
}

function findArray(piece: XmlElement, section: string, name: string | undefined, reader: ArrayReader): XmlElement {
  const arrays = childrenNamed(childrenNamed(piece, section)[0], "DataArray");
  const array = arrays.find(({ attributes }) => name === undefined || attributes.Name === name);
  if (array === undefined)
    throw reader.placeOf(piece).error(`The piece has no "${name ?? section}" array.`, DAMAGED_FIX);
  return array;
}

function readPoints({ piece, count }: Span, reader: ArrayReader, builder: MeshBuilder): void {
  const array = findArray(piece, "Points", undefined, reader);
  const place = reader.placeOf(array);
  const width = reader.count(array, "NumberOfComponents", "3");
  if (width !== 2 && width !== 3) throw place.error(`Points have ${width} components, not 3.`, DAMAGED_FIX);
  const values = reader.read(array, count * width);
  builder.reserveNodes(count, place);
  for (let at = 0; at < values.length; at += width)
    builder.addNode(values[at], values[at + 1], width === 3 ? values[at + 2] : 0, place);
}

function readCells({ piece, count }: Span, points: Span, reader: ArrayReader, builder: MeshBuilder): void {
  const [typeArray, offsetArray, nodeArray] = ["types", "offsets", "connectivity"].map((name) =>
    findArray(piece, "Cells", name, reader),
  );
  const ends = reader.read(offsetArray, count);
  const runs = runsOf(reader.read(typeArray, count), ends, reader.placeOf(typeArray));
  const place = reader.placeOf(nodeArray);
  const listed = reader.read(nodeArray, ends[count - 1]);
  builder.reserveCells(count, undefined, place);
  let offset = 0;
  for (const { format, length } of runs) {
    builder.reserveCells(length, format, place);
    const nodes = builder.cellNodes.subarray(builder.cellStart[builder.cellCount]);
    const wrong = copyNodes(listed.subarray(offset, offset + length * format.listed), format, points, nodes);
    if (wrong !== undefined) {
      throw place.error(`A cell uses point ${wrong}, but they run from 0 to ${points.count - 1}.`, DAMAGED_FIX);
    }
    builder.closeCells(format, length);
    offset += length * format.listed;
  }
}

/** The cells as runs of one type. */
function runsOf(types: Numbers, ends: Numbers, place: Place): { format: CellFormat; length: number }[] {
  const runs: { format: CellFormat; length: number }[] = [];
  for (let cell = 0; cell < types.length; ) {
    const first = cell;
    const size = ends[cell] - (cell === 0 ? 0 : ends[cell - 1]);
    const format = VTK_CELLS.find(({ id, listed }) => id === types[first] && listed === size);
    if (format === undefined) {
      throw place.error(
        `Cell ${cell} is of VTK type ${types[cell]} with ${size} points, which is not supported.`,
        SUPPORTED_CELLS_FIX,
      );
    }
    do cell++;
    while (cell < types.length && types[cell] === format.id && ends[cell] - ends[cell - 1] === size);
    runs.push({ format, length: cell - first });
  }
  return runs;
}

/** Copies the points of cells in our order and numbering. Returns the first that does not exist, if any. */
function copyNodes(
  source: Numbers,
  { order, listed }: CellFormat,
  { first, count }: Span,
  target: Int32Array,
): number | undefined {
  let filled = 0;
  for (let start = 0; start < source.length; start += listed) {
    for (let k = 0; k < order.length; k++) {
      const point = source[start + order[k]];
      if (!(point >= 0 && point < count && Number.isInteger(point))) return point;
      target[filled++] = first + point;
    }
  }
  return undefined;
}
