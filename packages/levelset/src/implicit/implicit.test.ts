import { SolverError } from "@fissura/errors";
import { createMesh, nodePosition } from "@fissura/mesh";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { maxError } from "../bodies.test-support";
import {
  advanceImplicitCrack,
  advanceMarkers,
  crackShadow,
  createImplicitCrack,
  createMarkers,
  distanceTo,
  flowMap,
  gridVelocity,
  resharpen,
  sampleField,
  shadowCurve,
  velocityOfMap,
} from "../index";
import { extendTipVelocity } from "./tip-extension";

const h = 0.01;
const grid = { shape: [101, 101], spacing: [h, h] };
const curve = (at, from, to, count = 600) =>
  createMesh(
    "line2",
    2,
    Array.from({ length: count + 1 }, (_, k) => at(from + ((to - from) * k) / count)).flat(),
    Array.from({ length: count }, (_, k) => [k, k + 1]).flat(),
  );
const segment = ([x0, y0], [x1, y1]) => curve((s) => [x0 + s * (x1 - x0), y0 + s * (y1 - y0)], 0, 1, 100);
const nodesOf = (mesh) =>
  Array.from({ length: mesh.coordinates.length / mesh.dimension }, (_, node) => nodePosition(mesh, node));
/** In cells: how far the nodes of some meshes get from the others. */
const apart = (from, to, keep = () => true) => Math.max(...from.flatMap(nodesOf).filter(keep).map(distanceTo(to))) / h;
const hausdorff = (shadow, exact, keep?) =>
  Math.max(apart([shadow.mesh], exact, keep), apart(exact, [shadow.mesh], keep));
function shadowOf({ distance }, shift) {
  const sharp = resharpen(grid, distance, shift * h);
  return { ...crackShadow(grid, sharp, h), curve: shadowCurve(grid, sharp, h) };
}
/** How many segments meet at each end and junction of a curve. */
const branchesOf = ({ cellNodes }) =>
  [...new Set(cellNodes)]
    .map((node) => cellNodes.filter((other) => other === node).length)
    .filter((n) => n !== 2)
    .sort();

describe("the spiral", () => {
  const at = (s) => [
    0.5 + 0.5 * (1 - s) * Math.cos(4 * Math.PI * (1 - s)),
    0.5 + 0.5 * (1 - s) * Math.sin(4 * Math.PI * (1 - s)),
  ];
  const spiral = (time) => curve(at, -1, 0.1 + time, 2000);
  const velocity = ([x, y]) => {
    const r = Math.hypot(x - 0.5, y - 0.5);
    return r < 1e-12
      ? [0, 0]
      : [(-0.5 * (x - 0.5)) / r + 4 * Math.PI * (y - 0.5), (-0.5 * (y - 0.5)) / r - 4 * Math.PI * (x - 0.5)];
  };
  const central = ([x, y]) => Math.hypot(x - 0.5, y - 0.5) < 0.45;
  const tipErrors = (field, step, to) => {
    const start = createMarkers(spiral(0), field);
    const added = advanceMarkers(start, field, { from: 0, to, step }).coordinates.subarray(start.coordinates.length);
    return nodesOf({ dimension: 2, coordinates: added }).map(([x, y], k) =>
      Math.hypot(x - at(0.1 + (k + 1) * step)[0], y - at(0.1 + (k + 1) * step)[1]),
    );
  };

  test.each([
    [0.01, 1.81e-4],
    [0.005, 2.2e-5],
    [0.0025, 2.71e-6],
  ])("markers with a step of %f err by %f, as in an independent code", (step, error) => {
    expect(Math.abs(Math.max(...tipErrors(velocity, step, 0.8)) / error - 1)).toBeLessThan(0.1);
  });

  test("markers follow the velocity on the grid", () => {
    const errors = tipErrors(gridVelocity(grid, velocity), 0.01, 0.9);
    expect(Math.max(...errors.slice(0, 80))).toBeLessThan(3e-4);
    expect(errors[89]).toBeLessThan(h);
  });

  test("the implicit surface follows it", () => {
    const options = { motion: sampleField(grid, velocity), step: 0.001, boundary: "held" };
    const half = advanceImplicitCrack(grid, createImplicitCrack(grid, [spiral(0)]), { ...options, from: 0, to: 0.45 });
    const shadow = shadowOf(half, 3);
    expect(hausdorff(shadow, [spiral(0.45)], central)).toBeLessThan(2.5);
    expect(apart([shadow.curve], [spiral(0.45)], central)).toBeLessThan(1);
    const whole = advanceImplicitCrack(grid, half, { ...options, from: 0.45, to: 0.9 });
    expect(apart([shadowOf(whole, 3).mesh], [spiral(0.9)], central)).toBeLessThan(1.5);
  });

  test("the tip's velocity alone grows it, and the field that it leaves retraces it", () => {
    const start = createImplicitCrack(grid, [spiral(0)]);
    const options = { from: 0, to: 0.45, step: 0.001, boundary: "held", dissipation: "local" };
    const crack = advanceImplicitCrack(grid, start, { ...options, motion: [{ at: at(0.1), velocity }] });
    expect(hausdorff(shadowOf(crack, 3), [spiral(0.45)], central)).toBeLessThan(4);
    const again = advanceImplicitCrack(grid, start, { ...options, motion: crack.driven.velocity });
    // The steady field retraces the path, but its tip is blunter, and lags by some 7 cells.
    const { mesh } = shadowOf(again, 3);
    expect(apart([mesh], [spiral(0.45)], central)).toBeLessThan(1.5);
    expect(apart([spiral(0.42)], [mesh], central)).toBeLessThan(1.5);
  });
});

