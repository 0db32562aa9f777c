import type { Options } from "tsup";

/** Declarations are slow to emit, so only packing asks for them (each package's `prepack`). */
export const packageBuild: Options = {
  entry: ["src/index.ts"],
  format: "esm",
  target: "es2023",
  platform: "neutral",
  clean: true,
  silent: true,
  ...(process.argv.includes("--dts-only") && { tsconfig: "../../tsconfig.types.json" }),
};
