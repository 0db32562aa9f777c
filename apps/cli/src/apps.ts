import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { App } from "@fissura/workflow";

/** An analysis that the command knows. It is loaded only when a case asks for it. */
export interface AppEntry {
  readonly name: string;
  load(): Promise<App>;
  /** The folder of its bundled cases, if it is not the package `@fissura/<name>`. */
  readonly cases?: string;
}

export const APPS: readonly AppEntry[] = [
  { name: "crack-growth", load: async () => (await import("@fissura/crack-growth")).crackGrowth },
  { name: "cohesive-crack", load: async () => (await import("@fissura/cohesive-crack")).cohesiveCrack },
];

/** An app's package is the neighbour of this one, in the repository and in most installs, or else among its modules. */
export function casesFolder({ name, cases }: AppEntry): string | undefined {
  const modules = createRequire(import.meta.url).resolve.paths(`@fissura/${name}`) ?? [];
  const packages = [
    fileURLToPath(new URL(`../../${name}`, import.meta.url)),
    ...modules.map((folder) => join(folder, "@fissura", name)),
  ];
  return cases ?? packages.map((folder) => join(folder, "cases")).find((folder) => existsSync(folder));
}
