import { InputError } from "@fissura/errors";
import { cellCode, type Mesh } from "@fissura/mesh";
import { writeAbaqus } from "./abaqus/write-abaqus";
import { extensionOf } from "./extension";
import { writeGmsh } from "./gmsh/write-gmsh";
import { writeVtu } from "./vtk/write-vtu";

/**
 * A mesh with its groups, in the format that the file name's extension gives: `.msh` (4.1), `.inp` or `.vtu`.
 * `warn` is told of whatever the format has no place for.
 * @throws InputError for any other extension
 */
export function writeMesh(mesh: Mesh, fileName: string, warn?: (message: string) => void): Uint8Array {
  const extension = extensionOf(fileName);
  if (extension === ".msh") return writeGmsh(mesh);
  if (extension === ".inp") {
    const bytes = writeAbaqus(mesh);
    for (const message of abaqusLosses(mesh)) warn?.(message);
    return bytes;
  }
  if (extension === ".vtu") return writeVtu(mesh, { groups: true, compress: true });
  throw new InputError("The file name does not give a format that Fissura writes.", "End it in .msh, .inp or .vtu.", {
    file: fileName,
  });
}

function abaqusLosses({ nodeFields = [], cellFields = [], cellCodes }: Mesh): string[] {
  const fields = [...nodeFields, ...cellFields].map(({ name }) => `"${name}"`).join(", ");
  const pointCode = cellCode("point1");
  const points = cellCodes.filter((code) => code === pointCode).length;
  const losses: string[] = [];
  if (fields)
    losses.push(`An .inp file has no place for fields, so it lacks ${fields}. Write .vtu or .msh to keep them.`);
  if (points > 0) {
    losses.push(`An .inp file has no point cells, so it lacks ${points}. Groups keep their nodes, in node sets.`);
  }
  return losses;
}
