import { nodePosition, nodesOfFacet } from "@fissura/mesh";
import { describe, expect, it } from "vitest";
import { cellCounts, groupNamed, namesOf, readText, refusalOf } from "../meshes.test-support";
import { ASSEMBLY } from "./assembly.test-support";

const NODES = `*NODE\n${Array.from({ length: 10 }, (_, k) => `${k + 1}, ${k}, ${k * k}`).join("\n")}\n`;
const TRIANGLE = "*ELEMENT, TYPE=CPS3, ELSET=E\n1, 1, 2, 3\n";
const element = (type, count) =>
  `${NODES}*ELEMENT, TYPE=${type}\n1, ${Array.from({ length: count }, (_, k) => k + 1)}\n`;

describe("an assembly", () => {
  const { mesh, warnings } = readText(ASSEMBLY);
  const where = (nodes) => Array.from(nodes, (node) => nodePosition(mesh, node).join()).join(" ");
  const nodesOf = (name) => where(groupNamed(mesh, name).nodes);
  const facetsOf = (name) => Array.from(groupNamed(mesh, name).facets, (facet) => where(nodesOfFacet(mesh, facet)));

  it("places each instance: translation first, then rotation", () => {
    expect([mesh.dimension, cellCounts(mesh)]).toEqual([2, { quad4: 4 }]);
    expect([nodesOf("A.Base"), nodesOf("B.Base")]).toEqual(["0,0 1,0 2,0", "11,1 11,2 11,3"]);
  });

  it("keeps the sets of parts apart from the assembly's of the same name", () => {
    expect(namesOf(mesh).join("|")).toBe(
      "A.All|A.Base|A.Set-1|Again|All|B.All|B.Base|B.Set-1|Base|Both, v1.2|Free|Masses|Of own|Own|Set-1|Spots|Top",
    );
    expect([nodesOf("Set-1"), nodesOf("A.Set-1")]).toEqual(["0,0 11,1", "2,1"]);
    expect([...groupNamed(mesh, "All").cells]).toEqual([0, 1, 2, 3]);
  });

  it("resolves sets of sets", () => {
    expect(nodesOf("Again")).toBe("0,0 1,0 2,0 11,1 10,3 5,5");
    expect(nodesOf("Of own")).toBe("11,2 11,3 10,2 10,3");
  });

  it("reads surfaces as facets or nodes", () => {
    expect(facetsOf("Top")).toEqual(["1,1 0,1", "2,1 1,1", "11,3 10,3"]);
    expect(facetsOf("Free")).toEqual(["11,2 11,3", "11,3 10,3", "10,3 10,2"]);
    expect(nodesOf("Spots")).toBe("2,1");
  });

  it("lists once what it skips", () => {
    expect(warnings).toEqual([
      'Skipped these keywords: "*Solid Section", "*Material", "*Step", "*Boundary", "*End Step".',
      'Skipped elements of these types: "MASS".',
      expect.stringMatching(/"A", "B" share no nodes/),
      'These groups are empty: "Masses".',
    ]);
  });

  it.each([
    ['part="Thin strip"', "part=Thin stripe", 28, /no part "Thin stripe". Did you mean "Thin strip"/],
    ["A.base", "A.bases", 43, /No node set "bases".*Did you mean "Base"/],
    ["instance=B\n", "instance=C\n", 40, /no instance "C"/],
    ["B.2, s2", "B.2, S5", 51, /no face "S5"/],
    ["1, 10, 20, 50, 40", "1, 10, 20, 50, 41", 15, /Element 1 uses node 41/],
    ["1, 10, 20, 50, 40", "1, 10, 20, 50", 15, /does not have the 4 nodes/],
    [" 50, 1., 1.", " 40, 1., 1.", 11, /Node 40 is defined twice/],
    [" 50, 1., 1.", " 50, 1,5, 1,5", 11, /not a comma/],
    [" 50, 1., 1.", " 50 1. 1.", 11, /Expected a comma/],
    ["cpe4r", "C3D20R", 13, /"C3D20R" are not supported/],
    ["*Nset, nset=Base", "*Ngen, nset=Base", 18, /would be wrong without it/],
    [" 10, 30, 10", " 30, 10, 10", 19, /rising range/],
    ["*End Assembly", "", 25, /has no \*END ASSEMBLY/],
    ["*End Part", "", 25, /before \*END PART/],
  ])("refuses %j changed to %j", (before, after, line, message) => {
    const error = refusalOf(() => readText(ASSEMBLY.replace(before, after), "a.inp"));
    expect(`${error.message} ${error.fix}`).toMatch(message);
    expect(error.location).toEqual({ file: "a.inp", line });
  });
});

