import { Run } from "@fissura/workflow";
import { expect, test } from "vitest";
import { bundled, last, off, prepare, records } from "../cases.test-support";

function summary(text) {
  const run = new Run(prepare(text));
  for (const _ of run.steps());
  return run.finish();
}

const plate = (material, loading, more = "") => `
fissura: 1
analysis: embedded-crack
model: plane-strain
mesh: { rectangle: { size: [10, 5], cells: [3, 2], element: quad4 } }
materials: [{ young: 210000, poisson: 0.3, ${material} }]
supports: [{ on: left, x: 0 }, { on: { point: [0, 0] }, y: 0 }, { on: right, x: 1 }]
monitors: { force: { reaction: right, component: x } }
loading: { ${loading} }
${more}`;
const FLOWS = "plasticity: { yieldStress: 620, isotropic: { law: linear, modulus: 1320 } }";
const CRACKS = `${FLOWS}, onset: { voidGrowth: 1.02 }, fractureEnergy: 100`;
const PLANE = "cracks: [{ plane: { point: [5, 0], normal: [1, 0] } }]";
const LEVELS = "to: [0.03, 1], steps: [3, 40]";
const explicit = (keys) =>
  plate(`${CRACKS}, density: 7.8e-9`, `to: [1], times: [1], steps: 10, explicit: { ${keys} }`, PLANE);

test.each(["bar-steel", "debonding"])("the bundled %s meets its references", (name) => {
  const { status, checks } = summary(bundled(`mosler-2007/${name}`));
  expect(status).toBe("completed");
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
});

test("any bulk goes with either law of the crack", () => {
  const kinematic =
    "plasticity: { yieldStress: 620, kinematic: { law: linear, c: 880 } }, onset: { voidGrowth: 1.02 }, fractureEnergy: 100";
  const [ductile, plastic, other] = [
    [CRACKS, ""],
    [CRACKS, "formulation: return-mapping"],
    [kinematic, ""],
  ].map(([material, formulation]) => last(records(plate(material, LEVELS, `${PLANE}\n${formulation}`))).monitors);
  expect(ductile.crackWork).toBeGreaterThan(400);
  for (const { force } of [plastic, other]) expect(off(force, ductile.force)).toBeLessThan(0.01);
});

test("a crack joins up by default, and otherwise every cell that reaches its onset has one", () => {
  const count = (more) => last(records(plate(CRACKS, "to: [0.03, 0.5], steps: [3, 10]", more))).monitors.crackedCells;
  expect([count(""), count("continuous: false")]).toEqual([2, 6]);
});

test("a run that stops is advised of what this formulation has", () => {
  const { status, fix } = summary(
    plate("plasticity: { yieldStress: 620 }", "to: [1], steps: 1", "loads: [{ on: right, traction: [1e6, 0] }]")
      .replace(", { on: right, x: 1 }", "")
      .replace("reaction: right", "reaction: left")
      .replace("[3, 2]", "[1, 1]"),
  );
  expect(status).toBe("stopped");
  expect(fix).toMatch(/viscosity: automatic/);
});

test("viscosity and scaled mass get a warning with their share, but only when they matter", () => {
  const viscous = (viscosity) =>
    summary(plate(`${CRACKS}, viscosity: ${viscosity}`, `${LEVELS}, times: [0.03, 1], mass: none`, PLANE)).warnings;
  expect(viscous(0.1)).toEqual([]);
  expect(viscous(300)[0]).toMatch(/viscosity has taken [\d.]+% of the work/);
  expect(summary(explicit("timeStep: 0.0003")).warnings).toEqual([]);
  expect(summary(explicit("massScaling: 1e10")).warnings.join()).toMatch(/scaled mass is [\d.]+% of the work/);
  expect(summary(explicit("").replace("times: [1]", "times: [100]")).fix).toMatch(/timeStep/);
});

test.each([plate(`${CRACKS}, viscosity: automatic`, LEVELS, PLANE), explicit("timeStep: 0.002")])(
  "a run resumes to the same numbers (%#)",
  (text) => {
    const { analysis } = prepare(text);
    const whole = Array.from(analysis.steps(), (step) => ({
      record: step.record,
      state: structuredClone(step.save()),
    }));
    const from = whole.findIndex(({ record }) => record.monitors.crackedCells > 0);
    expect(Array.from(analysis.steps(whole[from].state), ({ record }) => record)).toEqual(
      whole.slice(from + 1).map(({ record }) => record),
    );
  },
);

test.each([
  [plate("onset: { damage: 0.1 }, fractureEnergy: 1", LEVELS), /bulk that damages/],
  [plate(`${CRACKS}, tensileStrength: 900`, LEVELS), /traction that it has/],
  [plate(`${FLOWS}, onset: { voidGrowth: 1.2 }`, LEVELS), /no "fractureEnergy"/],
  [plate(`${FLOWS}, lemaitre: { strength: 3 }`, LEVELS, "strain: finite"), /needs small strain/],
  [plate(CRACKS, LEVELS, "formulation: skon"), /does not apply/],
  [plate(CRACKS, "until: { loadDrop: 0.9 }"), /given levels/],
  [plate(CRACKS, `${LEVELS}, explicit: {}`), /needs time/],
  [plate(CRACKS, `${LEVELS}, automaticStep: true`), /given viscosity/],
  [plate(CRACKS, LEVELS, PLANE.replace("[5, 0]", "[50, 0]")), /cuts no cell/],
  [plate(`${CRACKS}, tieBreak: jump`, LEVELS), /only one normal/],
  [plate(`${CRACKS}, orientation: [0, 0]`, LEVELS), /not a normal/],
])("bad input is refused (%#)", (text, cause) => {
  expect(() => prepare(text)).toThrow(cause);
});
