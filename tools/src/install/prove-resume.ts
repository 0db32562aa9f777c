// Kills a run of each analysis halfway, resumes it, and compares every file with those of an unbroken run.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { APPS } from "@fissura/analyses";
import { COMMAND, ROOT } from "../workspace";

/** A case for each kind of state, and settings that make it last long enough to be killed. */
const RUNS: readonly (readonly string[])[] = [
  ["beam-fracture/ibrahimbegovic-2023/turbine"],
  ["brutal-damage/guilmin-2009/two-holes"],
  ["cohesive-crack/mergheim-2005/bending-off-centre"],
  ["cohesive-crack/jaeger-2008/block-edge-pulled"],
  ["crack-growth/paris-1963/life-to-fracture"],
  ["crack-growth/le-cren-2022/inclined-edge-crack"],
  ["crack-kinematics/kovtunenko-2009/spiral"],
  ["damage-to-fracture/arson-2021/cohesive-elements"],
  ["damage-to-fracture/terzaghi-1943/consolidation", "loading.steps=[1, 1500]"],
  ["dynamic-fracture/hegemann-2013/notched-block"],
  ["elastography/arnold-2010/two-lumps"],
  ["embedded-crack/do-2017/half-disc"],
  ["embedded-crack/mosler-2005a/beam-multiple"],
  ["embedded-crack/mosler-2007/bar-tracked"],
  ["grain-cracking/csati-2019/beam"],
  ["inclusion-inversion/hegemann-2013/square-ellipse-coarse"],
  ["inelastic-solid/kintzel-2011/fatigue-bar"],
  ["inelastic-solid/mosler-2007/moving-load"],
  ["material-point/kintzel-2011/strain-life"],
  ["shear-band/sanchez-2006/slope"],
  ["tls-damage/bernard-2012/bar"],
];

function start([id, ...settings]: readonly string[], out: string, ...options: string[]): ChildProcess {
  const file = join(ROOT, "apps", `${id.replace("/", "/cases/")}.yaml`);
  const words = [COMMAND, "run", file, "--out", out, ...settings.flatMap((text) => ["--set", text]), ...options];
  return spawn(process.execPath, words, { stdio: ["ignore", "ignore", "pipe"] });
}

const notesOf = async (run: ChildProcess): Promise<string> =>
  (await Promise.all([run.stderr ? text(run.stderr) : "", once(run, "exit")]))[0];

/** Returns what the resumed run said of itself. */
async function prove(run: readonly string[], folder: string): Promise<string> {
  const [whole, cut] = ["whole", "cut"].map((name) => join(folder, name));
  const began = performance.now();
  await notesOf(start(run, whole));
  const half = (performance.now() - began) / 2;
  const victim = start(run, cut);
  const ended = notesOf(victim);
  await sleep(half);
  while (!existsSync(join(cut, ".fissura/checkpoint")) && victim.exitCode === null) await sleep(5);
  victim.kill("SIGKILL");
  await ended;
  const notes = await notesOf(start(run, cut, "--resume"));
  const resumed = /Resuming after \d+ steps?/.exec(notes);
  if (!resumed) throw new Error(`it did not resume: ${notes}`);
  const differs = (name: string): boolean =>
    !existsSync(join(cut, name)) || !readFileSync(join(cut, name)).equals(readFileSync(join(whole, name)));
  const names = readdirSync(whole, { recursive: true, encoding: "utf8" }).filter((name) => /\w\.\w+$/.test(name));
  if (!names.includes("summary.json")) throw new Error("the unbroken run left no summary");
  if (names.some(differs)) throw new Error(`these differ: ${names.filter(differs).slice(0, 5).join(", ")}`);
  return `${resumed[0]}, ${names.length} files are the same`;
}

const asked: string[] = process.argv.length > 2 ? process.argv.slice(2) : APPS.map(({ name }) => name);
for (const name of asked) {
  const runs = RUNS.filter(([id]) => `${id}/`.startsWith(`${name}/`));
  if (runs.length === 0) throw new Error(`No run is listed for "${name}".`);
  for (const run of runs) {
    const folder = mkdtempSync(join(tmpdir(), "fissura-resume-"));
    try {
      console.log(`ok    ${run[0]}: ${await prove(run, folder)}`);
      rmSync(folder, { recursive: true });
    } catch (error) {
      console.log(`FAIL  ${run[0]}: ${error instanceof Error ? error.message : error}. See ${folder}.`);
      process.exitCode = 1;
    }
  }
}
