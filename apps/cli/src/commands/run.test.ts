import { once } from "node:events";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { install, PLATE, REPOSITORY } from "../installed.test-support";

const { workspace } = install();
const RESULTS = [".fissura", "body.pvd", "history.csv", "report.html", "steps", "summary.json"];

test("run writes its results under the case's name, and --json prints the summary alone", () => {
  const { fissura, path, read } = workspace({ "plate.yaml": PLATE });
  const { status, stdout, stderr } = fissura("run plate.yaml --json --set steps=2");
  expect([status, stderr]).toEqual([0, "warning: An odd step.\n"]);
  expect(stdout).toBe(read("results/plate/summary.json"));
  expect(JSON.parse(stdout).steps).toHaveLength(3);
  expect(readdirSync(path("results/plate")).sort()).toEqual(RESULTS);
  expect(fissura("run plate.yaml").stdout).toMatch(/Life +1000 +cycles.*Report: .*report\.html\n$/s);
});

test("bad input gets status 2 and one message, and writes nothing", () => {
  const { fissura, path } = workspace({
    "a/plate.yaml": PLATE.replace("on: top", "on: tpo"),
    "a/bad.msh": "$MeshFormat\n4.1 0 8\n",
  });
  expect(fissura("run a/plate.yaml")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: 'error: a/plate.yaml:11, in loads[0].on: The mesh has no group "tpo".\n  Did you mean "top"?\n',
  });
  for (const [line, message] of [
    ["run a/plat.yaml", /no file "a.plat.yaml".\n {2}Did you mean "plate.yaml"/],
    ["check a", /is a folder/],
    ["check a/plate.yaml --set mesh.rectangle=null --set mesh.file=bad.msh", /^error: a.bad.msh:\d/],
    ["run a/plate.yaml --set loads=[] --out a/bad.msh", /cannot be written/],
    ["run a/plate.yaml --jsno", /Did you mean --json/],
  ]) {
    expect(fissura(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
  expect(existsSync(path("results"))).toBe(false);
});

test.each([
  ["solver", 3, /stopped after 2 steps: No equilibrium at step 2.\n {2}Use smaller steps/],
  ["bug", 1, /bug in Fissura/],
])("a %s fault keeps the converged steps and the report", (kind, status, message) => {
  const { fissura, read } = workspace({ "plate.yaml": `${PLATE}fault: { step: 2, kind: ${kind} }` });
  expect(fissura("run plate.yaml --out out")).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(JSON.parse(read("out/summary.json"))).toMatchObject({ status: "stopped", steps: [{}, {}] });
  expect(read("out/report.html")).toContain("Stopped early");
});

describe("the results folder", () => {
  test("loses the stale steps of an earlier run, and keeps the user's files", () => {
    const { fissura, path, read } = workspace({ "plate.yaml": PLATE, "out/steps/notes.vtu": "mine" });
    fissura("run plate.yaml --out out");
    expect(fissura("run plate.yaml --out out --set steps=1").status).toBe(0);
    expect(readdirSync(path("out/steps")).sort()).toEqual(["body-0000.vtu", "body-0001.vtu", "notes.vtu"]);
    expect(read("out/steps/notes.vtu")).toBe("mine");
  });

  test.each(["report.html", "steps/body-0001.vtu", "steps/body-0077.vtu"])(
    "is left alone if %s is the user's",
    (name) => {
      const { fissura, write, snapshot } = workspace({ "plate.yaml": PLATE });
      fissura("run plate.yaml --out out");
      write(`out/${name}`, "mine");
      const before = snapshot("out");
      expect(fissura("run plate.yaml --out out")).toMatchObject({
        status: 2,
        stderr: expect.stringContaining("is in the way"),
      });
      expect(snapshot("out")).toEqual(before);
    },
  );
});

describe("--resume", () => {
  const SLOW = `${PLATE}steps: 40\npause: 20\noutput: { every: 3 }\n`;

  /** Starts a run, and signals it a while after a file appears. Resolves to its exit status, or the signal. */
  async function cut({ start, path }, line, file, delay, signal) {
    const child = start(line);
    const ended = once(child, "exit");
    while (!existsSync(path(file)) && child.exitCode === null) await sleep(2);
    await sleep(delay);
    child.kill(signal);
    const [status, by] = await ended;
    return status ?? by;
  }

  test("after kill -9 at any moment, even twice, gives the files of an unbroken run", async () => {
    const work = workspace({ "plate.yaml": SLOW });
    work.fissura("run plate.yaml --out whole");
    const moments = [
      [".fissura", 0],
      ["steps", 30],
      [".fissura/checkpoint", 0],
      [".fissura/checkpoint", 250],
      ["summary.json", 0],
    ];
    const notes = [];
    for (const [index, [file, delay]] of moments.entries()) {
      const line = `run plate.yaml --out cut${index}`;
      await cut(work, line, `cut${index}/${file}`, delay, "SIGKILL");
      if (index === 2) await cut(work, `${line} --resume`, "cut2/steps/body-0030.vtu", 0, "SIGKILL");
      const { status, stderr } = work.fissura(`${line} --resume`);
      expect([status, work.snapshot(`cut${index}`)]).toEqual([0, work.snapshot("whole")]);
      notes.push(stderr);
    }
    expect(notes[2]).toMatch(/Resuming after [1-3]?\d steps?/);
  });

  test("Ctrl-C stops within a step, and leaves a report of the steps so far", async () => {
    const work = workspace({ "plate.yaml": SLOW });
    expect(await cut(work, "run plate.yaml --out cut", "cut/.fissura/checkpoint", 0, "SIGINT")).toBe(130);
    expect(JSON.parse(work.read("cut/summary.json"))).toMatchObject({
      status: "stopped",
      fix: expect.stringContaining("--resume"),
    });
    expect(work.read("cut/report.html")).toContain("interrupted");
    work.fissura("run plate.yaml --out cut --resume");
    work.fissura("run plate.yaml --out whole");
    expect(work.snapshot("cut")).toEqual(work.snapshot("whole"));
    expect(await cut(work, "run plate.yaml --out long --set pause=1e9", "long/.fissura/lock", 300, "SIGINT")).toBeOneOf(
      [130, "SIGINT"],
    );
  });

  test("gives the files of an unbroken run of crack growth", async () => {
    const work = workspace();
    cpSync(join(REPOSITORY, "test-fixtures/cases"), work.path(""), { recursive: true });
    const line = "run notched-plate.yaml --set growth.steps=8 --set growth.increment=0.07 --out";
    expect(work.fissura(`${line} whole`).status).toBe(0);
    await cut(work, `${line} cut`, "cut/.fissura/checkpoint", 0, "SIGKILL");
    expect(work.fissura(`${line} cut --resume`).stderr).toMatch(/Resuming after/);
    expect(work.snapshot("cut")).toEqual(work.snapshot("whole"));
  });

  test("refuses a changed mesh, and a second run refuses a folder in use", async () => {
    const work = workspace({ "plate.yaml": PLATE, "fine.yaml": PLATE.replace("[4, 2]", "[4, 3]") });
    const convert = (name) =>
      work.fissura(`run ${name}.yaml --out ${name}`) && work.fissura(`mesh ${name}/steps/body-0000.vtu --out part.msh`);
    work.write("part.yaml", `${PLATE.split("supports")[0].replace(/rectangle.*/, "file: part.msh")}`);
    convert("plate");
    expect(work.fissura("run part.yaml").status).toBe(0);
    convert("fine");
    expect(work.fissura("run part.yaml --resume")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"part.msh" has changed'),
    });

    const busy = work.start("run plate.yaml --out busy --set pause=60000");
    while (!existsSync(work.path("busy/.fissura/lock")) && busy.exitCode === null) await sleep(5);
    const second = work.fissura("run plate.yaml --out busy");
    busy.kill("SIGKILL");
    expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining("Another run") });
  });
});
