#!/usr/bin/env node
import { existsSync } from "node:fs";
import module from "node:module";
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
// Once a flag has changed, Node would compile these of its own modules anew.
import "node:child_process";
import "node:vm";
import "node:worker_threads";

// From Node 22 on, this saves compiling the program at every start.
module.enableCompileCache?.();
// With deep inlining, V8 spends up to a third of a short run on compiling; a small young heap adds collections.
const flags = ["--max-inlined-bytecode-size-cumulative=60", "--max-inlined-bytecode-size=60"];
// Node 20 has no compiler between the quick and the thorough one, so it does better to optimise less code, and deeper.
// Its inlined `map` makes arrays of another kind than the built-in one, which throws away the code that reads them.
// It also has fused multiply-add in WebAssembly only behind a flag.
const flagsOfNode20 = [
  "--interrupt-budget=300000",
  "--always-sparkplug",
  "--no-turbo-loop-peeling",
  "--no-turbo-inline-array-builtins",
  "--no-allocation-site-pretenuring",
  "--max-inlined-bytecode-size-cumulative=400",
  "--max-inlined-bytecode-size=120",
  "--experimental-wasm-relaxed-simd",
];
// With no core to spare, a loop does better to wait for its optimised code than to run on beside the compiler.
if (availableParallelism() === 1 || process.env.OMPI_COMM_WORLD_SIZE) flagsOfNode20.push("--no-concurrent-osr");
for (const flag of process.versions.node.startsWith("20.") ? flagsOfNode20 : flags) setFlagsFromString(flag);
setFlagsFromString("--semi-space-growth-factor=16");

if (existsSync(new URL("../dist/index.js", import.meta.url))) {
  const { main } = await import("../dist/index.js");
  process.exitCode = await main(process.argv.slice(2));
} else {
  console.error('Fissura is not built yet. Run "npm start" at the top of the repository.');
  process.exitCode = 1;
}
