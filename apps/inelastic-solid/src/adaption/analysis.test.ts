import { headlinesOf, prepareCase, Run, readCase } from "@fissura/workflow";
import { expect, test } from "vitest";
import { inelasticSolid } from "../index";

const strip = {
  fissura: 1,
  analysis: "inelastic-solid",
  model: "plane-strain",
  mesh: { rectangle: { size: [2, 1], cells: [2, 1], element: "tri6", pattern: "crossed" } },
  materials: [{ young: 200, poisson: 0.3, plasticity: { yieldStress: 1, isotropic: { law: "linear", modulus: 5 } } }],
  supports: [
    { on: "left", x: 0, y: 0 },
    { on: "right", x: 0.05, y: 0 },
  ],
  loading: { to: [1, 0], steps: 2 },
  adaption: { rounds: 2 },
  monitors: { force: { reaction: "right", component: "x" } },
};
const rubber = [{ young: 200, poisson: 0.3, elasticity: "neo-hooke" }];

const prepare = (changes) =>
  prepareCase(readCase(JSON.stringify({ ...strip, ...changes }), { fileName: "case.yaml" }), inelasticSolid);

function solve(changes) {
  const run = new Run(prepare(changes));
  for (const _ of run.steps());
  return run.finish();
}

test("without moves, a plastic cycle has the forces and energies of the plain analysis", () => {
  const [plain, adaptive] = [undefined, { method: "none" }].map((adaption) => solve({ adaption }).steps);
  expect(adaptive.length).toBe(5);
  plain.forEach(({ monitors, energy }, step) => {
    expect(adaptive[step].monitors.force).toBeCloseTo(monitors.force, 7);
    expect(adaptive[step].monitors.plasticStrain).toBeCloseTo(monitors.plasticStrain, 8);
    expect(adaptive[step].energy.stored).toBeCloseTo(energy.stored, 9);
    expect(adaptive[step].energy.dissipated).toBeCloseTo(energy.dissipated, 9);
  });
});

test("no round raises the potential of a plastic body, and a run resumes to the last bit", () => {
  const { analysis } = prepare({
    adaption: { method: "hr", rounds: 1, flips: true, iterations: 3, coarsenBelow: 0.01 },
  });
  const whole = Array.from(analysis.steps(), (step) => ({
    record: step.record,
    saved: structuredClone(step.save()),
    frame: step.frame(),
  }));
  const adapted = whole.flatMap(({ record: { monitors } }, k) =>
    monitors.round > 0 ? monitors.potential - whole[k - 1].record.monitors.potential : [],
  );
  expect(adapted.length).toBeGreaterThan(2);
  expect(Math.max(...adapted)).toBeLessThan(0);
  const { frame, record } = whole.at(-1);
  expect(frame.body.nodeCount).toBe(record.monitors.nodes);
  expect(Math.max(...frame.nodeFields.find(({ name }) => name === "plasticStrain").values)).toBeGreaterThan(0.01);
  expect(Array.from(analysis.steps(whole[5].saved), (step) => step.record)).toEqual(
    whole.slice(6).map((step) => step.record),
  );
});

test("the report has the energy error of each method", () => {
  const changes = {
    materials: rubber,
    mesh: { rectangle: { ...strip.mesh.rectangle, element: "tri3" } },
    loading: { to: [1], steps: 1 },
    adaption: { method: "hr", compare: ["uniform", "r", "h"], rounds: 6, mostNodes: 40 },
  };
  const summary = solve(changes);
  const [{ series }] = prepare(changes).analysis.charts(summary);
  expect(series.map(({ label }) => label)).toEqual(["uniform", "r", "h", "hr"]);
  for (const { y } of series) expect(y.at(-1)).toBeLessThan(y[0]);
  expect(summary.results.potential).toBeLessThan(summary.results.uniformPotential);
});

test("new nodes follow a support that is an expression, though that raises the energy", () => {
  const { steps } = solve({
    materials: [{ young: 1, poisson: 0 }],
    mesh: { rectangle: { size: [1, 1], cells: [1, 1], element: "tri6" } },
    supports: ["left", "right", "bottom", "top"].map((on) => ({ on, x: "x^3 - 4.5*x*y^2", y: "1.5*x^2*y - y^3/2" })),
    loading: { to: [1], steps: 1 },
    adaption: { rounds: 8, refineAbove: 0.1, mostNodes: 300 },
    monitors: { corner: { displacement: { point: [0.37, 1] }, component: "x" } },
  });
  const errorOf = ({ monitors }) => Math.abs(monitors.corner - (0.37 ** 3 - 4.5 * 0.37));
  expect(errorOf(steps.at(-1))).toBeLessThan(errorOf(steps[1]) / 20);
});

test("a support whose wave the first mesh misses has no energy there, so refinement must raise it", () => {
  const { steps } = solve({
    materials: rubber,
    mesh: { rectangle: { size: [1, 1], cells: [1, 1] } },
    supports: [
      { on: "bottom", x: 0, y: 0 },
      { on: "top", x: 0, y: "0.1*x*(1 - x)" },
    ],
    loading: { to: [1], steps: 1 },
    adaption: { rounds: 1 },
    monitors: {},
  });
  expect(steps[1].monitors.potential).toBeCloseTo(0, 12);
  expect(steps[2].monitors.potential).toBeGreaterThan(0.01);
});

test("a released support carries nothing", () => {
  const { steps } = solve({
    materials: rubber,
    supports: [strip.supports[0], { ...strip.supports[1], steps: [1, 1] }],
    loading: { to: [1, 1], steps: 1 },
  });
  expect(steps[1].monitors.force).toBeGreaterThan(4);
  expect(steps.at(-1).energy.stored).toBeCloseTo(0, 10);
});

