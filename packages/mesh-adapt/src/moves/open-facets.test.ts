import { linearElastic, softeningCurve } from "@fissura/materials";
import { createBody, rectangleMesh } from "@fissura/mesh";
import { expect, test } from "vitest";
import { AdaptiveSolid } from "../adaptive-solid";
import { box, group, modelOf } from "../models.test-support";
import { resultsOf } from "../results";
import { facetOf, jointSide } from "../triangulation/cell";
import { flip } from "./flips";
import { halveCrack, isOnCrack, twinEdges } from "./halve-crack";
import { releaseOfCrack } from "./indicator";
import { refineUniformly } from "./refine";
import { movingLandscape } from "./relocate";

const materials = [linearElastic({ young: 30000, poisson: 0 })];
const cohesion = {
  softening: softeningCurve({ tensileStrength: 3, fractureEnergy: 0.1, softening: "linear" }),
  shearRatio: 2,
};

test("a bar parts at its middle along the softening line, unloads to the origin, closes, and spends its fracture energy", () => {
  const body = box([2, 1, 1], [2, 1, 1], "tet4", "diagonal");
  const model = modelOf(
    body,
    [
      ["left", 0, 0, 0],
      ["right", 1, 0, 0],
    ],
    { materials },
  );
  const solid = new AdaptiveSolid(model, {
    cohesion,
    monitors: { force: { reaction: group(body, "right"), component: 0 } },
  });
  let state = solid.initial;
  const pull = (elongation) => {
    state = solid.crack(solid.load(state, elongation));
    return resultsOf(solid, state);
  };
  expect(pull(1.9e-4).monitors.force).toBeCloseTo(2.85, 9);
  expect(state.mesh.joints.length).toBe(0);
  expect(pull(2.01e-4).crackArea).toBe(0);
  // With w = 2 G / f, the force F holds at the elongation 2 F / E + w (1 − F / f).
  const halfway = 1e-4 + 0.1 / 3;
  expect(pull(halfway).monitors.force).toBeCloseTo(1.5, 2);
  expect(pull(halfway / 2).monitors.force).toBeCloseTo(0.75, 2);
  expect(pull(-1e-4).monitors.force).toBeLessThan(-1.2);
  const end = pull(0.08);
  expect(end.monitors.force).toBeCloseTo(0, 9);
  expect(end.crackArea).toBeCloseTo(1, 12);
  expect(end.dissipated).toBeCloseTo(0.1, 6);
  expect([state.mesh.joints.length, end.model.body.nodeCount]).toEqual([2, 16]);
});

test("flips lower the energy of a cracked body, and leave its open facets alone", () => {
  const body = createBody(rectangleMesh({ size: [40, 40], cells: [6, 4] }));
  const tilted = (x) => 0.008 * (1 - x / 20);
  const solid = new AdaptiveSolid(
    modelOf(
      body,
      [
        ["bottom", 0, 0],
        ["top", 0, tilted],
      ],
      { materials },
    ),
    { cohesion },
  );
  const potential = solid.potentialOf(solid.crack(solid.load(solid.initial, 1)));
  const faces = () =>
    [...potential.mesh.cells]
      .flatMap((cell) =>
        cell.sides.flatMap((label, side) =>
          jointSide(label) < 0
            ? []
            : `${label} ${facetOf(cell, side)
                .map(({ id }) => id)
                .sort()}`,
        ),
      )
      .sort();
  const [before, energy] = [faces(), potential.value()];
  expect(before.length).toBeGreaterThan(3);
  expect(flip(potential).length).toBeGreaterThan(0);
  expect(potential.value()).toBeLessThan(energy);
  expect(faces()).toEqual(before);
});

const pulled = (body, ...rest) =>
  new AdaptiveSolid(
    modelOf(body, [["left", 0, 0, 0].slice(0, body.dimension + 1), ["right", 1, ...rest]], { materials }),
    {
      cohesion,
      monitors: { force: { reaction: group(body, "right"), component: 0 } },
    },
  );

test.each(["tri3", "tet4"])(
  "%s: a half-open crack is halved with its cells, and keeps its force and its history",
  (element) => {
    const solid =
      element === "tri3"
        ? pulled(createBody(rectangleMesh({ size: [2, 1], cells: [2, 1] })), 0)
        : pulled(box([2, 1, 1], [2, 1, 1], "tet4", "diagonal"), 0, 0);
    const halfway = 1e-4 + 0.1 / 3;
    const state = solid.committed(solid.crack(solid.load(solid.initial, halfway)));
    const potential = solid.potentialOf(state);
    const before = potential.value();
    refineUniformly(potential, {}, 4);
    expect(potential.mesh.joints.length).toBeGreaterThan(state.mesh.joints.length);
    expect(potential.value() / before).toBeCloseTo(1, 9);
    const unloaded = resultsOf(solid, solid.load({ ...state, mesh: potential.mesh.save() }, halfway / 2));
    expect(unloaded.monitors.force).toBeCloseTo(0.75, 2);
    expect(unloaded.dissipated).toBeCloseTo(0.05, 3);
  },
);

