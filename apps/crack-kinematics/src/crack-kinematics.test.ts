import { prepareCase, Run, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { crackKinematics } from "./index";

const STL = new TextEncoder().encode(
  ["0 0 .5", ".4 0 .5", ".4 1 .5", "0 0 .5", ".4 1 .5", "0 1 .5"].map((corner) => `vertex ${corner}\n`).join(""),
);
const plane = {
  mesh: { rectangle: { size: [2, 1], cells: [60, 30], origin: [-1, 0] } },
  cracks: [
    {
      polyline: [
        [-1, 0.5],
        [0, 0.5],
      ],
    },
  ],
  time: { to: 0.5, steps: 2 },
};
const solid = {
  method: "level-sets",
  mesh: { box: { size: [1, 1, 1], cells: [7, 7, 7] } },
  growth: { steps: 2, increment: "0.1 * t" },
};

function prepare(keys) {
  const source = readCase(JSON.stringify({ fissura: 1, analysis: "crack-kinematics", ...keys }), {
    fileName: "case.json",
  });
  return prepareCase(source, crackKinematics, { readFile: () => STL });
}

function solve(keys) {
  const run = new Run(prepare(keys));
  Array.from(run.steps());
  return run.finish();
}

test.each([
  ["markers", { method: "markers", velocity: ["4 * t", 0] }],
  ["an implicit surface", { velocity: ["4 * t", 0] }],
  ["one that is overwritten", { velocity: ["4 * t", 0], implicit: { resharpen: "overwrite", shift: 0.07 } }],
  ["one that a tip drives", { tips: [{ at: [0, 0.5], velocity: ["4 * t", 0] }] }],
])("a crack that gathers speed is followed by %s, and resumes exactly", (_, keys) => {
  const full = { ...plane, ...keys, reference: { cracks: [{ curve: { at: ["-1 + (1 + 2 * t^2) * u", 0.5] } }] } };
  const { monitors } = solve(full).steps[2];
  expect(Math.max(monitors.excess, monitors.gap)).toBeLessThan(keys.method ? 1e-9 : 0.1);
  const { analysis } = prepare(full);
  const stream = analysis.steps();
  stream.next();
  expect([...analysis.steps(structuredClone(stream.next().value.save()))].map(({ record }) => record.monitors)).toEqual(
    [monitors],
  );
});

test("a curve fitted to the shadow takes its place", () => {
  const reference = { cracks: [{ curve: { at: ["-1 + (1 + t) * u", 0.5] } }] };
  const excess = (curve) =>
    solve({ ...plane, velocity: [1, 0], reference, implicit: { curve } }).steps[2].monitors.excess;
  expect(excess(true)).toBeLessThan(excess(false) / 4);
});

test("an expression without t is steady", () => {
  expect(solve({ ...plane, method: "markers", velocity: ["1 + x", 0] }).steps[2].monitors.frontX).toBeCloseTo(
    Math.exp(0.5) - 1,
    5,
  );
});

test("an STL surface grows by a length that depends on the step", () => {
  const { steps } = solve({ ...solid, cracks: [{ file: "crack.stl" }] });
  expect(steps.map(({ monitors }) => monitors.frontX)).toEqual([0.4, 0.5, 0.7].map((x) => expect.closeTo(x, 9)));
});

test("an unstable time step stops the run and keeps its first step", () => {
  const { status, reason, steps } = solve({ ...plane, velocity: [1, 0], time: { to: 1, increment: 0.1 } });
  expect([status, reason, steps.length]).toEqual(["stopped", expect.stringContaining("unstable"), 1]);
});

test.each([
  [plane, /needs "velocity"/],
  [{ ...plane, velocity: [1, 0, 0] }, /3 components/],
  [{ ...plane, velocity: ["1 / x", 0] }, /infinity/],
  [{ ...plane, velocity: [1, 0], growth: solid.growth }, /does not use "growth"/],
  [{ ...plane, method: "markers", velocity: [-1, 0] }, /No crack has a tip/],
  [{ ...plane, tips: [{ at: [0.5, 0.5], velocity: [1, 0] }] }, /No crack reaches/],
  [
    {
      ...plane,
      velocity: [1, 0],
      cracks: [
        {
          polyline: [
            [5, 5],
            [6, 6],
          ],
        },
      ],
    },
    /outside the mesh/,
  ],
  [{ ...plane, velocity: [1, 0], cracks: [{ curve: { at: ["u + w", 0] } }] }, /"u \+ w" uses the unknown name/],
  [
    { ...plane, velocity: [1, 0], mesh: { rectangle: { size: [1, 1], cells: [4, 4], element: "tri6" } } },
    /regular grid/,
  ],
  [
    { mesh: solid.mesh, time: plane.time, cracks: [{ file: "crack.stl" }], implicit: { curve: true } },
    /Only a plane crack/,
  ],
  [{ ...solid, cracks: plane.cracks }, /does not fit a solid/],
])("a faulty case is refused: %#", (keys, message) => {
  expect(() => prepare(keys)).toThrow(message);
});
