// Vitest reads each imported name through a getter, which slows numerical code. So a test gets the packages that it
// builds on as bundles, made afresh from their sources: a change still needs no build.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";
import { members, ROOT } from "./workspace";

/** Under the package's own node_modules, from where its dependencies resolve and Vitest leaves it to Node. */
export const BUNDLES: ReadonlyMap<string, { source: string; bundle: string }> = new Map(
  members()
    .filter(({ name }) => name !== "cli" && name !== "studio")
    .map(({ name, folder }) => [
      `@fissura/${name}`,
      { source: join(folder, "src/index.ts"), bundle: join(folder, "node_modules/.test/index.mjs") },
    ]),
);

const siblings: Plugin = {
  name: "siblings",
  setup({ onResolve }): void {
    onResolve({ filter: /^@fissura\// }, ({ path }) => {
      const sibling = BUNDLES.get(path);
      return sibling && { path: pathToFileURL(sibling.bundle).href, external: true };
    });
  },
};

export async function setup(): Promise<void> {
  for (const { source, bundle } of BUNDLES.values()) {
    const { outputFiles } = await build({
      entryPoints: [source],
      bundle: true,
      packages: "external",
      format: "esm",
      target: "es2023",
      tsconfig: join(ROOT, "tsconfig.json"),
      plugins: [siblings],
      write: false,
    });
    // Another run of the tests may be reading it.
    const draft = `${bundle}.${process.pid}`;
    mkdirSync(dirname(bundle), { recursive: true });
    writeFileSync(draft, outputFiles[0].contents);
    renameSync(draft, bundle);
  }
}
