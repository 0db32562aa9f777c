import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { install, PLATE, REPOSITORY } from "../installed.test-support";

const { cases, workspace } = install();
const GEO = readFileSync(join(REPOSITORY, "test-fixtures/cases/plate.geo"), "utf8");
const GEO_CASE = PLATE.replace(/rectangle.*/, "file: plate.geo");
const NO_GMSH = { ...process.env, PATH: "" };
const hasGmsh = spawnSync("gmsh", ["--version"]).status === 0;
if (!hasGmsh) console.warn("The tests of .geo meshing are skipped: there is no Gmsh on PATH.");

const peak = (expected) =>
  `expect:\n  - { name: Peak, value: "max(steps[*].monitors.force)", expected: ${expected}, tolerance: 1%, source: Calculus }\n`;

beforeAll(() => {
  for (const [name, text] of Object.entries({
    "euler-1744/right.yaml": PLATE + peak(1),
    "euler-1744/slow.yaml": `${PLATE}verify: full\n${peak(1)}`,
    "euler-1744/scripted.yaml": `${GEO_CASE}${peak(1)}measured: [{ label: a, x: loadFactor, y: force, file: test.csv }]`,
    "euler-1744/plate.geo": GEO,
    "euler-1744/test.csv": "0,0\n1,1\n",
    "euler-1744/other.csv": "0,0\n",
    "hooke-1678/wrong.yaml": PLATE + peak(2),
    "hooke-1678/stops.yaml": `${PLATE}fault: { step: 3, kind: solver }\n${peak(1)}`,
    "hooke-1678/plain.yaml": PLATE,
  })) {
    mkdirSync(join(cases, "stretch", name, ".."), { recursive: true });
    writeFileSync(join(cases, "stretch", name), text);
  }
});

describe("examples", () => {
  test("lists the installed cases, and copies one with its side files", () => {
    const { fissura, path, write, read } = workspace();
    expect(fissura("examples").stdout).toMatch(/beam-with-holes +ingraffea-1990.*scripted +euler-1744/s);
    expect(fissura("examples scripted").status).toBe(0);
    expect(readdirSync(path("")).sort()).toEqual(["plate.geo", "scripted.yaml", "test.csv"]);
    write("plate.geo", "mine");
    expect([fissura("examples scripted").status, read("plate.geo")]).toEqual([2, "mine"]);
    expect(fissura("examples scriptde").stderr).toContain('Did you mean "scripted"');
  });
});

describe("verify", () => {
  test("skips slow cases, and those that need a missing Gmsh, with a notice", () => {
    const { fissura } = workspace();
    const { status, stdout, stderr } = fissura("verify euler-1744 --json", NO_GMSH);
    const checks = [{ name: "Peak", value: 1, expected: 1, tolerance: "1%", source: "Calculus", passed: true }];
    expect([status, JSON.parse(stdout)]).toEqual([0, [{ paper: "euler-1744", case: "right", checks }]]);
    expect(stderr).toMatch(/scripted is skipped: it needs Gmsh.*slow is skipped/s);
    expect(fissura("verify euler-1744 --full", NO_GMSH).stdout).toContain("2 of 2 checks passed in 2 cases; 1 skipped");
  });

  test("keeps each case's results where it is asked to", () => {
    const { fissura, read } = workspace();
    expect(fissura("verify euler-1744/right --out kept").status).toBe(0);
    expect(JSON.parse(read("kept/stretch/euler-1744/right/summary.json")).checks[0].passed).toBe(true);
  });

  test("fails on a wrong value and on a run that stops, and writes nothing", () => {
    const { fissura, path } = workspace({ "mine.yaml": PLATE + peak(1) });
    const { status, stdout } = fissura("verify hooke-1678");
    expect([status, stdout.match(/FAIL +\w+/g)]).toEqual([1, ["FAIL  runs", "FAIL  Peak"]]);
    expect([fissura("verify mine.yaml").status, fissura("verify plain").status]).toEqual([0, 2]);
    expect(readdirSync(path(""))).toEqual(["mine.yaml"]);
  });
});

test("schema covers every analysis", () => {
  const { properties, allOf } = JSON.parse(workspace().fissura("schema").stdout);
  expect(properties.analysis.oneOf.map((entry) => entry.const)).toEqual(
    expect.arrayContaining(["crack-growth", "stretch"]),
  );
  expect(allOf[0].then.properties).toHaveProperty("cracks");
});

test("mesh describes and converts", () => {
  const inp = "*NODE\n1,0,0\n2,1,0\n3,1,1\n4,0,1\n*INCLUDE, INPUT=cells.inp\n";
  const { fissura } = workspace({
    "a/part.inp": inp,
    "a/cells.inp": "*ELEMENT, TYPE=CPS3, ELSET=steel\n1,1,2,3\n2,1,3,4\n",
  });
  expect(fissura("mesh a/part.inp --out part.msh").stdout).toMatch(/cells +2 tri3.*steel +2 cells/s);
  expect(JSON.parse(fissura("mesh part.msh --json").stdout)).toEqual({
    nodes: 4,
    cells: { tri3: 2 },
    groups: ["steel"],
  });
  expect([fissura("mesh part.msh --out part.msh").status, fissura("mesh part.msh --out part.doc").status]).toEqual([
    2, 2,
  ]);
});

describe("a .geo file", () => {
  test("says how to get Gmsh where there is none", () => {
    const { fissura } = workspace({ "plate.yaml": GEO_CASE, "plate.geo": GEO });
    expect(fissura("check plate.yaml", NO_GMSH)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/plate.yaml:5.*gmsh.info/s),
    });
  });

  test.each([
    ['SystemCall "echo";', /plate.geo:15: "SystemCall"/],
    ['Printf("a") > "note.txt";', /"Printf"/],
    ['Include "more.geo";', /more.geo:1: "Save"/],
    ['Include StrCat("more", ".geo");', /computed/],
  ])("is refused, before Gmsh is called, if it has %s", (line, message) => {
    const { fissura } = workspace({ "plate.yaml": GEO_CASE, "plate.geo": GEO + line, "more.geo": 'Save "a.msh";' });
    expect(fissura("check plate.yaml", NO_GMSH)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });

  test.skipIf(!hasGmsh)("is meshed with the case's order and size, and its faults are located", () => {
    const script = `${GEO}Mesh.ElementOrder = 1;\nMesh.CharacteristicLengthMax = 1;\nRecombine Surface{1};\n`;
    const { fissura, path, write } = workspace({ "a/plate.yaml": GEO_CASE, "a/plate.geo": script });
    const counts = (options) =>
      /(\d+) cells and (\d+) nodes/
        .exec(fissura(`check a/plate.yaml${options}`).stdout)
        .slice(1)
        .map(Number);
    const [cells, nodes] = counts("");
    // By Euler's formula a simply connected mesh has nodes + cells − 1 edges, and each gains a node.
    expect(counts(" --set mesh.order=2")).toEqual([cells, 2 * nodes + cells - 1]);
    expect(counts(" --set mesh.size=0.1")[0]).toBeGreaterThan(150);
    expect(existsSync(path("a/plate.msh"))).toBe(false);
    write("a/plate.geo", GEO.replace("Line(2) =", "Line(2) =="));
    expect(fissura("check a/plate.yaml")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: a.plate.geo:7: Gmsh/),
    });
  });
});
