import { InputError } from "@fissura/errors";
import {
  CELL_SHAPES,
  type CellType,
  cellOfFacet,
  cellShape,
  FACETS_PER_CELL,
  type Group,
  type Mesh,
  nodeCount,
  nodesOfCell,
} from "@fissura/mesh";
import { listedNodes, quotedName, TextWriter } from "../writing/text-writer";
import { abaqusFormat } from "./abaqus-types";

/** The element written for each cell in a plane mesh, and in space. CPE6 is the only plane tri6 that meshio reads. */
const TYPES: Readonly<Record<CellType, readonly [string, string] | undefined>> = {
  point1: undefined,
  line2: ["T2D2", "T3D2"],
  line3: ["T2D3", "T3D3"],
  tri3: ["CPS3", "S3"],
  tri6: ["CPE6", "STRI65"],
  quad4: ["CPS4", "S4"],
  quad8: ["CPE8", "S8R"],
  tet4: ["C3D4", "C3D4"],
  tet10: ["C3D10", "C3D10"],
  hex8: ["C3D8", "C3D8"],
  wedge6: ["C3D6", "C3D6"],
  pyramid5: ["C3D5", "C3D5"],
};

const LABELS_PER_LINE = 10;
/** CalculiX reads no more characters of a number than this. */
const LONGEST_NUMBER = 20;

/** A flat Abaqus input file. Groups become node sets, element sets and surfaces; point cells join the node sets. */
export function writeAbaqus(mesh: Mesh): Uint8Array {
  requireDistinctNames(mesh.groups);
  const out = new TextWriter();
  out.line("*HEADING\nMesh written by Fissura");
  if (mesh.dimension === 2) out.line("** Set the family of the elements to suit the model: CPS, CPE or CAX.");
  out.line("*NODE");
  for (let node = 0; node < nodeCount(mesh); node++) {
    let line = `${node + 1}`;
    for (let axis = 0; axis < mesh.dimension; axis++)
      line += `, ${shortNumber(mesh.coordinates[node * mesh.dimension + axis])}`;
    out.line(line);
  }
  for (const [code, { type }] of CELL_SHAPES.entries()) {
    const name = TYPES[type]?.[mesh.dimension - 2];
    if (name === undefined || !mesh.cellCodes.includes(code)) continue;
    const { order } = abaqusFormat(type);
    out.line(`*ELEMENT, TYPE=${name}`);
    for (let cell = 0; cell < mesh.cellCodes.length; cell++) {
      if (mesh.cellCodes[cell] === code)
        out.line(`${cell + 1}, ${listedNodes(nodesOfCell(mesh, cell), order).join(", ")}`);
    }
  }
  for (const group of mesh.groups) writeGroup(out, mesh, group);
  return out.bytes();
}

function shortNumber(value: number): string {
  let text = `${value}`;
  for (let decimals = 15; text.length > LONGEST_NUMBER; decimals--) text = value.toExponential(decimals);
  return text;
}

function writeGroup(out: TextWriter, mesh: Mesh, group: Group): void {
  const name = /^[a-z][\w-]*$/i.test(group.name) ? group.name : quotedName(group.name);
  const dimensionOf = (cell: number): number => cellShape(mesh, cell).dimension;
  const points = group.cells.filter((cell) => dimensionOf(cell) === 0).map((cell) => nodesOfCell(mesh, cell)[0]);
  const nodes = [...new Set([...group.nodes, ...points])];
  const cells = Array.from(group.cells).filter((cell) => dimensionOf(cell) > 0);
  if (nodes.length > 0 || cells.length + group.facets.length === 0) writeSet(out, `*NSET, NSET=${name}`, nodes);
  if (cells.length > 0) writeSet(out, `*ELSET, ELSET=${name}`, cells);
  if (group.facets.length === 0) return;
  out.line(`*SURFACE, NAME=${name}, TYPE=ELEMENT`);
  for (const facet of group.facets) {
    const cell = cellOfFacet(facet);
    const shell = mesh.dimension === 3 && dimensionOf(cell) === 2;
    out.line(`${cell + 1}, ${shell ? "E" : "S"}${(facet % FACETS_PER_CELL) + 1}`);
  }
}

function writeSet(out: TextWriter, keyword: string, members: readonly number[]): void {
  out.line(keyword);
  for (let start = 0; start < members.length; start += LABELS_PER_LINE) {
    out.line(
      members
        .slice(start, start + LABELS_PER_LINE)
        .map((index) => index + 1)
        .join(", "),
    );
  }
}

function requireDistinctNames(groups: readonly Group[]): void {
  const seen = new Map<string, string>();
  for (const { name } of groups) {
    const other = seen.get(name.toUpperCase());
    if (other !== undefined) {
      throw new InputError(
        `Abaqus ignores letter case, so it would merge the groups "${other}" and "${name}".`,
        "Rename one, or write a .msh or .vtu file.",
      );
    }
    seen.set(name.toUpperCase(), name);
  }
}
