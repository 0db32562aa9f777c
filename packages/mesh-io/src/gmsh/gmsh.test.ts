import { describe, expect, it } from "vitest";
import { fixtureBytes, readText, refusalOf } from "../meshes.test-support";

const SPARSE = `$MeshFormat
2.2 0 8
$EndMeshFormat
$Nodes
4
900000000000 0 0 0
7 1 0 0
20 1 1 0
8 0 1 0
$EndNodes
$Elements
4
5 2 2 3 1 900000000000 7 20
9 2 2 3 1 900000000000 20 8
50 2 2 4 1 900000000000 7 20
51 1 0 7 20
$EndElements
`;

const data = (kind, step, rows) =>
  `$${kind}\n1\n"heat"\n1\n0.5\n3\n${step}\n1\n${rows.length}\n${rows.join("\n")}\n$End${kind}\n`;

it("reads sparse labels, and merges an element listed again further on", () => {
  const { mesh } = readText(SPARSE);
  expect([...mesh.cellNodes]).toEqual([0, 1, 2, 0, 2, 3, 1, 2]);
  expect(mesh.groups.map(({ name, cells }) => [name, ...cells])).toEqual([
    ["3", 0, 1],
    ["4", 0],
  ]);
});

it("reads data by label and step, and says what it skips", () => {
  const extras = [
    "$Comments\nhello $x\n$EndComments\n$Periodic\n0\n$EndPeriodic\n",
    data("NodeData", 0, ["8 4", "7 2"]),
    data("NodeData", 0, ["20 3", "900000000000 1"]),
    data("ElementData", 2, ["9 6"]),
  ];
  const { mesh, warnings } = readText(SPARSE + extras.join(""));
  expect(mesh.nodeFields).toEqual([{ name: "heat", components: 1, values: Float64Array.of(1, 2, 3, 4) }]);
  expect(mesh.cellFields).toEqual([{ name: "heat (step 2)", components: 1, values: Float64Array.of(0, 6, 0) }]);
  expect(warnings).toEqual([
    expect.stringMatching(/zero elsewhere: "heat \(step 2\)"/),
    'Skipped these sections: "$Periodic".',
  ]);
});

describe.each([
  [8, true],
  [4, true],
  [8, false],
  [4, false],
])("binary 4.1 with %i-byte counts, little-endian %s", (size, little) => {
  const pack = (bytes, method, values) =>
    values.map((value) => {
      const buffer = Buffer.alloc(bytes);
      buffer[method + (little ? "LE" : "BE")](method.includes("Big") ? BigInt(value) : value);
      return buffer;
    });
  const integers = (...values) => pack(4, "writeInt32", values);
  const counts = (...values) => pack(size, size === 8 ? "writeBigUInt64" : "writeUInt32", values);
  const file = (last) =>
    Buffer.concat(
      [
        [`$MeshFormat\n4.1 1 ${size}\n`, integers(1), "\n$EndMeshFormat\n$Nodes\n"],
        [
          counts(1, 4, 10, 4e9),
          integers(2, 1, 0),
          counts(4, 10, 11, 12, 4e9),
          pack(8, "writeDouble", [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0]),
        ],
        [
          "\n$EndNodes\n$Elements\n",
          counts(1, 2, 1, 2),
          integers(2, 1, 2),
          counts(2, 1, 10, 11, 12, 2, 10, 12, last),
          "\n$EndElements\n",
        ],
      ]
        .flat(2)
        .map((part) => Buffer.from(part)),
    );

  it("is read, with sparse labels", () => {
    const { mesh } = readText(file(4e9));
    expect([[...mesh.coordinates], [...mesh.cellNodes]]).toEqual([
      [0, 0, 1, 0, 1, 1, 0, 1],
      [0, 1, 2, 0, 2, 3],
    ]);
  });

  it("names the byte of a fault", () => {
    const { message, location } = refusalOf(() => readText(file(13)));
    expect([message, location.byte]).toEqual([
      "Element 2 uses node 13, which is not defined.",
      file(13).length - "\n$EndElements\n".length,
    ]);
  });
});

it.each([
  ["2.2 0", "4 0", 2, /Version 4 /],
  ["$Nodes\n4", "$Nodes\n4000000000", 5, /limit is 60,000,000/],
  ["$Nodes\n4", "$Nodes\n40000000", 5, /too short/],
  ["$Nodes\n4", "$Nodes\n3", 9, /Expected \$EndNodes/],
  ["$Elements\n4", "$Elements\n20000001", 12, /limit is 20,000,000/],
  ["20 1 1 0", "7 1 1 0", 8, /Node 7 is defined twice/],
  ["20 1 1 0", "20 1,0 1 0", 8, /not a comma/],
  ["51 1 0 7 20", "51 1 0 7 21", 16, /Element 51 uses node 21/],
  ["51 1 0", "51 17 0", 16, /20-node hexahedra/],
  ["$EndElements", "$EndElements\n$Extra", 18, /never closed/],
])("refuses %j changed to %j", (before, after, line, message) => {
  const error = refusalOf(() =>
    readText(
      SPARSE.replace(before, () => after),
      "a.msh",
    ),
  );
  expect(`${error.message} ${error.fix}`).toMatch(message);
  expect(error.location).toEqual({ file: "a.msh", line });
});

it("refuses a 4.1 section whose blocks do not add up", () => {
  const text = fixtureBytes("plate-41.msh")
    .toString()
    .replace(/(\$Elements\n\d+) 23/, "$1 22");
  expect(refusalOf(() => readText(text)).message).toBe("The section declares 22 elements, but holds 23.");
});
