import { TangentSystem } from "@fissura/fe-core";
import { Bisection, cellCenter } from "@fissura/mesh";
import { expect, test, vi } from "vitest";
import { withNoise } from "../misfit/measurements";
import { block, crossed, discs, modelOf, pixels } from "../models.test-support";
import { intervalsOf } from "./clusters";
import { variationalIndicator } from "./indicator";
import { invertModuli } from "./inversion";
import { modulusError, scaledModuli, simulateMeasurements } from "./moduli";
import { Objective } from "./objective";

const data = simulateMeasurements(block(32), discs, pixels(56));
const misfitOf = ({ misfits }) => misfits.at(-1);
const uniform = new Map();
const onUniform = (cells) =>
  uniform.get(cells) ?? uniform.set(cells, [...invertModuli(block(cells), data)][0]).get(cells);
const nearDisc = ([x, y]) => Math.hypot(x - 0.35, y - 0.6) < 0.23 || Math.hypot(x - 0.7, y - 0.3) < 0.18;

test("data from the same mesh give back its moduli", () => {
  const model = block(8);
  const [round] = invertModuli(model, simulateMeasurements(model, discs, pixels(32)));
  expect((misfitOf(round) / round.misfits[0]) ** 2).toBeLessThan(1e-4);
  const truth = round.moduli.map((_, cell) => discs(cellCenter(model.body, cell)));
  expect(
    Math.hypot(...scaledModuli(round).map((modulus, cell) => modulus - truth[cell])) / Math.hypot(...truth),
  ).toBeLessThan(0.05);
}, 30_000);

test("with data from a finer mesh, g falls threefold or more from mesh to mesh", () => {
  const [coarse, middle, fine] = [4, 8, 16].map((cells) => misfitOf(onUniform(cells)) ** 2);
  expect(coarse / middle).toBeGreaterThan(3);
  expect(middle / fine).toBeGreaterThan(3);
}, 30_000);

test("adaption reaches the misfit of 1024 uniform cells with half as many, twice as dense at the discs as elsewhere", () => {
  const last = [...invertModuli(block(4), data, { rounds: 12, mostCells: 512 })].at(-1);
  expect(last.moduli.length).toBeLessThanOrEqual(512);
  expect(misfitOf(last)).toBeLessThanOrEqual(misfitOf(onUniform(16)));
  // Those surroundings are 27% of the area.
  const near = last.moduli.filter((_, cell) => nearDisc(cellCenter(last.model.body, cell))).length;
  expect(near / 0.27).toBeGreaterThan((2 * (last.moduli.length - near)) / 0.73);
}, 30_000);

test("indicators are not negative, take no global solve, and away from the corners are largest at the discs", () => {
  const { model, moduli } = onUniform(8);
  const objective = new Objective(model, data);
  objective.evaluate(moduli);
  const solves = vi.spyOn(TangentSystem.prototype, "solve");
  const scores = variationalIndicator(objective, new Bisection(model.body), moduli, [0.2, 20]);
  expect(solves).not.toHaveBeenCalled();
  solves.mockRestore();
  expect(Math.min(...scores)).toBeGreaterThanOrEqual(0);
  // The corners of the bonded platens are singular, and draw cells too.
  const inCorner = (cell) => cellCenter(model.body, cell).every((value) => Math.abs(value - 0.5) > 0.25);
  for (const all of [scores, objective.shares]) {
    const values = all.map((value, cell) => (inCorner(cell) ? 0 : value));
    const near = values.filter((_, cell) => nearDisc(cellCenter(model.body, cell)));
    expect(near.reduce((a, b) => a + b) / values.reduce((a, b) => a + b)).toBeGreaterThan(0.7);
  }
});

test("clustering leaves one unknown an interval and a new cell, at no cost to the moduli", () => {
  const [free, clustered] = [undefined, 30].map((clusters) => [
    ...invertModuli(block(8), data, { rounds: 2, clusters }),
  ]);
  const [before, after] = clustered.slice(1);
  const keyOf = ({ model }, cell) =>
    cellCenter(model.body, cell)
      .map((value) => value.toFixed(9))
      .join();
  const remaining = new Set(Array.from(after.moduli, (_, cell) => keyOf(after, cell)));
  const kept = intervalsOf(before.moduli, 30).filter((_, cell) => remaining.has(keyOf(before, cell)));
  expect(after.unknowns).toBe(new Set(kept).size + after.moduli.length - kept.length);
  expect(after.unknowns).toBeLessThan(0.7 * free[2].unknowns);
  expect(modulusError(after, discs)).toBeLessThan(1.1 * modulusError(free[2], discs));
  expect([...intervalsOf(Float64Array.of(2, 2), 30)]).toEqual([0, 0]);
}, 30_000);

test("a fit to noisy data ends at the noise, and bounds hold", () => {
  const noisy = withNoise(data, 0.02, 5);
  const stream = invertModuli(block(8), noisy, { rounds: 3, noise: 0.026, bounds: [0.7, 2] });
  const { value: round } = stream.next();
  expect(stream.next().value).toMatch(/noise/);
  expect(misfitOf(round)).toBeGreaterThan(0.02);
  expect(Math.min(...round.moduli)).toBeCloseTo(0.7, 12);
  expect(Math.max(...round.moduli)).toBeCloseTo(2, 12);
});

test("a known load fixes the size of the moduli", () => {
  const pressed = (cells) => modelOf(crossed(cells), [["bottom", 0, 0]], [{ on: "top", pressure: 0.3 }]);
  const last = [
    ...invertModuli(
      pressed(2),
      simulateMeasurements(pressed(7), () => 3, pixels(16)),
      { rounds: 1 },
    ),
  ].at(-1);
  expect(modulusError(last, () => 3)).toBeLessThan(0.1);
});
