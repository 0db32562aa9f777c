import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root: string = fileURLToPath(new URL(".", import.meta.url));

// Tests see each package's source, so a change needs no build.
const alias: { find: RegExp; replacement: string }[] = ["packages", "apps"].flatMap((folder) =>
  readdirSync(`${root}${folder}`).map((name) => ({
    find: new RegExp(`^@fissura/${name}$`),
    replacement: `${root}${folder}/${name}/src/index.ts`,
  })),
);

export default defineConfig({
  resolve: { alias },
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "tools/src/**/*.test.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    maxConcurrency: 2,
  },
});
