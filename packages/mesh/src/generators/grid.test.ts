import { InputError } from "@fissura/errors";
import { describe, expect, it } from "vitest";
import { createBody } from "../body";
import { signedMeasure } from "../cells/measure";
import { nodePosition, nodesOfCell, nodesOfFacet } from "../mesh";
import { boxMesh, rectangleMesh } from "./grid";

const GRIDS = [
  ["tri3", 24, 20],
  ["tri6", 24, 63],
  ["quad4", 12, 20],
  ["quad8", 12, 51],
  ["tet4", 144, 60],
  ["tet10", 144, 315],
  ["hex8", 24, 60],
  ["wedge6", 48, 60],
  ["pyramid5", 144, 84],
];

describe.each(GRIDS)("a grid of %s", (element, cellCount, nodeCount) => {
  const dimension = /tri|quad/.test(element) ? 2 : 3;
  const [size, cells, origin] = [
    [0.7, 2, 5],
    [3, 4, 2],
    [-1, 0.1, 3],
  ].map((values) => values.slice(0, dimension));
  const mesh = (dimension === 2 ? rectangleMesh : boxMesh)({ size, cells, origin, element });
  const body = createBody(mesh);

  it("fills the block with equal cells, none inside out", () => {
    expect([mesh.cellCodes.length, mesh.coordinates.length / dimension]).toEqual([cellCount, nodeCount]);
    const each = size.reduce((a, b) => a * b) / cellCount;
    for (let cell = 0; cell < cellCount; cell++) expect(signedMeasure(mesh, cell)).toBeCloseTo(each, 12);
  });

  it("conforms, so that its boundary is exactly its named sides", () => {
    expect(Int32Array.from(mesh.groups.flatMap((group) => [...group.facets])).sort()).toEqual(body.boundaryFacets);
    const names = ["left", "right", "bottom", "top", "back", "front"].slice(0, 2 * dimension);
    expect(mesh.groups.map((group) => group.name)).toEqual(names);
    mesh.groups.forEach((group, index) => {
      const axis = index >> 1;
      for (const node of [...group.facets].flatMap((facet) => nodesOfFacet(mesh, facet))) {
        expect(nodePosition(mesh, node)[axis]).toBe(origin[axis] + (index % 2) * size[axis]);
      }
    });
  });
});

it("puts the mid-edge nodes of a tet10 in Abaqus's order", () => {
  const mesh = boxMesh({ size: [1, 2, 4], cells: [1, 1, 1], element: "tet10" });
  const at = Array.from(nodesOfCell(mesh, 3), (node) => nodePosition(mesh, node));
  ["01", "12", "20", "03", "13", "23"].forEach(([a, b], edge) => {
    expect(at[4 + edge]).toEqual(at[a].map((value, axis) => (value + at[b][axis]) / 2));
  });
});

it.each([
  [{ size: [1, 0] }, ["size", 1], /positive/],
  [{ size: [1, 1, 1] }, ["size"], /2 finite numbers/],
  [{ size: [1, Number.NaN] }, ["size"], /finite/],
  [{ cells: [2.5, 1] }, ["cells", 0], /whole/],
  [{ cells: [1e6, 1e6] }, ["cells"], /limit is 20 million/],
  [{ origin: [1e20, 0] }, ["origin", 0], /round-off/],
  [{ element: "hex8" }, ["element"], /cannot be meshed/],
])("refuses %j", (change, path, message) => {
  const make = () => rectangleMesh({ size: [1, 1], cells: [2, 2], ...change });
  expect(make).toThrow(InputError);
  expect(make).toThrow(message);
  expect(make).toThrow(expect.objectContaining({ location: { path } }));
});
