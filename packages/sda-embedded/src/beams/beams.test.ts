import { followPath } from "@fissura/fe-core";
import { hardeningCurve, softeningCurve } from "@fissura/materials";
import { cross } from "@fissura/mesh";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scaled, unit } from "../kinematics/voigt";
import { FrameProblem } from "./frame-problem";
import { FrameView } from "./frame-view";
import { returnToInteraction } from "./interaction";
import { beamSection } from "./section-properties";

const [EA, GA, EI] = [5.7e8, 5.7e8 / 2.6, 3.88e6];
const elastic = { stiffness: [EA, GA, EI] };
const hinge = (tensileStrength, fractureEnergy = 5500, softening = "linear") =>
  softeningCurve({ tensileStrength, fractureEnergy, softening });
const hardening = (share = 0.05) => ({ ...elastic, yieldMoments: [{ initial: 31000, modulus: share * EI }] });
const breaking = (ultimate) => ({ ...hardening(), hinges: [undefined, undefined, hinge(ultimate)] });
const off = (value, reference) => Math.abs(value / reference - 1);
const largest = (values) => Math.max(...Array.from(values, Math.abs));

/** One member to an element, of which the one past the middle has the last section. */
function cantilever(count, sections, tip = [undefined, undefined, 1], order = 2) {
  return {
    nodes: Array.from({ length: count + 1 }, (_, k) => [k / count, 0]),
    sections,
    members: Array.from({ length: count }, (_, k) => ({
      nodes: [k, k + 1],
      section: k === count >> 1 ? sections.length - 1 : 0,
      divisions: 1,
      order,
    })),
    supports: [
      { node: 0, values: [0, 0, 0] },
      { node: count, values: tip },
    ],
    loads: [],
  };
}

function run(model, loading) {
  const problem = new FrameProblem(model);
  const steps = Array.from(followPath(problem, loading), ({ point }) => ({
    ...point,
    hinges: new FrameView(model, problem.mesh).hinges(problem.save()),
  }));
  return {
    problem,
    steps,
    last: steps.at(-1),
    at: (level) => steps.findLast(({ loadFactor }) => loadFactor === level),
  };
}

describe("an elastic cantilever", () => {
  const diameter = (count) => 1 / (count * Math.sin(Math.PI / (2 * count)));

  test.each([2, 4, 8])("of %d elements bends into half a circle", (count) => {
    const { problem, last } = run(cantilever(count, [elastic]), { to: [Math.PI], steps: 12 });
    expect(off(last.load, EI * Math.PI)).toBeLessThan(1e-6);
    expect(off(problem.solution[3 * count + 1], diameter(count))).toBeLessThan(1e-6);
  });

  const [along, axis] = [unit([1, 2, 2]), unit([2, 1, -2])];
  const inSpace = (supports) => ({
    nodes: [[0, 0, 0], along],
    sections: [{ stiffness: [EA, GA, GA, 0.7 * EI, EI, EI] }],
    members: [{ nodes: [0, 1], section: 0, divisions: 4, order: 2 }],
    supports,
    loads: [],
  });

  test("does so in any plane of space", () => {
    const { problem, last } = run(
      inSpace([
        { node: 0, values: [0, 0, 0, 0, 0, 0] },
        { node: 1, values: [undefined, undefined, undefined, ...axis] },
      ]),
      { to: [Math.PI], steps: 12 },
    );
    expect(off(last.stored, (EI * Math.PI ** 2) / 2)).toBeLessThan(1e-6);
    expect(
      largest(scaled(cross(axis, along), diameter(4)).map((value, k) => along[k] + problem.solution[6 + k] - value)),
    ).toBeLessThan(1e-6);
  });

  test("turns rigidly through any angle without force", () => {
    const plane = { ...cantilever(2, [elastic], [], 3), supports: [{ node: 0, values: [0, 0, 1] }] };
    for (const model of [plane, inSpace([{ node: 0, values: [0, 0, 0, ...unit([3, -1, 2])] }])])
      expect(largest(run(model, { to: [9], steps: 30 }).problem.save().force)).toBeLessThan(1e-12 * EA);
  });

  test("bent into an eighth of a circle and loaded across its plane, moves as Simo and Vu-Quoc (1986) found", () => {
    const model = {
      nodes: [
        [0, 0, 0],
        [100 - 100 * Math.SQRT1_2, 100 * Math.SQRT1_2, 0],
      ],
      sections: [{ stiffness: [1e7, 5e6, 5e6, 5e6 / 6, 1e7 / 12, 1e7 / 12] }],
      members: [{ nodes: [0, 1], section: 0, divisions: 8, order: 2, center: [100, 0, 0] }],
      supports: [{ node: 0, values: [0, 0, 0, 0, 0, 0] }],
      loads: [{ node: 1, values: [0, 0, 1] }],
    };
    const { solution } = run(model, { to: [600], steps: 12 }).problem;
    expect(largest([15.79, 47.23, 53.37].map((value, k) => model.nodes[1][k] + solution[6 + k] - value))).toBeLessThan(
      0.25,
    );
  });
});

