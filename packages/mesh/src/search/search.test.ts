import fc from "fast-check";
import { expect, it } from "vitest";
import { createBody } from "../body";
import { boxMesh, rectangleMesh } from "../generators/index";
import { nodePosition, nodesOfCell } from "../mesh";
import { CellSearch } from "./cell-search";
import { selectAll, selectBox, selectPoint } from "./select";

const plate = createBody(rectangleMesh({ size: [0.7, 0.3], cells: [7, 3], element: "tri6" }));
const block = createBody(boxMesh({ size: [0.7, 0.3, 0.5], cells: [3, 3, 3] }));
const counts = ({ nodes, cells, facets }) => [nodes.length, cells.length, facets.length];

it.each([plate, block])("finds the same cells as a look at every one", (body) => {
  const point = fc.array(fc.double({ min: -0.1, max: 0.8, noNaN: true }), {
    minLength: body.dimension,
    maxLength: body.dimension,
  });
  fc.assert(
    fc.property(point, point, fc.constantFrom(0, 0.05), (first, second, margin) => {
      const meets = (cell) =>
        first.every((_, axis) => {
          const values = Array.from(nodesOfCell(body, cell), (node) => nodePosition(body, node)[axis]);
          const ends = [first[axis], second[axis]];
          return Math.min(...values) <= Math.max(...ends) + margin && Math.max(...values) >= Math.min(...ends) - margin;
        });
      expect(CellSearch.of(body).between(first, second, margin)).toEqual([...body.cellCodes.keys()].filter(meets));
    }),
    { seed: 1 },
  );
});

it("selects by box, whatever the round-off", () => {
  expect(counts(selectBox(plate, [0.1, 0], [0.1 + 0.2, 0]))).toEqual([5, 0, 2]);
  expect(counts(selectBox(plate, [0, 0], [0.2, 0.1]))).toEqual([15, 4, 3]);
  expect(selectBox(block, [0, 0, 0.5], [1, 1, 0.5]).facets).toEqual(
    block.groups.find(({ name }) => name === "front").facets,
  );
  expect(counts(selectAll(plate))).toEqual([105, 42, 20]);
});

it("selects the nearest node, and says how far it is", () => {
  const { nodes, distance } = selectPoint(plate, [1, 0.7]);
  expect(nodePosition(plate, nodes[0])).toEqual([0.7, 0.3]);
  expect(distance).toBeCloseTo(0.5, 14);
});
