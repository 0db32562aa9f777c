// Times the built solver on a Matrix Market file, from the graph alone, and prints one JSON line.
import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { tsImport } from "tsx/esm/api";

// As the command does.
if (process.versions.node.startsWith("20.")) setFlagsFromString("--experimental-wasm-relaxed-simd");

/** @type {typeof import("@fissura/linalg")} */
const linalg = await import(new URL("../../../packages/linalg/dist/index.js", import.meta.url).href);
const script = `require("node:worker_threads").parentPort.on("message", ${linalg.serveKernels})`;
const workers = Array.from({ length: Number(process.argv[3]) - 1 }, () => new Worker(script, { eval: true }));
for (const worker of workers) worker.unref();
linalg.useThreads({ helpers: workers.length, post: (helper, message) => workers[helper].postMessage(message) });
linalg.useMemoryAdvice((await tsImport("../../../apps/cli/src/large-pages.ts", import.meta.url)).requestLargePages);
const matrix = linalg.readMatrixMarket(readFileSync(process.argv[2]));
const ones = new Float64Array(matrix.rowCount).fill(1);

const started = performance.now();
const solver = linalg.createDirectSolver("definite");
solver.analyse(matrix);
const analysed = performance.now();
solver.factor(matrix);
const factored = performance.now();
const solution = solver.solve(ones);
const solved = performance.now();

const residual = linalg.multiply(matrix, solution).reduce((most, value) => Math.max(most, Math.abs(value - 1)), 0);
if (!(residual < 1e-6)) throw new Error(`The residual is ${residual}.`);
const [analyze, factor, solve] = [analysed - started, factored - analysed, solved - factored].map(
  (time) => time / 1000,
);
console.log(JSON.stringify({ n: matrix.rowCount, analyze, factor, solve }));
