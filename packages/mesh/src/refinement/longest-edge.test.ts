import { expect, test } from "vitest";
import { createBody } from "../body";
import { depthInSimplex, distance, simplexMeasure } from "../cutting/geometry";
import { boxMesh, rectangleMesh } from "../generators/grid";
import { cornersOfCell, nodePosition, nodesOfFacet } from "../mesh";
import { Bisection } from "./bisection";
import { refinedBody } from "./refined-body";

const cornersOf = (body, cell) => cornersOfCell(body, cell).map((node) => nodePosition(body, node));

test("crossed grids are conforming and the right way out, and their sides are whole", () => {
  const meshes = [
    rectangleMesh({ size: [3, 2], cells: [3, 2], pattern: "crossed" }),
    boxMesh({ size: [3, 2, 2], cells: [3, 2, 2], pattern: "crossed" }),
  ];
  for (const [index, mesh] of meshes.entries()) {
    const body = createBody(mesh);
    expect([...body.cellNodes]).toEqual([...mesh.cellNodes]);
    expect([body.cellCount, body.boundaryFacets.length]).toEqual(
      [
        [24, 10],
        [60, 64],
      ][index],
    );
    expect(body.groups.flatMap(({ facets }) => [...facets]).sort((a, b) => a - b)).toEqual([...body.boundaryFacets]);
  }
  expect(() => boxMesh({ size: [1, 1, 1], cells: [1, 1, 1], element: "hex8", pattern: "crossed" })).toThrow(/crossed/);
});

test("ten random rounds on a crossed mesh stay conforming, nested and at 45°, and a trial foretells each", () => {
  let seed = 7;
  const random = () => {
    seed = (seed * 16807) % 2147483647;
    return seed / 2147483647;
  };
  let body = createBody(rectangleMesh({ size: [1, 1], cells: [2, 2], pattern: "crossed" }));
  for (let round = 0; round < 10; round++) {
    const bisection = new Bisection(body);
    const [first, ...others] = bisection.simplices().filter((_, cell) => cell === round || random() < 0.2);
    const { added, removed } = bisection.trial(first);
    bisection.halve([first]);
    expect(bisection.simplices().length).toBe(body.cellCount + added.length - removed.length);
    bisection.halve(others);
    const { body: next, parents } = refinedBody(bisection, false);
    let area = 0;
    for (let cell = 0; cell < next.cellCount; cell++) {
      const corners = cornersOf(next, cell);
      area += simplexMeasure(corners);
      expect(
        Math.min(...corners.map((corner) => depthInSimplex(cornersOf(body, parents[cell]), corner))),
      ).toBeGreaterThan(-1e-12);
      const [short, middle, long] = corners
        .map((corner, k) => distance(corner, corners[(k + 1) % 3]))
        .sort((a, b) => a - b);
      expect(Math.abs(middle / short - 1) + Math.abs(long / short - Math.SQRT2)).toBeLessThan(1e-12);
    }
    expect(area).toBeCloseTo(1, 12);
    // A hanging node would leave sides without a neighbour inside the square.
    const outline = Array.from(next.boundaryFacets, (facet) =>
      distance(...nodesOfFacet(next, facet).map((node) => nodePosition(next, node))),
    );
    expect(outline.reduce((a, b) => a + b)).toBeCloseTo(4, 12);
    body = next;
  }
  expect(body.cellCount).toBeGreaterThan(300);
});
