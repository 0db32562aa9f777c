import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { InputError, suggestName } from "@fissura/errors";
import { type CaseSource, readCase } from "@fissura/workflow";
import { type AppEntry, casesFolder } from "../apps";

export interface BundledCase {
  readonly app: string;
  /** Its folder, named for the author and year. */
  readonly paper: string;
  readonly name: string;
  readonly file: string;
}

export function bundledCases(apps: readonly AppEntry[]): BundledCase[] {
  return apps.flatMap((app) => {
    const root = casesFolder(app);
    if (root === undefined) return [];
    const papers = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    return papers
      .map(({ name }) => name)
      .sort()
      .flatMap((paper) =>
        readdirSync(join(root, paper))
          .filter((file) => file.endsWith(".yaml"))
          .sort()
          .map((file) => ({ app: app.name, paper, name: parse(file).name, file: join(root, paper, file) })),
      );
  });
}

/** The names that pick a case, from the narrowest to the one that no other case has. */
export function namesOf({ app, paper, name }: BundledCase): string[] {
  return [name, `${paper}/${name}`, `${app}/${paper}/${name}`];
}

/** @throws InputError unless the name is that of a case, an author-year or an analysis */
export function pickCases(cases: readonly BundledCase[], typed: string): BundledCase[] {
  const name = typed.toLowerCase().replace(/\.yaml$/, "");
  const picked = cases.filter((entry) =>
    [entry.app, entry.paper, ...namesOf(entry)].some((own) => own.toLowerCase() === name),
  );
  if (picked.length > 0) return picked;
  const near = suggestName(name, [...new Set(cases.flatMap(({ app, paper, name }) => [name, paper, app]))]);
  throw new InputError(
    `There is no bundled case "${typed}".`,
    `${near.startsWith("Did") ? `${near} ` : ""}"fissura examples" lists them.`,
  );
}

export function sourceOf({ file }: Pick<BundledCase, "file">): CaseSource {
  return readCase(readFileSync(file), { fileName: file });
}
