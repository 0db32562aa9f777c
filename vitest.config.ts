import { defineConfig } from "vitest/config";
import { BUNDLES } from "./tools/src/test-bundles";

export default defineConfig({
  resolve: {
    alias: [...BUNDLES].map(([name, { bundle }]) => ({ find: new RegExp(`^${name}$`), replacement: bundle })),
  },
  test: {
    include: ["{packages,apps}/*/src/**/*.test.ts", "tools/src/**/*.test.ts"],
    globalSetup: "tools/src/test-bundles.ts",
    // As the command does: with deep inlining, V8 spends much of a short run on compiling.
    execArgv: [
      "--max-inlined-bytecode-size-cumulative=60",
      "--max-inlined-bytecode-size=60",
      "--semi-space-growth-factor=16",
    ],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    maxConcurrency: 2,
  },
});
