import { expect, it } from "vitest";
import { boxMesh, rectangleMesh } from "../generators/index";
import { cellCenter, cellSize, signedMeasure } from "./measure";

it.each(["tri3", "tri6", "quad4", "quad8", "tet4", "tet10", "hex8", "wedge6"])(
  "gives a grid of %s its spacing as size",
  (element) => {
    const plane = /tri|quad/.test(element);
    const mesh = plane
      ? rectangleMesh({ size: [1, 1], cells: [4, 4], element })
      : boxMesh({ size: [1, 1, 1], cells: [4, 4, 4], element });
    expect(cellSize(mesh, 5)).toBeCloseTo(0.25, 14);
  },
);

it("measures a frustum far from the origin", () => {
  const cube = boxMesh({ size: [2, 2, 3], cells: [1, 1, 1], origin: [-1, -1, 0], element: "hex8" });
  const coordinates = cube.coordinates.map((value, k) => 1e6 + (k >= 12 && k % 3 < 2 ? value / 2 : value));
  // h (A + √(AB) + B) / 3
  expect(signedMeasure({ ...cube, coordinates }, 0)).toBeCloseTo(4 + 2 + 1, 12);
  expect(cellCenter({ ...cube, coordinates }, 0)).toEqual([1e6, 1e6, 1e6 + 1.5]);
});
