import { expect, test } from "vitest";
import { discOutline, failureOf, followCracking, GrainProblem, mohrCoulombLaw, tessellate } from "../index";
import { breakable, grainsOf, MASTER, masterLaw, rectangle, voronoi } from "../models.test-support";
import { withContact } from "./follow-cracking";
import { frozenResistance } from "./update";

const run = (model, options) => [...followCracking(new GrainProblem(model), options)];

const bar = (cells, stretch, rest) =>
  breakable(tessellate(grainsOf("0 0, 9.3 0, 9.3 10, 0 10", "9.3 0, 20 0, 20 10, 9.3 10")), cells, {
    supports: [
      { on: "left", displacement: [0, 0] },
      { on: "right", displacement: [stretch, 0] },
    ],
    monitors: { force: { reaction: "right", component: 0 } },
    ...rest,
  });

test.each([
  [[14, 7], { stiffnessRatio: 1.01 }, "dissipation"],
  [[14, 7], { stiffnessRatio: 3 }, "dissipation"],
  [[23, 11], { stiffnessRatio: 1.01 }, "dissipation"],
  [[23, 11], { stiffnessRatio: 3, formulation: "consistent" }, "dissipation"],
  [[14, 7], {}, "damage"],
])("a bar on %j cells with %j follows the softening line in steps of %s", (cells, rest, control) => {
  const steps = run(bar(cells, 1, rest), { control });
  expect(steps.length).toBe(11);
  for (const { loadFactor, response } of steps) {
    const stress = (loadFactor * response.monitors.force) / 10;
    expect(loadFactor).toBeCloseTo((stress * 20) / 40000 + (2 / 6.36) * (1 - stress / 6.36), 6);
  }
  expect(steps[0].loadFactor).toBeCloseTo(0.00318, 9);
  const { loadFactor, energy, next } = steps.at(-1);
  expect(loadFactor).toBeCloseTo(0.314465, 6);
  expect(energy.dissipated).toBeCloseTo(10, 9);
  expect(energy.external).toBeCloseTo(10, 4);
  expect(next.ending).toMatch(/come apart/);
});

test("a broken bar is as stiff as an intact one in compression, one step late", () => {
  const { interfaces } = run(bar([14, 7], 1)).at(-1).next;
  const pushed = new GrainProblem(bar([14, 7], -1));
  const lagging = pushed.solve(interfaces);
  expect(Math.abs(lagging.monitors.force)).toBeLessThan(1e-3);
  expect(pushed.solve(withContact(pushed, interfaces, lagging)).monitors.force).toBeCloseTo(-20000, 4);
});

test.each(["lumped", "consistent"])(
  "a joint at 60° slides under pressure and never interpenetrates, with the %s formulation",
  (formulation) => {
    const [low, high] = [20 - 5 * Math.sqrt(3), 20 + 5 * Math.sqrt(3)];
    const joint = tessellate(grainsOf(`0 0, 10 0, 10 ${high}, 0 ${low}`, `0 ${low}, 10 ${high}, 10 40, 0 40`));
    const faces = [{ point: [5.0001, 20] }, { point: [4.9999, 20] }];
    const steps = run(
      breakable(joint, [6, 24], {
        formulation,
        supports: [{ on: "bottom", displacement: [0, 0] }],
        loads: [{ on: "top", pressure: 1 }],
        monitors: { x: { opening: faces, component: 0 }, y: { opening: faces, component: 1 } },
      }),
      { control: "dissipation" },
    );
    expect(steps.length).toBe(11);
    steps.forEach(({ loadFactor, response: { monitors } }, step) => {
      expect(Math.abs(loadFactor / 124.708 - (1 - step / 10))).toBeLessThan(1e-4);
      expect(Math.abs(loadFactor * (monitors.y - Math.sqrt(3) * monitors.x))).toBeLessThan(1e-5);
      expect(loadFactor * Math.hypot(monitors.x, monitors.y)).toBeCloseTo(((step / 10) * 2 * 13.1177) / 54, 4);
    });
    expect(Math.abs(steps[10].energy.dissipated / 20 / 13.1177 - 1)).toBeLessThan(1e-4);
  },
);

