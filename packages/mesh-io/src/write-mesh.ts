import { InputError } from "@fissura/errors";
import type { Mesh } from "@fissura/mesh";
import { writeAbaqus } from "./abaqus/write-abaqus";
import { extensionOf } from "./extension";
import { writeGmsh } from "./gmsh/write-gmsh";
import { writeVtu } from "./vtk/write-vtu";

/**
 * A mesh with its groups, in the format that the file name's extension gives: `.msh` (4.1), `.inp` or `.vtu`.
 * An `.inp` file has no place for fields.
 * @throws InputError for any other extension
 */
export function writeMesh(mesh: Mesh, fileName: string): Uint8Array {
  const extension = extensionOf(fileName);
  if (extension === ".msh") return writeGmsh(mesh);
  if (extension === ".inp") return writeAbaqus(mesh);
  if (extension === ".vtu") return writeVtu(mesh, { groups: true, compress: true });
  throw new InputError("The file name does not give a format that Fissura writes.", "End it in .msh, .inp or .vtu.", {
    file: fileName,
  });
}
