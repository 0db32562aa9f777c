import { paraboloidalPlasticity } from "@fissura/materials";
import { expect, test } from "vitest";
import { calibrate } from "../law/calibrate";
import { bar, errorOf, profile, valueAt } from "../models.test-support";
import { followDamage } from "./follow-damage";

const young = 36.5e9;
const concrete = {
  ...bar({ length: 0.2, size: 0.002, young, halfWidth: 0.002 }),
  materials: [{ criticalEnergy: 50 }],
  length: 0.02,
};
const statesOf = (model, loading, saved) => Array.from(followDamage(model, loading, saved), (step) => step.state);
const toFailure = { until: { loadDrop: 0.99 } };

test.each(["marching", "variational"])(
  "a bar snaps back as the closed form does, with extension by %s",
  (extension) => {
    const states = statesOf({ ...concrete, extension, spread: 2 }, toFailure).slice(1);
    const curve = (of) => states.map(({ levels, account }) => [concrete.widthOf(levels) / 0.02, of(account)]);
    for (const [depth, stress, stretch] of [
      [0.25, 1.8457e6, 10.127e-6],
      [0.5, 1.3509e6, 7.525e-6],
      [0.75, 0.4933e6, 3.508e-6],
    ]) {
      expect(
        errorOf(
          valueAt(
            curve(({ load }) => load / concrete.height),
            depth,
          ),
          stress,
        ),
      ).toBeLessThan(0.03);
      expect(
        errorOf(
          valueAt(
            curve(({ loadFactor }) => loadFactor),
            depth,
          ),
          stretch,
        ),
      ).toBeLessThan(0.03);
    }
    const { external, dissipated } = states.at(-1).account;
    expect(errorOf(external, concrete.height)).toBeLessThan(0.05);
    expect(errorOf(dissipated, external)).toBeLessThan(0.07);
  },
);

test("the error of the bar's load falls with the cell size at least as its power 1.5", () => {
  const errors = [0.005, 0.0025].map((size) => {
    const model = { ...concrete, ...bar({ length: 0.2, size, young, halfWidth: 0.012499 }) };
    const stress = statesOf(model, { steps: 1 })[1].account.load / model.height;
    return errorOf(stress, Math.sqrt(2 * young * 50 * (1 - profile.damage(0.012499 / 0.02))));
  });
  expect(Math.log2(errors[0] / errors[1])).toBeGreaterThan(1.5);
});

test("levels of the load factor load, break and unload along the secant", () => {
  const accounts = statesOf(concrete, { levels: [5e-6, 1e-5, 2e-6, 2e-5] }).map((state) => state.account);
  expect(accounts.map((account) => account.loadFactor)).toEqual([0, 5e-6, 1e-5, 2e-6, 2e-5]);
  expect(errorOf(accounts[3].load, accounts[2].load / 5)).toBeLessThan(1e-9);
  expect(Math.abs(accounts[4].load)).toBeLessThan(1e-3 * accounts[2].load);
});

test("a band with a cohesive resistance follows the softening curve", () => {
  const model = bar({ length: 100, size: 0.5, young: 30000, halfWidth: 0.5 });
  const strengths = [{ tensileStrength: 3, fractureEnergy: 0.015, softening: "linear" }];
  const states = statesOf(
    { ...model, ...calibrate(model.solid, strengths), advance: 0.5 },
    { until: { loadDrop: 0.9 } },
  );
  expect(states.length).toBeGreaterThan(20);
  for (const { account } of states.slice(1, -1)) {
    const stress = account.load / model.height;
    const opening = account.loadFactor - (stress * 100) / 30000;
    expect(Math.abs(stress - 3 * (1 - opening / 0.01))).toBeLessThan(0.03 * 3);
  }
});

test("the viscous front moves at its speed, and no further in a step than allowed", () => {
  const viscous = { viscosity: 100, rate: 1e-6 };
  const levels = Array.from({ length: 60 }, (_, k) => 1.2e-5 + k * 2e-8);
  const states = statesOf(concrete, { levels, viscous }).slice(1);
  let checked = 0;
  for (const { levels, nextLevels, account } of states) {
    const width = concrete.widthOf(levels);
    const advance = concrete.widthOf(nextLevels) - width;
    const ratio = (account.load / concrete.height) ** 2 / (2 * young * 50 * (1 - profile.damage(width / 0.02)));
    expect(advance).toBeLessThan(0.26 * 0.002);
    if (ratio < 1.5 || width > 0.012 || account.timeStep === 0) continue;
    expect(errorOf(advance / account.timeStep, (ratio - 1) / 100)).toBeLessThan(0.05);
    checked++;
  }
  expect(checked).toBeGreaterThan(3);
});

