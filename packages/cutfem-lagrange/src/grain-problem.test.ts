import { distance, nearestOnSegment, nodePosition } from "@fissura/mesh";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { clearanceOf, placeGrid } from "./grid/grid";
import { discOutline, GrainProblem, stabilityOf, tessellate } from "./index";
import { grainsOf, pulled, ring, SQUARE, voronoi } from "./models.test-support";

/** The errors of the energy, of the worst multiplier, and of the displacement at the nodes of whole cells. */
function patchErrors(model) {
  const problem = new GrainProblem(model);
  const { loadWork, traction, displacement } = problem.solve();
  const errors = problem.bonding.bonds.flatMap(({ far, directions, first, count }) =>
    directions.flatMap((direction, i) =>
      Array.from(traction.subarray(first + i * count, first + (i + 1) * count), (value) =>
        Math.abs(value - (far < 0 ? -1 : directions[0][0]) * direction[0]),
      ),
    ),
  );
  const { body, cut } = problem.space;
  const field = displacement();
  const nodes = [...body.cellNodes].filter((_, k) => !cut.triangles[k >> 2]);
  const moved = nodes.map((node) => Math.hypot(field[2 * node] - body.coordinates[2 * node], field[2 * node + 1]));
  return { energy: Math.abs(loadWork / 2 - 0.5), multiplier: Math.max(...errors), displacement: Math.max(0, ...moved) };
}

function expectPatch(model) {
  const { energy, multiplier, displacement } = patchErrors(model);
  expect(energy).toBeLessThan(1e-10);
  expect(multiplier).toBeLessThan(1e-7);
  expect(displacement).toBeLessThan(1e-8);
}

describe("uniform tension passes exactly through", () => {
  test("any ten Voronoi grains on any grid", () => {
    const shift = fc.integer({ min: 0, max: 99 }).map((share) => share / 100);
    const cells = fc.integer({ min: 5, max: 14 });
    const property = fc.property(fc.integer(), fc.tuple(cells, cells), fc.tuple(shift, shift), (seed, cells, shift) =>
      expectPatch(pulled(voronoi(SQUARE, 10, seed), { cells, shift })),
    );
    fc.assert(property, { seed: 9, numRuns: 30 });
  });

  const inclusion = ring("0.51 0.52, 0.55 0.51, 0.53 0.56");
  const shapes = {
    "a concave grain": grainsOf(
      "0 0, 1 0, 1 0.3, 0.35 0.42, 0.4 0.7, 1 0.8, 1 1, 0 1",
      "1 0.3, 1 0.8, 0.4 0.7, 0.35 0.42",
    ),
    "a grain inside one cell": [
      { name: "host", ...SQUARE, holes: [inclusion] },
      { name: "speck", outline: inclusion },
    ],
    "an interface through nodes": grainsOf("0 0, 0.25 0, 0.75 1, 0 1", "0.25 0, 1 0, 1 1, 0.75 1"),
    "a diagonal through nodes": grainsOf("0 0, 1 0, 0 1", "1 0, 1 1, 0 1"),
    "interfaces along grid lines": grainsOf(
      "0 0, 0.5 0, 0.5 1, 0 1",
      "0.5 0, 1 0, 1 0.5, 0.5 0.5",
      "0.5 0.5, 1 0.5, 1 1, 0.5 1",
    ),
  };
  for (const [name, grains] of Object.entries(shapes)) {
    test.each([{}, { adaptation: 0.01 }, { formulation: "consistent" }])(
      `${name}, with %j`,
      ({ adaptation, formulation }) => {
        expectPatch(
          pulled(
            tessellate(grains, SQUARE),
            { cells: [8, 8], shift: [0, 0], adaptation },
            { formulation, stiffness: 0.1 },
          ),
        );
      },
    );
  }

  test("adaptation leaves no interface near a node, but for its ends", () => {
    const tessellation = tessellate(shapes["an interface through nodes"], SQUARE);
    const [before, after] = [undefined, 0.01].map((adaptation) => {
      const { body, cut } = new GrainProblem(pulled(tessellation, { cells: [8, 8], shift: [0, 0], adaptation })).space;
      const inner = Array.from({ length: body.nodeCount }, (_, node) => nodePosition(body, node)).filter(
        ([, y]) => y > 0 && y < 1,
      );
      const interfaces = cut.tessellation.edges.filter(({ far }) => far >= 0);
      return (
        8 *
        Math.min(
          ...inner.flatMap((at) => interfaces.map(({ start, end }) => nearestOnSegment(at, start, end).distance)),
        )
      );
    });
    expect(before).toBeLessThan(1e-12);
    expect(after).toBeGreaterThan(0.01);
  });
});

test("a straight interface has one multiplier for each end and each cut edge between, shown in order on it", () => {
  const tessellation = tessellate(grainsOf("0 0, 0.52 0, 0.52 1, 0 1", "0.52 0, 1 0, 1 1, 0.52 1"));
  const [{ locations, lengths }] = new GrainProblem(pulled(tessellation, { cells: [5, 5], shift: [0.5, 0.5] })).bonding
    .bonds;
  [0.05, 0.3, 0.5, 0.7, 0.95].forEach((y, j) => {
    expect(distance(locations[j], [0.52, y])).toBeLessThan(1e-12);
  });
  expect([...lengths].map((length) => Number(length.toFixed(12)))).toEqual([0.2, 0.2, 0.2, 0.2, 0.2]);
});

