import { InputError } from "@fissura/errors";
import { decodeText, MESH_LIMITS } from "@fissura/mesh-io";
import { analysisOf, CASE_LIMITS, type PreparedCase, prepareCase, readCase } from "@fissura/workflow";
import type { AppEntry } from "../apps";
import { GmshMissingError, meshGeometry } from "./gmsh";
import { besideFile, readInput } from "./read-input";

export interface OpenCase extends PreparedCase {
  /** The case as typed, followed by its `--set` options. */
  readonly text: string;
}

/**
 * Reads and checks a case file and the files that it names.
 * @throws InputError whose file is one that the user can open from here
 */
export async function openCase(
  file: string,
  overrides: readonly string[],
  apps: readonly AppEntry[],
): Promise<OpenCase> {
  const bytes = readInput(file, CASE_LIMITS.caseBytes);
  const source = readCase(bytes, { fileName: file, overrides });
  const name = analysisOf(
    source,
    apps.map((entry) => entry.name),
  );
  const app = await apps.filter((entry) => entry.name === name)[0].load();
  const read = new Set<string | undefined>();
  const warnings: string[] = [];
  let lacksGmsh = false;
  try {
    const prepared = prepareCase(source, app, {
      readFile(name) {
        read.add(name);
        return readInput(besideFile(file, name), MESH_LIMITS.fileSize);
      },
      meshGeometry(name, options) {
        try {
          return meshGeometry(besideFile(file, name), options, (warning) => warnings.push(warning));
        } catch (error) {
          lacksGmsh = error instanceof GmshMissingError;
          throw error;
        }
      },
    });
    for (const warning of warnings) prepared.warnings.add(warning);
    const text = [decodeText(bytes).trimEnd(), ...overrides.map((override) => `# --set ${override}`)].join("\n");
    return { ...prepared, text };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message, fix, location } = error;
    if (lacksGmsh) throw new GmshMissingError(message, fix, location);
    if (location.file === undefined || !read.has(location.file)) throw error;
    throw new InputError(message, fix, { ...location, file: besideFile(file, location.file) });
  }
}