test("a force beyond the limit load stops the run with the steps before it", () => {
  const { status, reason } = solve({
    strain: "small",
    materials: [{ young: 200, poisson: 0.3, plasticity: { yieldStress: 1 } }],
    model: "plane-stress",
    mesh: { rectangle: { size: [1, 1], cells: [1, 1] } },
    supports: [
      { on: "left", x: 0 },
      { on: "bottom", y: 0 },
    ],
    loads: [{ on: "right", traction: [1, 0] }],
    loading: { to: [1.5], steps: 2 },
    monitors: {},
  });
  expect([status, reason]).toEqual([
    "stopped",
    expect.stringMatching(/no minimum just beyond the load factor (0\.999|1)/),
  ]);
});

test("a straight column buckles at Euler's load", () => {
  const { steps } = solve({
    model: "plane-stress",
    materials: [{ young: 1000, poisson: 0, elasticity: "neo-hooke" }],
    mesh: { rectangle: { size: [20, 1], cells: [10, 1], element: "tri6", pattern: "crossed" } },
    supports: [strip.supports[0], { on: "right", x: -0.2, y: 0 }],
    loading: { to: [1], steps: 1 },
    adaption: { method: "none" },
  });
  // Were it to stay straight, it would bear a fifth more.
  expect(Math.abs(steps[1].monitors.force / ((-4 * Math.PI ** 2 * 1000) / 12 / 400) - 1)).toBeLessThan(0.03);
});

test("a pin is pointed out once if it bears a force, and not if it only stops a rigid motion", () => {
  const warnings = (traction) =>
    solve({
      materials: rubber,
      supports: [
        { on: "left", x: 0 },
        { on: { point: [0, 0] }, y: 0 },
      ],
      loads: [{ on: "right", traction }],
      loading: { to: [1], steps: 1 },
      monitors: {},
    }).warnings;
  expect(warnings([1, 0])).toEqual([]);
  expect(warnings([0, 0.01])).toEqual([expect.stringMatching(/supports\[1\] bears a force on a point/)]);
});

test("moving nodes do not unload a plastic body by spreading its plastic strain", () => {
  const [fixed, moved] = [{ method: "none" }, { method: "r", flips: true, rounds: 3, iterations: 20 }].map(
    (adaption) =>
      solve({
        model: "plane-stress",
        mesh: { rectangle: { ...strip.mesh.rectangle, cells: [3, 2] } },
        supports: [strip.supports[0], { on: "right", x: 0, y: 0.125 }],
        loading: { to: [1], steps: 5 },
        adaption,
        monitors: { force: { reaction: "right", component: "y" } },
      }).steps.at(-1).monitors,
  );
  expect(Math.abs(moved.force / fixed.force - 1)).toBeLessThan(0.05);
  expect(moved.plasticStrain).toBeGreaterThan(fixed.plasticStrain);
});

test("no uniform round raises the potential of a plastic body", () => {
  const { steps } = solve({
    adaption: { method: "uniform", rounds: 1, mostNodes: 150 },
    loading: { to: [1], steps: 3 },
  });
  const changes = steps.flatMap(({ monitors }, k) =>
    monitors.round > 0 ? monitors.potential - steps[k - 1].monitors.potential : [],
  );
  expect(changes.length).toBeGreaterThan(1);
  expect(Math.max(...changes)).toBeLessThan(0);
});

test("the headlines take a peak from the adapted meshes of the chosen method alone", () => {
  const summary = solve({
    materials: rubber,
    loading: { to: [1, 0.5], steps: 1 },
    adaption: { rounds: 2, compare: ["none"] },
  });
  const step = summary.steps.findLastIndex(({ monitors }) => monitors.loadStep === 1);
  const peaks = headlinesOf(summary).filter(({ label }) => label === "force");
  expect(peaks.map(({ note }) => note)).toEqual([`peak, at step ${step}`]);
});

test.each([
  [{ mesh: { rectangle: { size: [2, 1], cells: [2, 1], element: "quad4" } } }, /triangles or tetrahedra/],
  [{ model: "axisymmetric" }, /needs a solid/],
  [{ adaption: { mostNodes: 5 } }, /already has/],
  [{ adaption: { method: "r", nodeCost: 1 } }, /no use for "nodeCost"/],
  [{ adaption: { coarsenBelow: 0.6 } }, /both halved and restored/],
  [{ adaption: { cohesive: { tensileStrength: 1, fractureEnergy: 1 } } }, /linear cells/],
  [{ adaption: { compare: ["h"] } }, /twice/],
  [{ adaption: { method: "hr", stabilisation: "pseudo-inverse" } }, /full matrix/],
  [{ adaption: undefined, supports: [{ ...strip.supports[0], steps: [1, 2] }] }, /Only an adaptive run/],
  [{ supports: [{ ...strip.supports[0], steps: [1, 2] }] }, /free to|can /],
  [{ loads: [{ on: { point: [0.3, 0.41] }, force: [1, 0] }] }, /at a node/],
  [
    {
      materials: [
        {
          young: 200,
          poisson: 0.3,
          plasticity: { yieldStress: 1 },
          damage: { ductile: { exponent: 2, strength: 1 }, critical: 0.2 },
        },
      ],
    },
    /no incremental energy/,
  ],
])("%j is refused", (changes, message) => {
  expect(() => prepare(changes)).toThrow(message);
});
