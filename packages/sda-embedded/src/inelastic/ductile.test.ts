import { describe, expect, test } from "vitest";
import {
  damaging,
  finiteSteel,
  flowing,
  grid,
  group,
  largest,
  modelOf,
  off,
  pulled,
  run,
  shaken,
} from "./bodies.test-support";

const PLATE = [100, 50];
const across = { planes: [{ point: [50.5, 25], normal: [1, 0] }] };

describe("Bude's plate", () => {
  const linear = { ...across, modes: ["opening", "sliding", "rotation", "stretch"] };
  const fracture = { onset: { stress: 920 }, fractureEnergy: 1000 };
  const loading = { to: [17, 16.7, 21.9, 22.677, 23.567, 23, 20, 32.1], steps: [2000, 1, 600, 20, 5, 1, 5, 20] };

  test.each([
    [[1, 1], "quad4"],
    [[3, 2], "quad4"],
    [[2, 2], "tri3"],
  ])(
    "follows the homogeneous solution on %o %s",
    (cells, element) => {
      const model = pulled(grid(PLATE, cells, element, shaken(PLATE, [4, 3])), "plane-strain", damaging);
      const { at, last, steps } = run(model, [fracture], linear, loading);
      const stress = (level) => at(level).load / 50;
      expect(off((stress(17) - stress(16.7)) / 0.003, 209808)).toBeLessThan(0.005);
      expect(Math.abs(steps.find(({ crackedCells }) => crackedCells).loadFactor - 21.95)).toBeLessThan(0.15);
      expect(Math.abs(at(23.567).damage - 0.129)).toBeLessThan(0.002);
      expect(off(stress(22.677), 366.6)).toBeLessThan(0.01);
      expect(off(stress(23.567), 146.1)).toBeLessThan(0.01);
      expect(off(stress(23) / at(23).crackOpening, stress(23.567) / at(23.567).crackOpening)).toBeLessThan(1e-6);
      expect(stress(20)).toBeLessThan(-500);
      expect(at(20).crackOpening).toBeLessThan(1e-12);
      expect(off(last.crackWork, 50000)).toBeLessThan(0.01);
    },
    30000,
  );
});

describe("at finite strain", () => {
  const voids = { onset: { voidGrowth: 1.3 }, fractureEnergy: 1000 };
  const plate = (cells = [1, 1], element = "tri3") => pulled(grid(PLATE, cells, element), "plane-strain", finiteSteel);

  test.each(["tri3", "quad4"])(
    "a plate of %s hardens, cracks and softens as the homogeneous solution does",
    (element) => {
      const { at, peak, steps } = run(plate([1, 1], element), [voids], across, {
        to: [20, 41, 44],
        steps: [20, 20, 30],
      });
      expect(off(at(20).load / 50, 846.9)).toBeLessThan(0.005);
      expect(off(peak / 50, 898.4)).toBeLessThan(0.005);
      const cracked = steps.filter(({ crackedCells }) => crackedCells);
      expect(off(1 + cracked[0].loadFactor / 100, 1.411)).toBeLessThan(0.005);
      for (const { load, crackOpening } of cracked)
        expect(off(load / 50, 898.4 * Math.exp(-1.268 * crackOpening))).toBeLessThan(0.02);
    },
  );

  test("Huang's coefficient and the linear rate move the onset", () => {
    const onsetAt = (more) =>
      run(plate(), [{ ...voids, onset: { voidGrowth: 1.3, ...more } }], across, { to: [49], steps: 245 }).steps.find(
        ({ crackedCells }) => crackedCells,
      ).loadFactor;
    expect(off(1 + onsetAt({ coefficient: 0.427 }) / 100, 1.258)).toBeLessThan(0.005);
    // The same drive, 0.3 / coefficient, gives the same stretch.
    expect(off(1 + onsetAt({ linear: true, coefficient: (0.283 * 0.3) / Math.log(1.3) }) / 100, 1.411)).toBeLessThan(
      0.005,
    );
  });

  test.each([
    [1600, 400, "crackOpening", "crackSliding"],
    [400, 1600, "crackSliding", "crackOpening"],
  ])("at 45°, with %d in opening and %d in sliding, %s stays small", (fractureEnergy, slidingEnergy, small, large) => {
    const fracture = { ...voids, fractureEnergy, slidingEnergy, viscosity: "automatic" };
    const { last } = run(
      plate(),
      [fracture],
      { planes: [{ point: [50, 25], normal: [1, 1] }] },
      { to: [41, 45], steps: [40, 200] },
    );
    expect(last[small]).toBeLessThan(0.05 * last[large]);
  });

  test.each([
    [4, 2],
    [7, 3],
    [8, 4],
  ])("with equal energies, a crack at 45° from a weaker cell slides on %d by %d", (...cells) => {
    const weak = 2 * Math.round(cells[0] / 4);
    const model = { ...plate(cells), materials: [finiteSteel, finiteSteel] };
    model.cellMaterial[weak] = 1;
    const fractures = [1.3, 1.29].map((voidGrowth) => ({
      ...voids,
      onset: { voidGrowth },
      orientation: [1, -1],
      viscosity: "automatic",
    }));
    const { last, peak } = run(model, fractures, { tracking: {} }, { to: [39, 42, 46], steps: [10, 30, 20] });
    expect(last.crackOpening).toBeLessThan(0.05 * last.crackSliding);
    // The opening is slack, so it asks for no viscosity, and the force ends on the curve of sliding: τ / 2 = 634.
    expect(last.load / peak).toBeLessThan(1.5 * Math.exp(-0.634 * last.crackSliding));
  });

  test("automatic viscosity adds 1.5 times the cohesive slope over each step's opening", () => {
    const { steps } = run(plate(), [{ ...voids, viscosity: "automatic" }], across, { to: [41, 43], steps: [40, 10] });
    const [before, { load, crackOpening }] = steps.slice(-2);
    const viscous = 1.5 * 1.268 * Math.exp(-1.268 * before.crackOpening) * (crackOpening - before.crackOpening);
    expect(off(load / 50, 898.4 * (Math.exp(-1.268 * crackOpening) + viscous))).toBeLessThan(0.02);
  });

  test("the automatic step is in proportion to the viscosity, and the curve tends to the inviscid one", () => {
    const inviscid = run(plate(), [voids], across, { to: [41, 42], steps: [40, 20] }).at(42).load;
    const runs = [0.1, 1, 10].map((viscosity) => {
      const options = { ...across, automaticStep: true };
      const solve = (own) => run(plate(), [{ ...voids, viscosity }], options, own);
      // One long level, so that dividing it evenly hardly rounds the step.
      const { timeSteps } = solve({ to: [41.06, 46], times: [0.8212, 0.92], steps: [40, 1] });
      return {
        miss: solve({ to: [41, 42], times: [0.82, 0.84], steps: [40, 1] }).last.load - inviscid,
        step: timeSteps.find(({ loadFactor }) => loadFactor > 41.06).step / viscosity,
      };
    });
    // The steepest slope is τ² / Gc.
    for (const { step } of runs) expect(off(step, 1000 / 1268 ** 2)).toBeLessThan(0.07);
    expect(runs[0].miss).toBeGreaterThan(0);
    for (const k of [0, 1]) expect(runs[k].miss).toBeLessThan(runs[k + 1].miss / 2);
  });
});

