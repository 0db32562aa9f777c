import { InputError } from "@fissura/errors";
import { prepareCase, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { cohesiveCrack } from "./index";

const block = {
  fissura: 1,
  analysis: "cohesive-crack",
  model: "solid",
  mesh: { box: { size: [1, 2, 1], cells: [4, 8, 2], element: "tet4" } },
  materials: [{ young: 1000, poisson: 0.3, tensileStrength: 200, fractureEnergy: 100 }],
  supports: [
    { on: "bottom", y: 0 },
    { on: "top", y: 1 },
    { on: "left", x: 0 },
    { on: "back", z: 0 },
  ],
  loading: { to: [1.2], steps: 4 },
  monitors: { force: { reaction: "top", component: "y" } },
};
const plate = {
  model: "plane-strain",
  mesh: { rectangle: { size: [1, 2], cells: [2, 2] } },
  supports: [{ on: "bottom", x: 0, y: 0 }],
};

function prepare(changes) {
  const bytes = new TextEncoder().encode(JSON.stringify({ ...block, ...changes }));
  return prepareCase(readCase(bytes, "case.json"), cohesiveCrack);
}

function follow(stream) {
  const steps = [];
  let next = stream.next();
  for (; !next.done; next = stream.next()) {
    const { record, warnings, save } = next.value;
    steps.push({ record, warnings, saved: structuredClone(save()) });
  }
  return { steps, results: next.value.results };
}

test("a conflict of sides is told once, and a resumed run repeats an unbroken one", () => {
  const cracks = [
    {
      line: [
        [0, 0.95, 0],
        [0, 0.95, 1],
      ],
    },
    {
      line: [
        [1, 1.06, 0],
        [1, 1.06, 1],
      ],
    },
  ];
  const { analysis } = prepare({ cracks, tracking: { method: "linear-fit" } });
  const whole = follow(analysis.steps());
  expect(whole.steps.flatMap(({ warnings }) => warnings).filter((text) => text.includes("which side"))).toHaveLength(1);
  expect(whole.results.nodeConflicts).toBeGreaterThan(0);
  for (const step of [1, 2]) {
    const resumed = follow(analysis.steps(whole.steps[step].saved));
    expect(resumed).toEqual({ ...whole, steps: whole.steps.slice(step + 1) });
  }
});

test("a crack begins only where nucleation lets it", () => {
  const nucleation = {
    on: {
      box: [
        [0, 1.5, 0],
        [1, 1.75, 1],
      ],
    },
  };
  const { results } = follow(prepare({ nucleation }).analysis.steps());
  expect(results.crackArea).toBeCloseTo(1, 6);
  expect(results.crackBottom).toBeGreaterThan(1.5);
  expect(results.crackTop).toBeLessThan(1.75);
});

test.each([
  [
    '"polyline" does not apply to a solid',
    {
      cracks: [
        {
          polyline: [
            [0, 1],
            [0.5, 1],
          ],
        },
      ],
    },
  ],
  ['"averagingLength" does not apply to a solid', { tracking: { averagingLength: 1 } }],
  ['"ahead" does not apply to a solid', { tracking: { trigger: "ahead" } }],
  ['Only a fit has a "fitRadius"', { tracking: { fitRadius: 1 } }],
  ["its own normal", { cracks: [{ disc: { center: [0, 1, 0], normal: [0, 1, 0], radius: 0.5 }, normal: [0, 1, 0] }] }],
  ['"method" does not apply to a plane model', { ...plate, tracking: { method: "continuous" } }],
  ['"planar" does not apply to a plane model', { ...plate, cracks: [{ start: [0, 1], planar: true }] }],
])("a key that would do nothing is refused: %s", (message, changes) => {
  expect(() => prepare(changes)).toThrow(InputError);
  expect(() => prepare(changes)).toThrow(message);
});
