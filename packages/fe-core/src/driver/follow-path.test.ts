import { SolverError } from "@fissura/errors";
import { crackLaw, neoHooke, softeningCurve } from "@fissura/materials";
import { cutBySegments, partitionBody, Subdivision } from "@fissura/mesh";
import { describe, expect, test } from "vitest";
import { group, modelOf, rollers, SOLID, unitBody } from "../models.test-support";
import { InterfaceTerm } from "../nonlinear/interface-term";
import { SolidProblem } from "../nonlinear/solid-problem";
import { simplexRule } from "../quadrature/rules";
import { monitorValue, monitorWeights } from "../results/monitors";
import { Space } from "../space/space";
import { loadControl } from "./controls";
import { followPath } from "./follow-path";
import { solveNewton } from "./newton";

const points = (problem, loading, saved?) => Array.from(followPath(problem, loading, saved), (step) => step.point);
const materials = [neoHooke({ young: 1000, poisson: 0.3 })];

describe("finite strain", () => {
  const stretched = (element, kind) => {
    const body = unitBody(element, 2, element === "tet10" ? 0 : 0.04);
    const pulled = { on: group(body, "top"), displacement: [undefined, 1] };
    return new SolidProblem({
      space: new Space(modelOf(body, { kind, materials, supports: [...rollers(body), pulled] })),
      terms: [],
    });
  };

  test.each([
    ...SOLID.map((element) => [element, "solid", 1]),
    ["tri6", "plane-stress", 1],
    ["quad4", "axisymmetric", Math.PI],
  ])("a bar of %s cells, %s, carries the closed-form force", (element, kind, area) => {
    const last = points(stretched(element, kind), { to: [0.20453], steps: 8 }).at(-1);
    expect(last.load / area).toBeCloseTo(178.42, 1);
    expect(Math.abs(last.external / last.stored - 1)).toBeLessThan(1e-3);
  });

  test("Newton converges quadratically", () => {
    const { residuals } = solveNewton(stretched("hex8", "solid"), 0, loadControl(0.5), {
      tolerance: 1e-13,
      mostIterations: 20,
      forceScale: 0,
    });
    const [first, second] = residuals.filter((residual) => residual < 0.02);
    expect(second).toBeLessThan(10 * first ** 2);
    expect(residuals.length).toBeLessThan(8);
  });

  test("a body squeezed to nothing stops with its last equilibrium and says where", () => {
    const reached = [];
    const body = unitBody("quad4", 2);
    const walls = [
      { on: group(body, "right"), displacement: [0] },
      { on: group(body, "top"), displacement: [undefined, 1] },
    ];
    const space = new Space(modelOf(body, { kind: "plane-strain", materials, supports: [...rollers(body), ...walls] }));
    const run = () => {
      for (const { point } of followPath(new SolidProblem({ space, terms: [] }), { to: [-1.5], steps: 3 }))
        reached.push(point.loadFactor);
    };
    expect(run).toThrow(SolverError);
    expect(reached.slice(0, 2)).toEqual([0, -0.5]);
    expect(reached.at(-1)).toBeLessThan(-0.9);
    expect(run).toThrow(/At load factor -0.9.*near \(/);
  });
});

/** A unit bar cut by a crack with ft = 1 and linear softening. It snaps back if it is fully open by less than 0.01. */
function crackedBar(finalOpening, driver = "support") {
  const body = unitBody("tri3", 3);
  const top = group(body, "top");
  const supports = [...rollers(body), ...(driver === "support" ? [{ on: top, displacement: [undefined, 1] }] : [])];
  const model = modelOf(body, { supports, loads: driver === "support" ? [] : [{ on: top, traction: [0, 1] }] });
  const subdivision = new Subdivision(body);
  cutBySegments(subdivision, [
    [
      [0, 0.4],
      [1, 0.4],
    ],
  ]);
  const space = new Space(model, partitionBody(subdivision));
  const softening = softeningCurve({ tensileStrength: 1, fractureEnergy: finalOpening / 2, softening: "linear" });
  const law = crackLaw({ softening, contactStiffness: 1e6 });
  const faces = space.partition.faces.map((face) => ({ face, law, rule: simplexRule(1, 2), orientation: [0, 1] }));
  const discretisation = { space, terms: [new InterfaceTerm(space, faces)] };
  const problem = new SolidProblem(discretisation);
  const stretch = { displacement: top, component: 1 };
  // The crack is there from the start, so the onset of softening stands in for that of growth.
  problem.onset = () => Math.max(...problem.solution) * 100;
  return {
    problem,
    discretisation,
    stretch: () => monitorValue(problem.equilibrium(), stretch),
    weights: monitorWeights(space, stretch),
  };
}

describe("a softening bar", () => {
  test.each([
    ["dissipation", "support"],
    ["dissipation", "traction"],
    ["arc-length", "support"],
    ["arc-length", "traction"],
  ])("is followed through its snap-back by %s control, driven by a %s", (control, driver) => {
    const { problem, stretch } = crackedBar(0.004, driver);
    let [falling, last] = [0, undefined];
    for (const { point } of followPath(problem, { control, until: { loadDrop: 0.9 } })) {
      last = point;
      if (point.dissipated === 0) continue;
      falling++;
      expect(stretch()).toBeCloseTo(point.load / 100 + 0.004 * (1 - point.load), 9);
    }
    expect(falling).toBeGreaterThan(15);
    expect(last.peakLoad).toBeCloseTo(1, 2);
    expect(last.dissipated).toBeCloseTo(0.002 * (1 - last.load), 9);
    expect(Math.abs((last.stored + last.dissipated) / last.external - 1)).toBeLessThan(0.01);
  });

  test("snaps to the stable state when its support is moved past the peak", () => {
    const loads = points(crackedBar(0.004).problem, { to: [0.012], steps: 4 }).map((point) => point.load);
    expect(loads.slice(1)).toEqual([0.3, 0.6, 0.9, 0].map((load) => expect.closeTo(load, 3)));
  });

  test("under a rising force stops at the peak, and says what to try", () => {
    const error = (() => {
      try {
        points(crackedBar(0.04, "traction").problem, { to: [1.5], steps: 2 });
      } catch (caught) {
        return caught;
      }
    })();
    expect(error.message).toMatch(/At load factor (0\.999|1,)/);
    expect(error.fix).toMatch(/control: dissipation/);
  });

  test("under a force is taken past the peak by controlling its stretch, and unloads along the secant", () => {
    const { problem, weights } = crackedBar(0.04, "traction");
    const path = points(problem, { control: "monitor", monitor: () => weights, to: [0.025, 0.01], steps: [5, 2] });
    expect(path[5].loadFactor).toBeCloseTo(0.5, 9);
    expect(path[7].loadFactor).toBeCloseTo(0.2, 9);
    expect(path[7].dissipated).toBe(path[5].dissipated);
  });

  test("snaps with an unsymmetric tangent too", () => {
    const { problem, discretisation } = crackedBar(0.004);
    discretisation.terms[0].symmetric = false;
    expect(points(problem, { to: [0.0105], steps: 3 }).at(-1).load).toBeCloseTo(0, 3);
  });

  test("that never cracks is given up long before the numbers overflow", () => {
    const { discretisation } = crackedBar(0.04);
    const problem = new SolidProblem({ space: new Space(discretisation.space.model), terms: [] });
    expect(() => points(problem, { until: { loadDrop: 0.5 } })).toThrow(/does not drop/);
  });

  test("a failed trial leaves no trace", () => {
    const run = (disturb) => {
      const { problem } = crackedBar(0.04);
      const path = [];
      for (const { point } of followPath(problem, { to: [0.03], steps: 6 })) {
        path.push(point);
        if (!disturb) continue;
        solveNewton(problem, point.loadFactor, loadControl(1), { tolerance: 1e-9, mostIterations: 2, forceScale: 0 });
        problem.rollback();
      }
      return path;
    };
    expect(run(true)).toEqual(run(false));
  });
});
