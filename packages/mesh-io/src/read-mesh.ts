import { InputError } from "@fissura/errors";
import type { Mesh } from "@fissura/mesh";
import type { ReadFile } from "./abaqus/deck";
import { readAbaqus } from "./abaqus/read-abaqus";
import { extensionOf } from "./extension";
import { readGmsh } from "./gmsh/read-gmsh";
import { MESH_LIMITS } from "./limits";
import { readMedit } from "./medit/read-medit";
import { MeshBuilder } from "./reading/mesh-builder";
import { requireWithin } from "./reading/place";
import { narrowBytes } from "./text/decode-text";
import { Scanner } from "./text/scanner";
import { readVtu } from "./vtk/read-vtu";

export interface ReadOptions {
  /** Shown in errors. Its extension settles the format if the content does not. */
  readonly fileName: string;
  /** Serves `*INCLUDE`. The path is already joined to the folder of the including file. */
  readonly readFile?: ReadFile;
}

export interface ReadResult {
  readonly mesh: Mesh;
  /** What the file holds that the mesh does not. */
  readonly warnings: string[];
}

type Reader = (scanner: Scanner, builder: MeshBuilder, readFile: ReadFile | undefined) => Mesh;

const FORMATS: readonly { readonly start: RegExp; readonly extension: string; readonly read: Reader }[] = [
  { start: /^\$(MeshFormat|Comments)/, extension: ".msh", read: readGmsh },
  { start: /^\*/, extension: ".inp", read: readAbaqus },
  { start: /^(#[^\r\n]*[\r\n]\s*)*MeshVersionFormatted/i, extension: ".mesh", read: readMedit },
  { start: /^<(\?xml|VTKFile|!--)/, extension: ".vtu", read: readVtu },
];

/** Files that users may well take for one of ours. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/^$/, "empty"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer, not the mesh itself"],
  [/^# vtk DataFile/i, "a legacy VTK file"],
  [/^MFEM /, "an MFEM mesh"],
  [/^\(\d+ /, "a Fluent mesh"],
  [/^\$NOD\s/, "in Gmsh's format 1"],
];

/**
 * Reads a Gmsh, Abaqus, CalculiX, MEDIT or VTU file. A mesh with z = 0 everywhere has dimension 2.
 * @throws InputError with the file and its line or byte, if the file is damaged, unsupported or past `MESH_LIMITS`
 */
export function readMesh(bytes: Uint8Array, { fileName, readFile }: ReadOptions): ReadResult {
  const wholeFile = { error: (cause: string, fix: string) => new InputError(cause, fix, { file: fileName }) };
  requireWithin(bytes.length, MESH_LIMITS.fileSize, "bytes", wholeFile);
  // A plain view, because Node's Buffer is slower to slice.
  const scanner = new Scanner(narrowBytes(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)), fileName);
  const builder = new MeshBuilder();
  const mesh = readerFor(scanner)(scanner, builder, readFile);
  return { mesh, warnings: [...builder.warnings] };
}

function readerFor(scanner: Scanner): Reader {
  scanner.peek();
  const start = scanner.text(scanner.position, scanner.position + 2048);
  const lookalike = LOOKALIKES.find(([pattern]) => pattern.test(start))?.[1];
  const format =
    FORMATS.find((candidate) => candidate.start.test(start)) ??
    FORMATS.find(({ extension }) => lookalike === undefined && extension === extensionOf(scanner.file));
  if (format !== undefined) return format.read;
  throw scanner.error(
    `The file is ${lookalike ?? "not in a mesh format that Fissura reads"}.`,
    "Use a Gmsh .msh, Abaqus .inp, MEDIT .mesh or VTK .vtu file. Gmsh and meshio convert most others.",
  );
}
