import { readFileSync } from "node:fs";
import { prepareCase, Run, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { beamFracture } from "./index";

const bundled = (name) => readFileSync(new URL(`../cases/ibrahimbegovic-2023/${name}.yaml`, import.meta.url), "utf8");
const prepare = (text) => prepareCase(readCase(text, { fileName: "case.yaml" }), beamFracture);
function summary(text) {
  const run = new Run(prepare(text));
  for (const _ of run.steps());
  return run.finish();
}
const gap = ({ energy: { external, stored, dissipated, kinetic = 0 } }, initial = 0) =>
  Math.abs((stored + dissipated + kinetic - external) / (external - initial));

test.each(["cantilever-softening", "arch", "arch-two-node", "arch-inelastic"])("%s meets its references", (name) => {
  const { status, checks, warnings } = summary(bundled(name));
  expect([status, warnings, checks.filter(({ passed }) => !passed)]).toEqual(["completed", [], []]);
});

test("arc-length control takes the arch over its limit point", () => {
  const { results, steps } = summary(bundled("arch").replace(/loading: .*/, "loading: { until: { loadDrop: 0.05 } }"));
  expect(Math.abs(results.limitLoad / 897.5 - 1)).toBeLessThan(0.003);
  expect(steps.at(-1).monitors.deflection).toBeLessThan(-114);
});

test("a push-over balances its energy, and lists its hinges in order", () => {
  const { steps, table, drawings } = summary(bundled("push-over"));
  expect(steps[0].monitors.weight).toBeCloseTo(36000, 3);
  expect(gap(steps.at(-1))).toBeLessThan(0.01);
  const factors = table.rows.map(({ cells }) => cells[4]);
  expect(factors).toEqual(factors.toSorted((a, b) => a - b));
  for (const { cells } of table.rows) expect(cells.slice(6)).toEqual([0, expect.closeTo(5500, 6)]);
  expect(drawings[1].layers[2].lines).toHaveLength(table.rows.length);
});

test("the turbine balances the work of its loads", () => {
  const { steps, checks } = summary(bundled("turbine"));
  expect(checks[0].passed).toBe(true);
  expect(gap(steps.at(-1), steps[0].energy.kinetic)).toBeLessThan(0.01);
}, 30000);

const column = (more = "", section = "") => `
fissura: 1
analysis: beam-fracture
nodes: { foot: [0, 0], head: [0, 2] }
sections: { bar: { young: 1e6, area: 100, inertia: 1e-3 ${section} } }
members: [{ from: foot, to: head, section: bar }]
supports: [{ on: foot, x: 0, y: 0, rotation: 0 }]
loads: [{ on: head, force: [0, -1] }]
loading: { to: [600, 630], steps: [2, 30] }
${more}`;

test("a straight column is found unstable at Euler's load", () => {
  const { results, warnings } = summary(column());
  expect(Math.abs(results.limitLoad - (1000 * Math.PI ** 2) / 16)).toBeLessThan(1.5);
  expect(warnings).toEqual([expect.stringMatching(/buckle/)]);
});

test("a resumed push-over gives the same numbers", () => {
  const { analysis } = prepare(bundled("push-over").replace("to: [2], steps: 200", "to: [0.2], steps: 12"));
  const whole = Array.from(analysis.steps(), (step) => ({ record: step.record, state: structuredClone(step.save()) }));
  for (const from of [0, 7])
    expect(Array.from(analysis.steps(whole[from].state), ({ record }) => record)).toEqual(
      whole.slice(from + 1).map(({ record }) => record),
    );
});

test("constant loads that the frame cannot carry stop the run", () => {
  const text = column("", ", hinges: { bending: { ultimate: 1, fractureEnergy: 1 } }")
    .replace("loads: [", "loads: [{ on: head, force: [2, 0], constant: true }, ")
    .replace("area: 100", "area: 1");
  // The lowest station is 1.894 below the head.
  expect(summary(text).reason).toMatch(/fails under 26.4% of its constant loads/);
});

test.each([
  [column().replace(", rotation: 0", ""), /move freely/],
  [column().replace("to: head", "to: haed"), /no node "haed"/],
  [column().replace("[0, 2]", "[0, 2, 0]"), /frame is plane/],
  [column().replace("[0, 2]", "[0, 0]"), /no length/],
  [column().replace("rotation:", "rotationZ:"), /no "rotationZ"/],
  [column().replace("section: bar", "section: bar, center: [1, 0]"), /from this centre/],
  [column().replace("steps: [2, 30]", "times: [1, 2]"), /needs the mass/],
  [column("", ", hinges: { bending: { ultimate: 100, fractureEnergy: 0.1 } }"), /snap back/],
  [column("monitors: { force: { reaction: head, component: x } }"), /No support/],
])("bad input is refused (%#)", (text, cause) => {
  expect(() => prepare(text)).toThrow(cause);
});
