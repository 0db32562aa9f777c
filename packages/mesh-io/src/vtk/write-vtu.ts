import { cellOfFacet, FACETS_PER_CELL, type Field, type Mesh, nodeCount } from "@fissura/mesh";
import { zlibSync } from "fflate";
import { withComponents } from "../components";
import { type CellFormat, formatsByCode } from "../node-order";
import { joinBytes } from "../writing/join-bytes";
import { GROUP_PREFIX, SIDES_PREFIX, VTK_CELLS } from "./vtk-types";
import { escapeXml } from "./xml-text";

export interface VtuOptions {
  /** The mesh's own by default. Two components are padded to three, so that ParaView sees a vector. */
  readonly nodeFields?: readonly Field[];
  readonly cellFields?: readonly Field[];
  /** Also write the groups, as point and cell data. */
  readonly groups?: boolean;
  /** Deflate the arrays: a smaller file, far slower to write. */
  readonly compress?: boolean;
}

interface DataArray {
  readonly name: string;
  readonly components: number;
  readonly values: Float64Array | Int32Array | Uint8Array;
}

const FORMATS: readonly CellFormat[] = formatsByCode(VTK_CELLS);
const BLOCK_SIZE = 1 << 20;

/** A VTK unstructured grid, with its arrays appended as raw bytes. */
export function writeVtu(mesh: Mesh, options: VtuOptions = {}): Uint8Array {
  return joinBytes(writeVtuParts(mesh, options));
}

/** The same file in consecutive parts, most of them views of the mesh's own arrays. */
export function writeVtuParts(mesh: Mesh, options: VtuOptions = {}): Uint8Array[] {
  const { nodeFields = mesh.nodeFields ?? [], cellFields = mesh.cellFields ?? [], compress = false } = options;
  const [points, cells] = [nodeCount(mesh), mesh.cellCodes.length];
  const masks = options.groups ? groupMasks(mesh) : { atNodes: [], atCells: [] };
  const sections: [string, DataArray[]][] = [
    ["PointData", [...nodeFields.map((field) => fieldArray(field, points)), ...masks.atNodes]],
    ["CellData", [...cellFields.map((field) => fieldArray(field, cells)), ...masks.atCells]],
    ["Points", [{ name: "Points", components: 3, values: withComponents(mesh.coordinates, mesh.dimension, 3) }]],
    ["Cells", cellArrays(mesh)],
  ];

  // The last array is stored first. meshio rewrites offsets as it goes, and in the usual order may confuse two arrays.
  const offsets = new Map<DataArray, number>();
  const data: Uint8Array[] = [];
  let size = 0;
  for (const array of sections.flatMap(([, arrays]) => arrays).reverse()) {
    offsets.set(array, size);
    for (const part of encode(array, compress)) {
      data.push(part);
      size += part.length;
    }
  }
  const compressor = compress ? ' compressor="vtkZLibDataCompressor"' : "";
  const head = [
    '<?xml version="1.0"?>',
    `<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32"${compressor}>`,
    "<UnstructuredGrid>",
    `<Piece NumberOfPoints="${points}" NumberOfCells="${cells}">`,
    ...sections.flatMap(([tag, arrays]) => [
      `<${tag}>`,
      ...arrays.map((array) => arrayTag(array, offsets.get(array) ?? 0)),
      `</${tag}>`,
    ]),
    "</Piece>",
    "</UnstructuredGrid>",
    '<AppendedData encoding="raw">',
    "_",
  ];
  const encoder = new TextEncoder();
  return [encoder.encode(head.join("\n")), ...data, encoder.encode("\n</AppendedData>\n</VTKFile>\n")];
}

function arrayTag({ name, components, values }: DataArray, offset: number): string {
  const type = values instanceof Float64Array ? "Float64" : values instanceof Int32Array ? "Int32" : "UInt8";
  const width = components === 1 ? "" : ` NumberOfComponents="${components}"`;
  return `<DataArray type="${type}" Name="${escapeXml(name)}"${width} format="appended" offset="${offset}"/>`;
}

function fieldArray({ name, components, values }: Field, count: number): DataArray {
  if (values.length !== count * components) {
    throw new RangeError(`The field "${name}" has ${values.length} values, not ${count} × ${components}.`);
  }
  return components === 2
    ? { name, components: 3, values: withComponents(values, 2, 3) }
    : { name, components, values };
}

function cellArrays({ cellCodes, cellStart, cellNodes }: Mesh): DataArray[] {
  const types = new Uint8Array(cellCodes.length);
  let connectivity = cellNodes;
  for (let cell = 0; cell < types.length; cell++) {
    const { id, order, reordered } = FORMATS[cellCodes[cell]];
    types[cell] = id;
    if (!reordered) continue;
    if (connectivity === cellNodes) connectivity = cellNodes.slice();
    for (let k = 0; k < order.length; k++) connectivity[cellStart[cell] + order[k]] = cellNodes[cellStart[cell] + k];
  }
  return [
    { name: "connectivity", components: 1, values: connectivity },
    { name: "offsets", components: 1, values: cellStart.subarray(1) },
    { name: "types", components: 1, values: types },
  ];
}

function groupMasks(mesh: Mesh): { atNodes: DataArray[]; atCells: DataArray[] } {
  const atNodes: DataArray[] = [];
  const atCells: DataArray[] = [];
  const addMask = (arrays: DataArray[], name: string): Uint8Array => {
    const values = new Uint8Array(arrays === atNodes ? nodeCount(mesh) : mesh.cellCodes.length);
    arrays.push({ name, components: 1, values });
    return values;
  };
  for (const { name, nodes, cells, facets } of mesh.groups) {
    if (nodes.length > 0 || cells.length + facets.length === 0) {
      const mask = addMask(atNodes, GROUP_PREFIX + name);
      for (const node of nodes) mask[node] = 1;
    }
    if (cells.length > 0) {
      const mask = addMask(atCells, GROUP_PREFIX + name);
      for (const cell of cells) mask[cell] = 1;
    }
    if (facets.length > 0) {
      const mask = addMask(atCells, SIDES_PREFIX + name);
      for (const facet of facets) mask[cellOfFacet(facet)] |= 1 << (facet % FACETS_PER_CELL);
    }
  }
  return { atNodes, atCells };
}

function bytesOf(values: ArrayBufferView): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

function encode({ values }: DataArray, compress: boolean): Uint8Array[] {
  const bytes = bytesOf(values);
  if (!compress) return [bytesOf(Uint32Array.of(bytes.length)), bytes];
  const blocks = Array.from({ length: Math.ceil(bytes.length / BLOCK_SIZE) }, (_, block) =>
    zlibSync(bytes.subarray(block * BLOCK_SIZE, (block + 1) * BLOCK_SIZE), { level: 1 }),
  );
  const sizes = blocks.map((block) => block.length);
  return [bytesOf(Uint32Array.of(blocks.length, BLOCK_SIZE, bytes.length % BLOCK_SIZE, ...sizes)), ...blocks];
}
