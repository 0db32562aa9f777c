import { cpus } from "node:os";
import { adaption } from "./adaption";
import { anchor } from "./anchor";
import { boundaryElements } from "./boundary-elements";
import { ductileFracture } from "./ductile-fracture";
import { growth, oneSolve } from "./edge-crack";
import { embeddedInterfaces } from "./embedded-interfaces";
import { grainCracking } from "./grain-cracking";
import { hydraulicFracture } from "./hydraulic-fracture";
import { lPanel } from "./l-panel";
import { marching } from "./marching";
import type { Benchmark } from "./measure";
import { meshReading } from "./mesh-reading";
import { penny } from "./penny";
import { integrators, plasticity } from "./plasticity";
import { ranks } from "./ranks";
import { scale } from "./scale";
import { shearBands } from "./shear-band";
import { sparseSolver, threads } from "./sparse-solver";
import { gallery, studio } from "./studio";
import { thickLevelSet } from "./thick-level-set";

const BENCHMARKS: Readonly<Record<string, Benchmark>> = {
  "one-solve": oneSolve,
  growth,
  "sparse-solver": sparseSolver,
  "mesh-reading": meshReading,
  threads,
  scale,
  ranks,
  marching,
  "hydraulic-fracture": hydraulicFracture,
  adaption,
  "embedded-interfaces": embeddedInterfaces,
  "grain-cracking": grainCracking,
  studio,
  gallery,
  "l-panel": () => lPanel("cohesive-crack"),
  "embedded-panel": () => lPanel("embedded-crack"),
  anchor,
  "ductile-fracture": ductileFracture,
  "shear-bands": shearBands,
  plasticity,
  integrators,
  penny,
  "thick-level-set": thickLevelSet,
  "boundary-elements": boundaryElements,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Use ${Object.keys(BENCHMARKS).join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, Node ${process.versions.node}\n`);
console.log("| Work | Fissura | Peer | Outcome | Target |\n|---|---|---|---|---|");
for (const name of names) {
  for (const { work, ours, peer, outcome, target, met } of await BENCHMARKS[name]()) {
    console.log(`| ${work} | ${ours} | ${peer} | ${outcome} | ${target}: ${met ? "met" : "**missed**"} |`);
    if (!met) process.exitCode = 1;
  }
}
