import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { install } from "../installed.test-support";

const { workspace } = install();

const held = [{ on: "bottom", x: 0, y: 0 }];
const monitors = { force: { reaction: "bottom", component: "y" } };
const CASES = {
  crack: {
    analysis: "crack-growth",
    model: "plane-strain",
    mesh: { rectangle: { size: [7, 16], cells: [39, 89] } },
    materials: [{ young: 3e7, poisson: 0.25 }],
    supports: held,
    loads: [{ on: "top", traction: [0.2, 1] }],
    cracks: [
      {
        polyline: [
          [0, 8],
          [3.5, 8],
        ],
      },
    ],
    growth: { steps: 1, increment: 0.3 },
    monitors,
  },
  plastic: {
    analysis: "inelastic-solid",
    model: "solid",
    mesh: { box: { size: [1, 2, 1], cells: [3, 6, 3], element: "hex8" } },
    materials: [
      { young: 200000, poisson: 0.3, plasticity: { yieldStress: 250, isotropic: { law: "linear", modulus: 1000 } } },
    ],
    supports: [
      { on: "bottom", x: 0, y: 0, z: 0 },
      { on: "top", y: 0.02 },
    ],
    loading: { to: [1], steps: 3, tolerance: 1e-9 },
    monitors,
  },
  damage: {
    analysis: "tls-damage",
    model: "plane-strain",
    mesh: {
      polygon: {
        outline: [
          [0, 0],
          [2, 0],
          [2, 3],
          [0, 3],
        ],
        size: 0.15,
      },
    },
    materials: [{ young: 1000, poisson: 0.2 }],
    tls: { length: 0.5, criticalEnergy: 1, advance: 0.3, seeds: [{ point: [0, 1.3], halfWidth: 0.3 }] },
    nucleation: false,
    supports: [...held, { on: "top", y: 1 }],
    loading: { steps: 50, tolerance: 1e-10 },
    monitors,
  },
};
CASES.brief = { ...CASES.damage, loading: { ...CASES.damage.loading, steps: 15 } };
const files = Object.fromEntries(
  Object.entries(CASES).map(([name, keys]) => [`${name}.json`, JSON.stringify({ fissura: 1, ...keys })]),
);

function curveOf({ stdout, stderr }) {
  expect(stdout, stderr).toContain('"completed"');
  return JSON.parse(stdout).steps.flatMap((step) => [
    step.loadFactor,
    step.monitors.force,
    step.energy.stored,
    step.fronts[0]?.points[0].KI ?? 0,
  ]);
}

function expectSame(curve, reference) {
  expect(curve).toHaveLength(reference.length);
  for (const [k, value] of curve.entries())
    expect(Math.abs(value - reference[k])).toBeLessThanOrEqual(1e-6 * Math.abs(reference[k]));
}

const references = new Map();
function referenceOf(name) {
  if (!references.has(name))
    references.set(name, curveOf(workspace(files).fissura(`run ${name}.json --json --solver direct`)));
  return references.get(name);
}

test("multigrid gives the direct solver's K on an enriched, growing crack", () => {
  expectSame(curveOf(workspace(files).fissura("run crack.json --json --solver multigrid")), referenceOf("crack"));
});

test("threads share the assembly of a costly law, and change no bit", () => {
  const { fissura } = workspace(files);
  const law = "materials[0].plasticity.kinematic={law:\tarmstrong-frederick,c:\t5000,b:\t20}";
  const line = `run plastic.json --json --set ${law} --set mesh.box.cells=[4,8,4] --set loading.to=[0.2] --set loading.steps=2 --threads`;
  const [alone, shared] = [1, 3].map((count) => fissura(`${line} ${count}`, { ...process.env, NODE_DEBUG: "worker" }));
  expect(curveOf(shared)).toEqual(curveOf(alone));
  // Node's own trace tells which workers start, and whether they fail.
  expect(shared.stderr).toContain("solvers-thread.js");
  expect(shared.stderr).not.toMatch(/error|exception/i);
  expect(alone.stderr).not.toContain("solvers-thread.js");
});

test("a wrong solver or count is refused, and a missing library gets advice", () => {
  const { fissura } = workspace(files);
  expect(fissura("run crack.json --solver multigird")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"multigrid"'),
  });
  expect(fissura("run crack.json --threads 0").status).toBe(2);
  const env = { ...process.env, FISSURA_MPI: "/no/such/libmpi.so" };
  expect(fissura("run crack.json --solver petsc", env)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("apt-get install"),
  });
});

test("a sweep tabulates a grid, and a bad point loses no other", () => {
  const { fissura, read } = workspace(files);
  const small = "--set growth.steps=0 --set mesh.rectangle.cells=[13,29]";
  const { status, stdout } = fissura(
    `sweep crack.json ${small} --vary loads[0].traction=[0,1],[0,2] --vary materials[0].poisson=0.25:0.75:2 --json --out grid`,
  );
  const rows = JSON.parse(stdout);
  expect([status, ...rows.map((row) => row.status)]).toEqual([3, "completed", "failed", "completed", "failed"]);
  expect(rows[2].KI / rows[0].KI).toBeCloseTo(2, 9);
  expect(rows[1].reason).toMatch(/poisson/i);
  expect(read("grid/table.csv").split("\n")[3]).toMatch(/^3,"\[0,2\]",0\.25,completed,/);
});

const hasPetsc = ["mpirun --version", "ldconfig -p | grep -q libpetsc"].every(
  (line) => spawnSync(line, { shell: true }).status === 0,
);
if (!hasPetsc) console.warn("PETSc and Open MPI are not installed, so the tests on several ranks are skipped.");

describe.skipIf(!hasPetsc)("on several ranks", () => {
  const LOCAL =
    "--allow-run-as-root --oversubscribe --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1".split(
      " ",
    );
  const wordsOf = ({ words }, ranks, line) => [...LOCAL, "-np", String(ranks), process.execPath, ...words(line)];
  const mpirun = (space, ranks, line) =>
    spawnSync("mpirun", wordsOf(space, ranks, line), { cwd: space.path(""), encoding: "utf8" });

  test.each([
    ["crack", 2, "gamg"],
    ["crack", 1, "mumps"],
    ["plastic", 4, "schwarz"],
    ["damage", 2, "mumps"],
  ])("the %s case on %i ranks with %s is that of one process", (name, ranks, method) => {
    expectSame(
      curveOf(mpirun(workspace(files), ranks, `run ${name}.json --json --solver petsc:${method}`)),
      referenceOf(name),
    );
  });

  test("a rank that dies ends the job, which then resumes", async () => {
    const space = workspace(files);
    const line = "run brief.json --json --solver petsc --out out";
    const job = spawn("mpirun", wordsOf(space, 2, line), { cwd: space.path(""), stdio: "ignore" });
    const ended = once(job, "exit");
    while (!existsSync(space.path("out/.fissura/checkpoint")) && job.exitCode === null) await sleep(10);
    const leader = space.read("out/.fissura/lock");
    const ranks = readFileSync(`/proc/${job.pid}/task/${job.pid}/children`, "utf8").trim().split(" ");
    process.kill(Number(ranks.find((rank) => rank !== leader)), "SIGKILL");
    expect((await ended)[0]).not.toBe(0);
    const resumed = mpirun(space, 2, `${line} --resume`);
    expect(resumed.stderr).toContain("Resuming after");
    expectSame(curveOf(resumed), referenceOf("brief"));
  });
});
