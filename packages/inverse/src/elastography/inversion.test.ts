import { TangentSystem } from "@fissura/fe-core";
import { Bisection, cellCenter, createBody } from "@fissura/mesh";
import { expect, test, vi } from "vitest";
import { withNoise } from "../misfit/measurements";
import { block, crossed, discs, modelOf, pixels } from "../models.test-support";
import { intervalsOf } from "./clusters";
import { Forward } from "./forward";
import { variationalIndicator } from "./indicator";
import { invertModuli } from "./inversion";
import { modulusError, scaledModuli, simulateMeasurements } from "./moduli";
import { Objective } from "./objective";
import { PatchCutter } from "./patch";
import { PatchFit } from "./patch-fit";

const data = simulateMeasurements(block(32), discs, pixels(56));
const misfitOf = ({ misfits }) => misfits.at(-1);
const uniform = new Map();
const onUniform = (cells) =>
  uniform.get(cells) ?? uniform.set(cells, [...invertModuli(block(cells), data)][0]).get(cells);
const nearDisc = ([x, y]) => Math.hypot(x - 0.35, y - 0.6) < 0.23 || Math.hypot(x - 0.7, y - 0.3) < 0.18;
// The corners of the bonded platens are singular, and draw cells too.
const inCorner = (point) => point.every((value) => Math.abs(value - 0.5) > 0.25);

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

test("adaption reaches the misfit of 1024 uniform cells with half as many, twice as dense at the discs as in the plain matrix", () => {
  const last = [...invertModuli(block(4), data, { rounds: 12, mostCells: 512 })].at(-1);
  expect(last.moduli.length).toBeLessThanOrEqual(512);
  expect(misfitOf(last)).toBeLessThanOrEqual(misfitOf(onUniform(16)));
  // Those surroundings are 27% of the area, and 48% is neither they nor a corner.
  const centres = Array.from(last.moduli, (_, cell) => cellCenter(last.model.body, cell));
  const [near, plain] = [nearDisc, (point) => !nearDisc(point) && !inCorner(point)].map((holds) =>
    centres.filter(holds),
  );
  expect(near.length / 0.27).toBeGreaterThan((2 * plain.length) / 0.48);
}, 30_000);

test("indicators are not negative, take no global solve, and away from the corners are largest at the discs", () => {
  const { model, moduli } = onUniform(8);
  const objective = new Objective(model, data);
  objective.evaluate(moduli);
  const solves = vi.spyOn(TangentSystem.prototype, "solve");
  const scores = variationalIndicator(objective, new Bisection(model.body), moduli, [0.2, 20], { linear: true });
  expect(solves).not.toHaveBeenCalled();
  solves.mockRestore();
  expect(Math.min(...scores)).toBeGreaterThanOrEqual(0);
  for (const all of [scores, objective.shares]) {
    const values = all.map((value, cell) => (inCorner(cellCenter(model.body, cell)) ? 0 : value));
    const near = values.filter((_, cell) => nearDisc(cellCenter(model.body, cell)));
    expect(near.reduce((a, b) => a + b) / values.reduce((a, b) => a + b)).toBeGreaterThan(0.7);
  }
});

test("the local fit ends at a minimum of the patch, and one step of it ranks the cells much the same", () => {
  const { model, moduli, displacement } = onUniform(4);
  const objective = new Objective(model, data);
  objective.evaluateAt(moduli, displacement);
  const bisection = new Bisection(model.body);
  const [full, linear] = [false, true].map((linear) =>
    variationalIndicator(objective, bisection, moduli, [0.2, 20], { linear }),
  );
  const best = (scores) => [...scores.keys()].sort((a, b) => scores[b] - scores[a]).slice(0, 13);
  expect(best(full).filter((cell) => best(linear).includes(cell)).length).toBeGreaterThan(9);

  // The patch as a body of its own, clamped where it was cut, and solved by the forward solver.
  const trial = bisection.trial(bisection.simplices()[best(full)[0]]);
  const patch = new PatchCutter(objective).cut(trial);
  const body = createBody(patch.mesh);
  const supports = Array.from({ length: body.nodeCount }, (_, node) => [
    { nodes: Int32Array.of(node), cells: new Int32Array(0), facets: new Int32Array(0) },
    ...[2 * node, 2 * node + 1].map((at) => (patch.held[at] ? patch.displacement[at] : undefined)),
  ]);
  const forward = new Forward(modelOf(body, supports));
  const gOf = (field) =>
    patch.samples.reduce((sum, { index, cell, shapes }) => {
      const value = shapes.reduce((u, shape, a) => u + shape * field[2 * body.cellNodes[6 * cell + a] + 1], 0);
      return sum + (objective.misfit.weights[index] * (value - data.values[index]) ** 2) / 2;
    }, 0);
  const before = gOf(patch.displacement);
  const local = new PatchFit(objective, patch, moduli, [0.2, 20]);
  const drop = local.drop(false);
  const after = (cell = 0, factor = 1) => {
    const changed = Math.max(0.2, Math.min(20, factor * local.moduli[cell]));
    return gOf(forward.solve(Float64Array.from(local.moduli.with(cell, changed))));
  };
  const least = after();
  expect((before - least) / drop).toBeCloseTo(1, 2);
  for (let cell = 0; cell < patch.freeCount; cell++)
    for (const factor of [0.9, 1.1]) expect(after(cell, factor)).toBeGreaterThan(least - 1e-3 * drop);
});

test("a run ends at its tolerance, and indicator II marks the cells with the most misfit", () => {
  const stream = invertModuli(block(4), data, { rounds: 9, tolerance: 0.015, indicator: "misfit" });
  const rounds = [];
  let next = stream.next();
  for (; !next.done; next = stream.next()) rounds.push(next.value);
  expect(next.value).toMatch(/tolerance/);
  const { misfits, state } = rounds.at(-1);
  expect(misfits.slice(-2).map((misfit) => misfit <= 0.015)).toEqual([false, true]);
  const objective = new Objective(rounds[0].model, data);
  objective.evaluate(rounds[0].moduli);
  expect(state.marks[0][0]).toBe(objective.shares.indexOf(Math.max(...objective.shares)));
});

test("clustering leaves one unknown an interval and a new cell, at no cost to the moduli", () => {
  const first = onUniform(8);
  const [free, clustered] = [undefined, 30].map((clusters) => [
    first,
    ...invertModuli(block(8), data, { rounds: 2, clusters }, { ...first.state, ending: undefined }),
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
