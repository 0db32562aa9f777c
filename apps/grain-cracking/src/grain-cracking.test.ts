import { readFileSync } from "node:fs";
import { prepareCase, Run, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { grainCracking } from "./index";

const bundled = (name) => readFileSync(new URL(`../cases/csati-2019/${name}`, import.meta.url));

function prepared(text, files = {}) {
  const readFile = (name) => (name in files ? new TextEncoder().encode(files[name]) : bundled(name));
  return prepareCase(readCase(text, { fileName: "case.yaml" }), grainCracking, { readFile });
}

function solved(text, files) {
  const run = new Run(prepared(text, files));
  Array.from(run.steps());
  return run.finish();
}

function verified(name) {
  const summary = solved(String(bundled(`${name}.yaml`)));
  expect(summary.status).toBe("completed");
  expect(summary.checks.length).toBeGreaterThan(0);
  expect(summary.checks.filter(({ passed }) => !passed)).toEqual([]);
  return summary;
}

const BAR = {
  fissura: 1,
  analysis: "grain-cracking",
  model: "plane-stress",
  specimen: { rectangle: { size: [2, 1] } },
  grains: { table: "grains.csv" },
  grid: { cells: [10, 5] },
  materials: [
    { name: "soft", young: 100, poisson: 0 },
    { name: "hard", young: 400, poisson: 0, on: [2] },
  ],
  supports: [{ on: "left", x: 0, y: 0 }],
  loads: [{ on: "right", traction: [1, 0] }],
  monitors: { stretch: { displacement: "right", component: "x" } },
};
const FILES = {
  "grains.csv": "grain,x,y\n1,0,0\n1,1,0\n1,1,1\n1,0,1\n2,1,0\n2,2,0\n2,2,1\n2,1,1\n2,1,0\n",
  "grains.inp": `*NODE\n1,0,0\n2,1,0\n3,2,0\n4,0,1\n5,1,1\n6,2,1\n*ELEMENT,TYPE=CPS3,ELSET=first\n1,1,2,5\n2,1,5,4\n*ELEMENT,TYPE=CPS4,ELSET=second\n3,2,3,6,5\n`,
};
const bar = (changes) => JSON.stringify({ ...BAR, ...changes });

test.each(["patch", "awkward-grains", "tension-bar", "inclined-joint"])("%s meets its references", (name) => {
  verified(name);
});

test.each(["beam", "beam-damage-steps"])("%s meets its references, and its deflection snaps back", (name) => {
  const { steps, results } = verified(name);
  const peak = steps.findIndex(({ loadFactor }) => loadFactor === results.peakLoadFactor);
  const deflections = steps.slice(peak).map(({ monitors }) => -monitors.deflection);
  expect(Math.min(...deflections)).toBeLessThan(0.9 * deflections[0]);
  const { external, stored, dissipated } = steps.at(-1).energy;
  expect((stored + dissipated) / external).toBeCloseTo(1, 1);
});

test("damage in the split disc starts at the centre and spreads both ways", () => {
  const { analysis } = prepared(String(bundled("split-disc.yaml")));
  const stream = analysis.steps();
  stream.next();
  const { coordinates, nodeFields } = stream.next().value.frame().interfaces;
  const { values } = nodeFields.find(({ name }) => name === "damage");
  const heights = [...values.keys()].filter((node) => values[node] > 0).map((node) => coordinates[2 * node + 1]);
  expect(Math.max(...heights)).toBeGreaterThan(0.5);
  expect(Math.abs(Math.max(...heights) + Math.min(...heights))).toBeLessThan(0.2);
  expect(Math.abs(coordinates[2 * values.indexOf(Math.max(...values)) + 1])).toBeLessThan(0.5);
});

test("grains come from a table or from a mesh, with their materials", () => {
  const materials = [BAR.materials[0], { ...BAR.materials[1], on: ["second"] }];
  for (const changes of [{}, { specimen: undefined, grains: { mesh: "grains.inp" }, materials }])
    expect(solved(bar(changes), FILES).steps[0].monitors.stretch).toBeCloseTo(1 / 100 + 1 / 400, 10);
});

test("a later entry overrides the law between two materials only", () => {
  const peak = (between) => {
    const interfaces = [
      { tensileStrength: 1, fractureEnergy: 0.1 },
      { between, tensileStrength: 3 },
    ];
    return solved(bar({ interfaces }), FILES).results.peakLoadFactor;
  };
  expect(peak(["hard", "soft"])).toBeCloseTo(3, 7);
  expect(peak(["hard", "hard"])).toBeCloseTo(1, 7);
});

test("a frame shows the stress, the materials, and each interface's damage and mode", () => {
  const stream = prepared(String(bundled("inclined-joint.yaml"))).analysis.steps();
  for (let step = 0; step < 5; step++) stream.next();
  const { nodeFields, interfaces } = stream.next().value.frame();
  const expectAll = (fields, name, expected, stride = 1, offset = 0) => {
    const values = fields.find((field) => field.name === name).values.filter((_, k) => k % stride === offset);
    expect(Math.max(...values.map((value) => Math.abs(value / expected - 1)))).toBeLessThan(1e-4);
  };
  expectAll(nodeFields, "stress", -62.354, 6, 1);
  expectAll(nodeFields, "material", 1);
  expectAll(interfaces.nodeFields, "dissipation", 0.5);
  expectAll(interfaces.nodeFields, "failureMode", 3);
});

const GRANITE = String(bundled("compression-granite.yaml"))
  .replace("count: 1000", "count: 20")
  .replace("[100, 200]", "[12, 24]");

test("between rigid platens, a resumed run repeats an unbroken one bit for bit", () => {
  const text = GRANITE.replace("control: dissipation, increment: 0.1", "steps: 30");
  const steps = Array.from(prepared(text).analysis.steps(), (step) => ({
    record: step.record,
    state: structuredClone(step.save()),
  }));
  const resumed = Array.from(prepared(text).analysis.steps(steps[14].state), ({ record }) => record);
  expect(resumed.length).toBe(15);
  expect(resumed).toEqual(steps.slice(15).map(({ record }) => record));
  expect(resumed[14].monitors.force / resumed[14].loadFactor).toBeCloseTo(54, 6);
});

test("a run whose steps end near its highest load says that the peak may be yet to come", () => {
  const interfaces = [{ tensileStrength: 1, fractureEnergy: 0.1 }];
  expect(solved(bar({ interfaces, loading: { steps: 3 } }), FILES).warnings.join()).toMatch(/steps ran out/);
  expect(solved(bar({ interfaces }), FILES).warnings).toEqual([]);
});

test("coarse steps get a warning", () => {
  expect(solved(GRANITE.replace("increment: 0.1", "steps: 30, increment: 0.5")).warnings.join()).toMatch(
    /energy balance is off/,
  );
});

test.each([
  [
    /stiffness 2 is not above 5/,
    ["stiffness"],
    { stiffness: 2, interfaces: [{ tensileStrength: 1, fractureEnergy: 0.1 }] },
  ],
  [/no "frictionAngle"/, ["interfaces", 0], { interfaces: [{ tensileStrength: 1, fractureEnergy: 1, cohesion: 2 }] }],
  [/no material "sofft"/, ["interfaces", 0, "between"], { interfaces: [{ between: ["sofft", "hard"] }] }],
  [/fractions sum to 0.5/, ["materials"], { materials: [{ young: 1, poisson: 0, fraction: 0.5 }] }],
  [/gap beside grain "2"/, ["grains"], { specimen: { rectangle: { size: [3, 1] } } }],
  [/cannot use "t"/, ["loads", 0, "pressure"], { loads: [{ on: "right", pressure: "2 * t" }] }],
  [/Nothing loads/, undefined, { loads: [] }],
  [
    /No support holds x just there/,
    ["monitors", "force"],
    { monitors: { force: { reaction: "top", component: "x" } } },
  ],
])("bad input is named and located: %s", (message, path, changes) => {
  const fault = expect.objectContaining({
    message: expect.stringMatching(message),
    ...(path && { location: expect.objectContaining({ path }) }),
  });
  expect(() => prepared(bar(changes), FILES)).toThrow(fault);
});

test("the report draws the load factor upright", () => {
  const text = bar({ interfaces: [{ tensileStrength: 1, fractureEnergy: 0.1 }], loading: { control: "dissipation" } });
  const [{ yLabel, series }] = prepared(text, FILES).analysis.charts(solved(text, FILES));
  expect(yLabel).toBe("Load factor");
  expect(series[0].y[1]).toBeCloseTo(0.9, 6);
});
