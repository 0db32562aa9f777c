import { expect, it } from "vitest";
import { readText, refusalOf } from "../meshes.test-support";

const SQUARE = `# a comment
MeshVersionFormatted 1
Dimension 2
Vertices 4 # with references
0 0 5
1 0 5
1 1 0
0 1 0
Corners 2
1 2
Edges 1
1 2 1
triangles 2
1 2 3 1
1 3 4 0
End
`;

it("makes groups of references, and names the keywords that it skips", () => {
  const { mesh, warnings } = readText(SQUARE);
  const groups = mesh.groups.map(({ name, nodes, cells }) => [name, [...nodes], [...cells]]);
  expect(groups).toEqual([
    ["vertices 5", [0, 1], []],
    ["curve 1", [], [0]],
    ["surface 1", [], [1]],
  ]);
  expect(warnings).toEqual(['Skipped these keywords: "Corners".']);
  expect(readText(SQUARE.slice(0, -4)).warnings).toContainEqual(expect.stringMatching(/cut short/));
});

it("keeps a negative reference apart from the positive one", () => {
  expect(readText(SQUARE.replace("1 3 4 0", "1 3 4 -1")).mesh.groups.map(({ name }) => name)).toContain("-1");
});

it.each([
  ["Dimension 2", "", 4, /dimension of 2 or 3/],
  ["1 3 4 0", "1 3 5 0", 15, /vertex 5/],
  ["triangles 2", "triangles 1", 15, /Expected a keyword/],
  ["triangles 2", "triangles 30000000", 13, /limit/],
  ["triangles", "TrianglesP3", 13, /not supported/],
])("refuses %j changed to %j", (before, after, line, message) => {
  expect(refusalOf(() => readText(SQUARE.replace(before, after)))).toMatchObject({
    message: expect.stringMatching(message),
    location: { line },
  });
});
