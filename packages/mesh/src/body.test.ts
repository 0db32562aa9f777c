import { describe, expect, it } from "vitest";
import { createBody } from "./body";
import { CELL_SHAPES, cellCode } from "./cells/cell-types";
import { signedMeasure } from "./cells/measure";
import { boxMesh, rectangleMesh } from "./generators/index";
import { cellShape, nodePosition, nodesOfCell, nodesOfFacet } from "./mesh";

const group = (name, { nodes = [], cells = [], facets = [] }) => ({
  name,
  nodes: Int32Array.from(nodes),
  cells: Int32Array.from(cells),
  facets: Int32Array.from(facets),
});

function meshOf(dimension, coordinates, cells, groups = []) {
  return {
    dimension,
    coordinates: Float64Array.from(coordinates),
    cellCodes: Uint8Array.from(cells, ([type]) => cellCode(type)),
    cellStart: Int32Array.from({ length: cells.length + 1 }, (_, count) => cells.slice(0, count).flat().length - count),
    cellNodes: Int32Array.from(cells.flatMap((cell) => cell.slice(1))),
    groups,
  };
}

// Node 0 is unused; 1 to 4 are the corners of a unit square, anticlockwise from the origin.
const SQUARE = [9, 9, 0, 0, 1, 0, 1, 1, 0, 1];
const HALVES = [
  ["tri3", 1, 2, 3],
  ["tri3", 1, 4, 3],
];
const lists = ({ nodes, cells, facets }) => [nodes, cells, facets].map((list) => [...list]);

describe.each(CELL_SHAPES.filter((shape) => shape.dimension > 1).map((shape) => shape.type))(
  "a body of %s",
  (element) => {
    const plane = CELL_SHAPES[cellCode(element)].dimension === 2;
    const mesh = plane
      ? rectangleMesh({ size: [2, 3], cells: [2, 2], element })
      : boxMesh({ size: [2, 3, 1], cells: [2, 2, 2], element });
    const reflected = {
      ...mesh,
      coordinates: mesh.coordinates.map((value, k) => (k % mesh.dimension === 0 ? -value : value)),
    };
    const body = createBody(reflected);

    it("turns reflected cells round, and leaves the mesh as it was", () => {
      for (let cell = 0; cell < body.cellCount; cell++) {
        expect(signedMeasure(body, cell)).toBeCloseTo(6 / body.cellCount, 12);
        expect(signedMeasure(reflected, cell)).toBeLessThan(0);
      }
    });

    it("keeps each group on the same facets", () => {
      const sorted = (owner, facets) => Array.from(facets, (facet) => nodesOfFacet(owner, facet).sort().join()).sort();
      for (const [index, { facets }] of mesh.groups.entries())
        expect(sorted(body, body.groups[index].facets)).toEqual(sorted(mesh, facets));
    });

    it("has facets that face outward, with mid-edge nodes between their corners", () => {
      const middle = [-1, 1.5, 0.5];
      for (const facet of body.boundaryFacets) {
        const at = nodesOfFacet(body, facet).map((node) => nodePosition(body, node));
        const [u, v] = [at[1], at[2] ?? at[1]].map((point) => point.map((value, axis) => value - at[0][axis]));
        const normal = plane
          ? [u[1], -u[0]]
          : u.map((_, k) => u[(k + 1) % 3] * v[(k + 2) % 3] - u[(k + 2) % 3] * v[(k + 1) % 3]);
        expect(normal.reduce((sum, value, axis) => sum + value * (at[0][axis] - middle[axis]), 0)).toBeGreaterThan(0);
        if (cellShape(body, 0).linear === element) continue;
        const corners = plane ? 2 : 3;
        at.slice(corners).forEach((point, k) => {
          for (const [axis, value] of point.entries())
            expect(value).toBeCloseTo((at[k][axis] + at[(k + 1) % corners][axis]) / 2, 12);
        });
      }
    });

    it("pairs each inner facet with one of its neighbour's, and lists the cells round each node", () => {
      for (const [facet, other] of body.across.entries()) {
        if (other < 0) continue;
        expect([...body.across.subarray(6 * other, 6 * other + 6)]).toContain(Math.floor(facet / 6));
        expect([...nodesOfCell(body, other)]).toEqual(expect.arrayContaining(nodesOfFacet(body, facet)));
      }
      const { start, items } = body.nodeCells;
      for (let node = 0; node < body.nodeCount; node++) {
        const around = [...body.cellCodes.keys()].filter((cell) => nodesOfCell(body, cell).includes(node));
        expect([...items.subarray(start[node], start[node + 1])]).toEqual(around);
      }
    });
  },
);

it("drops unused nodes and lower cells, with their field values", () => {
  const body = createBody({
    ...meshOf(2, SQUARE, [["line2", 1, 2], ...HALVES]),
    nodeFields: [{ name: "n", components: 1, values: Float64Array.of(10, 11, 12, 13, 14) }],
    cellFields: [{ name: "c", components: 2, values: Float64Array.of(1, 2, 3, 4, 5, 6) }],
  });
  expect([...body.coordinates]).toEqual(SQUARE.slice(2));
  expect([...body.nodeFields[0].values]).toEqual([11, 12, 13, 14]);
  expect([...body.cellFields[0].values]).toEqual([3, 4, 5, 6]);
  expect(body.bounds).toEqual({ min: [0, 0], max: [1, 1], size: Math.hypot(1, 1) });
});

it.each([
  ["a line", { cells: [2] }, [[0, 1], [], [0]]],
  ["nodes", { nodes: [0, 1, 2] }, [[0, 1], [], [0]]],
  ["points", { cells: [3, 4] }, [[0, 1], [], [0]]],
  ["a cell", { cells: [0] }, [[0, 1, 2], [0], []]],
  ["an edge's nodes and the cell behind it", { nodes: [1, 2], cells: [0] }, [[0, 1], [0], [0]]],
  ["a facet of a clockwise cell", { facets: [6] }, [[0, 3], [], [8]]],
])("completes a group of %s", (_, members, expected) => {
  const cells = [...HALVES, ["line2", 2, 1], ["point1", 1], ["point1", 2]];
  expect(lists(createBody(meshOf(2, SQUARE, cells, [group("g", members)])).groups[0])).toEqual(expected);
});

it("flattens a surface of constant z, and refuses what cannot be a body", () => {
  const triangle = [["tri3", 0, 1, 2]];
  expect([...createBody(meshOf(3, [0, 0, 5, 1, 0, 5, 0, 1, 5], triangle)).coordinates]).toEqual([0, 0, 1, 0, 0, 1]);
  expect(() => createBody(meshOf(3, [0, 0, 5, 1, 0, 5, 0, 1, 6], triangle))).toThrow(/constant z/);
  expect(() => createBody(meshOf(2, [0, 0, 1, 1, 2, 2], triangle))).toThrow(/\(1, 1\) is flat/);
  expect(() => createBody(meshOf(2, SQUARE, [["line2", 1, 2]]))).toThrow(/no surface or volume/);
});