test("the inf-sup and coercivity constants hold up under refinement, and fail without the links", () => {
  const model = (cells) => pulled(voronoi(SQUARE, 10, 1), { cells: [cells, cells] });
  const results = [8, 16, 32, 64].map((cells) => stabilityOf(model(cells)));
  for (const { infSup, coercivity } of results) {
    expect(infSup).toBeGreaterThan(0.2);
    expect(Math.abs(coercivity - 0.068)).toBeLessThan(0.002);
  }
  expect(results[3].infSup).toBeGreaterThan(0.7 * results[1].infSup);
  expect(stabilityOf(model(8), "nodal").rankDeficient).toBe(true);
});

test("shifting the grid never lowers the clearance, and lowers the median condition number", () => {
  const pairs = [1, 2, 3, 4, 5, 6, 7].map((seed) => {
    const tessellation = voronoi(SQUARE, 2, seed);
    const grids = [[0.5, 0.5], "optimised"].map((shift) => ({ cells: [8, 8], shift }));
    const [before, after] = grids.map((grid) => clearanceOf(tessellation.edges, placeGrid(tessellation, grid)));
    expect(after).toBeGreaterThanOrEqual(before);
    return grids.map((grid) => stabilityOf(pulled(tessellation, grid)).condition);
  });
  const [before, after] = [0, 1].map((which) => pairs.map((pair) => pair[which]).sort((a, b) => a - b)[3]);
  expect(after).toBeLessThan(before / 2);
});

test("the diameter of a Brazilian disc carries P / (π R)", () => {
  const outline = discOutline(5, 200, [0, 0]);
  const [bottom, top] = [
    [0, outline[0][1]],
    [0, -outline[0][1]],
  ];
  const halves = [
    [bottom, ...outline.slice(0, 100), top],
    [top, ...outline.slice(100), bottom],
  ];
  const problem = new GrainProblem({
    tessellation: tessellate(
      halves.map((half, k) => ({ name: `${k}`, outline: half })),
      { outline },
    ),
    grid: { cells: [80, 80] },
    kind: "plane-strain",
    materials: [{ young: 40000, poisson: 0.36 }],
    supports: [{ on: "bottom", displacement: [0, 0] }],
    loads: [{ on: "top", force: [0, -1] }],
  });
  const { traction } = problem.solve();
  const [{ locations, first }] = problem.bonding.bonds;
  const central = locations.flatMap(([, y], j) => (Math.abs(y) <= 1.25 ? [traction[first + j]] : []));
  expect(central.length).toBeGreaterThan(35);
  for (const tension of central) expect(Math.abs(tension * Math.PI * 2.5 - 1)).toBeLessThan(0.005);
});

test("layers of two materials in plane stress stretch as springs in series, under a varying support", () => {
  const tessellation = tessellate(grainsOf("0 0, 0.3 0, 0.3 1, 0 1", "0.3 0, 1 0, 1 1, 0.3 1"));
  const problem = new GrainProblem({
    tessellation,
    grid: { cells: [7, 6] },
    kind: "plane-stress",
    thickness: 2,
    materials: [
      { young: 1, poisson: 0.1 },
      { young: 4, poisson: 0.4 },
    ],
    grainMaterial: [0, 1],
    supports: [{ on: "left", displacement: [0, (_x, y) => -0.1 * y] }],
    loads: [{ on: "right", force: [2, 0] }],
    monitors: { stretch: { opening: ["left", "right"], component: 0 }, force: { reaction: "left", component: 0 } },
  });
  const { monitors } = problem.solve();
  expect(monitors.stretch).toBeCloseTo(0.3 + 0.7 / 4, 9);
  expect(monitors.force).toBeCloseTo(-2, 9);
});

test.each([
  [/free to turn/, [{ on: { box: ring("0 0.5, 0 0.55") }, displacement: [0, 0] }]],
  [/No support holds the body along y/, [{ on: "left", displacement: [0] }]],
  [
    /already holds/,
    [
      { on: "left", displacement: [0, 0] },
      { on: { box: ring("0 0.2, 0 0.5") }, displacement: [1] },
    ],
  ],
  [/No part of the boundary/, [{ on: { box: ring("0.2 0.2, 0.5 0.5") }, displacement: [0, 0] }]],
])("faulty supports are refused: %s", (message, supports) => {
  const model = pulled(tessellate([{ name: "one", ...SQUARE }]), { cells: [8, 8] }, { supports });
  expect(() => new GrainProblem(model)).toThrow(message);
});

test.each([0.3, 0.5, 0.99])("a notch narrower than a cell stays open, with the grid shifted by %d", (shift) => {
  const notched = grainsOf("0 0, 12 0, 12 1, 1 1, 1 1.02, 12 1.02, 12 2.02, 0 2.02");
  const faces = [{ point: [12, 1] }, { point: [12, 1.02] }];
  const { monitors } = new GrainProblem(
    pulled(
      tessellate(notched),
      { cells: [96, 16], shift: [0.5, shift] },
      {
        loads: faces.map((on, side) => ({ on, force: [0, 2 * side - 1] })),
        monitors: { opening: { opening: faces, component: 1 } },
      },
    ),
  ).solve();
  // A double cantilever, with the turn of its root: Kanninen (1973). The tip is found to within two cells.
  expect(Math.abs(monitors.opening / (8 * (11 + 0.64) ** 3) - 1)).toBeLessThan(0.07);
});
