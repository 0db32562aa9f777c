import { expect, test } from "vitest";
import { install } from "../installed.test-support";
import { CASES, curveOf, expectSame, filesOf } from "./solvers.test-support";

const { workspace } = install();
const files = filesOf(CASES);

test("multigrid gives the direct solver's K on an enriched, growing crack", () => {
  const { fissura } = workspace(files);
  const curveWith = (solver) => curveOf(fissura(`run crack.json --json --solver ${solver} --out ${solver}`));
  expectSame(curveWith("multigrid"), curveWith("direct"));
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