const disc = (count, cells, law) =>
  breakable(voronoi({ outline: discOutline(150, 44, [0, 0]) }, count, 1), [cells, cells], {
    materials: [{ young: 40000, poisson: 0.36 }],
    lawBetween: () => law,
    supports: [{ on: "bottom", displacement: [0, 0] }],
    loads: [{ on: "top", force: [0, -1] }],
  });

test("a disc of 50 grains stays admissible and splits along its diameter, and scales with its strengths", () => {
  const problem = new GrainProblem(disc(50, 60, masterLaw));
  const { sites, stiffness } = problem;
  const steps = [...followCracking(problem, { control: "dissipation", loadDrop: 0.5 })];
  for (const {
    interfaces,
    loadFactor,
    response: { effective },
    next,
  } of steps) {
    expect(next.interfaces.dissipated.every((energy, site) => energy >= interfaces.dissipated[site])).toBe(true);
    const usage = sites.map(({ law, normal, shear }, site) => {
      const ray = [effective[normal], effective[shear]];
      const resistance = frozenResistance(sites, interfaces, site) ?? law.resistance(...ray);
      const damage = interfaces.damage[site];
      return damage < 1
        ? (loadFactor ** 2 * law.drive(...ray)) / (2 * stiffness * resistance.threshold(damage, stiffness)) || 0
        : 0;
    });
    expect(Math.abs(Math.max(...usage) - 1)).toBeLessThan(1e-9);
  }
  const { interfaces } = steps.at(-1);
  const broken = sites.filter((_, site) => interfaces.damage[site] === 1);
  // This band is half of the disc.
  const inBand = broken.filter(({ at }) => Math.abs(at[0]) < 30);
  expect(inBand.reduce((sum, { length }) => sum + length, 0)).toBeGreaterThan(
    0.7 * failureOf(problem, interfaces).broken,
  );
  expect(Math.max(...inBand.map(({ at }) => at[1])) - Math.min(...inBand.map(({ at }) => at[1]))).toBeGreaterThan(100);

  const doubled = {
    tensileStrength: 12.72,
    cohesion: 72,
    compressiveStrength: 1000,
    fractureEnergy: 4,
    shearFractureEnergy: 40,
    energyPerPressure: 0.2,
  };
  const law = mohrCoulombLaw({ ...MASTER, ...doubled });
  expect(law.leastStiffness).toBe(masterLaw.leastStiffness);
  const stronger = run(disc(50, 60, law), { control: "dissipation", loadDrop: 0.5 });
  expect(stronger.length).toBe(steps.length);
  for (const [step, { loadFactor }] of stronger.entries())
    expect(loadFactor / steps[step].loadFactor).toBeCloseTo(2, 6);
  expect(stronger.at(-1).interfaces.damage.map(Math.floor)).toEqual(interfaces.damage.map(Math.floor));
});

test("by default a bar follows the softening line, and dissipates its fracture energy", () => {
  const steps = run(bar([14, 7], 1));
  for (const { loadFactor, response } of steps) {
    const stress = (loadFactor * response.monitors.force) / 10;
    expect(loadFactor).toBeCloseTo((stress * 20) / 40000 + (2 / 6.36) * (1 - stress / 6.36), 6);
  }
  expect(steps.at(-1).energy.dissipated).toBeCloseTo(10, 9);
});

test("the default steps find the peak of a granular disc that far finer steps of dissipation do", () => {
  const atPeak = (options) =>
    run(disc(10, 18, masterLaw), { loadDrop: 0.25, ...options }).reduce((a, b) =>
      b.loadFactor > a.loadFactor ? b : a,
    );
  const [usual, fine] = [{}, { control: "dissipation", increment: 0.001 }].map(atPeak);
  expect(Math.abs(usual.loadFactor / fine.loadFactor - 1)).toBeLessThan(0.02);
  expect(usual.next.step).toBeLessThan(fine.next.step / 2);
  const { external, stored, dissipated } = usual.energy;
  expect(Math.abs((stored + dissipated) / external - 1)).toBeLessThan(0.02);
});

