import { Space, solveLinear } from "@fissura/fe-core";
import { linearElastic } from "@fissura/materials";
import { createBody, rectangleMesh, selectAll, selectPoint } from "@fissura/mesh";
import { expect, test } from "vitest";
import { denseHessian } from "../minimise/hessian";
import { box, cantilever, group, loaded, metal, modelOf, seeded, slab } from "../models.test-support";
import { movingLandscape } from "../moves/relocate";
import { squaredCondition } from "../triangulation/cell";
import { shapeCost } from "./shape-penalty";

test("the fixed meshes have the printed energies", () => {
  expect(Math.abs(loaded(slab()).potential.value() - 577.859)).toBeLessThan(0.001);
  expect(Math.abs(loaded(cantilever()).potential.value() - 57.051)).toBeLessThan(0.0001);
});

function burdened(body, changes = {}, size = 100) {
  const vector = (...values) => values.slice(0, body.dimension).map((value) => size * value);
  const loads = [
    { on: group(body, "top"), traction: vector(1, -2, 0.5) },
    { on: group(body, "right"), pressure: 3 * size },
    { on: group(body, "bottom"), force: vector(-1, 1, 1) },
    { on: selectAll(body), bodyForce: vector(2, 1, -1) },
    { on: selectPoint(body, body.bounds.max), force: vector(0.1, 0.2, 0) },
  ];
  return modelOf(body, [["left", ...vector(0, 0, 0)]], { loads, ...changes });
}
const square = (element) => createBody(rectangleMesh({ size: [1, 1], cells: [2, 2], element, pattern: "crossed" }));

test.each([
  ["tet4", () => burdened(box([1, 1, 1], [2, 2, 2]))],
  ["tet10", () => burdened(box([1, 1, 1], [2, 2, 1], "tet10"))],
  ["tri6 in plane stress", () => burdened(square("tri6"), { kind: "plane-stress", thickness: 0.3 })],
  ["plastic tri3", () => burdened(square("tri3"), { materials: [metal] }, 0.5)],
])("%s: gradient and Hessian by displacements and positions match differences", (_, build) => {
  const { potential } = loaded(build());
  const random = seeded(3);
  const { parts } = movingLandscape(potential);
  const scale = potential.scale();
  // A curved cost stands in for the barrier, which these fair cells do not reach.
  const cost = shapeCost([...potential.mesh.cells], 1e-3 * scale, 0);
  const barrier = (cell, squared) =>
    cost(cell, squared).map((value, k) => value + 1e-5 * scale * [squared ** 2, 2 * squared, 2][k]);
  const landscape = potential.landscape({ ...parts, shapeCost: barrier });
  const idle = new Set(
    [...landscape.freedoms.values()].flatMap((free) => (free.axes.length + free.directions.length ? [] : free.first)),
  );
  const vector = () => Float64Array.from({ length: landscape.count }, (_, k) => (idle.has(k) ? 0 : random() - 0.5));
  landscape.line(vector())(0.03);
  const step = vector();
  const [gradient, product] = [new Float64Array(step.length), new Float64Array(step.length)];
  landscape.evaluate(gradient, (unknowns, count, block) => {
    for (let r = 0; r < count; r++)
      for (let c = 0; c < count; c++) product[unknowns[r]] += block[r * count + c] * step[unknowns[c]];
  });
  const move = landscape.line(step);
  const [ahead, behind] = [1e-6, -1e-6].map((length) => {
    move(length);
    const slopes = new Float64Array(step.length);
    return { value: landscape.evaluate(slopes), slopes };
  });
  const slope = gradient.reduce((sum, value, k) => sum + value * step[k], 0);
  expect(Math.abs((ahead.value - behind.value) / 2e-6 / slope - 1)).toBeLessThan(1e-6);
  const errors = product.map((value, k) => value - (ahead.slopes[k] - behind.slopes[k]) / 2e-6);
  expect(Math.hypot(...errors) / Math.hypot(...product)).toBeLessThan(1e-6);
});

test.each(["tet10", "tri3"])("%s: every kind of load acts as in fe-core", (element) => {
  const body = element === "tet10" ? box([1, 1, 1], [2, 1, 1], element) : square(element);
  const model = burdened(body, {
    materials: [linearElastic({ young: 21000, poisson: 0.3 })],
    thickness: element === "tri3" ? 0.3 : 1,
  });
  const { displacement } = solveLinear(new Space(model));
  const { displacements } = loaded(model).state.mesh;
  expect(
    Math.hypot(...displacement.map((value, k) => value - displacements[k])) / Math.hypot(...displacement),
  ).toBeLessThan(1e-9);
});

test("the cantilever has 202 unknowns, and an indefinite Hessian until it is modified", () => {
  const { potential } = loaded(cantilever());
  const landscape = movingLandscape(potential);
  expect(
    [...landscape.freedoms.values()].reduce((sum, { axes, directions }) => sum + axes.length + directions.length, 0),
  ).toBe(202);
  const [sparse, dense] = [potential.hessianOf(landscape), denseHessian(landscape.count)];
  const [gradient, again] = [new Float64Array(landscape.count), new Float64Array(landscape.count)];
  landscape.evaluate(gradient, sparse.clear());
  landscape.evaluate(again, dense.clear());
  // The shift rules out a mere zero eigenvalue.
  expect(
    sparse.direction(
      gradient,
      again.map(() => 1e-3),
    ),
  ).toBeUndefined();
  expect(dense.direction(gradient).reduce((sum, value, k) => sum + value * gradient[k], 0)).toBeLessThan(0);
});

test("κ² is 9 for the regular tetrahedron and 13.5 for the corner of a cube", () => {
  const of = (...positions) => squaredCondition(positions.map((position) => ({ position })));
  expect(of([0, 0, 0], [1, 0, 1], [1, 1, 0], [0, 1, 1])).toBeCloseTo(9, 12);
  expect(of([0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1])).toBeCloseTo(13.5, 12);
  expect(of([0, 0, 0], [0, 1, 0], [1, 0, 0], [0, 0, 1])).toBe(Number.POSITIVE_INFINITY);
});