test("a tip's velocity goes only to the nodes ahead of it", () => {
  const { distance } = createImplicitCrack(grid, [segment([0, 0.5], [0.5, 0.5])]);
  const field = new Float64Array(2 * distance.length).fill(7);
  extendTipVelocity(grid, [{ at: [0.5, 0.5], velocity: [1, 2], root: 0 }], distance, field);
  const expected = sampleField(grid, ([x]) => (x >= 0.5 ? [1, 2] : [7, 7]));
  expect(field).toEqual(expected);
});

describe("branching", () => {
  const stem = segment([0, 0.5], [0.5, 0.5]);
  const exact = [stem, segment([0.5, 0.5], [0.9, 0.9]), segment([0.5, 0.5], [0.9, 0.1])];
  const run = (motion, more = {}) =>
    shadowOf(
      advanceImplicitCrack(grid, createImplicitCrack(grid, [stem]), { motion, from: 0, to: 0.4, step: 0.001, ...more }),
      2,
    );
  const fork = (opening) =>
    sampleField(grid, ([x, y]) =>
      x <= 0.5 ? [1, 0] : Math.abs(y - 0.5) < opening * (x - 0.5) ? [0, 0] : [1, Math.sign(y - 0.5)],
    );

  test("a still sector keeps the branches apart, and without it the wedge fills", () => {
    const shadow = run(fork(1 / 4));
    expect(hausdorff(shadow, exact)).toBeLessThan(3);
    expect(apart([shadow.curve], exact)).toBeLessThan(1.5);
    expect(branchesOf(shadow.curve)).toEqual([1, 1, 1, 3]);
    expect(distanceTo([shadow.mesh])([0.8, 0.5])).toBeGreaterThan(15 * h);
    expect(hausdorff(run(fork(0), { step: undefined }), exact)).toBeGreaterThan(20);
  });

  test("two velocities at one tip make the branches", () => {
    const tips = [1, -1].map((sign) => ({ at: [0.5, 0.5], velocity: () => [1, sign] }));
    expect(hausdorff(run(tips, { dissipation: "local", step: 0.0025 }), exact)).toBeLessThan(3);
  });
});

test("two cracks merge", () => {
  const pair = (x, y) => [segment([0, 0.2], [x, y]), segment([0, 0.8], [x, 1 - y])];
  const options = {
    motion: sampleField(grid, ([x, y]) => (x < 0.05 ? [0, 0] : [1, -0.5 * Math.sign(y - 0.5)])),
    step: 0.001,
  };
  const early = advanceImplicitCrack(grid, createImplicitCrack(grid, pair(0.1, 0.25)), {
    ...options,
    from: 0,
    to: 0.2,
  });
  const late = shadowOf(advanceImplicitCrack(grid, early, { ...options, from: 0.2, to: 0.5 }), 2);
  expect([shadowOf(early, 2).pieces, late.pieces]).toEqual([2, 1]);
  expect(hausdorff(late, pair(0.6, 0.5))).toBeLessThan(2.5);
});