test.each([1, -1, 0.7])("supports that only shift the body, by %d, are refused", (shift) => {
  const supports = [{ on: "left", displacement: [shift, 2 * shift + 1] }];
  expect(() => run(bar([14, 7], 1, { supports, monitors: {} }), { steps: 1 })).toThrow(/drives no interface/);
});

const sheet = (rest) =>
  breakable(voronoi(rectangle(200, 200), 6, 2), [12, 12], {
    materials: [{ young: 4000, poisson: 0.2 }],
    supports: [
      { on: "bottom", displacement: [0, 0] },
      { on: "top", displacement: [0.5, 1] },
    ],
    ...rest,
  });

test("the energy balance closes as the steps shrink", () => {
  const errors = [0.1, 0.02, 0.004].map((increment) => {
    const { external, stored, dissipated } = run(sheet(), { control: "dissipation", increment, loadDrop: 0.8 }).at(
      -1,
    ).energy;
    return Math.abs((external - stored) / dissipated - 1);
  });
  expect(errors[1]).toBeLessThan(errors[0] / 2);
  expect(errors[2]).toBeLessThan(Math.min(errors[1] / 2, 0.02));
});

test("the lumped and the consistent formulation agree on the peak load where the grid resolves the softening", () => {
  const peak = (formulation, young) =>
    run(sheet({ formulation, materials: [{ young, poisson: 0.2 }] }), {
      control: "dissipation",
      increment: 0.002,
      loadDrop: 0.1,
    }).at(-1).next.peak;
  // Round-off alone moves the peak of the jagged curve by up to 0.7%, so three runs that differ by no more are summed.
  const [lumped, consistent] = ["lumped", "consistent"].map((formulation) =>
    [0, 1, 2].reduce((sum, k) => sum + peak(formulation, 200000 * (1 + k * 1e-15)), 0),
  );
  expect(lumped).not.toBe(consistent);
  expect(Math.abs(lumped / consistent - 1)).toBeLessThan(0.01);
});

test("iterating the contact leaves no damaged site open in compression or closed in tension", () => {
  const [lagged, settled] = [0, 20].map((contactIterations) => {
    const problem = new GrainProblem(disc(30, 30, masterLaw));
    const isWrong = ({ interfaces, response }) =>
      withContact(problem, interfaces, response).open.some(
        (open, site) => open !== interfaces.open[site] && interfaces.damage[site] > 0,
      );
    return [...followCracking(problem, { control: "dissipation", contactIterations, steps: 80 })].filter(isWrong)
      .length;
  });
  expect(lagged).toBeGreaterThan(0);
  expect(settled).toBe(0);
});

test("a grain that comes loose does not stop the run", () => {
  const speck = [
    [8, 4],
    [12, 4],
    [10, 7],
  ];
  const grains = [
    { name: "host", ...rectangle(20, 10), holes: [speck] },
    { name: "speck", outline: speck },
  ];
  const pulls = ["left", "right", "bottom", "top"].map((on) => ({ on, displacement: [(x) => x, (_x, y) => y] }));
  const problem = new GrainProblem(breakable(tessellate(grains), [20, 10], { supports: pulls }));
  const { interfaces, next, response } = [...followCracking(problem)].at(-1);
  expect(interfaces.damage.every((damage) => damage === 1)).toBe(true);
  expect(next.ending).toMatch(/no further interface/);
  const own = response.displacement().filter((_, k) => problem.space.cut.nodeGrain[k >> 1] === 1);
  expect(Math.max(...own.map(Math.abs))).toBeLessThan(12);
});

test("a stiffness below the bound is refused with both values", () => {
  expect(() => new GrainProblem(bar([8, 4], 1, { stiffness: 600 }))).toThrow(/600 is not above 648/);
});
