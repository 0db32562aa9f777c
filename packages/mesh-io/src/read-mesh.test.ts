import { readdirSync } from "node:fs";
import { createBody, nodePosition } from "@fissura/mesh";
import { describe, expect, it } from "vitest";
import { MESH_LIMITS } from "./limits";
import {
  cellCounts,
  expectOurOrder,
  FIXTURES,
  fixtureBytes,
  groupNamed,
  measureOf,
  namesOf,
  readFixture,
  readText,
  refusalOf,
  shapeOf,
} from "./meshes.test-support";
import { readMesh } from "./read-mesh";

const filesLike = (pattern) => readdirSync(FIXTURES).filter((name) => pattern.test(name) && !name.endsWith(".geo"));

describe("the same mesh from Gmsh, meshio and VTK, in each format", () => {
  it.each(filesLike(/^plate(?!.*-all)/))("%s is the plate", (name) => {
    const { mesh } = readFixture(name);
    expect(mesh.dimension).toBe(2);
    expect(cellCounts(mesh)).toMatchObject({ line3: 10, tri6: 8, quad8: 4 });
    expectOurOrder(mesh);
    expect(measureOf(createBody(mesh))).toBeCloseTo(2, 9);
    expect(shapeOf(mesh).cells).toEqual(shapeOf(readFixture("plate-41.msh").mesh).cells);
  });

  it.each(filesLike(/^cube/))("%s is the cube", (name) => {
    const { mesh } = readFixture(name);
    expect(cellCounts(mesh)).toEqual({ tri6: 4, tet10: 24 });
    expectOurOrder(mesh);
    expect(measureOf(createBody(mesh))).toBeCloseTo(1, 9);
  });

  it.each(filesLike(/^solids(?!-without)/))("%s has every linear solid", (name) => {
    const { mesh } = readFixture(name);
    expect(cellCounts(mesh)).toMatchObject({ hex8: 4, wedge6: 8, pyramid5: 4 });
    expectOurOrder(mesh);
    const body = createBody(mesh);
    expect(measureOf(body)).toBeCloseTo(3, 9);
    const volumes = body.groups.map(({ cells }) => Math.round(1e6 * measureOf(body, cells)) / 1e6);
    expect(volumes.filter((volume) => volume > 0)).toEqual([2, 1]);
  });

  it("notices the pyramids that Gmsh leaves out of an Abaqus file", () => {
    const { mesh, warnings } = readFixture("solids-without-pyramids.inp");
    expectOurOrder(mesh);
    expect(warnings).toEqual(['These sets list nodes or elements that are not defined: "free".']);
  });
});

describe("groups that Gmsh wrote", () => {
  it.each(filesLike(/^plate-(22|41)(?!-all)/))("%s has them in every dimension", (name) => {
    const { mesh, warnings } = readFixture(name);
    expect(warnings).toEqual([]);
    expect(namesOf(mesh)).toEqual([
      "8",
      "bottom, both halves",
      "curve 7",
      "côté gauche",
      "held",
      "pin",
      "plate",
      "surface 7",
    ]);
    const body = createBody(mesh);
    const positions = (group) => Array.from(groupNamed(body, group).nodes, (node) => nodePosition(body, node));
    expect(positions("pin")).toEqual([[0, 0]]);
    expect(positions("curve 7").map(([x]) => x)).toEqual([2, 2, 2, 2, 2]);
    expect(positions("held").map(([x, y]) => x * y)).toEqual(new Array(9).fill(0));
    expect(groupNamed(body, "held").facets).toHaveLength(4);
    expect(measureOf(body, groupNamed(body, "surface 7").cells)).toBeCloseTo(1, 9);
    expect(groupNamed(body, "plate").cells).toHaveLength(12);
  });

  it("are the same in its Abaqus file", () => {
    const [abaqus, gmsh] = ["plate.inp", "plate-41.msh"].map((name) => shapeOf(readFixture(name).mesh).groups);
    expect([abaqus.côté_gauche, abaqus["bottom,_both_halves"], abaqus.pin]).toEqual([
      gmsh["côté gauche"],
      gmsh["bottom, both halves"],
      gmsh.pin,
    ]);
  });

  it.each(["plate-22-all.msh", "plate-41-all.msh"])(
    "%s has all elements, and a node that the body does not use",
    (name) => {
      const { mesh } = readFixture(name);
      expect(cellCounts(mesh)).toEqual({ point1: 7, line2: 14, tri3: 8, quad4: 4 });
      expect([mesh.coordinates.length / 2, createBody(mesh).nodeCount]).toEqual([16, 15]);
    },
  );
});

it("says that it drops the centres of nine-node quadrilaterals", () => {
  expect(readFixture("plate-nine-nodes.msh").warnings).toEqual([expect.stringMatching(/Nine-node/)]);
});

describe.each(["plate-22.msh", "plate-41.msh", "plate.inp", "plate.mesh", "plate-ascii.vtu"])("%s", (name) => {
  const text = fixtureBytes(name).toString();

  it.each([
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["unmarked big-endian UTF-16", Buffer.from(text, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(text, "latin1")],
    ["blank lines and trailing blanks", Buffer.from(`\n${text.replaceAll("\n", " \t\n\n")}`)],
  ])("reads the same with %s and a wrong extension", (_, bytes) => {
    expect(readText(bytes, "mesh.txt")).toEqual(readFixture(name));
  });
});

it.each([
  ["", "a.msh", /empty/],
  ["# vtk DataFile Version 2.0", "a.vtu", /legacy VTK/],
  ["MFEM mesh v1.0", "a.mesh", /MFEM/],
  ['(0 "Grid")', "a.msh", /Fluent/],
  ["version https://git-lfs", "a.inp", /LFS/],
  ["solid part", "a.stl", /not in a mesh format/],
  ["hello", "a.INP", /Expected a keyword/],
])("names what %j is", (text, file, message) => {
  expect(refusalOf(() => readText(text, file))).toMatchObject({
    message: expect.stringMatching(message),
    location: { file, line: 1 },
  });
});

it("refuses a file past the size limit without looking at it", () => {
  expect(refusalOf(() => readMesh({ length: MESH_LIMITS.fileSize + 1 }, { fileName: "a.msh" })).message).toMatch(
    /limit is 2,000,000,000/,
  );
});