describe("the curve fitted to a shadow", () => {
  const small = { shape: [41, 41], spacing: [h, h] };
  const fit = (cracks, width = h) => shadowCurve(small, createImplicitCrack(small, cracks).distance, width);

  test("of any segment has two ends, and lies between the nodes", () => {
    const place = fc.integer({ min: 40, max: 360 }).map((k) => k / 1000);
    const point = fc.tuple(place, place);
    fc.assert(
      fc.property(point, point, fc.constantFrom(h, 2 * h), (from, to, width) => {
        fc.pre(Math.hypot(from[0] - to[0], from[1] - to[1]) > 2 * h);
        const exact = segment(from, to);
        const mesh = fit([exact], width);
        expect(branchesOf(mesh)).toEqual([1, 1]);
        expect(apart([mesh], [exact])).toBeLessThan(0.1);
        expect(apart([exact], [mesh])).toBeLessThan(1);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test("closes round a ring, reaches a mouth, and keeps a short crack apart", () => {
    const ring = curve((angle) => [0.25 + 0.1 * Math.cos(angle), 0.25 + 0.1 * Math.sin(angle)], 0, 2 * Math.PI, 100);
    const exact = [ring, segment([0, 0.063], [0.2, 0.063]), segment([0.33, 0.05], [0.345, 0.06])];
    const mesh = fit(exact);
    expect(branchesOf(mesh)).toEqual([1, 1, 1, 1]);
    expect(apart([mesh], exact)).toBeLessThan(0.5);
    expect(apart(exact, [mesh])).toBeLessThan(1);
  });
});

test("overwriting makes ρ a distance again, and a lost crack is an error", () => {
  const { distance } = createImplicitCrack(grid, [segment([0, 0.5], [1, 0.5])]);
  const smeared = distance.map((value) => 0.02 + (value - 0.02) / 3);
  const options = { motion: new Float64Array(2 * distance.length), from: 0, to: 1, overwrite: 0.02 };
  expect(maxError(advanceImplicitCrack(grid, { distance: smeared }, options).distance, distance)).toBeLessThan(1e-9);
  expect(() => resharpen(grid, smeared, 0.01)).toThrow(SolverError);
});

describe("the analytic family", () => {
  const height = (x, z) => 0.2 * Math.sin(3 * x) * (1 + z);
  const travel = (time, z) => (time + 0.3 * time ** 2) * (1 + z * z);
  const slide =
    (sign) =>
    ([x, y, z], time) => {
      const next = x + sign * travel(time, z);
      return [next, y + height(next, z) - height(x, z), z];
    };
  const velocity = ([x, , z], time) =>
    [1, 0.6 * Math.cos(3 * x) * (1 + z), 0].map((value) => value * (1 + 0.6 * time) * (1 + z * z));
  const point = [0.1, 0.3, 0.6];

  test("the flow is the map R, and backward its inverse", () => {
    const moved = slide(1)(point, 0.7);
    expect(maxError(slide(-1)(moved, 0.7), point)).toBeLessThan(1e-12);
    expect(maxError(flowMap(velocity, point, { from: 0, to: 0.7, step: 0.01 }), moved)).toBeLessThan(1e-5);
    expect(maxError(flowMap(velocity, moved, { from: 0.7, to: 0, step: 0.01 }), point)).toBeLessThan(1e-5);
    expect(maxError(velocityOfMap(slide(1), slide(-1))(moved, 0.7), velocity(moved, 0.7))).toBeLessThan(1e-8);
  });

  test("a front takes a corner where the velocity has one", () => {
    const nodes = [0, 0.5, 1].flatMap((z) => [0, 0, z, 0.2, 0, z]);
    const field = ([, , z]) => [Math.max(0, z - 0.5), 0, 0];
    const start = createMarkers(
      createMesh("tri3", 3, nodes, [0, 1, 3, 0, 3, 2, 2, 3, 5, 2, 5, 4]),
      field,
      ([x, , z]) => x > 0 && z > 0 && z < 1,
    );
    const crack = advanceMarkers(start, field, { from: 0, to: 1, step: 0.1 });
    expect([...new Set(crack.front)].map((node) => crack.coordinates[3 * node])).toEqual([
      0.2,
      0.2,
      expect.closeTo(0.7, 12),
    ]);
  });
});
