import { prepareCase, RESULT_NAMES, Run, readCase, sizeOf } from "@fissura/workflow";
import { expect, test } from "vitest";
import { dynamicFracture } from "./index";

const material = { young: 1000, poisson: 0.3, density: 2 };
const disc = { ...material, shapes: [{ circle: { center: [0.5, 0.5], radius: 0.37 } }] };
const plane = {
  model: "plane-strain",
  grid: { size: [1, 1], cells: [10, 10] },
  bodies: [disc],
  loading: { duration: 0.1, steps: 10 },
};

function prepare(changes, content = "") {
  const text = JSON.stringify({ fissura: 1, analysis: "dynamic-fracture", ...plane, ...changes });
  return prepareCase(readCase(text, { fileName: "case.yaml" }), dynamicFracture, {
    readFile: () => new TextEncoder().encode(content),
  });
}

function solve(prepared, output) {
  const run = new Run(prepared, output);
  for (const _ of run.steps());
  return run.finish();
}

const octahedron = [0, 1, 2, 3, 4, 5, 6, 7].map((k) =>
  [0, 1, 2]
    .map(
      (axis) =>
        `vertex ${[0, 1, 2].map((other) => 0.5 + (other !== axis ? 0 : (k >> axis) & 1 ? 0.45 : -0.45)).join(" ")}`,
    )
    .join("\n"),
);
const solid = {
  model: "solid",
  grid: { size: [1, 1, 1], cells: [12, 12, 12] },
  bodies: [{ ...material, shapes: [{ file: "part.stl" }] }],
};

test("an STL body has its mass, falls freely, and is written as OBJ", () => {
  const files = new Map();
  const store = {
    location: "out",
    names: () => [...files.keys()],
    read: (name) => files.get(name),
    write: (name, content) => files.set(name, content),
    remove: (name) => files.delete(name),
  };
  const changes = { ...solid, gravity: [0, 0, -10], surfaces: true, loading: { duration: 0.1, steps: 2 } };
  const { steps } = solve(prepare(changes, octahedron.join("\n")), {
    store,
    version: "1",
    pack: () => new Uint8Array(0),
    report: () => "",
  });
  const { healthyMass, momentumZ } = steps[2].monitors;
  expect(Math.abs(healthyMass / ((2 * 4 * 0.45 ** 3) / 3) - 1)).toBeLessThan(0.05);
  expect(momentumZ / healthyMass).toBeCloseTo(-1, 12);
  expect(files.get("steps/surfaces-0002.obj")).toMatch(/^o body-0\nf \d+ \d+ \d+$/m);
  expect(RESULT_NAMES.test("steps/surfaces-0002.obj")).toBe(true);
});

test("the work of a slow grip is stored, at the stiffness of plane strain", () => {
  const bodies = [
    {
      ...material,
      shapes: [
        {
          polygon: [
            [-1, 0.23],
            [2, 0.23],
            [2, 0.76],
            [-1, 0.76],
          ],
        },
      ],
    },
  ];
  const supports = [
    { on: "left", x: 0 },
    { on: "right", x: 0.2 },
  ];
  const { monitors, energy } = solve(prepare({ bodies, supports, loading: { duration: 100, steps: 20 } })).steps.at(-1);
  expect(monitors.reaction1X / ((1000 / 0.91) * 0.2 * 0.53)).toBeCloseTo(1, 4);
  // Backward Euler takes each step's work at its last force.
  expect(energy.external / energy.stored).toBeCloseTo(21 / 20, 4);
});

const impact = (resistance) => ({
  bodies: [{ ...disc, resistance, velocity: [0, -8] }],
  rigidBodies: [{ plane: { point: [0, 0], normal: [0, 1] } }],
});

test("a run with fragments resumes to the last bit", () => {
  const { analysis } = prepare(impact(5));
  const whole = Array.from(analysis.steps(), (step) => ({ record: step.record, saved: structuredClone(step.save()) }));
  expect(whole[6].record.monitors.fragments).toBeGreaterThan(0);
  expect(Array.from(analysis.steps(whole[6].saved), (step) => step.record)).toEqual(
    whole.slice(7).map((step) => step.record),
  );
});

test("the resistance may vary in space, and a body may be shed entirely", () => {
  const shed = (resistance, changes) => solve(prepare({ ...impact(resistance), ...changes })).results.shedShare;
  expect(shed("5 + 1e5 * max(0, 0.7 - y)")).toBe(0);
  expect(shed("5 + 1e5 * max(0, y - 0.4)")).toBeGreaterThan(0.02);
  expect(shed(1e-6, { front: { substeps: 8 } })).toBeCloseTo(1, 10);
});

test("the strain that impulses add to a stiff body is pointed out, and can be left out", () => {
  const stiff = { ...impact(), bodies: [{ ...disc, young: 1e7, velocity: [0, -8] }] };
  expect(solve(prepare(stiff)).warnings.join()).toMatch(/more energy/);
  const { warnings, steps } = solve(prepare({ ...stiff, collisions: { straining: false } }));
  expect(warnings).toEqual([]);
  expect(Math.min(...steps.map(({ energy }) => energy.dissipated))).toBeGreaterThan(-1e-9);
});

test("steps too long for an impact are counted out, also where they would hide its stress", () => {
  // Sound runs at 2,594, and a collision cell is 0.2.
  const stiff = { ...impact(), bodies: [{ ...disc, young: 1e7, resistance: 1e9, velocity: [0, -8] }] };
  const hidden = (steps) =>
    [...prepare({ ...stiff, collisions: { straining: false }, loading: { duration: 0.1, steps } }).warnings].join();
  expect(hidden(10)).toMatch(/hide the stress.*Use 1298 steps/);
  expect(hidden(1298)).toBe("");
  expect(solve(prepare(stiff)).warnings.join()).toMatch(/more energy.*Use 1298 steps/);
});

test("bad input is named", () => {
  const refuses = (changes, message, content) => expect(() => prepare(changes, content)).toThrow(message);
  const shaped = (...shapes) => ({ bodies: [{ ...material, shapes }] });
  refuses(solid, /not closed/, octahedron.slice(1).join("\n"));
  refuses(
    shaped({
      box: [
        [0.1, 0.51],
        [0.9, 0.58],
      ],
    }),
    /too coarse/,
  );
  refuses(
    shaped(
      {
        box: [
          [0.1, 0.51],
          [0.9, 0.58],
        ],
      },
      { circle: { center: [0.2, 0.2], radius: 0.06 } },
    ),
    /too coarse: it gets/,
  );
  refuses(shaped({ circle: { center: [5, 5], radius: 1 } }), /No node of the grid/);
  refuses({ gravity: [0, 0, 1] }, /does not fit the model/);
  refuses({ supports: [{ on: "left", x: 0 }] }, /holds nothing/);
  refuses({ bodies: [{ ...disc, resistance: "x - 0.5" }] }, /resistance is -0.5/);
  const warnings = (changes) => [...prepare(changes).warnings].join();
  expect(warnings({})).toBe("");
  expect(warnings({ bodies: [{ ...disc, resistance: 100, elasticLimit: 1.01 }] })).toMatch(/cannot break/);
  expect(warnings({ bodies: [{ ...disc, velocity: [100, 0] }] })).toMatch(/Use 100 steps/);
  expect(warnings({ bodies: [disc, disc] })).toMatch(/overlap/);
});

test("the report counts the cells of the grid", () => {
  const prepared = prepare({ grid: { size: [1, 1], cells: [20, 20] } });
  expect(sizeOf(prepared, { unknowns: 0, steps: [] })).toEqual(["800 cells"]);
});
