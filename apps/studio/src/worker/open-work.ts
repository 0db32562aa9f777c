import { APPS } from "@fissura/analyses";
import { InputError } from "@fissura/errors";
import { analysisOf, type CaseFiles, type CaseSource, type PreparedCase, prepareCase } from "@fissura/workflow";
import type { Work } from "../messages";

/** A page has no folders, so a file is known by the last part of its name. */
export function filesOf({ files }: Work): CaseFiles {
  return {
    readFile(name) {
      const own = name.replace(/^.*[\\/]/, "");
      if (Object.hasOwn(files, own)) return files[own];
      throw new InputError(`The file "${name}" is not here.`, 'Drop it on the page, or use "Add files".');
    },
  };
}

/** @throws InputError as the command does */
export async function openWork(source: CaseSource, work: Work): Promise<PreparedCase> {
  const name = analysisOf(
    source,
    APPS.map((entry) => entry.name),
  );
  return prepareCase(source, await APPS.filter((entry) => entry.name === name)[0].load(), filesOf(work));
}
