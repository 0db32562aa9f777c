import { SolverError } from "@fissura/errors";
import { expect, test } from "vitest";
import { maxError, order } from "../bodies.test-support";
import { contourLines, sampleField, transport } from "../index";
import { GHOSTS, WenoLine } from "./weno";

const grid = { shape: [41, 41], spacing: [0.05, 0.05], origin: [-1, -1] };
const circle = (x0, y0, radius) => sampleField(grid, ([x, y]) => Math.hypot(x - x0, y - y0) - radius);
const offCircle = (values, x0, y0, radius) => {
  const [{ points }] = contourLines(grid, values);
  return Math.max(...points.map(([x, y]) => Math.abs(Math.hypot(x - x0, y - y0) - radius)));
};

test.each(["backward", "forward"])("the %s WENO derivative is of fifth order", (side) => {
  const errors = [10, 20, 40].map((n) => {
    const line = new WenoLine(n + 1);
    line.values.set(line.values.map((_, k) => Math.exp((2 * (k - GHOSTS)) / n)));
    line.differentiate(1 / n);
    const exact = new Float64Array(n + 1).map((_, k) => 2 * Math.exp((2 * k) / n));
    return maxError(exact, line[side]);
  });
  expect(order(errors)).toBeGreaterThan(4.5);
});

test.each(["global", "local"])("a circle turns rigidly with %s dissipation", (dissipation) => {
  const velocity = sampleField(grid, ([x, y]) => [-y, x]);
  expect(
    offCircle(transport(grid, circle(0.4, 0, 0.3), { velocity, to: Math.PI / 2, dissipation }), 0, 0.4, 0.3),
  ).toBeLessThan(0.005);
});

test("a flow that starts from rest is followed in time", () => {
  const velocity = (time) => sampleField(grid, () => [3 * time ** 2, 0]);
  expect(offCircle(transport(grid, circle(-0.5, 0, 0.3), { velocity, to: 1 }), 0.5, 0, 0.3)).toBeLessThan(0.005);
});

test.each([1, -1])("a circle moves along its normal at speed %i", (speed) => {
  const moved = transport(grid, circle(0, 0, 0.55), { speed: sampleField(grid, () => speed), to: 0.25 });
  expect(offCircle(moved, 0, 0, 0.55 + 0.25 * speed)).toBeLessThan(0.004);
});

test("an unstable step is refused, with one to use", () => {
  const run = () => transport(grid, circle(0, 0, 0.5), { velocity: sampleField(grid, () => [1, 0]), to: 1, step: 0.1 });
  expect(run).toThrow(SolverError);
  expect(run).toThrow(expect.objectContaining({ fix: expect.stringContaining("0.05") }));
});
