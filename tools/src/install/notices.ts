import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** The part of esbuild's account of a build that says which files went into it. */
export interface Metafile {
  readonly outputs: Record<string, { readonly inputs: Record<string, { readonly bytesInOutput: number }> }>;
}

export const NOTICES_FILE = "THIRD-PARTY-NOTICES.txt";

/** The licence of every installed package that has code in a bundle. Paths are relative to the working folder. */
export function thirdPartyNotices({ outputs }: Metafile): string {
  const folders = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([file]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  return [...new Set(folders)]
    .map((folder) => noticeOf(resolve(folder)))
    .sort()
    .join("");
}

function noticeOf(folder: string): string {
  const { name, version, license, author, repository } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0) {
    if (!license) throw new Error(`${name} states no licence, so it cannot be bundled.`);
    texts.push(
      `By ${author?.name ?? author ?? "its contributors"}, under the ${license} licence.`,
      `The package ships no licence text; it is with the source, at ${repository?.url ?? repository}.`,
    );
  }
  return `==== ${name} ${version} (${license}) ====\n\n${texts.join("\n\n")}\n\n`;
}