test("an edge of a crack releases no more than halving it gains in all, and hr lowers a cracked body's energy", () => {
  const solid = kinked(rectangleMesh({ size: [2, 1], cells: [2, 2] }));
  const state = solid.crack(solid.load(solid.initial, 0.004));
  const potential = solid.potentialOf(state);
  const onCrack = ({ mesh }) => mesh.edges().filter((edge) => isOnCrack(mesh, edge));
  const release = releaseOfCrack(potential, twinEdges(potential.mesh, onCrack(potential)[0]), 1e-9);
  const trial = solid.potentialOf(state);
  halveCrack(trial, twinEdges(trial.mesh, onCrack(trial)[0]));
  expect(trial.equilibrate()).toBe(true);
  expect(release).toBeGreaterThan(0);
  expect(release).toBeLessThanOrEqual(potential.value() - trial.value());
  const adapted = solid.adapt(state, { method: "hr", refineAbove: 0, iterations: 3 });
  expect(adapted.mesh.joints.length).toBeGreaterThan(state.mesh.joints.length);
  expect(solid.potentialOf(adapted).value()).toBeLessThan(potential.value());
});

/** The middle line of nodes zigzags. */
function kinked(body) {
  const { dimension } = body;
  const coordinates = body.coordinates.map((value, k, all) =>
    k % dimension === 0 && value === 1 && all[k + 1] === 0.5 ? 1.15 : value,
  );
  return pulled(createBody({ ...body, coordinates }), ...new Array(dimension - 1).fill(0));
}

test.each(["tri3", "tet4"])("%s: the derivatives by the positions of a crack's nodes match differences", (element) => {
  const solid = kinked(
    element === "tri3" ? rectangleMesh({ size: [2, 1], cells: [2, 2] }) : box([2, 1, 1], [2, 2, 1], "tet4", "diagonal"),
  );
  const potential = solid.potentialOf(solid.crack(solid.load(solid.initial, 0.004)));
  const landscape = movingLandscape(potential);
  const { count, freedoms, parts } = landscape;
  expect([...parts.leaders.keys()].some((node) => freedoms.get(node).directions.length > 0)).toBe(true);
  const step = new Float64Array(count);
  for (const { firstPosition, directions } of freedoms.values())
    for (let k = firstPosition; k < firstPosition + directions.length; k++) step[k] = Math.sin(k);
  const [gradient, product] = [new Float64Array(count), new Float64Array(count)];
  landscape.evaluate(gradient, (numbers, size, block) => {
    for (let k = 0; k < size * size; k++) product[numbers[Math.floor(k / size)]] += block[k] * step[numbers[k % size]];
  });
  const move = landscape.line(step);
  const [ahead, behind] = [1e-6, -1e-6].map((length) => {
    const slopes = new Float64Array(count);
    move(length);
    return { value: landscape.evaluate(slopes), slopes };
  });
  const slope = gradient.reduce((sum, value, k) => sum + value * step[k], 0);
  expect((ahead.value - behind.value) / 2e-6 / slope).toBeCloseTo(1, 5);
  const errors = product.map((value, k) => value - (ahead.slopes[k] - behind.slopes[k]) / 2e-6);
  expect(Math.hypot(...errors) / Math.hypot(...product)).toBeLessThan(1e-4);
});

test("moving nodes straighten a young crack, so that it spends the fracture energy of the ligament", () => {
  const solid = kinked(rectangleMesh({ size: [2, 1], cells: [2, 2] }));
  const finish = (state) => resultsOf(solid, solid.crack(solid.load(state, 0.1)));
  const young = solid.crack(solid.load(solid.initial, 0.002));
  const [fixed, moved] = [young, solid.adapt(young, { method: "r" })].map(finish);
  expect(fixed.dissipated).toBeGreaterThan(0.104);
  expect(moved.crackArea).toBeCloseTo(1, 3);
  expect(moved.dissipated).toBeCloseTo(0.1, 3);
  const old = solid.load(solid.load(young, 0.02), 0.021);
  expect(finish(solid.adapt(old, { method: "r" }) ?? old).crackArea).toBeCloseTo(fixed.crackArea, 12);
});

test("a force on a node that parts is not doubled", () => {
  const body = createBody(rectangleMesh({ size: [2, 1], cells: [2, 1] }));
  const on = { point: [1, 0], nodes: Int32Array.of(1), cells: new Int32Array(0), facets: new Int32Array(0) };
  const model = modelOf(
    body,
    [
      ["left", 0, 0],
      ["right", 1e-3, 0],
    ],
    { materials, loads: [{ on, force: [0, 0.01] }] },
  );
  const [left, right] = ["left", "right"].map((name) => ({ reaction: group(body, name), component: 1 }));
  const solid = new AdaptiveSolid(model, { cohesion, monitors: { left, right } });
  const { monitors, model: parted } = resultsOf(solid, solid.crack(solid.load(solid.initial, 1)));
  expect(parted.body.nodeCount).toBe(8);
  expect(monitors.left + monitors.right).toBeCloseTo(-0.01, 7);
});

test("of the equal cracks in a uniform bar, only one goes on", () => {
  const body = createBody(rectangleMesh({ size: [3, 1], cells: [3, 1] }));
  const model = modelOf(
    body,
    [
      ["left", 0, 0],
      ["bottom", undefined, 0],
      ["right", 1, 0],
    ],
    { materials },
  );
  const solid = new AdaptiveSolid(model, {
    cohesion,
    monitors: { force: { reaction: group(body, "right"), component: 0 } },
  });
  const { monitors } = resultsOf(solid, solid.crack(solid.load(solid.initial, 1.5e-4 + 0.1 / 3)));
  expect(monitors.force).toBeCloseTo(1.5, 1);
});
