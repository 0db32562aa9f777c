import { createMesh } from "@fissura/mesh";
import { expect, test } from "vitest";
import { combineRegions, shapeDistance } from "./region";

const corners = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((k) => [k & 1, (k >> 1) & 1, k >> 2]);
const triangles = [..."013032457476015054237276026064137175"].map(Number);

test("a closed surface has its box's distance, even on rays through edges and corners", () => {
  const surface = shapeDistance({ surface: createMesh("tri3", 3, corners, triangles) }, 3);
  const box = shapeDistance(
    {
      box: [
        [0, 0, 0],
        [1, 1, 1],
      ],
    },
    3,
  );
  const steps = [-0.5, 0, 0.25, 0.5, 1, 1.5];
  for (const x of steps)
    for (const y of steps) for (const z of steps) expect(surface([x, y, z])).toBeCloseTo(box([x, y, z]), 12);
  expect(box([0.25, 0.5, 0.5])).toBe(-0.25);
  expect(() => shapeDistance({ surface: createMesh("tri3", 3, corners, triangles.slice(3)) }, 3)).toThrow(
    /not closed: 3 edges/,
  );
});

test("shells that overlap are united, and one within another is a cavity", () => {
  const cubes = (...list) => {
    const points = list.flatMap(([from, side]) => corners.map((value) => from + side * value));
    const cells = list.flatMap((_, cube) => triangles.map((node) => node + 8 * cube));
    return shapeDistance({ surface: createMesh("tri3", 3, points, cells) }, 3);
  };
  const along = (region, places) => places.map((x) => region([x, x, x]));
  expect(along(cubes([0, 4], [2, 4]), [1, 3, 5])).toEqual([-1, -1, -1]);
  expect(along(cubes([0, 10], [2, 6], [4, 2]), [1, 3, 5])).toEqual([-1, 1, -1]);
});

test("plane shapes, their unions and their holes", () => {
  const square = shapeDistance(
    {
      polygon: [
        [0, 0],
        [4, 0],
        [4, 4],
        [0, 4],
      ],
    },
    2,
  );
  const ellipse = shapeDistance({ ellipse: { center: [2, 2], semiAxes: [1, 0.5] } }, 2);
  const capsule = shapeDistance({ capsule: { from: [6, 0], to: [6, 4], radius: 0.5 } }, 2);
  const region = combineRegions([square, capsule], [ellipse]);
  expect(
    [
      [0.25, 2],
      [2, 2],
      [3, 2],
      [6, 1],
      [6, 5],
    ].map((point) => region(point) + 0),
  ).toEqual([-0.25, 0.5, 0, -0.5, 0.5]);
  expect(() => shapeDistance({ circle: { center: [0, 0], radius: 1 } }, 3)).toThrow(/does not fit/);
});