describe("a notched round bar", () => {
  function bar(cells, material) {
    const body = grid([1, 1], cells, "quad4", ([s, t]) => {
      const y = t < 0.6 ? (t / 0.6) * 3.6 * (0.6 + (0.4 * t) / 0.6) : 3.6 + 16.4 * ((t - 0.6) / 0.4) ** 1.8;
      return [s * (y < 4 ? 9 - Math.sqrt(16 - y * y) : 9), y];
    });
    const held = (name, displacement) => ({ on: group(body, name), displacement });
    return modelOf(body, "axisymmetric", material, [
      held("left", [0]),
      held("bottom", [undefined, 0]),
      held("top", [undefined, 1]),
    ]);
  }

  test("cracks first on the axis, goes on damaging there, and hardly depends on the mesh", () => {
    const [coarse, fine] = [
      [6, 15],
      [10, 20],
    ].map((cells) =>
      run(
        bar(cells, damaging),
        [{ onset: { damage: 0.1 }, fractureEnergy: 100 }],
        { tracking: {} },
        { to: [0.8], steps: 50 },
      ),
    );
    for (const { cracks, last, peak } of [coarse, fine]) {
      expect(last.load).toBeLessThan(0.02 * peak);
      expect(cracks[0]).toMatchObject({ cell: 0, sides: [0, 0, 1, 1] });
      expect(damaging.variables.damage(last.history)).toBeGreaterThan(0.102);
      expect(off(last.stored + last.dissipated, last.external)).toBeLessThan(0.05);
    }
    expect(off(coarse.peak, fine.peak)).toBeLessThan(0.03);
    expect(off(coarse.last.external, fine.last.external)).toBeLessThan(0.1);
  }, 60000);

  test("has the same peak by central differences", () => {
    const [model, fractures] = [bar([5, 10], flowing), [{ onset: { voidGrowth: 1.3 }, fractureEnergy: 200 }]];
    const implicit = run(model, fractures, {}, { to: [1], steps: 50 });
    const { peak, steps, last } = run(
      model,
      fractures,
      { explicit: { densities: [7.8e-9], timeStep: 0.03 } },
      { to: [1], times: [200], steps: 50 },
    );
    expect(off(peak, implicit.peak)).toBeLessThan(0.03);
    expect(last.load).toBeLessThan(peak / 2);
    const rising = steps.slice(
      5,
      steps.findIndex(({ load }) => load === peak),
    );
    expect(largest(rising.map(({ kinetic, external }) => kinetic / external))).toBeLessThan(0.01);
    expect(off(last.stored + last.dissipated + last.kinetic, last.external)).toBeLessThan(0.02);
  }, 60000);
});

test("in plane strain the acoustic tensor lets a band form at 45° once the flow is steady", () => {
  const fracture = { onset: { bifurcation: 1e-4 }, orientation: "acoustic", fractureEnergy: 1000 };
  const { cracks, steps } = run(
    pulled(grid(PLATE, [1, 1], "quad4"), "plane-strain", flowing),
    [fracture],
    {},
    { to: [3], steps: 15 },
  );
  expect(steps.find(({ plasticStrain }) => plasticStrain > 0).crackedCells).toBe(0);
  expect(Math.abs((Math.acos(Math.abs(cracks[0].axes[0][0])) * 180) / Math.PI - 45)).toBeLessThan(0.5);
});
