import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** The built command. `FISSURA_COMMAND` names another. */
export const COMMAND: string = process.env.FISSURA_COMMAND ?? join(ROOT, "apps/cli/bin/fissura.js");

export interface Member {
  /** The name without its scope. */
  readonly name: string;
  readonly folder: string;
  readonly isApp: boolean;
  readonly dependencies: readonly string[];
  readonly devDependencies: readonly string[];
}

interface Manifest {
  readonly name: string;
  readonly dependencies?: Record<string, string>;
  readonly optionalDependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
}

/** Every package and app. */
export function members(root: string = ROOT): Member[] {
  return ["packages", "apps"].flatMap((parent) =>
    readdirSync(join(root, parent)).flatMap((entry): Member[] => {
      const folder = join(root, parent, entry);
      if (!existsSync(join(folder, "package.json"))) return [];
      const manifest: Manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      return [
        {
          name: manifest.name.replace("@fissura/", ""),
          folder,
          isApp: parent === "apps",
          dependencies: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
          devDependencies: Object.keys(manifest.devDependencies ?? {}),
        },
      ];
    }),
  );
}

/** The first TypeScript block of a member's README. */
export function readmeExample({ folder }: Member): string | undefined {
  return /```ts\n([\s\S]*?)```/.exec(readFileSync(join(folder, "README.md"), "utf8"))?.[1];
}
