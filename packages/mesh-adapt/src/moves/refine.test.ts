import { invert3 } from "@fissura/linalg";
import { createBody, distance, polygonMesh, rectangleMesh, selectBox, selectPoint } from "@fissura/mesh";
import { expect, test } from "vitest";
import { box, group, loaded, metal, modelOf, notched, rounds, seeded, slab, soundness } from "../models.test-support";
import { resultsOf } from "../results";
import { cornersOf, keyOf } from "../triangulation/cell";
import { historyPoints } from "../triangulation/history";
import { bisect } from "./bisect";
import { coarsen } from "./coarsen";
import { releaseOf } from "./indicator";

test("the slab's best edge releases what a separate calculation gives, and no local release exceeds the global one", () => {
  const { solid, state, potential } = loaded(slab());
  const edges = potential.mesh.edges();
  expect(edges.length).toBe(177);
  const local = edges.map((edge) => releaseOf(potential, edge, 1e-4));
  const global = edges.map((_, index) => {
    const trial = solid.potentialOf(state);
    const change = bisect(trial.setting, trial.mesh, trial.mesh.edges()[index]);
    trial.mesh.apply(change);
    trial.equilibrate();
    return potential.value() - trial.value();
  });
  const best = local.indexOf(Math.max(...local));
  expect(Math.abs(local[best] - 0.730822)).toBeLessThan(1e-5);
  expect(Math.abs(global[best] - 0.90671)).toBeLessThan(1e-5);
  expect(edges[best].map(({ position }) => position[1])).toEqual([0.5, 0.5]);
  expect(Math.max(...local.map((release, k) => release - global[k]))).toBeLessThan(1e-9);
  expect(Math.abs(releaseOf(potential, edges[best], 1e-4, true) / local[best] - 1)).toBeLessThan(0.02);
});

test("h-adaption of the slab beats the uniform mesh of 676 nodes within 300, and a node's cost ends it", () => {
  const all = rounds(loaded(slab()), { method: "h", mostNodes: 258 });
  expect(all.at(-1).nodes).toBe(258);
  expect(Math.abs(all.at(-1).energy - 558.83)).toBeLessThan(0.01);
  expect(soundness(all.at(-1).potential)).toMatchObject({ misfits: 0, volume: expect.closeTo(0.25, 12) });
  const { potential, nodes } = rounds(loaded(slab()), { method: "h", nodeCost: 0.35 }).at(-1);
  expect(nodes).toBeGreaterThan(50);
  expect(Math.max(...potential.mesh.edges().map((edge) => releaseOf(potential, edge, 1e-2)))).toBeLessThanOrEqual(0.35);
});

test("on a cracked tet10 body with no more nodes, hr beats h, which beats longest edges, which beat uniform refinement", () => {
  const start = loaded(notched());
  const uniform = rounds(start, { method: "uniform" }, 1).at(-1);
  const [hr, h, rivara] = [
    { method: "hr", iterations: 4 },
    { method: "h" },
    { method: "h", bisection: "longest-edge" },
  ].map((options) => {
    const all = rounds(start, { ...options, refineAbove: 0.3, mostNodes: uniform.nodes }, 2);
    return all.at(-1);
  });
  for (const { nodes } of [hr, h, rivara]) expect(Math.abs(nodes / uniform.nodes - 1)).toBeLessThan(0.05);
  expect(hr.energy).toBeLessThanOrEqual(h.energy);
  expect(h.energy).toBeLessThan(rivara.energy);
  expect(rivara.energy).toBeLessThan(uniform.energy);
}, 60_000);

function bisectAtRandom({ setting, mesh }, count) {
  const random = seeded(11);
  for (let k = 0; k < count; k++) {
    const edges = mesh.edges();
    mesh.apply(bisect(setting, mesh, edges[Math.floor(random() * edges.length)]));
  }
}

const holed = () =>
  modelOf(
    createBody(
      polygonMesh({
        outline: [
          [0, 0],
          [2, 0],
          [2, 2],
          [0, 2],
        ],
        holes: [{ circle: { center: [1, 1], radius: 0.5 } }],
        size: 1,
        element: "tri6",
      }),
    ),
    [
      ["left", 0, 0],
      ["right", 0.1, 0],
    ],
  );

test.each([
  ["tet4", () => slab([2, 2, 1])],
  ["tet10", () => slab([2, 2, 1], "tet10")],
  ["curved tri6", holed],
])("%s: undoing all bisections restores the mesh", (_, build) => {
  const { potential } = loaded(build());
  const { mesh } = potential;
  const describe = () =>
    [...mesh.cells]
      .map((cell) =>
        [keyOf(cornersOf(cell)), cell.nodes.map(({ places }) => places.join()).sort(), cell.sides.toSorted()].join(" "),
      )
      .sort();
  const [before, energy, count] = [describe(), potential.value(), mesh.nodeCount];
  bisectAtRandom(potential, 60);
  expect(soundness(potential).misfits).toBe(0);
  expect(coarsen(potential, Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY)).toBe(60);
  expect([describe(), mesh.nodeCount]).toEqual([before, count]);
  expect(potential.value() / energy).toBeCloseTo(1, 11);
});

