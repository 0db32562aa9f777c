import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { AppEntry } from "@fissura/analyses";

export { APPS, type AppEntry } from "@fissura/analyses";

/** In the repository an app's own folder, so that an edited case needs no build; once installed, the build's copy. */
export function casesFolder({ name }: AppEntry): string | undefined {
  const inRepository = existsSync(new URL("../src/apps.ts", import.meta.url));
  const folder = fileURLToPath(new URL(inRepository ? `../../${name}/cases` : `cases/${name}`, import.meta.url));
  return existsSync(folder) ? folder : undefined;
}
