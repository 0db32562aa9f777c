import { boundsOf, type Field, type Mesh, nodeCount } from "@fissura/mesh";
import { withComponents } from "../components";
import { type CellFormat, formatsByCode } from "../node-order";
import { listedNodes, quotedName, TextWriter } from "../writing/text-writer";
import { type Entities, sortIntoEntities } from "./entities";
import { GMSH_CELLS } from "./gmsh-types";

const FORMATS: readonly CellFormat[] = formatsByCode(GMSH_CELLS);

/** Gmsh 4.1 as text. A group's nodes and facets become point and boundary elements. */
export function writeGmsh(mesh: Mesh): Uint8Array {
  const out = new TextWriter();
  const sorted = sortIntoEntities(mesh);
  const points = withComponents(mesh.coordinates, mesh.dimension, 3);
  out.line("$MeshFormat\n4.1 0 8\n$EndMeshFormat");
  writeNames(out, sorted, mesh);
  writeEntities(out, sorted, { ...mesh, dimension: 3, coordinates: points });

  const count = nodeCount(mesh);
  const { dimension = 0, tag = 1 } = sorted.entities.at(-1) ?? {};
  out.line(`$Nodes\n1 ${count} 1 ${count}\n${dimension} ${tag} 0 ${count}`);
  for (let node = 1; node <= count; node++) out.line(`${node}`);
  for (let at = 0; at < points.length; at += 3) out.line(`${points[at]} ${points[at + 1]} ${points[at + 2]}`);
  out.line("$EndNodes");

  const written = writeElements(out, sorted);
  for (const field of mesh.nodeFields ?? [])
    writeData(
      out,
      "NodeData",
      field,
      Array.from({ length: count }, (_, node) => node),
    );
  for (const field of mesh.cellFields ?? []) writeData(out, "ElementData", field, written);
  return out.bytes();
}

function writeNames(out: TextWriter, { entities, names }: Entities, mesh: Mesh): void {
  if (names.length === 0) return;
  const dimensions = names.map(() => new Set<number>());
  for (const { dimension, groups } of entities) for (const group of groups) dimensions[group].add(dimension);
  const lines = names.flatMap((name, group) => {
    const empty = dimensions[group].size === 0 && group < mesh.groups.length;
    return Array.from(empty ? [0] : dimensions[group], (dimension) => `${dimension} ${group + 1} ${quotedName(name)}`);
  });
  out.line(`$PhysicalNames\n${lines.length}\n${lines.join("\n")}\n$EndPhysicalNames`);
}

function writeEntities(out: TextWriter, { entities, element }: Entities, mesh: Mesh): void {
  const { min, max } = boundsOf(mesh);
  out.line("$Entities");
  out.line(
    [0, 1, 2, 3].map((dimension) => entities.filter((entity) => entity.dimension === dimension).length).join(" "),
  );
  for (const { dimension, tag, groups, blocks } of entities) {
    const physicals = [groups.length, ...groups.map((group) => group + 1)];
    const [[first]] = blocks.values();
    const at = 3 * element(first).nodes[0];
    const fields =
      dimension === 0 ? [...mesh.coordinates.subarray(at, at + 3), ...physicals] : [...min, ...max, ...physicals, 0];
    out.line(`${tag} ${fields.join(" ")}`);
  }
  out.line("$EndEntities");
}

/** Returns the elements in the order written. */
function writeElements(out: TextWriter, { entities, element }: Entities): number[] {
  const blocks = entities.flatMap((entity) =>
    Array.from(entity.blocks, ([code, members]) => ({ ...entity, code, members })),
  );
  const written = blocks.flatMap(({ members }) => members);
  out.line(`$Elements\n${blocks.length} ${written.length} 1 ${written.length}`);
  let label = 0;
  for (const { dimension, tag, code, members } of blocks) {
    const { id, order } = FORMATS[code];
    out.line(`${dimension} ${tag} ${id} ${members.length}`);
    for (const index of members) out.line(`${++label} ${listedNodes(element(index).nodes, order).join(" ")}`);
  }
  out.line("$EndElements");
  return written;
}

/** An element that stands for a node or a facet gets zeros. */
function writeData(
  out: TextWriter,
  section: string,
  { name, components, values }: Field,
  rows: readonly number[],
): void {
  const width = components === 2 ? 3 : components;
  out.line(`$${section}\n1\n${quotedName(name)}\n1\n0\n3\n0\n${width}\n${rows.length}`);
  for (const [position, row] of rows.entries()) {
    let line = `${position + 1}`;
    for (let k = 0; k < width; k++) line += ` ${k < components ? (values[row * components + k] ?? 0) : 0}`;
    out.line(line);
  }
  out.line(`$End${section}`);
}
