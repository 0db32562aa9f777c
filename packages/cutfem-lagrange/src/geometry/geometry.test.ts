import { createBody, distance, rectangleMesh } from "@fissura/mesh";
import fc from "fast-check";
import { expect, test } from "vitest";
import { assignMinerals, grainsOfCells, tessellate, voronoiGrains } from "../index";
import { grainsOf, ring, SQUARE, voronoi } from "../models.test-support";
import { areaOf } from "./region";

const sum = (values) => values.reduce((a, b) => a + b, 0);

test("Voronoi grains fill a concave specimen with a hole", () => {
  const specimen = {
    outline: ring("0 0, 3 0, 3 3, 1.6 3, 1.6 1, 1.4 1, 1.4 3, 0 3"),
    holes: [ring("2 1, 2.4 1, 2.4 1.5, 2 1.5")],
  };
  const check = (count, seed) => {
    const { grains, edges } = voronoi(specimen, count, seed);
    expect(grains.length).toBeGreaterThanOrEqual(count);
    expect(sum(grains.map(areaOf))).toBeCloseTo(8.4, 5);
    expect(sum(edges.filter(({ far }) => far < 0).map(({ start, end }) => distance(start, end)))).toBeCloseTo(17.8, 5);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 40 }), fc.integer(), check), { seed: 5, numRuns: 40 });
});

test("a seed gives the same grains again, and spacing evens their sizes", () => {
  const grains = (options) => voronoiGrains(SQUARE, { count: 60, seed: 3, ...options });
  expect(grains()).toEqual(grains());
  expect(grains({ seed: 4 })).not.toEqual(grains());
  const spread = (options) => sum(grains(options).map((grain) => (60 * areaOf(grain) - 1) ** 2));
  expect(spread({ spacing: 0.7 })).toBeLessThan(spread() / 2);
});

test("minerals take their fractions, and clusters put like grains side by side", () => {
  const tessellation = voronoi(SQUARE, 300, 1);
  const fractions = [0.07, 0.73, 0.2];
  const contacts = [1, 12].map((clusterSize) => {
    const minerals = assignMinerals(tessellation, { fractions, clusterSize });
    fractions.forEach((fraction, mineral) => {
      const area = sum(tessellation.grains.filter((_, grain) => minerals[grain] === mineral).map(areaOf));
      expect(Math.abs(area - fraction)).toBeLessThan(0.01);
    });
    return tessellation.edges.filter(({ near, far }) => minerals[near] === 2 && minerals[far] === 2).length;
  });
  expect(contacts[1]).toBeGreaterThan(2 * contacts[0]);
});

test("the regions of a mesh become grains with straight interfaces and holes", () => {
  const body = createBody(rectangleMesh({ size: [5, 3], cells: [5, 3], element: "quad4" }));
  const islands = [6, 8];
  const host = grainsOfCells(
    body,
    [...body.cellCodes.keys()].filter((cell) => !islands.includes(cell)),
    "host",
  );
  const { grains, edges } = tessellate([...host, ...grainsOfCells(body, islands, "island")]);
  expect(grains.map((grain) => [grain.name, areaOf(grain)])).toEqual([
    ["host", 13],
    ["island, part 1", 1],
    ["island, part 2", 1],
  ]);
  expect(edges.length).toBe(12);
});

test.each([
  [/"a" and "b" overlap/, "0 0, 0.6 0, 0.6 1, 0 1", "0.5 0, 1 0, 1 1, 0.5 1"],
  [/"a" and "b" overlap/, "0 0, 0.4 0, 0.6 1, 0 1", "0.6 0, 1 0, 1 1, 0.4 1"],
  [/"b" and "a" overlap/, "0 0, 1 0, 1 1, 0 1", "0.4 0.4, 0.6 0.4, 0.5 0.6"],
  [/"b" crosses or touches itself at \(0.75, 0.5\)/, "0 0, 0.5 0, 0.5 1, 0 1", "0.5 0, 1 1, 1 0, 0.5 1"],
  [/gap beside grain "a" at \(0.49, 0.5\)/, "0 0, 0.49 0, 0.49 1, 0 1", "0.5 0, 1 0, 1 1, 0.5 1"],
  [/"b" leaves the specimen/, "0 0, 0.5 0, 0.5 1, 0 1", "0.5 0, 1.2 0, 1.2 1, 0.5 1"],
  [/"b" has no area/, "0 0, 1 0, 1 1, 0 1", "0 0, 1 0, 1 0"],
])("faulty grains are named: %s", (message, ...outlines) => {
  expect(() => tessellate(grainsOf(...outlines), SQUARE)).toThrow(message);
});
