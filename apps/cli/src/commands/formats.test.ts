import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { install, REPOSITORY } from "../installed.test-support";

const { workspace } = install();
const fixture = (name) => readFileSync(join(REPOSITORY, "test-fixtures/meshes", name));
const COMPACT_TENSION = join(REPOSITORY, "../shared/meshes/ferritemeshparser-compact_tension.inp");

function solve({ write, fissura }, keys) {
  const materials = [{ young: 210000, poisson: 0.3 }];
  write(
    "case.json",
    JSON.stringify({ fissura: 1, analysis: "crack-growth", model: "plane-stress", materials, ...keys }),
  );
  const { status, stdout, stderr } = fissura("run case.json --json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).steps[0];
}

/** A 1 × 4 strip of quadrilaterals in each format, written from its specification and not by our own writers. */
function strip(columns, rows) {
  const range = (count) => Array.from({ length: count }, (_, k) => k);
  const node = (i, j) => j * (columns + 1) + i + 1;
  const nodes = range(rows + 1).flatMap((j) => range(columns + 1).map((i) => [i / columns, (4 * j) / rows, 0]));
  const quads = range(rows).flatMap((j) =>
    range(columns).map((i) => [node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)]),
  );
  const lines = (list, line) =>
    list
      .map(
        (item, k) =>
          `${line(item, k + 1)
            .flat()
            .join(" ")}\n`,
      )
      .join("");
  const array = (attributes, values) =>
    `<DataArray ${attributes} format="ascii">${values.flat().join(" ")}</DataArray>`;
  const commas = (list) => list.map((item, k) => `${[k + 1, ...item].join(", ")}\n`).join("");
  return {
    "strip.msh": [
      "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n",
      `$Nodes\n${nodes.length}\n${lines(nodes, (at, id) => [id, at])}$EndNodes\n`,
      `$Elements\n${quads.length}\n${lines(quads, (quad, id) => [id, 3, 2, 1, 1, quad])}$EndElements\n`,
    ].join(""),
    "strip.inp": `*NODE\n${commas(nodes.map(([x, y]) => [x, y]))}*ELEMENT, TYPE=CPS4\n${commas(quads)}`,
    "strip.mesh": [
      `MeshVersionFormatted 2\nDimension 3\nVertices\n${nodes.length}\n${lines(nodes, (at) => [at, 0])}`,
      `Quadrilaterals\n${quads.length}\n${lines(quads, (quad) => [quad.toReversed(), 1])}End\n`,
    ].join(""),
    "strip.vtu": [
      '<VTKFile type="UnstructuredGrid" version="1.0"><UnstructuredGrid>',
      `<Piece NumberOfPoints="${nodes.length}" NumberOfCells="${quads.length}">`,
      `<Points>${array('type="Float64" NumberOfComponents="3"', nodes)}</Points><Cells>`,
      array(
        'type="Int32" Name="connectivity"',
        quads.flat().map((id) => id - 1),
      ),
      array(
        'type="Int32" Name="offsets"',
        quads.map((_, k) => 4 * (k + 1)),
      ),
      array(
        'type="UInt8" Name="types"',
        quads.map(() => 9),
      ),
      "</Cells></Piece></UnstructuredGrid></VTKFile>",
    ].join("\n"),
  };
}

test("the same plate gives the same K from each format, and after conversion to each", () => {
  const files = strip(20, 61);
  const folder = workspace(files);
  const converted = ["out.msh", "out.inp", "out.vtu"];
  for (const name of converted) expect(folder.fissura(`mesh strip.mesh --out ${name}`).status).toBe(0);
  const [first, ...others] = [...Object.keys(files), ...converted].map(
    (file) =>
      solve(folder, {
        mesh: { file },
        supports: [
          {
            on: {
              box: [
                [0, 0],
                [1, 0],
              ],
            },
            y: 0,
          },
          { on: { point: [0, 0] }, x: 0 },
        ],
        loads: [
          {
            on: {
              box: [
                [0, 4],
                [1, 4],
              ],
            },
            traction: [0, 1],
          },
        ],
        cracks: [
          {
            polyline: [
              [0, 2],
              [0.3, 2],
            ],
          },
        ],
      }).fronts[0].points[0].KI,
  );
  // Tada's (1973) formula gives 1.655 at a / W = 0.3.
  expect(Math.abs(first / (1.655 * Math.sqrt(Math.PI * 0.3)) - 1)).toBeLessThan(0.01);
  for (const KI of others) expect(KI / first).toBeCloseTo(1, 6);
});

test.skipIf(!existsSync(COMPACT_TENSION))("an Abaqus half model of a compact tension specimen solves", () => {
  const folder = workspace();
  const [force, width] = [1000, 48];
  const pulled = (on) =>
    solve(folder, {
      mesh: { file: COMPACT_TENSION },
      supports: [
        { on, x: 0 },
        { on: { point: [0, 0] }, y: 0 },
      ],
      loads: [{ on: "Hole", force: [-force, 0] }],
      monitors: { reaction: { reaction: on, component: "x" }, pin: { displacement: "Hole", component: "x" } },
    });
  const heldUpTo = (y) =>
    pulled({
      box: [
        [0, 0],
        [0, y],
      ],
    }).energy.stored;
  const { monitors, energy } = pulled("Symmetry");
  expect(monitors.reaction / force).toBeCloseTo(1, 8);
  expect((-force * monitors.pin) / (2 * energy.stored)).toBeCloseTo(1, 8);
  expect(heldUpTo(40) / energy.stored).toBeCloseTo(1, 10);

  // Freeing the ligament between two of its nodes releases G in both halves; Srawley (1976) gives K.
  const [from, to] = [30.9091, 27.8182];
  const K = Math.sqrt((210000 * 2 * (heldUpTo(to) - heldUpTo(from))) / (from - to));
  const a = 1 - (from + to) / 2 / width;
  const shape = ((2 + a) / (1 - a) ** 1.5) * (0.886 + 4.64 * a - 13.32 * a ** 2 + 14.72 * a ** 3 - 5.6 * a ** 4);
  expect(Math.abs(K / ((force / Math.sqrt(width)) * shape) - 1)).toBeLessThan(0.03);
});

test("a conversion warns of the fields and cells that it leaves out", () => {
  const { fissura } = workspace({ "a.vtu": fixture("plate-ascii.vtu"), "b.msh": fixture("plate-41-all.msh") });
  expect(fissura("mesh a.vtu --out a.inp")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/warning: .*no place for fields, so it lacks "\w+/),
  });
  expect(fissura("mesh b.msh --out b.inp").stderr).toMatch(/warning: .*no point cells, so it lacks \d/);
  for (const line of ["a.vtu --out a.msh", "b.msh --out b.vtu"])
    expect(fissura(`mesh ${line}`).stderr).not.toMatch(/lacks/);
});
