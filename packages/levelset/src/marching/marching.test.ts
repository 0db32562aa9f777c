import { InputError } from "@fissura/errors";
import { boxMesh, CELL_SHAPES, cellCode, createBody, nodePosition, rectangleMesh, simplexMeasure } from "@fissura/mesh";
import { describe, expect, test } from "vitest";
import { box, mapped, maxError, meanError, nodal, order, slab } from "../bodies.test-support";
import { crossedCells } from "../contours/zero-set";
import { contour, extendFromFront, reinitialise, sampleField, signedDistance, travelTime } from "../index";
import { marchMesh } from "./mesh-marching";
import { cornersOfCells } from "./projected-seeds";
import { SimplexUpdate } from "./simplex-update";
import { virtualSimplices } from "./virtual-simplices";

const square = (n, dimension = 2) => ({
  shape: Array(dimension).fill(n + 1),
  spacing: Array(dimension).fill(2 / n),
  origin: Array(dimension).fill(-1),
});
const plane = (n, element = "tri3") =>
  createBody(rectangleMesh({ size: [2, 2], origin: [-1, -1], cells: [n, n], element }));
const ball = (point) => Math.hypot(...point) - 0.5;
const warped = (point) => (Math.hypot(...point) ** 2 - 0.25) * (2 + point[0]);

describe("Le Cren et al.", () => {
  test("the single tetrahedron rejects the volume's answer of 2 for that of a face", () => {
    const update = new SimplexUpdate(
      Float64Array.of(0, 0.5, 1, 0, -0.5, 1, 1, 0, 1, -0.5, 0, 2),
      Float64Array.of(1, 1, 1, 0),
    );
    update.solve(3, 0, 1, 2);
    expect(update.time[0]).toBeCloseTo(1 + Math.sqrt(5) / 2, 12);
    expect([...update.weights].map(Math.sign)).toEqual([1, 1, 0]);
  });

  test.each([
    ["pyramid5", 4],
    ["wedge6", 12],
    ["hex8", 56],
  ])("a %s has %i virtual tetrahedra, none flat", (element, count) => {
    const body = box([1, 1, 1], [1, 1, 1], element);
    const simplices = virtualSimplices(CELL_SHAPES[cellCode(element)]);
    expect(simplices).toHaveLength(count);
    for (const corners of simplices) {
      expect(Math.abs(simplexMeasure(corners.map((k) => nodePosition(body, body.cellNodes[k]))))).toBeGreaterThan(0.05);
    }
  });

  test("marching from exact seeds matches an independent code", () => {
    const errors = [16, 32, 64].map((n) => {
      const body = slab(n);
      const exact = nodal(body, (x, y) => Math.hypot(x, y) - 0.65);
      const seeds = cornersOfCells(body, crossedCells(body, exact));
      const times = new Float64Array(body.nodeCount).fill(Infinity);
      for (const seed of seeds) times[seed] = Math.abs(exact[seed]);
      marchMesh(body, { times, seeds });
      return meanError(times, exact.map(Math.abs));
    });
    for (const [k, reference] of [6.1e-3, 3.4e-3, 1.8e-3].entries()) expect(errors[k]).toBeLessThan(1.5 * reference);
    expect(order(errors)).toBeGreaterThan(0.8);
  });
});

describe("on grids", () => {
  test.each([
    [2, [40, 160]],
    [3, [40, 80]],
  ])("distance in %iD is of second order, or first if asked", (dimension, sizes) => {
    const rate = (options) => {
      const [coarse, fine] = sizes
        .map((n) => square(n, dimension))
        .map((grid) => meanError(signedDistance(grid, sampleField(grid, warped), options), sampleField(grid, ball)));
      return Math.log(coarse / fine) / Math.log(sizes[1] / sizes[0]);
    };
    expect(rate({})).toBeGreaterThan(1.75);
    expect(Math.abs(rate({ order: 1 }) - 1)).toBeLessThan(0.3);
  });

  test("unequal spacings, a mask of signs and a front on nodes all give distances", () => {
    const grid = { shape: [81, 41], spacing: [0.025, 0.05], origin: [-1, -1] };
    const exact = sampleField(grid, ball);
    expect(maxError(signedDistance(grid, sampleField(grid, warped)), exact)).toBeLessThan(0.015);
    expect(maxError(signedDistance(grid, exact.map(Math.sign)), exact)).toBeLessThan(0.05);
    const flat = sampleField(grid, ([x]) => x);
    expect(
      maxError(
        signedDistance(
          grid,
          flat.map((x) => 7 * x),
        ),
        flat,
      ),
    ).toBeLessThan(1e-12);
  });

  test("the ridges inside a square are sharp", () => {
    const grid = square(40);
    const levels = sampleField(grid, ([x, y]) => Math.max(Math.abs(x), Math.abs(y)) - 0.8);
    const inside = (values) => values.map((value) => Math.min(value, 0));
    expect(maxError(inside(signedDistance(grid, levels)), inside(levels))).toBeLessThan(0.3 * 0.05);
    expect(signedDistance(grid, levels)[20 * 41 + 20]).toBeCloseTo(-0.8, 2);
  });

  test("a front goes round an obstacle", () => {
    const grid = square(200);
    const speed = sampleField(grid, ([x, y]) => (Math.abs(x) < 0.005 && y < 0.495 ? 0 : 1));
    const times = travelTime(
      grid,
      sampleField(grid, ([x, y]) => Math.hypot(x + 0.5, y) - 0.1),
      speed,
    );
    expect(Math.abs(times[100 * 201 + 150] - (Math.SQRT2 - 0.1))).toBeLessThan(0.02);
    expect(times[100 * 201 + 100]).toBe(Infinity);
  });
});

