import fc from "fast-check";
import { expect, test } from "vitest";
import { createBody } from "../body";
import { boxMesh, rectangleMesh } from "../generators";
import { cutByLevelSet, cutBySegments } from "./cut";
import { distance, simplexMeasure } from "./geometry";
import { partitionBody } from "./partition";
import { Subdivision, simplexFacet } from "./subdivision";

const tiny = fc
  .tuple(
    fc.constantFrom(0, 1, -1),
    fc.oneof(fc.integer({ min: -1400, max: -200 }), fc.integer({ min: -630, max: -530 })),
  )
  .map(([sign, exponent]) => sign * 10 ** (exponent / 100));
const nearGrid = (min, max) =>
  fc.tuple(fc.integer({ min: 2 * min, max: 2 * max }), tiny).map(([half, off]) => half / 2 + off);

/** The measure of each part that the cuts leave, ascending. */
function parts(subdivision) {
  const left = new Set(
    Array.from({ length: subdivision.body.cellCount }, (_, cell) => subdivision.simplicesOf(cell)).flat(),
  );
  const measures = [];
  for (const seed of left) {
    const reached = [seed];
    left.delete(seed);
    for (const simplex of reached) {
      simplex.vertices.forEach((_, k) => {
        const next = subdivision.cutTag(simplexFacet(simplex, k)) === undefined && subdivision.neighbour(simplex, k);
        if (left.delete(next)) reached.push(next);
      });
    }
    const sizes = reached.map((simplex) => simplexMeasure(subdivision.corners(simplex)));
    expect(Math.min(...sizes)).toBeGreaterThan(-1e-15);
    measures.push(sizes.reduce((a, b) => a + b));
  }
  return measures.sort((a, b) => a - b);
}

test.each(["tri3", "quad4"])("a path across %s cells leaves exactly two parts, however it grazes them", (element) => {
  const body = createBody(rectangleMesh({ size: [4, 4], cells: [4, 4], element }));
  const heights = fc.array(nearGrid(1, 3), { minLength: 4, maxLength: 4 });
  const property = fc.property(heights, nearGrid(1, 1.5), nearGrid(2, 3), (y, x1, x2) => {
    const points = [0, x1, x2, 4].map((x, k) => [x, y[k]]);
    const segments = points.slice(1).map((point, k) => [points[k], point]);
    const subdivision = new Subdivision(body);
    cutBySegments(subdivision, segments);
    const below = segments.reduce((sum, [a, b]) => sum + ((b[0] - a[0]) * (a[1] + b[1])) / 2, 0);
    const measures = parts(subdivision);
    expect(measures).toHaveLength(2);
    expect(measures[0] + measures[1]).toBeCloseTo(16, 11);
    expect(measures[0]).toBeCloseTo(Math.min(below, 16 - below), 4);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test("a segment that ends on another makes a third part", () => {
  const body = createBody(rectangleMesh({ size: [4, 4], cells: [4, 4] }));
  const property = fc.property(
    nearGrid(1, 3),
    nearGrid(1, 3),
    nearGrid(1, 3),
    nearGrid(1, 3),
    (left, right, x, foot) => {
      const subdivision = new Subdivision(body);
      const junction = [x, left + ((right - left) * x) / 4];
      cutBySegments(subdivision, [
        [
          [0, left],
          [4, right],
        ],
        [[foot, -0.5], junction],
      ]);
      expect(parts(subdivision)).toHaveLength(3);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 600 });
});

test("only nodes whose surroundings are cut in two get a second copy", () => {
  const subdivision = new Subdivision(createBody(rectangleMesh({ size: [4, 2], cells: [4, 2], element: "quad4" })));
  cutBySegments(subdivision, [
    [
      [-1, 0.5],
      [2.5, 0.5],
    ],
  ]);
  const { copyCounts, faces, pieces } = partitionBody(subdivision);
  expect([...copyCounts.keys()].map((node) => subdivision.position(node).join()).sort()).toEqual([
    "0,0",
    "0,1",
    "1,0",
    "1,1",
  ]);
  const lengths = faces.map(({ vertices }) =>
    distance(subdivision.position(vertices[0]), subdivision.position(vertices[1])),
  );
  expect(lengths.reduce((a, b) => a + b)).toBeCloseTo(2.5, 12);
  expect(pieces.get(0).map((piece) => piece.fraction)).toEqual([0.5, 0.5]);
  expect(pieces.get(2)).toHaveLength(1);
});

test.each(["tet4", "hex8", "wedge6", "pyramid5"])(
  "a plane through %s cells leaves two parts of the right volume",
  (element) => {
    const body = createBody(boxMesh({ size: [2, 2, 2], cells: [2, 2, 2], element }));
    const slope = fc.tuple(fc.constantFrom(0, 0.25, -0.25), tiny).map(([a, b]) => a + b);
    const property = fc.property(slope, slope, fc.constantFrom(0.75, 1, 1.25), tiny, (a, b, level, off) => {
      const subdivision = new Subdivision(body);
      const cells = Array.from({ length: body.cellCount }, (_, cell) => cell);
      cutByLevelSet(subdivision, cells, ([x, y, z]) => z - level - off - a * (x - 1) - b * (y - 1), 0);
      const measures = parts(subdivision);
      expect(measures).toHaveLength(2);
      expect(measures[0] + measures[1]).toBeCloseTo(8, 11);
      expect(measures[0]).toBeCloseTo(4 * Math.min(level + off, 2 - level - off), 4);
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  },
);
