import type { Options } from "tsup";
import { packageBuild } from "../../tsup.base";

/** Loading hundreds of small modules would take longer than a small case does, so the command is bundled whole. */
const commandBuild: Options = {
  ...packageBuild,
  entry: { index: "src/index.ts", "solvers-thread": "src/solvers-thread.ts" },
  platform: "node",
  noExternal: [/./],
  splitting: true,
  minifyWhitespace: true,
  minifySyntax: true,
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
};

export default commandBuild;