describe.each([
  ["grids", square, 1.7],
  ["triangles", plane, 0.8],
  ["quadrilaterals", (n) => plane(n, "quad4"), 0.8],
  ["quadratic triangles", (n) => plane(n, "tri6"), 0.8],
])("on %s", (_, make, least) => {
  const rate = (error) => order([32, 64, 128].map((n) => error(make(n))));

  test("travel time at the speed 1 + r converges to its logarithm", () => {
    const error = (domain) =>
      meanError(
        travelTime(
          domain,
          sampleField(domain, warped),
          sampleField(domain, (point) => 1 + Math.hypot(...point)),
        ),
        sampleField(domain, (point) => Math.abs(Math.log((1 + Math.hypot(...point)) / 1.5))),
      );
    expect(rate(error)).toBeGreaterThan(least);
  });

  test("an extended field is constant along normals", () => {
    const error = (domain) => {
      const { extended } = extendFromFront(
        domain,
        sampleField(domain, warped),
        sampleField(domain, ([x]) => x),
      );
      const exact = sampleField(domain, ([x, y]) => (0.5 * x) / Math.hypot(x, y));
      const away = sampleField(domain, ball);
      return meanError(...[extended, exact].map((values) => values.filter((_, node) => away[node] > -0.25)));
    };
    // Second-order noise in the seeds is first-order noise in the normals, which only partly cancels.
    expect(rate(error)).toBeGreaterThan(Math.min(least, 1.4));
  });

  test("a band holds the full answer, cut off", () => {
    const domain = make(32);
    const levels = sampleField(domain, warped);
    const inner = (values) => values.map((value) => Math.max(-0.15, Math.min(0.15, value)));
    const banded = signedDistance(domain, levels, { band: 0.3 });
    expect(maxError(inner(banded), inner(signedDistance(domain, levels)))).toBeLessThan(1e-12);
    expect([Math.min(...banded), Math.max(...banded)]).toEqual([-0.3, 0.3]);
  });

  test("fifty reinitialisations leave the front where it was", () => {
    const domain = make(32);
    let levels = sampleField(domain, warped);
    for (let k = 0; k < 50; k++) levels = reinitialise(domain, levels);
    const front = contour(domain, levels);
    for (let node = 0; 2 * node < front.coordinates.length; node++)
      expect(Math.abs(ball(nodePosition(front, node)))).toBeLessThan(0.08 / 16);
    expect(maxError(levels, sampleField(domain, ball))).toBeLessThan(0.06);
  });

  test("a lone zero is a point source, and bad fields are refused", () => {
    const domain = make(32);
    const radius = sampleField(domain, (point) => Math.hypot(...point));
    expect(
      maxError(
        travelTime(
          domain,
          radius,
          radius.map(() => 2),
        ),
        radius.map((value) => value / 2),
      ),
    ).toBeLessThan(0.05);
    for (const bad of [radius.map(() => 1), radius.with(3, Number.NaN), radius.subarray(1)])
      expect(() => signedDistance(domain, bad)).toThrow(InputError);
    expect(() => travelTime(domain, radius, radius.with(0, -1))).toThrow(/negative/);
  });
});

test.each(["tet4", "tet10", "hex8", "wedge6", "pyramid5"])("the distance to a sphere converges on %s", (element) => {
  const errors = [8, 16]
    .map((n) => box([2, 2, 2], [n, n, n], element))
    .map((body) => meanError(signedDistance(body, sampleField(body, warped)), sampleField(body, ball)));
  expect(errors[1]).toBeLessThan(0.03);
  expect(order(errors)).toBeGreaterThan(0.8);
});

test.each([2, 3])("a plane front crosses very obtuse cells exactly in %iD", (dimension) => {
  const options = { size: [1, 1, 1].slice(0, dimension), cells: [12, 12, 6].slice(0, dimension) };
  const body = mapped(dimension === 2 ? rectangleMesh(options) : boxMesh(options), (x, y, ...z) => [
    x - 3 * y,
    y,
    ...z,
  ]);
  const exact = nodal(body, (x, y) => 3 + 0.6 * x - 0.8 * y);
  const seeds = [...exact.keys()].filter((node) => {
    const [x, y] = nodePosition(body, node);
    return y > 0.999 || x + 3 * y < 1e-9 || x + 3 * y > 0.999;
  });
  const times = exact.map((value, node) => (seeds.includes(node) ? value : Infinity));
  marchMesh(body, { times, seeds });
  expect(maxError(times, exact)).toBeLessThan(1e-6);
});
