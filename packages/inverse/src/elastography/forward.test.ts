import { TangentSystem } from "@fissura/fe-core";
import { solveDense } from "@fissura/linalg";
import { cellCenter, createBody, nodePosition, rectangleMesh, selectPoint } from "@fissura/mesh";
import { expect, test, vi } from "vitest";
import { Misfit } from "../misfit/misfit";
import { block, crossed, discs, modelOf, pixels } from "../models.test-support";
import { Clusters, intervalsOf } from "./clusters";
import { Forward } from "./forward";
import { invertModuli, onMixedCells } from "./inversion";
import { MixedTriangles } from "./mixed-triangles";
import { simulateMeasurements } from "./moduli";
import { Objective } from "./objective";

function forceOnTop({ model, triangles, bulkRatios }, moduli, displacement) {
  let sum = 0;
  moduli.forEach((modulus, cell) => {
    triangles.evaluate(cell, displacement, modulus, bulkRatios[cell] * modulus);
    triangles.unknowns.forEach((unknown, k) => {
      if (unknown % 2 === 1 && model.body.coordinates[unknown] === 1) sum += triangles.force[k];
    });
  });
  return sum;
}

function squeezed() {
  const mesh = rectangleMesh({ size: [1, 1], cells: [2, 2], pattern: "crossed" });
  const body = createBody({
    ...mesh,
    coordinates: mesh.coordinates.map((value, k) => (value % 1 === 0 ? value : value + 0.08 * Math.sin(7 * k))),
  });
  return onMixedCells(
    modelOf(body, [
      ["bottom", undefined, 0],
      ["top", undefined, -0.1],
      ["left", 0],
    ]),
  );
}

test("a distorted mesh has the closed-form stretch and stress between smooth platens", () => {
  const forward = new Forward(squeezed());
  const displacement = forward.solve(forward.references);
  const { coordinates } = forward.model.body;
  expect(
    Math.max(...displacement.map((value, k) => Math.abs(value - coordinates[k] * (k % 2 ? -0.1 : 0.1017446)))),
  ).toBeLessThan(1e-6);
  expect(Math.abs(forceOnTop(forward, forward.references, displacement) + 0.451252)).toBeLessThan(1e-6);
});

test("Newton's method on the element's tangent converges quadratically", () => {
  const { body } = squeezed();
  const triangles = new MixedTriangles(body);
  const displacement = body.coordinates.map((value, k) => (k % 2 ? -0.1 * value : 0.05 * value ** 2));
  const free = [...displacement.keys()].filter((k) =>
    k % 2 ? body.coordinates[k] % 1 !== 0 : body.coordinates[k] !== 0,
  );
  const residuals = Array.from({ length: 5 }, () => {
    const [matrix, side] = [free.map(() => free.map(() => 0)), free.map(() => 0)];
    for (let cell = 0; cell < body.cellCount; cell++) {
      triangles.evaluate(cell, displacement, 1, 74 / 3, true);
      const rows = Array.from(triangles.unknowns, (unknown) => free.indexOf(unknown));
      rows.forEach((row, r) => {
        if (row < 0) return;
        side[row] -= triangles.force[r];
        for (let c = 0; c < 12; c++) if (rows[c] >= 0) matrix[row][rows[c]] += triangles.stiffness[12 * r + c];
      });
    }
    for (const [row, change] of solveDense(matrix, [side])[0].entries()) displacement[free[row]] += change;
    return Math.hypot(...side);
  });
  for (const k of [2, 3]) expect(residuals[k + 1]).toBeLessThan(Math.max(1e-13, 30 * residuals[k] ** 2));
  expect(residuals[4]).toBeLessThan(1e-9);
});

const layered = () =>
  modelOf(crossed(2), [
    ["left", 0],
    ["right", 0],
    ["bottom", undefined, 0],
    ["top", undefined, -0.05],
  ]);
const layers = ([, y]) => (y < 0.5 ? 1 : 5);

test("two layers have their closed-form stretches and stress", () => {
  const forward = new Forward(layered());
  const { body } = forward.model;
  const moduli = forward.references.map((_, cell) => layers(cellCenter(body, cell)));
  const displacement = forward.solve(moduli);
  const middle = displacement[2 * selectPoint(body, [0.5, 0.5]).nodes[0] + 1];
  expect(Math.abs(1 + 2 * middle - 0.9171994)).toBeLessThan(1e-6);
  expect(Math.abs(1 + 2 * (-0.05 - middle) - 0.9828006)).toBeLessThan(1e-6);
  expect(Math.abs(forceOnTop(forward, moduli, displacement) + 2.2568325)).toBeLessThan(1e-6);
});

