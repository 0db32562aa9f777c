import { neoHooke } from "@fissura/materials";
import { Bisection, cellCenter, createBody, nodePosition, rectangleMesh, refinedBody, selectBox } from "@fissura/mesh";
import { expect, test } from "vitest";
import { box, cantilever, loaded, modelOf, rounds, rubber, shearedSlab, slab, soundness } from "../models.test-support";
import { resultsOf } from "../results";
import { cornersOf, measureOf } from "../triangulation/cell";
import { flip } from "./flips";
import { migrate } from "./migration";
import { movingLandscape, relocate } from "./relocate";

function expectSound(potential, volume) {
  const found = soundness(potential);
  expect(Math.abs(found.volume / volume - 1)).toBeLessThan(1e-12);
  expect(found.least).toBeGreaterThan(0);
  expect(found.misfits).toBe(0);
}

function residualOf(potential) {
  const landscape = potential.landscape({ directionsOf: movingLandscape(potential).parts.directionsOf });
  const gradient = new Float64Array(landscape.count);
  landscape.evaluate(gradient);
  return Math.hypot(...gradient);
}

test.each([
  ["slab", slab, 566, 0.25],
  ["cantilever", cantilever, 53.6, 16],
])(
  "moving the nodes of the %s lowers its energy step by step, to a balance of all forces",
  (_, build, most, volume) => {
    const { potential } = loaded(build());
    const first = residualOf(potential);
    for (let step = 0; step < 4; step++) {
      const before = potential.value();
      relocate(potential, { iterations: 1 });
      expect(potential.value()).toBeLessThan(before);
    }
    relocate(potential, {});
    expect(potential.value()).toBeLessThan(most);
    expect(residualOf(potential)).toBeLessThan(1e-4 * first);
    expectSound(potential, volume);
  },
);

test.each(["pseudo-inverse", "positive-spectrum", "modified-cholesky"])("%s also descends", (stabilisation) => {
  const start = loaded(slab([3, 2, 1]));
  const [fixed, moved] = rounds(start, { method: "r", stabilisation, iterations: 15 }, 1);
  const viscous = rounds(start, { method: "r" }, 1)[1];
  expect(fixed.energy - moved.energy).toBeGreaterThan(0.5 * (fixed.energy - viscous.energy));
  expectSound(moved.potential, 0.25);
});

test("a large shape penalty keeps the mesh, and a small one lets it go", () => {
  const start = loaded(slab());
  const [large, small, none] = [1e4, 1e-6, 0].map(
    (shapePenalty) => rounds(start, { method: "r", shapePenalty }, 1).at(-1).energy,
  );
  expect(Math.abs(large - 577.859)).toBeLessThan(0.05);
  expect(Math.abs(small - none)).toBeLessThan(0.05);
});

test("flips and migration lower the cantilever further", () => {
  const start = loaded(cantilever());
  const [plain, full] = [{}, { flips: true, migration: true }].map((more) =>
    rounds(start, { method: "r", ...more }, 2).at(-1),
  );
  expect(full.energy).toBeLessThan(plain.energy - 0.1);
  expectSound(full.potential, 16);
});

test.each([
  [[4, 4, 1], 18.199],
  [[8, 8, 2], 16.2943],
])("flips alone lower a slab of %j bricks", (cells, energy) => {
  const { potential } = loaded(shearedSlab(cells));
  const before = potential.value();
  expect(Math.abs(before - energy)).toBeLessThan(0.0002);
  const gains = flip(potential);
  expect(Math.min(...gains)).toBeGreaterThan(0);
  expect(potential.value()).toBeCloseTo(before - gains.reduce((a, b) => a + b), 10);
  expect(potential.equilibrate()).toBe(true);
  expect(potential.value()).toBeLessThan(0.995 * before);
  expectSound(potential, 0.25);
});

test.each(["tri3", "tri6", "tet4"])("%s nodes leave the boundary and join it, and the energy falls", (element) => {
  const total = { inward: 0, outward: 0 };
  const plane = element !== "tet4";
  const body = plane
    ? createBody(rectangleMesh({ size: [2, 1], cells: [4, 2], pattern: "crossed" }))
    : box([2, 1, 1], [4, 2, 2]);
  // Nodes of the middle layer start close under the top.
  const coordinates = body.coordinates.map((value, k) =>
    k % body.dimension === 1 && value > 0 && value < 1 ? 0.9 + value / 10 : value,
  );
  const squeezed = { ...body, coordinates };
  const { potential } = loaded(
    modelOf(
      element === "tri6" ? refinedBody(new Bisection(squeezed), true).body : squeezed,
      [
        ["left", 0, 0, 0],
        ["right", 0.6, 0.3, 0],
      ].map((entry) => entry.slice(0, body.dimension + 1)),
    ),
  );
  for (let round = 0; round < 2; round++) {
    const before = potential.value();
    const { inward, outward } = migrate(potential);
    expect(potential.value()).toBeLessThanOrEqual(before);
    expectSound(potential, 2);
    total.inward += inward;
    total.outward += outward;
    relocate(potential, { iterations: 10 });
  }
  expect(total.inward).toBeGreaterThan(0);
  expect(total.outward).toBeGreaterThan(0);
});

test.each(["tet4", "tet10"])(
  "%s: materials, supports, loads and groups keep their places through every move",
  (element) => {
    const body = box([2, 1, 1], [4, 1, 1], element);
    const [foot, pad] = [selectBox(body, [0, 0, 0], [0.5, 0, 1]), selectBox(body, [1.5, 1, 0], [2, 1, 1])];
    const model = modelOf(body, [[foot, 0, 0, 0]], {
      materials: [rubber, neoHooke({ young: 5000, poisson: 0.3 })],
      cellMaterial: Int32Array.from({ length: body.cellCount }, (_, cell) => Number(cellCenter(body, cell)[0] > 1)),
      loads: [{ on: pad, traction: [0, -40, 0] }],
    });
    const start = loaded(model, { monitors: { force: { reaction: foot, component: 1 } } });
    const options = {
      method: "hr",
      flips: true,
      migration: true,
      coarsenBelow: 0.01,
      refineAbove: 0.2,
      iterations: 3,
    };
    const all = rounds(
      { solid: start.solid, state: start.solid.adapt(start.state, { method: "uniform", mostNodes: 1000 }) },
      options,
      1,
    );
    for (const [k, { energy }] of all.slice(1).entries()) expect(energy).toBeLessThan(all[k].energy);
    const { state, potential } = all[1];
    const { model: adapted, monitors } = resultsOf(start.solid, state);
    expect(monitors.force).toBeCloseTo(20, 6);
    const soft = [...potential.mesh.cells].filter((_, cell) => adapted.cellMaterial[cell] === 1).map(cornersOf);
    expect(soft.reduce((sum, corners) => sum + measureOf(corners), 0)).toBeCloseTo(1, 12);
    expect(Math.min(...soft.flat().map(({ position }) => position[0]))).toBeCloseTo(1, 12);
    const { nodes, facets } = selectBox(adapted.body, [0, 0, 0], [0.5, 0, 1]);
    expect(nodes.length).toBeGreaterThanOrEqual(foot.nodes.length);
    expect(adapted.supports[0].on).toMatchObject({ nodes, facets });
    const top = adapted.body.groups.find(({ name }) => name === "top");
    expect(top.nodes).toEqual(selectBox(adapted.body, [0, 1, 0], [2, 1, 1]).nodes);
    expect(nodePosition(adapted.body, 0)).toEqual([0, 0, 0]);
  },
);
