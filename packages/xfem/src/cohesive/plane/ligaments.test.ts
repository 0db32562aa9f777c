import { createBody, polygonMesh } from "@fissura/mesh";
import { expect, test } from "vitest";
import { beam, beamMesh, pulled, run } from "./specimens.test-support";

const plate = (width, height, size, holes = []) =>
  createBody(
    polygonMesh({
      outline: [
        [0, 0],
        [width, 0],
        [width, height],
        [0, height],
      ],
      holes,
      size,
    }),
  );

test("a small plate with no start cracks on both sides of its hole, and carries no more than its net section", () => {
  const body = plate(1, 2, 0.07, [{ circle: { center: [0.5, 1], radius: 0.15 } }]);
  const { polylines, last } = run(pulled(body, [0, 1], { fractureEnergy: 0.04 }), [], {
    until: { loadDrop: 0.4 },
    resolution: 0.05,
  });
  expect(polylines.map((polyline) => Math.sign(polyline[0][0] - 0.5)).sort()).toEqual([-1, 1]);
  for (const [, y] of polylines.flat()) expect(Math.abs(y - 1)).toBeLessThan(0.05);
  expect(last.peakLoad).toBeLessThan(0.7);
  expect(last.peakLoad).toBeGreaterThan(0.65);
});

test("cracks from two notches join, so the halves part with Gf spent over the ligament", () => {
  const notches = [
    {
      polyline: [
        [0, 1],
        [0.17, 1],
      ],
    },
    {
      polyline: [
        [1, 1.01],
        [0.83, 1.01],
      ],
    },
  ];
  const { last } = run(pulled(plate(1, 2, 0.07), [0, 1], { fractureEnergy: 0.05 }), notches, {
    to: [0.04, 0.6],
    steps: 20,
  });
  expect(last.load).toBeLessThan(1e-4 * last.peakLoad);
  expect(last.dissipated).toBeCloseTo(0.05 * 0.66, 3);
});

test("the last cell of a beam breaks once the crack is wide open, and does not take the load up again", () => {
  const solid = beam(beamMesh(0.5), { tensileStrength: 0.5, fractureEnergy: 0.002 });
  const { last, polylines } = run(solid, [{ start: [5, 0] }], { to: [0.1, 3], steps: 10 });
  expect(polylines[0].at(-1)[1]).toBeCloseTo(3, 3);
  expect(Math.abs(last.load)).toBeLessThan(0.01 * last.peakLoad);
});
