import { renameSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { formatPoint, InputError } from "@fissura/errors";
import { boundsOf, CELL_SHAPES, type Group, type Mesh, nodeCount } from "@fissura/mesh";
import { MESH_LIMITS, readMesh, writeMesh } from "@fissura/mesh-io";
import { meshGeometry } from "../files/gmsh";
import { readInput, systemReason } from "../files/read-input";
import { STATUS } from "../status";
import { counted, note, noteWarnings, print, printJson, table } from "../terminal/print";

export function meshCommand(file: string, { json, out }: { json?: boolean; out?: string }): number {
  const isScript = /\.geo$/i.test(file);
  // Asked for volumes, Gmsh meshes just the surfaces of a script that has none.
  const bytes = isScript
    ? meshGeometry(file, { dimension: 3 }, (warning) => noteWarnings([warning]))
    : readInput(file, MESH_LIMITS.fileSize);
  const { mesh, warnings } = readMesh(bytes, {
    fileName: isScript ? `${file}.msh` : file,
    readFile: (path) => readInput(path, MESH_LIMITS.fileSize),
  });
  noteWarnings(warnings);
  if (out !== undefined) convert(mesh, file, out);
  const counts = new Int32Array(CELL_SHAPES.length);
  for (let cell = 0; cell < mesh.cellCodes.length; cell++) counts[mesh.cellCodes[cell]]++;
  const cells = CELL_SHAPES.map(({ type }, code) => [type, counts[code]] as const)
    .filter(([, count]) => count > 0)
    .reverse();
  if (json) {
    printJson({
      nodes: nodeCount(mesh),
      cells: Object.fromEntries(cells),
      groups: mesh.groups.map(({ name }) => name),
    });
    return STATUS.done;
  }
  const { min, max } = boundsOf(mesh);
  const fields = [...(mesh.nodeFields ?? []), ...(mesh.cellFields ?? [])].map(({ name }) => name);
  const rows = [
    ["nodes", `${nodeCount(mesh)}${nodeCount(mesh) > 0 ? `, from ${formatPoint(min)} to ${formatPoint(max)}` : ""}`],
    ["cells", cells.map(([type, count]) => `${count} ${type}`).join(", ") || "none"],
    ...(fields.length > 0 ? [["fields", fields.join(", ")]] : []),
    ["groups", String(mesh.groups.length)],
  ];
  print(`${file}\n${table(rows)}`);
  if (mesh.groups.length > 0) print(table(mesh.groups.map((group) => [`  ${group.name}`, membersOf(group)])));
  return STATUS.done;
}

function membersOf({ nodes, cells, facets }: Group): string {
  const lists = Object.entries({ cell: cells, side: facets, node: nodes }).filter(([, list]) => list.length > 0);
  return lists.map(([noun, list]) => counted(list.length, noun)).join(", ") || "empty";
}

function convert(mesh: Mesh, file: string, out: string): void {
  if (resolve(out) === resolve(file))
    throw new InputError(`"${out}" is the file being read.`, "Give --out another name.");
  const bytes = writeMesh(mesh, out, (warning) => noteWarnings([warning]));
  const partial = `${out}.${process.pid}.partial`;
  try {
    writeFileSync(partial, bytes, { flag: "wx" });
    try {
      renameSync(partial, out);
    } finally {
      rmSync(partial, { force: true });
    }
  } catch (error) {
    throw new InputError(
      `"${out}" cannot be written: ${systemReason(error)}.`,
      "Give --out a file in a folder that you can write to.",
    );
  }
  note(`Wrote ${out}.`);
}
