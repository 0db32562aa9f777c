import { expect, test } from "vitest";
import { sampleField } from "../grid/grid";
import { fastSweep } from "./sweeping";

test.each([[[65, 65]], [[25, 33, 25]]])("one round of sweeps restores a ball's distance on %j nodes", (shape) => {
  const grid = { shape, spacing: shape.map((count) => 1 / (count - 1)) };
  const exact = sampleField(grid, (point) => Math.hypot(...point.map((x) => x - 0.5)) - 0.3);
  const stretch = sampleField(grid, ([x, y]) => 0.2 + 3 * x + y * y);
  const swept = fastSweep(
    grid,
    exact.map((value, node) => value * stretch[node]),
  );
  expect(swept.every((value, node) => value < 0 === exact[node] < 0)).toBe(true);
  const error = swept.reduce((most, value, node) => Math.max(most, Math.abs(value - exact[node])), 0);
  expect(error).toBeLessThan((shape.length === 2 ? 1 : 1.2) * grid.spacing[0]);
});

test("a field with no zero stays as it is", () => {
  const levels = Float64Array.of(1, 2, 3, 4);
  expect(fastSweep({ shape: [2, 2], spacing: [1, 1] }, levels)).toEqual(levels);
});
