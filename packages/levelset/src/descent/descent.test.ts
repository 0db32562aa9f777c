import { expect, test } from "vitest";
import { contourLines } from "../contours/contour";
import { sampleField } from "../grid/grid";
import { fastSweep } from "../marching/sweeping";
import { descend } from "./descent";

const spacing = 1 / 48;
const grid = { shape: [49, 49], spacing: [spacing, spacing] };
const circle = (radius) => sampleField(grid, ([x, y]) => Math.hypot(x - 0.5, y - 0.5) - radius);
const radiusOf = (levels) => {
  const [{ points }] = contourLines(grid, levels);
  return points.reduce((sum, [x, y]) => sum + Math.hypot(x - 0.5, y - 0.5), 0) / points.length;
};

test("a circle recedes at (f + w / R) / (π ε)", () => {
  const start = circle(0.3);
  for (const [density, perimeter] of [
    [2, 0],
    [0, 1],
    [-2, 0.3],
  ]) {
    const moved = descend(
      grid,
      start,
      start.map(() => density),
      { step: 1e-7, perimeter },
    );
    const speed = (radiusOf(start) - radiusOf(moved)) / 1e-7;
    // Between nodes the delta function is interpolated, which takes up to a fifth off its peak.
    const share = (speed * Math.PI * spacing) / (density + perimeter / 0.3);
    expect(share).toBeGreaterThan(0.8);
    expect(share).toBeLessThan(1);
  }
});

test("it finds the circle at which f + w / R vanishes, with steps far beyond the explicit limit", () => {
  const density = sampleField(grid, ([x, y]) => 10 * (Math.hypot(x - 0.5, y - 0.5) - 0.35));
  let levels = circle(0.27);
  for (let k = 1; k <= 450; k++) {
    levels = descend(grid, levels, density, { step: 1e-3, perimeter: 0.15 });
    if (k % 50 === 0) levels = fastSweep(grid, levels);
  }
  expect(radiusOf(levels)).toBeCloseTo(0.3, 2);
});
