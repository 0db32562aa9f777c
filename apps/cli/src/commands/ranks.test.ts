import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { install } from "../installed.test-support";
import { CASES, curveOf, expectSame, filesOf, held, monitors } from "./solvers.test-support";

const { workspace } = install();

/** Two ranks divide the plate at x = 1.5, which the crack crosses. */
const bandOf = (halfWidth) => [
  {
    polyline: [
      [0, 0.8],
      [1.7, 1.05],
    ],
    halfWidth,
  },
];
const damage = {
  analysis: "tls-damage",
  model: "plane-strain",
  mesh: {
    polygon: {
      outline: [
        [0, 0],
        [3, 0],
        [3, 2],
        [0, 2],
      ],
      size: 0.19,
    },
  },
  materials: [{ young: 1000, poisson: 0.2 }],
  tls: { length: 0.4, criticalEnergy: 1, advance: 0.3, seeds: bandOf(0.5) },
  supports: [...held, { on: "top", y: 1 }],
  loading: { steps: 5, tolerance: 1e-10 },
  monitors,
};
const ductile = {
  ...damage,
  materials: [
    {
      ...damage.materials[0],
      tensileStrength: 60,
      plasticity: {
        tension: [
          [0, 30],
          [1, 330],
        ],
      },
    },
  ],
  tls: { ...damage.tls, seeds: bandOf(0.33), skeleton: {}, viscous: { viscosity: 1, rate: 0.02 } },
  loading: { to: [0.05], steps: 8, tolerance: 1e-10 },
};
const crack = { ...CASES.crack, mesh: { rectangle: { size: [7, 16], cells: [19, 45] } } };
const pulled = {
  analysis: "inelastic-solid",
  model: "plane-strain",
  materials: [{ young: 2e11, poisson: 0.3 }],
  supports: [{ on: "clamp", x: 0, y: 0 }],
  loads: [{ bodyForce: [1000, 300] }],
  loading: { to: [1], steps: 1 },
};
const abaqus = (nodes, type, cells, clamp) => {
  const numbered = (rows) => rows.split(";").map((row, k) => `${k + 1},${row.trim().replaceAll(" ", ",")}`);
  return ["*NODE", ...numbered(nodes), `*ELEMENT,TYPE=${type}`, ...numbered(cells), "*NSET,NSET=clamp", clamp].join(
    "\n",
  );
};
/** Two grids that share one node. On two ranks, the loose one adds only round-off to the interface. */
function hingedSquares(count) {
  const nodes = [];
  const nodeAt = (i, j) => {
    const place = `${(0.13 * i) / count} ${(0.11 * j + 0.01 * i) / count}`;
    return nodes.indexOf(place) + 1 || nodes.push(place);
  };
  const cells = Array.from({ length: 2 * count * count }, (_, cell) => {
    const i = Math.floor(cell / count);
    const j = (cell % count) + (i < count ? 0 : count);
    return [nodeAt(i, j), nodeAt(i + 1, j), nodeAt(i + 1, j + 1), nodeAt(i, j + 1)].join(" ");
  });
  return abaqus(nodes.join(";"), "CPS4", cells.join(";"), `${nodeAt(0, 0)},${nodeAt(0, count)}`);
}
const files = {
  ...filesOf({
    crack,
    plastic: CASES.plastic,
    damage,
    ductile,
    // A stiff piece inside the part of rank 1, which round-off sets loose.
    floating: {
      ...pulled,
      analysis: "crack-growth",
      loading: undefined,
      mesh: { rectangle: { size: [4, 1], cells: [16, 4], element: "quad4" } },
      materials: [
        { young: 0.05, poisson: 0.3 },
        {
          on: {
            box: [
              [2.5, 0.25],
              [3.5, 0.75],
            ],
          },
          young: 1e11,
          poisson: 0.3,
        },
      ],
      supports: [{ on: "left", x: 0, y: 0 }],
    },
    hinge: { ...pulled, mesh: { file: "hinge.inp" } },
    folded: {
      ...pulled,
      mesh: { file: "folded.inp" },
      volume: "pointwise",
      loads: [{ on: { point: [1, 1] }, force: [1, 0] }],
    },
    adapted: {
      ...pulled,
      mesh: { rectangle: { size: [1, 1], cells: [2, 2] } },
      supports: held,
      adaption: { method: "h" },
    },
  }),
  "hinge.inp": hingedSquares(5),
  // The last cell folds over, and touches no node of rank 0.
  "folded.inp": abaqus(
    "0 0;1 0;1 1;0 1;2 0;2 1;3 0;3 1;4 0;4 1;3.1 .1",
    "CPS4",
    "1 2 3 4;2 5 6 3;5 7 8 6;7 9 11 8",
    "1,4",
  ),
};

const references = new Map();
function referenceOf(name) {
  if (!references.has(name))
    references.set(name, curveOf(workspace(files).fissura(`run ${name}.json --json --solver direct`)));
  return references.get(name);
}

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
    spawnSync("mpirun", wordsOf(space, ranks, line), { cwd: space.path(""), encoding: "utf8", timeout: 120_000 });

  test.each([
    ["crack", 2, "gamg"],
    ["crack", 3, "substructures"],
    ["plastic", 2, "substructures"],
    ["plastic", 1, "mumps"],
    ["plastic", 4, "schwarz"],
    ["damage", 2, "mumps"],
  ])("the %s case on %i ranks with %s is that of one process", (name, ranks, method) => {
    expectSame(
      curveOf(mpirun(workspace(files), ranks, `run ${name}.json --json --solver petsc:${method}`)),
      referenceOf(name),
    );
  });

  test.each([
    ["folded", 2, /On rank 1 alone:\nerror: The cell at .* folds over/g],
    ["hinge", 3, /no stiffness against some motion near \(0\.2/g],
    ["floating", 3, /no stiffness against some motion near \([23]/g],
    ["adapted", 2, /cannot share this case.* without adaption/g],
  ])("the %s case ends two ranks with status %i, and says why once", (name, status, message) => {
    const ended = mpirun(workspace(files), 2, `run ${name}.json --solver petsc`);
    expect([ended.status, ended.stderr.match(message)?.length], ended.stderr).toEqual([status, 1]);
  });

  test("a rank that dies ends the job, which then resumes with its plastic strain and its skeleton", async () => {
    const space = workspace(files);
    const line = "run ductile.json --json --solver petsc --out out";
    const job = spawn("mpirun", wordsOf(space, 2, line), { cwd: space.path(""), stdio: "ignore" });
    const ended = once(job, "exit");
    while (!existsSync(space.path("out/.fissura/checkpoint")) && job.exitCode === null) await sleep(10);
    const leader = space.read("out/.fissura/lock");
    const ranks = readFileSync(`/proc/${job.pid}/task/${job.pid}/children`, "utf8").trim().split(" ");
    process.kill(Number(ranks.find((rank) => rank !== leader)), "SIGKILL");
    expect((await ended)[0]).not.toBe(0);
    const resumed = mpirun(space, 2, `${line} --resume`);
    expect(resumed.stderr).toContain("Resuming after");
    expectSame(curveOf(resumed), referenceOf("ductile"));
  });
});