test.each([
  [0.05, 609970],
  [0.005, 91489],
])("with K = %d E the end moment hardens to %d", (share, moment) => {
  expect(off(run(cantilever(4, [hardening(share)]), { to: [Math.PI], steps: 20 }).last.load, moment)).toBeLessThan(
    1e-4,
  );
});

test("exponential hardening follows its closed form", () => {
  const plasticity = { moment: 31000, hardening: 1e10, saturation: 1.5 };
  const section = beamSection({ young: 2e11, area: 28.5e-4, inertia: 1940e-8, plasticity }, 2);
  const moment = 31000 + 15500 * (1 - Math.exp((-0.05 * EI * 0.1) / 15500));
  expect(off(run(cantilever(2, [section]), { to: [0.1 + moment / EI], steps: 4 }).last.load, moment)).toBeLessThan(
    1e-8,
  );
});

test.each([
  [2, 1],
  [4, 1],
  [8, 1],
  [4, -1],
])("a cantilever of %d elements softens in one hinge, in the direction %d", (count, sign) => {
  const levels = [0.0079897, 0.045, 0.047, 0.2, 0.198, 0.2, 0.325556, 0.4];
  const { at, last, steps } = run(cantilever(count, [breaking(38000), breaking(37996.2)]), {
    to: scaled(levels, sign),
    steps: 5,
  });
  const moment = (level) => sign * at(sign * level).load;
  expect(off(moment(0.0079897), 31000)).toBeLessThan(0.002);
  expect(off(last.peakLoad, 38000)).toBeLessThan(0.002);
  expect(off(moment(0.2), 17059)).toBeLessThan(0.002);
  expect(Math.abs(moment(0.325556))).toBeLessThan(0.002 * 38000);
  expect(off((moment(0.2) - moment(0.198)) / 0.002, EI)).toBeLessThan(1e-6);
  expect(at(sign * 0.198).hinges[0].jump).toBeCloseTo(steps[20].hinges[0].jump, 12);
  expect(off(last.external, 6744.8)).toBeLessThan(0.002);
  expect(last.hinges).toMatchObject([{ member: count >> 1, dissipated: expect.closeTo(5500, 6) }]);
});

test.each([
  [0, [1, 0, 0], 1e5],
  [1, [0, 1, 0], 1e4],
])("a jump in resultant %d takes its fracture energy", (mode, tip, ultimate) => {
  const section = {
    ...elastic,
    hinges: [undefined, undefined].with(mode, hinge(ultimate, ultimate / 1000, "exponential")),
  };
  const { last } = run(cantilever(1, [section], tip), { to: [0.001, 0.01], steps: 200 });
  expect(off(last.peakLoad, ultimate)).toBeLessThan(1e-3);
  expect(off(last.external, ultimate / 1000)).toBeLessThan(0.01);
});

test("dissipation control follows a snap-back", () => {
  const brittle = (ultimate) => ({ ...elastic, hinges: [undefined, undefined, hinge(ultimate, 100)] });
  const { steps } = run(cantilever(4, [brittle(38000), brittle(37000)]), { until: { loadDrop: 0.9 } });
  const softened = steps.filter(({ dissipated }) => dissipated > 0);
  expect(softened.at(-1).loadFactor).toBeLessThan(0.7 * softened[0].loadFactor);
  for (const { load, loadFactor } of softened)
    expect(off(loadFactor, load / EI + (200 / 37000) * (1 - load / 37000))).toBeLessThan(1e-6);
});

