import { nodePosition, nodesOfCell, simplexMeasure } from "@fissura/mesh";
import fc from "fast-check";
import { expect, test } from "vitest";
import { box } from "../bodies.test-support";
import { rimOf } from "../geometry/rim";
import { contour, contourLines, sampleField } from "../index";

const enclosed = (mesh) =>
  [...mesh.cellCodes.keys()].reduce(
    (sum, cell) =>
      sum +
      simplexMeasure([
        Array(mesh.dimension).fill(0),
        ...Array.from(nodesOfCell(mesh, cell), (node) => nodePosition(mesh, node)),
      ]),
    0,
  );
const grid = (dimension) => ({
  shape: Array(dimension).fill(17),
  spacing: Array(dimension).fill(0.125),
  origin: Array(dimension).fill(-1),
});

test.each([
  ["a grid", grid(3)],
  ...["tet4", "hex8", "wedge6", "pyramid5"].map((element) => [element, box([2, 2, 2], [16, 16, 16], element)]),
])("a sphere on %s is closed and faces outward, through nodes or not", (_, domain) => {
  const shift = fc.constantFrom(0, 0.0625, 0.125, 0.031);
  fc.assert(
    fc.property(shift, shift, (a, b) => {
      const mesh = contour(
        domain,
        sampleField(domain, ([x, y, z]) => Math.hypot(x - a, y - b, z)),
        0.75,
      );
      expect(rimOf(mesh)).toEqual([]);
      expect(Math.abs(enclosed(mesh) / ((4 / 3) * Math.PI * 0.75 ** 3) - 1)).toBeLessThan(0.025);
    }),
    { seed: 1, numRuns: 3, examples: [[0, 0]] },
  );
});

test("lines come in order, open or closed, and there may be none", () => {
  const values = sampleField(grid(2), ([x, y]) => Math.min(Math.hypot(x, y) - 0.5, 0.8 - x));
  const lines = contourLines(grid(2), values);
  expect(lines.map(({ closed }) => closed)).toEqual([false, true]);
  expect([lines[0].points[0][1], lines[0].points.at(-1)[1]]).toEqual([1, -1]);
  const area = lines[1].points.reduce((sum, point, k, all) => sum + simplexMeasure([[0, 0], all.at(k - 1), point]), 0);
  expect(area).toBeCloseTo(Math.PI / 4, 1);
  expect(contourLines(grid(2), values, 9)).toEqual([]);
});
