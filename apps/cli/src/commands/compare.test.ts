import { rectangleMesh } from "@fissura/mesh";
import { writeMesh } from "@fissura/mesh-io";
import { expect, test } from "vitest";
import { install } from "../installed.test-support";

const { workspace } = install();

const BAR = `fissura: 1
analysis: cohesive-crack
model: plane-stress
mesh: { file: bar.msh }
materials: [{ young: 1000, poisson: 0, tensileStrength: 2, fractureEnergy: 0.01, softening: linear }]
supports: [{ on: left, x: 0, y: 0 }, { on: right, x: 1, y: 0 }]
cracks: [{ start: [0.53, 0] }]
tls: { length: 0.01 }
loading: { to: [0.002, 0.012], steps: 5 }
monitors: { stretch: { displacement: right, component: x }, force: { reaction: right, component: x } }
measured: [{ label: Test, x: stretch, y: force, file: test.csv }]
`;

test("methods are compared on finer meshes, and one that refuses the case loses no other", () => {
  const mesh = writeMesh(rectangleMesh({ size: [1, 0.5], cells: [5, 2] }), "bar.msh");
  const { fissura, read } = workspace({
    "bar.yaml": BAR,
    "bar.msh": mesh,
    "test.csv": "stretch,force\n0,0\n0.002,0.9\n",
  });
  const { status, stdout, stderr } = fissura("compare bar.yaml --refine 2 --json --out both");
  const rows = JSON.parse(stdout);
  expect([status, ...rows.map((row) => row.status)], stderr).toEqual([
    3,
    ...Array(4).fill("completed"),
    "failed",
    "failed",
  ]);
  for (const row of rows.slice(0, 4)) {
    expect(row["peak load"]).toBeCloseTo(2 * 0.5, 2);
    expect(row["dissipated energy"] / (0.01 * 0.5)).toBeCloseTo(1, 2);
  }
  expect(rows[3].unknowns).toBeGreaterThan(1.4 * rows[2].unknowns);
  for (const text of [
    "embedded-crack-2/report.html",
    "Peak load as the mesh is refined",
    '"label":"Test"',
    "tls-damage, mesh 1: error",
  ])
    expect(read("both/report.html")).toContain(text);
});
