import { linearElastic } from "@fissura/materials";
import { createBody, cutBySegments, partitionBody, rectangleMesh, Subdivision } from "@fissura/mesh";
import { describe, expect, it } from "vitest";
import { followPath } from "../driver/follow-path";
import { group, modelOf, PLANE, SOLID, unitBody } from "../models.test-support";
import { SolidProblem } from "../nonlinear/solid-problem";
import { Space } from "../space/space";
import { massBlocks } from "./mass";

describe("the mass matrix", () => {
  /** Twice the kinetic energy of a velocity along x. */
  const inertia = (space, kind, velocity) =>
    massBlocks(space, [3], kind).reduce((sum, { unknowns, values }) => {
      const own = Array.from(unknowns, (unknown) => (unknown % space.body.dimension ? 0 : velocity(unknown)));
      return (
        sum + values.reduce((part, value, k) => part + value * own[Math.floor(k / own.length)] * own[k % own.length], 0)
      );
    }, 0);

  it.each([...PLANE, ...SOLID])("is exact for a linear velocity in %s, and lumps to positive masses", (element) => {
    const space = new Space(modelOf(unitBody(element, 2)));
    expect(inertia(space, "consistent", (unknown) => space.body.coordinates[unknown])).toBeCloseTo(1, 10);
    expect(inertia(space, "lumped", () => 1)).toBeCloseTo(3, 10);
    for (const { unknowns, values } of massBlocks(space, [3], "lumped"))
      expect(values.filter((value) => value > 0)).toHaveLength(unknowns.length);
  });

  it("covers both parts of cut cells", () => {
    const body = unitBody("tri3", 3);
    const subdivision = new Subdivision(body);
    cutBySegments(subdivision, [
      [
        [-1, 0.4],
        [2, 0.5],
      ],
    ]);
    const space = new Space(modelOf(body), partitionBody(subdivision));
    expect(space.unknownCount).toBeGreaterThan(32);
    expect(inertia(space, "consistent", () => 1)).toBeCloseTo(3, 10);
  });
});

describe("Newmark's method", () => {
  const [young, density, length] = [38000, 2.6e-9, 200];
  const period = (4 * length) / Math.sqrt(young / density);
  const strip = (cells, rest) => {
    const body = createBody(rectangleMesh({ size: [length, 100], cells: [cells, 1], element: "quad4" }));
    const materials = [linearElastic({ young, poisson: 0 })];
    const supports = [{ on: group(body, "left"), displacement: [0, 0] }];
    return modelOf(body, { materials, supports, loads: [], ...rest(body, supports) });
  };
  const run = (model, loading, inertia = {}) => {
    const problem = new SolidProblem({ space: new Space(model), terms: [] }, undefined, undefined, {
      densities: [density],
      ...inertia,
    });
    return Array.from(followPath(problem, loading), ({ point }) => ({ ...point, tip: problem.committed.at(-2) }));
  };
  /** A pulse in the shape of the first mode, and then two free periods. */
  const plucked = (steps, inertia?, cells = 20) => {
    const shaped = (x, _y, _z, t) => t * Math.sin((Math.PI * x) / (2 * length));
    const model = strip(cells, (body) => ({
      loads: [{ on: { nodes: [], facets: [], cells: Int32Array.from(body.cellCodes.keys()) }, bodyForce: [shaped, 0] }],
    }));
    const loading = {
      to: [1, 0, 0],
      times: [0.25, 0.5, 2.5].map((k) => k * period),
      steps: [steps / 4, steps / 4, 2 * steps],
    };
    return run(model, loading, inertia).slice(steps / 2);
  };
  const periodOf = (free) => {
    const zeros = free
      .slice(1)
      .flatMap(({ tip, time }, k) =>
        tip * free[k].tip < 0 ? time - (tip * (time - free[k].time)) / (tip - free[k].tip) : [],
      );
    return zeros[2] - zeros[0];
  };

  it.each(["consistent", "lumped"])("finds the first frequency and keeps the energy with %s mass", (mass) => {
    const free = plucked(60, { mass });
    expect(Math.abs(1 / periodOf(free) / 4779 - 1)).toBeLessThan(0.002);
    for (const { external, stored, kinetic } of free) expect((stored + kinetic) / external).toBeCloseTo(1, 8);
  });

  it("has a period error of second order", () => {
    const [coarse, fine] = [16, 32].map((steps) => periodOf(plucked(steps, {}, 80)) / period - 1);
    expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
  });

  it("damps with a larger gamma", () => {
    const { external, stored, kinetic } = plucked(20, { gamma: 0.6 }).at(-1);
    // The damping ratio is (γ − ½) ω Δt / 2, and at least two periods have passed.
    const bound = (periods) => Math.exp((-4 * Math.PI * periods * 0.1 * Math.PI) / 20);
    expect((stored + kinetic) / external).toBeLessThan(bound(2));
    expect((stored + kinetic) / external).toBeGreaterThan(bound(2.5));
  });

  it("meets a support that starts at a steady speed with the impedance of the bar", () => {
    const model = strip(80, (body, supports) => ({
      supports: [...supports, { on: group(body, "right"), displacement: [1] }],
    }));
    const steps = run(model, { to: [0.01], times: [0.4 * period], steps: 100 }, { gamma: 0.6 });
    const force = (100 * Math.sqrt(young * density) * 0.01) / (0.4 * period);
    for (const { load, iterations } of steps.slice(40, 90)) {
      expect(load / force).toBeCloseTo(1, 1);
      expect(iterations).toBe(1);
    }
  });

  it("accelerates a body that nothing holds", () => {
    const model = strip(2, (body) => ({ supports: [], loads: [{ on: group(body, "right"), force: [1, 0] }] }));
    const time = 100 * period;
    const { tip } = run(model, { to: [1], times: [time], steps: 50 }).at(-1);
    expect((tip * 6 * density * length * 100) / time ** 2).toBeCloseTo(1, 3);
  });
});