describe("the interaction of N, V and M", () => {
  const capacities = [6e5, 2e5, 31000];

  test("leaves 0.625 of the yield moment beside half of both forces", () => {
    // Each step holds the forces and bends further, as a test under constant forces does.
    let [trial, found] = [[3e5, 1e5, 31000], undefined];
    for (let k = 0; k < 400; k++) {
      found = returnToInteraction(trial, elastic.stiffness, capacities, hardeningCurve(31000), 0);
      trial = [trial[0] + 3e5 - found.resultants[0], trial[1] + 1e5 - found.resultants[1], 25000];
    }
    expect(off(found.resultants[2], 0.625 * 31000)).toBeLessThan(1e-8);
  });

  test("returns any trial to the surface, ridge included, with the right tangent", () => {
    const share = fc.integer({ min: -20000, max: 20000 }).map((value) => (value + 0.37) / 1000);
    const curve = hardeningCurve({ initial: 31000, ultimate: 40000, strain: 0.05 });
    const property = fc.property(fc.tuple(share, share, share), (shares) => {
      const trial = shares.map((value, k) => value * capacities[k]);
      const back = (own) => returnToInteraction(own, elastic.stiffness, capacities, curve, 0.01);
      const found = back(trial);
      fc.pre(found !== "elastic");
      const [n, v, m] = found.resultants.map(
        (value, k) => (value * 31000) / (capacities[k] * curve(0.01 + found.growth)[0]),
      );
      expect(Math.abs(m) + n * n * (1 + v * v) + v ** 4).toBeCloseTo(1, 10);
      for (const l of [0, 1, 2]) {
        const [ahead, behind] = [1, -1].map(
          (sign) => back(trial.with(l, trial[l] + sign * 1e-5 * capacities[l])).resultants,
        );
        for (const k of [0, 1, 2])
          expect((ahead[k] - behind[k]) / (2e-5 * capacities[k])).toBeCloseTo(
            (found.tangent[k][l] * capacities[l]) / (elastic.stiffness[l] * capacities[k]),
            5,
          );
      }
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });
});

const slender = { stiffness: [4e7, 2e7, EI] };
const spatial = {
  stiffness: [4e7, 2e7, 2e7, 0.7 * EI, EI, 2 * EI],
  yieldMoments: [{ initial: 31000, modulus: EI / 20 }],
};
test.each([
  ["elastic", cantilever(2, [slender], [-0.3, 0.3, 1], 3)],
  ["hardening", cantilever(2, [{ ...hardening(), ...slender }], [-0.3, 0.3, 1], 3)],
  [
    "interacting",
    cantilever(2, [{ ...hardening(), ...slender, yieldForces: { axial: 6e5, shear: 2e5 } }], [-0.3, 0.3, 1]),
  ],
  ["softening", cantilever(2, [slender, { ...slender, hinges: [undefined, undefined, hinge(38000, 1e5)] }])],
  [
    "spatial",
    {
      ...cantilever(2, [spatial]),
      nodes: [
        [0, 0, 0],
        [0.5, 0, 0],
        [1, 0.2, 0.1],
      ],
      supports: [
        { node: 0, values: [0, 0, 0, 0, 0, 0] },
        { node: 2, values: [undefined, undefined, undefined, 0.4, 1, 0.3] },
      ],
    },
  ],
])("the %s tangent is the derivative of the residual, beyond one radian", (_, model) => {
  const { problem } = run(model, { to: [1.2], steps: 24 });
  const state = problem.solution.map((value, k) => value + 0.5 * problem.heading[k] + 1e-5 * Math.sin(k));
  const residualAt = (solution) => {
    problem.solution.set(solution);
    return problem.evaluate(1.225).residual;
  };
  const residual = residualAt(state);
  problem.factor(false);
  const step = problem.correction();
  const [ahead, behind] = [1e-2, -1e-2].map((by) => residualAt(state.map((value, k) => value + by * step[k])));
  expect(largest(residual.map((value, k) => (ahead[k] - behind[k]) / 2e-2 + value))).toBeLessThan(
    1e-6 * largest(residual),
  );
});