test("a cohesive crack on the skeleton gives the bar of Mororó's equation 4.17", () => {
  const model = {
    ...bar({ length: 9, size: 0.15, rows: 8, young: 7000, halfWidth: 0.3, shift: 0.05 }),
    materials: [{ criticalEnergy: 15.6 }],
    length: 3,
    skeleton: { bulkDamage: 0.92, start: 1.5, stiffness: 8e4 },
    spread: 2,
    advance: 0.4,
  };
  const states = statesOf(model, toFailure).slice(1);
  const curve = states.map(({ levels, account }) => [model.widthOf(levels) / 3, account.load / model.height]);
  for (const [depth, stress] of [
    [0.25, 452.78],
    [0.6, 245.39],
    [0.75, 169.85],
  ]) {
    expect(errorOf(valueAt(curve, depth), stress)).toBeLessThan(0.05);
  }
  expect(errorOf(states.at(-1).account.external / model.height, 43.79)).toBeLessThan(0.05);
});

const yielding = () => {
  const model = bar({ length: 6, size: 0.2, rows: 2, young: 2e5, halfWidth: 0.3 });
  const tension = [
    [0, 250],
    [1, 5250],
  ];
  const law = paraboloidalPlasticity({ young: 2e5, poisson: 0 }, { tension });
  const plasticity = { law, tensileStrength: 900, compressiveStrength: 900 };
  const solid = { ...model.solid, kind: "plane-stress" };
  return { ...model, solid, length: 1, materials: [{ criticalEnergy: 0.2, plasticity }] };
};
const slowly = {
  levels: Array.from({ length: 30 }, (_, k) => 0.002 * (k + 1)),
  viscous: { viscosity: 30, rate: 0.002 },
};

test("plastic flow stops behind the front, and the work is accounted for", () => {
  const states = statesOf(yielding(), slowly);
  const { history, account } = states.at(-1);
  const strains = history.filter((_, k) => k % 7 === 6);
  // The seed never yields, while the rest of the bar does.
  expect(Math.max(...strains)).toBeGreaterThan(1e-3);
  expect(strains.filter((strain) => strain === 0).length).toBeGreaterThan(20);
  expect(errorOf(account.stored + account.dissipated, account.external)).toBeLessThan(0.07);
});

test.each([
  ["secant", concrete, toFailure],
  ["plastic", yielding(), { ...slowly, levels: slowly.levels.slice(0, 12) }],
])("a resumed %s run has the same bits", (_, model, loading) => {
  const states = statesOf(model, loading);
  const from = states.length - 4;
  expect(statesOf(model, loading, structuredClone(states[from]))).toEqual(states.slice(from + 1));
});

test("long viscous steps do not carry the load past the strength", () => {
  const model = { ...concrete, seeds: [], nucleation: { cells: [100] } };
  const critical = 0.2 * Math.sqrt((2 * 50) / young);
  const loading = { levels: [0.6, 1.2].map((share) => share * critical), viscous: { viscosity: 1e-3, rate: 1e-6 } };
  const { peakLoad, load } = statesOf(model, loading).at(-1).account;
  expect(errorOf(peakLoad / model.height, Math.sqrt(2 * young * 50))).toBeLessThan(0.03);
  expect(Math.abs(load)).toBeLessThan(0.01 * peakLoad);
});

test("with a skeleton, a drop of the load ends the run only once it has lasted", () => {
  const model = {
    ...bar({ length: 9, size: 0.3, rows: 8, young: 7000, halfWidth: 1.6, shift: 0.05 }),
    materials: [{ criticalEnergy: 15.6 }],
    length: 3,
    skeleton: { bulkDamage: 0.92, start: 1.5, stiffness: 8e4 },
  };
  const accounts = statesOf(model, { until: { loadDrop: 0.2 } }).map((state) => state.account);
  expect(accounts.slice(-5).map(({ load, peakLoad }) => load < 0.8 * peakLoad)).toEqual([
    false,
    true,
    true,
    true,
    true,
  ]);
  expect(accounts.at(-1).reason).toContain("lost 20%");
});

test("a more viscous bar fails at a greater stretch", () => {
  const model = { ...concrete, ...bar({ length: 0.08, size: 0.004, young, halfWidth: 0.004 }) };
  const levels = Array.from({ length: 100 }, (_, k) => 2e-7 * (k + 1));
  const stretches = [10, 100, 1000].map((viscosity) => {
    const loading = { levels, viscous: { viscosity, rate: 1e-6 }, until: { loadDrop: 0.5 } };
    return statesOf(model, loading).at(-1).account.loadFactor;
  });
  expect(stretches[1]).toBeGreaterThan(1.05 * stretches[0]);
  expect(stretches[2]).toBeGreaterThan(1.05 * stretches[1]);
});
