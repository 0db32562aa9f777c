#!/usr/bin/env node
import { existsSync } from "node:fs";
import module from "node:module";
import { setFlagsFromString } from "node:v8";

// From Node 22 on, this saves compiling the program at every start.
module.enableCompileCache?.();
// With deep inlining, V8 spends up to a third of a short run on compiling; a small young heap adds collections.
const flags = ["--max-inlined-bytecode-size-cumulative=60", "--max-inlined-bytecode-size=60"];
// Node 20 has no compiler between the quick and the thorough one, so it does better to optimise less code, and deeper.
// It also has fused multiply-add in WebAssembly only behind a flag.
const flagsOfNode20 = [
  "--interrupt-budget=300000",
  "--always-sparkplug",
  "--no-turbo-loop-peeling",
  "--max-inlined-bytecode-size-cumulative=400",
  "--max-inlined-bytecode-size=300",
  "--experimental-wasm-relaxed-simd",
];
for (const flag of process.versions.node.startsWith("20.") ? flagsOfNode20 : flags) setFlagsFromString(flag);
setFlagsFromString("--semi-space-growth-factor=16");

if (existsSync(new URL("../dist/index.js", import.meta.url))) {
  const { main } = await import("../dist/index.js");
  process.exitCode = await main(process.argv.slice(2));
} else {
  console.error('Fissura is not built yet. Run "npm start" at the top of the repository.');
  process.exitCode = 1;
}
