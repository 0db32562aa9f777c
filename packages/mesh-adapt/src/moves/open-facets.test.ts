import { linearElastic, softeningCurve } from "@fissura/materials";
import { createBody, rectangleMesh } from "@fissura/mesh";
import { expect, test } from "vitest";
import { AdaptiveSolid } from "../adaptive-solid";
import { box, group, modelOf } from "../models.test-support";
import { resultsOf } from "../results";
import { facetOf, jointSide } from "../triangulation/cell";
import { flip } from "./flips";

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