test.each(["tet4", "tet10"])(
  "%s: coarsening keeps the plastic strain's integral, and all transfers keep det Fᵖ",
  (element) => {
    const { solid, state, potential: coarse } = loaded(slab([2, 2, 1], element, { materials: [metal] }), {}, 0.05);
    bisectAtRandom(coarse, 10);
    const potential = solid.potentialOf(solid.committed(solid.load({ ...state, mesh: coarse.mesh.save() }, 0.1)));
    const points = () => historyPoints(potential.setting, [...potential.mesh.cells]);
    const integral = () => points().reduce((sum, { state, volume }) => sum + volume * state[0], 0);
    const worst = () =>
      Math.max(...points().map(({ state }) => Math.abs(invert3(state.subarray(1, 10), new Float64Array(9)) - 1)));
    const before = integral();
    expect(before).toBeGreaterThan(0.005);
    expect(coarsen(potential, Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY)).toBe(10);
    expect(Math.abs(integral() / before - 1)).toBeLessThan(1e-12);
    expect(worst()).toBeLessThan(1e-12);
    bisectAtRandom(potential, 10);
    expect(Math.abs(integral() / before - 1)).toBeLessThan(1e-12);
    expect(worst()).toBeLessThan(1e-12);
  },
);

test("moves and flips in a plastic body keep its force and its peak, and only hand on old states", () => {
  const body = createBody(rectangleMesh({ size: [2, 1], cells: [3, 2], pattern: "crossed" }));
  const model = modelOf(
    body,
    [
      ["left", 0, 0],
      ["right", 0, 0.15],
    ],
    { materials: [metal], kind: "plane-stress" },
  );
  const { solid, state: first } = loaded(
    model,
    { monitors: { force: { reaction: group(body, "right"), component: 1 } } },
    0.3,
  );
  const peak = ({ mesh }) => Math.max(...mesh.histories.flat().map((point) => point[0]));
  let [state, moves] = [first, 0];
  for (const level of [0.6, 0.8, 0.9, 0.95]) {
    const fixed = solid.load(state, level);
    state = solid.adapt(fixed, { method: "r", flips: true, iterations: 10 }) ?? fixed;
    moves += Number(state.mesh.positions.some((value, k) => value !== fixed.mesh.positions[k]));
    const [before, after] = [fixed, state].map((entry) => resultsOf(solid, entry));
    expect(after.potential).toBeLessThanOrEqual(before.potential);
    expect(after.monitors.force).toBeGreaterThan(0.9 * before.monitors.force);
    expect(peak(state)).toBeGreaterThan(0.97 * peak(fixed));
    const old = new Set(fixed.mesh.histories.flat());
    expect(state.mesh.histories.flat().every((point) => old.has(point))).toBe(true);
  }
  expect(moves).toBeGreaterThan(0);
});

test.each(["tri6", "tet10"])("%s: when a crack grows, the fine cells leave its old tip for the new one", (element) => {
  const plane = element === "tri6";
  const body = plane
    ? createBody(rectangleMesh({ size: [1, 1], cells: [4, 4], element }))
    : box([1, 0.5, 0.25], [4, 2, 1], element, "diagonal");
  const strip = (from, to) =>
    selectBox(body, [from, 0, 0].slice(0, body.dimension), [to, 0, 1].slice(0, body.dimension));
  const model = modelOf(body, [
    [strip(0.25, 0.75), undefined, 0],
    [strip(0.75, 1), undefined, 0],
    ["left", 0],
    ["top", undefined, 0.01],
    ...(plane ? [] : [["back", undefined, undefined, 0]]),
  ]);
  const start = loaded(model, { holds: (support, step) => support > 0 || step === 1 });
  const options = { method: "h", bisection: "longest-edge", refineAbove: 0.5, coarsenBelow: 0.05, indicator: "linear" };
  const near = ({ potential }, tip) =>
    potential.mesh.nodes().filter(({ position: [x, y], parents }) => parents && Math.hypot(x - tip, y) < 0.2).length;
  const short = rounds(start, options, 4).at(-1);
  const long = rounds({ solid: start.solid, state: start.solid.load(short.state, 1) }, options, 4).at(-1);
  expect(near(short, 0.25)).toBeGreaterThan(3);
  expect(near(short, 0.75)).toBe(0);
  expect(near(long, 0.25)).toBeLessThanOrEqual(near(short, 0.25) / 4);
  expect(near(long, 0.75)).toBeGreaterThan(3);
});

test("when a load moves on, most of the nodes that it drew disappear", () => {
  const body = box([1, 1, 1], [2, 2, 2]);
  const corners = [
    [0, 1, 1],
    [1, 1, 1],
  ];
  const pressed = corners.map((point) => [{ ...selectPoint(body, point), point }, undefined, -0.1]);
  const rollers = [
    ["left", 0],
    ["right", 0],
    ["bottom", undefined, 0],
    ["back", undefined, undefined, 0],
    ["front", undefined, undefined, 0],
  ];
  const start = loaded(modelOf(body, [...pressed, ...rollers]), {
    holds: (support, step) => support > 1 || support === step - 1,
  });
  const options = { method: "h", bisection: "longest-edge", refineAbove: 0.02, coarsenBelow: 0.01 };
  const near = ({ potential }, corner) =>
    potential.mesh.nodes().filter(({ position, parents }) => parents && distance(position, corner) <= 0.25).length;
  const first = rounds(start, options, 5).at(-1);
  const all = rounds({ solid: start.solid, state: start.solid.load(first.state, 1) }, options, 5);
  for (const [k, { energy }] of all.slice(1).entries()) expect(energy).toBeLessThan(all[k].energy);
  expect(near(first, corners[0])).toBeGreaterThan(5);
  expect(near(all.at(-1), corners[0])).toBeLessThanOrEqual(near(first, corners[0]) / 2);
  expect(near(all.at(-1), corners[1])).toBeGreaterThan(5);
});
