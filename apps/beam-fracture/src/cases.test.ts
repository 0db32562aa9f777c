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

test("a support that settles without straining the frame gets no warning of its energy", () => {
  const { status, warnings } = summary(`
fissura: 1
analysis: beam-fracture
nodes: { a: [0, 0], b: [4000, 700] }
sections: { steel: { young: 210000, area: 5000, inertia: 8e7 } }
divisions: 6
members: [{ from: a, to: b, section: steel }]
supports: [{ on: a, x: 0, y: 0 }, { on: b, y: -10 }]
loading: { to: [1], steps: 3 }`);
  expect([status, warnings]).toEqual(["completed", []]);
});

test("arc-length control takes the arch over its limit point", () => {
  const { results, steps } = summary(bundled("arch").replace(/loading: .*/, "loading: { until: { loadDrop: 0.05 } }"));
  expect(Math.abs(results.limitLoad / 897.5 - 1)).toBeLessThan(0.003);
  expect(steps.at(-1).monitors.deflection).toBeLessThan(-114);
});

test("a push-over balances its energy, and lists its hinges in order", () => {
  const { steps, table, drawings, results } = summary(bundled("push-over"));
  expect(steps[0].monitors.weight).toBeCloseTo(36000, 3);
  expect(gap(steps.at(-1))).toBeLessThan(0.01);
  const factors = table.rows.map(({ cells }) => cells[4]);
  expect(factors).toEqual(factors.toSorted((a, b) => a - b));
  // Some hinges are relieved before they break. With linear softening each has taken Gf (1 − left²).
  for (const { cells } of table.rows) expect(cells[7]).toBeCloseTo(5500 * (1 - (cells[6] / 100) ** 2), 6);
  expect(table.rows.filter(({ cells }) => cells[6] === 0).length).toBeGreaterThan(10);
  expect(drawings[1].layers[2].lines).toHaveLength(results.brokenHinges);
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

test.each([
  ["", 0.012],
  ["divisions: 32", 0.014],
])("a stiff gable frame that does not harden collapses at 6 Mp / 5 (%s)", (mesh, tolerance) => {
  const members = ["AB", "BC", "CD", "ED"].map(([from, to]) => ({ from, to, section: "rafter" }));
  const { status, steps } = summary(`
fissura: 1
analysis: beam-fracture
nodes: { A: [0, 0], B: [0, 4], C: [5, 6], D: [10, 4], E: [10, 0] }
sections: { rafter: { young: 2e14, area: 1e-2, inertia: 2e-4, plasticity: { moment: 3e5 } } }
members: ${JSON.stringify(members)}
supports: [{ on: [A, E], x: 0, y: 0, rotation: 0 }, { on: C, y: -1 }]
monitors: { force: { reaction: C, component: y } }
loading: { to: [0.0002], steps: 8 }
${mesh}`);
  expect(status).toBe("completed");
  expect(Math.abs(steps.at(-1).monitors.force / -3.6e5 - 1)).toBeLessThan(tolerance);
});

test("an axial force of half its capacity leaves three quarters of the yield moment", () => {
  const { steps } = summary(
    column("monitors: { moment: { reaction: head, component: rotation } }", ", plasticity: { moment: 1, axial: 0.002 }")
      .replace("rotation: 0 }", "rotation: 0 }, { on: head, rotation: 1 }")
      .replace("force: [0, -1]", "force: [0, 0.001], constant: true")
      .replace(/loading: .*/, "element: line2\ndivisions: 1\nloading: { to: [0.1], steps: 4 }"),
  );
  expect(steps.at(-1).monitors.moment).toBeCloseTo(0.75, 4);
});

const CLAMPED = "x: 0, y: 0, z: 0, rotationX: 0, rotationY: 0, rotationZ: 0";
const spaceBar = (section, tip, rest) => `
fissura: 1
analysis: beam-fracture
nodes: { A: [0, 0, 0], B: [2, 0, 0] }
sections: { bar: { young: 2e11, area: 1e-2, ${section} } }
members: [{ from: A, to: B, section: bar, divisions: 4 }]
supports: [{ on: A, ${CLAMPED} }${tip}]
${rest}`;

test("a round bar yields and breaks alike in every direction", () => {
  const section =
    "inertia: 2e-5, plasticity: { moment: 3e4, hardening: 1e10 }, hinges: { bending: { ultimate: 4e4, fractureEnergy: 3000 } }";
  const [straight, skew] = ["y: 0, z: 1", "y: 0.6, z: 0.8"].map((tip) =>
    summary(spaceBar(section, `, { on: B, ${tip} }`, "loading: { to: [0.4], steps: 16 }")),
  );
  const work = ({ steps }) => steps.at(-1).energy.dissipated;
  expect(work(skew) / work(straight)).toBeCloseTo(1, 5);
  expect(skew.results.hingeEnergy).toBeCloseTo(3000, 6);
  expect(skew.steps.at(-1).energy.stored).toBeLessThan(1e-6);
});

test("a column in space is found unstable about its weak axis", () => {
  const euler = (2e11 * 1e-7 * Math.PI ** 2) / 16;
  const { results, warnings } = summary(
    spaceBar(
      "inertia: [1e-7, 1e-6]",
      "",
      "loads: [{ on: B, force: [-1, 0, 0] }]\nloading: { to: [12000, 13500], steps: [1, 10] }",
    ),
  );
  expect(Math.abs(results.limitLoad / euler - 1)).toBeLessThan(0.045);
  expect(warnings).toEqual([expect.stringMatching(/buckle/)]);
});

test("a hinge that is then pulled past its axial strength gets a warning", () => {
  const hinges = "bending: { ultimate: 10, fractureEnergy: 5 }, axial: { ultimate: 1e4, fractureEnergy: 1e3 }";
  const tie = (to) =>
    summary(
      column("element: line2\ndivisions: 1", `, hinges: { ${hinges} }`)
        .replace("rotation: 0 }", "rotation: 0 }, { on: head, x: 0, y: 0.0001, rotation: 2 }")
        .replace("area: 100", "area: 100, shearArea: 1e-4")
        .replace(/loading: .*/, `loading: { to: [${to}], steps: 20 }`),
    ).warnings.join();
  expect(tie(0.8)).not.toMatch(/carries more/);
  expect(tie(4)).toMatch(/carries more than its section can/);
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
  // The lowest station is 1.989 below the head.
  expect(summary(text).reason).toMatch(/fails under 25.1% of its constant loads/);
});

test.each([
  [column().replace(", rotation: 0", ""), /move freely/],
  [column().replace("rotation: 0 }", "rotation: 0 }, { on: foot, x: 1 }"), /another value/],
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