test("the closed-form axial displacement of two layers gives back their ratio", () => {
  const positions = pixels(12);
  const values = Float64Array.from({ length: 144 }, (_, k) => {
    const y = positions[2 * k + 1];
    return (0.9171994 - 1) * Math.min(y, 0.5) + (0.9828006 - 1) * Math.max(0, y - 0.5);
  });
  const model = layered();
  const [{ moduli }] = invertModuli(model, {
    positions,
    values,
    axes: new Int32Array(144).fill(1),
    weights: values.map(() => 1),
  });
  const [soft, stiff] = [1, 5].map((layer) =>
    moduli.filter((_, cell) => layers(cellCenter(model.body, cell)) === layer).reduce((a, b) => a + b),
  );
  expect(Math.abs(stiff / soft / 5 - 1)).toBeLessThan(1e-3);
});

const data = simulateMeasurements(block(5, 0.1), discs, pixels(14));
const uneven = (count) => Float64Array.from({ length: count }, (_, cell) => 1.5 + Math.sin(3 * cell));
const graded = () => {
  const model = block(3, 0.1);
  const mesh = rectangleMesh({ size: [1, 1], cells: [3, 3], pattern: "crossed" });
  const body = createBody({ ...mesh, coordinates: mesh.coordinates.map((value) => value ** 1.3) });
  return onMixedCells({
    ...modelOf(body, [
      ["bottom", 0, 0],
      ["top", 0, -0.1],
    ]),
    thickness: 2 * model.thickness,
  });
};

test.each([
  ["area", 0, false],
  ["cell", 0, false],
  ["area", 1e-3, true],
  ["cell", 1e-3, true],
])(
  "with the %s norm, α = %d and clusters %s, the adjoint gradient matches differences",
  (norm, regularisation, clustered) => {
    const objective = new Objective(graded(), data, { norm, regularisation });
    const clusters = new Clusters(
      objective.forward.triangles.areas,
      clustered ? intervalsOf(uneven(36), 4).fill(-1, 30) : undefined,
    );
    const point = clusters.pack(uneven(36));
    expect(point.length).toBe(clustered ? 10 : 36);
    const byModuli = new Float64Array(36);
    // From another state, as in a fit.
    objective.evaluate(new Float64Array(36).fill(1), byModuli);
    objective.evaluate(clusters.unpack(point), byModuli);
    const gradient = clusters.gather(byModuli);
    const differences = point.map((value, k) => {
      const [ahead, behind] = [1e-4, -1e-4].map((step) =>
        objective.evaluate(clusters.unpack(point.with(k, value + step))),
      );
      return (ahead - behind) / 2e-4;
    });
    expect(Math.hypot(...gradient.map((slope, k) => slope - differences[k])) / Math.hypot(...gradient)).toBeLessThan(
      1e-5,
    );
  },
);

test("a gradient takes one more linear solve, and has no part along a common factor", () => {
  const objective = new Objective(graded(), data);
  const [moduli, gradient] = [uneven(36), new Float64Array(36)];
  objective.evaluate(moduli);
  const solves = vi.spyOn(TangentSystem.prototype, "solve");
  objective.evaluate(moduli, gradient);
  expect(solves).toHaveBeenCalledTimes(1);
  solves.mockRestore();
  const terms = gradient.map((slope, cell) => slope * moduli[cell]);
  expect(Math.abs(terms.reduce((a, b) => a + b))).toBeLessThan(1e-8 * terms.reduce((a, b) => a + Math.abs(b), 0));
});

test("the misfit of an axial measurement is blind to lateral motion, on any kind of cell", () => {
  const body = createBody(rectangleMesh({ size: [1, 1], cells: [3, 2], element: "quad8" }));
  const positions = pixels(5);
  const exact = ([x, y]) => x * y - y ** 2;
  const values = Float64Array.from({ length: 25 }, (_, k) => exact(positions.subarray(2 * k)));
  const misfit = new Misfit(body, {
    positions,
    values,
    axes: new Int32Array(25).fill(1),
    weights: values.map(() => 1),
  });
  const field = (factor) =>
    body.coordinates.map((_, k) => (k % 2 ? factor * exact(nodePosition(body, k >> 1)) : Math.sin(k)));
  expect(misfit.relative(field(1))).toBeLessThan(1e-12);
  expect(misfit.relative(field(1.1))).toBeCloseTo(0.1, 12);
});