it.each([
  ["tri3", 3, "CPS3 CPE3H CAX3 S3R"],
  ["tri6", 6, "CPS6M CPE6 CAX6MH STRI65"],
  ["quad4", 4, "CPS4I CPE4RH CAX4R CPEG4 S4R5"],
  ["quad8", 8, "CPS8R CPE8H CAX8"],
  ["tet4", 4, "C3D4 C3D4H DC3D4"],
  ["tet10", 10, "C3D10 C3D10MH C3D10HS"],
  ["hex8", 8, "C3D8 C3D8R C3D8I"],
  ["wedge6", 6, "C3D6"],
  ["pyramid5", 5, "C3D5"],
  ["line2", 2, "T2D2 B31 B33"],
])("knows the families of %s", (type, count, names) => {
  for (const name of names.split(" ")) expect(cellCounts(readText(element(name, count)).mesh)).toEqual({ [type]: 1 });
});

// The faces of the Abaqus element library, by their corners.
it.each([
  ["C3D4", 4, "123 142 243 341"],
  ["C3D6", 6, "123 465 1452 2563 3641"],
  ["C3D8", 8, "1234 5876 1562 2673 3784 4851"],
])("numbers the faces of %s as Abaqus does", (type, count, faces) => {
  for (const [side, face] of faces.split(" ").entries()) {
    const { mesh } = readText(`${element(type, count)}*SURFACE, NAME=S\n1, S${side + 1}`);
    expect(
      nodesOfFacet(mesh, mesh.groups[0].facets[0])
        .map((node) => node + 1)
        .sort(),
    ).toEqual(Array.from(face, Number).sort());
  }
});

it("applies *SYSTEM and cylindrical coordinates", () => {
  const nodes = [
    "*SYSTEM\n1, 0, 0, 1, 2, 0\n0, 0, 0\n*NODE\n1, 3, 4",
    "*SYSTEM\n5, 5\n*NODE, SYSTEM=C\n2, 2, 90",
    "*SYSTEM\n*NODE\n3, 7, 8",
  ];
  expect([...readText(`${nodes.join("\n")}\n${TRIANGLE}`).mesh.coordinates]).toEqual([-3, 3, 5, 7, 7, 8]);
});

it("follows includes from each file's folder, also in the middle of data", () => {
  const files = {
    "job/mesh/all.inp": "*NODE\n*INCLUDE, INPUT=nodes.txt\n3, 0, 1\n*ELEMENT, TYPE=CPS3, INPUT=mesh/cells.txt",
    "job/mesh/nodes.txt": "\ufeff1, 0, 0\r\n2, 1, 0",
    "job/mesh/cells.txt": "1, 1, 2, 3",
  };
  const main = '*include, input="mesh\\all.inp"';
  expect([...readText(main, "job/a.inp", files).mesh.coordinates]).toEqual([0, 0, 1, 0, 0, 1]);
  const broken = { ...files, "job/mesh/cells.txt": "\n1, 1, 2, 4" };
  expect(refusalOf(() => readText(main, "job/a.inp", broken)).location).toEqual({
    file: "job/mesh/cells.txt",
    line: 2,
  });
  expect(refusalOf(() => readText(main, "a.inp", files)).message).toMatch(/cannot be read/);
});

describe("limits", () => {
  it("stop a file that includes itself, and includes that multiply", () => {
    expect(refusalOf(() => readText("*INCLUDE, INPUT=a", "a", { a: "*INCLUDE, INPUT=a" })).message).toMatch(
      /more than 16 deep/,
    );
    const files = Object.fromEntries(
      Array.from({ length: 12 }, (_, k) => [k, k < 11 ? `*INCLUDE, INPUT=${k + 1}\n`.repeat(10) : ""]),
    );
    expect(refusalOf(() => readText(files[0], "0", files)).message).toMatch(/limit is 10,000/);
  });

  it("stop instances that multiply past the cell limit", () => {
    const cells = Array.from({ length: 10_000 }, (_, k) => `${k + 1}, 1, 2, 3\n`).join("");
    const instances = Array.from({ length: 2001 }, (_, k) => `*INSTANCE, NAME=${k}, PART=P\n*END INSTANCE\n`).join("");
    const text = `*PART, NAME=P\n${NODES}*ELEMENT, TYPE=CPS3\n${cells}*END PART\n${instances}`;
    expect(refusalOf(() => readText(text)).message).toMatch(/limit is 20,000,000/);
  });

  it("stop ranges that multiply past the limit on members", () => {
    const nodes = Array.from({ length: 20_000 }, (_, k) => `${k + 1}, 0, 0\n`).join("");
    const text = `*NODE\n${nodes}${TRIANGLE}*NSET, NSET=A, GENERATE\n${"1, 20000\n".repeat(10_001)}`;
    expect(refusalOf(() => readText(text)).message).toMatch(/members of groups/);
  });

  it("are not needed for a vast range, or sets that double", () => {
    const sets = `*NSET, NSET=A, GENERATE\n2, 999999999999, 2\n${"*NSET, NSET=A\nA, A\n".repeat(100)}`;
    expect([...groupNamed(readText(NODES + TRIANGLE + sets).mesh, "A").nodes]).toEqual([1, 3, 5, 7, 9]);
  });
});
