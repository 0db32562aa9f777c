import { prepareCase, Run, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { brutalDamage } from "./index";

const plate = {
  fissura: 1,
  analysis: "brutal-damage",
  model: "antiplane",
  thickness: 3,
  boundary: {
    rectangle: { size: [20, 10], origin: [-10, -5] },
    holes: [{ circle: { center: [0, 0], radius: 1 } }],
    elementsPerLoop: 48,
  },
  materials: [{ shearModulus: 5, criticalEnergy: 1, surfaceEnergy: 1 }],
  supports: [{ on: "Left", z: 0 }],
  loads: [
    {
      on: {
        box: [
          [10, -2],
          [10, 1],
        ],
      },
      force: 7,
    },
  ],
  monitors: {
    held: { reaction: "left" },
    moved: {
      displacement: {
        box: [
          [10, -2],
          [10, 1],
        ],
      },
    },
  },
};
const prepare = (changes) =>
  prepareCase(readCase(JSON.stringify({ ...plate, ...changes }), { fileName: "case.json" }), brutalDamage);

function summaryOf(changes) {
  const run = new Run(prepare(changes));
  for (const _ of run.steps());
  return run.finish();
}

test("a force on part of a side is carried by the support, and its work is stored", () => {
  const [{ loadFactor, monitors, energy }] = summaryOf({}).steps;
  expect(monitors.held / loadFactor).toBeCloseTo(-7, 1);
  expect(energy.stored / ((7 * loadFactor * monitors.moved) / 2)).toBeCloseTo(1, 9);
});

test("a run goes on from a saved step with the same numbers and fronts", () => {
  const { analysis } = prepare({ growth: { steps: 4 } });
  const follow = (saved) => {
    const stream = analysis.steps(saved);
    const states = [];
    let next = stream.next();
    for (; !next.done; next = stream.next()) states.push(structuredClone(next.value.save()));
    return { states, outcome: next.value };
  };
  const whole = follow();
  expect(whole.outcome.cracks).toHaveLength(5);
  expect(follow(whole.states[2])).toEqual({ ...whole, states: whole.states.slice(3) });
});

test.each([
  [{ supports: [], monitors: {} }, /No displacement is prescribed/],
  [{ supports: [{ on: "lef", z: 0 }] }, /no side "lef"/],
  [{ supports: [{ on: "outline", z: 0 }] }, /side that is supported/],
  [{ monitors: { held: { reaction: "top" } } }, /no reaction/],
  [{ boundary: { ...plate.boundary, holes: [{ circle: { center: [10, 0], radius: 1 } }] } }, /cross/],
  [{ boundary: { infinite: true, holes: plate.boundary.holes } }, /no sides/],
])("a case with %j is refused", (changes, message) => {
  expect(() => prepare(changes)).toThrow(message);
});
