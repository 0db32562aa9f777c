import { linearElastic } from "@fissura/materials";
import { cellCenter, cutBySegments, partitionBody, Subdivision, selectAll, selectBox } from "@fissura/mesh";
import { describe, expect, test } from "vitest";
import { Assembler } from "../assembly/assembler";
import { elasticityKernel } from "../assembly/elasticity";
import { checkSupports } from "../boundary/rigid-motions";
import { constraintsOf } from "../boundary/supports";
import { at, group, modelOf, PLANE, rollers, SOLID, unitBody } from "../models.test-support";
import { buildFrame } from "../results/build-frame";
import { monitorValue } from "../results/monitors";
import { Space } from "../space/space";
import { solveLinear } from "./linear-statics";

function cutSpace(model, segments) {
  const subdivision = new Subdivision(model.body);
  cutBySegments(subdivision, segments);
  return new Space(model, partitionBody(subdivision));
}

const solve = (model, space = new Space(model)) => solveLinear(space);
const mean = (state, place, component) => monitorValue(state, { displacement: place, component });

describe.each([...PLANE, ...SOLID])("%s", (element) => {
  const body = unitBody(element, 3, element === "tet10" ? 0 : 0.04);
  const right = group(body, "right");
  const pull = [2, 0, 0].slice(0, body.dimension);

  test.each([[{ traction: pull }], [{ pressure: -2 }], [{ force: pull }]])("passes the patch test under %j", (load) => {
    const state = solve(modelOf(body, { supports: rollers(body), loads: [{ on: right, ...load }] }));
    expect(mean(state, right, 0)).toBeCloseTo(0.02, 10);
    expect(mean(state, at(body, [0.41, 0.77, 0.2].slice(0, body.dimension)), 1)).toBeCloseTo(-0.005 * 0.77, 10);
    expect(monitorValue(state, { reaction: group(body, "left"), component: 0 })).toBeCloseTo(-2, 10);
    expect(state.storedEnergy).toBeCloseTo(0.02, 10);
    for (const value of buildFrame(state.space, state.displacement).nodeFields[2].values)
      expect(value).toBeCloseTo(2, 8);
  });

  test("the energy under a varying body force converges at the optimal rate", () => {
    const materials = [linearElastic({ young: 1, poisson: 0 })];
    const error = (cells) => {
      const refined = unitBody(element, cells);
      const loads = [{ on: selectAll(refined), bodyForce: [(x) => Math.cos(x), 0, 0].slice(0, body.dimension) }];
      const exact = (Math.sin(1) ** 2 - 2 * Math.sin(1) * (1 - Math.cos(1)) + 0.5 - Math.sin(2) / 4) / 2;
      return Math.abs(solve(modelOf(refined, { materials, supports: rollers(refined), loads })).storedEnergy - exact);
    };
    const order = ["tri6", "quad8", "tet10"].includes(element) ? 4 : 2;
    expect(Math.log2(error(3) / error(6))).toBeGreaterThan(0.9 * order);
  });
});

test("thickness scales a total force but not a traction, and each cell has its own material", () => {
  const body = unitBody("quad4", 4);
  const materials = [100, 300].map((young) => linearElastic({ young, poisson: 0 }));
  const cellMaterial = Int32Array.from({ length: 16 }, (_, cell) => Number(cellCenter(body, cell)[0] > 0.5));
  const right = group(body, "right");
  for (const load of [{ traction: [6, 0] }, { force: [3, 0] }]) {
    const model = modelOf(body, {
      thickness: 0.5,
      materials,
      cellMaterial,
      supports: rollers(body),
      loads: [{ on: right, ...load }],
    });
    expect(mean(solve(model), right, 0)).toBeCloseTo(0.04, 12);
  }
});

test("a thick tube under pressure follows Lamé", () => {
  const body = unitBody("quad8", 8, 0, 1);
  const supports = ["bottom", "top"].map((name) => ({ on: group(body, name), displacement: [undefined, 0] }));
  const state = solve(
    modelOf(body, { kind: "axisymmetric", supports, loads: [{ on: group(body, "left"), pressure: 1 }] }),
  );
  expect(mean(state, group(body, "left"), 0) / ((1.25 * (0.5 + 4)) / 300)).toBeCloseTo(1, 4);
});

describe.each(PLANE)("a cut through %s cells", (element) => {
  const body = unitBody(element, 4);

  test.each([0.4, 0.5, 0.5 + 1e-5])("along the load, at height %d, leaves a uniform stress as it is", (height) => {
    const loads = [{ on: group(body, "right"), traction: [2, 0] }];
    const model = modelOf(body, { supports: rollers(body), loads });
    const state = solve(
      model,
      cutSpace(model, [
        [
          [0.3, height],
          [1, height],
        ],
      ]),
    );
    expect(state.space.unknownCount).toBeGreaterThan(2 * body.nodeCount);
    expect(state.storedEnergy).toBeCloseTo(0.02, 7);
  });

  test("frees a part to follow its own support, even in a cell that touches the other's", () => {
    const supports = [
      { on: group(body, "bottom"), displacement: [0, 0] },
      { on: group(body, "top"), displacement: [0.3, 0.1] },
    ];
    const model = modelOf(body, { supports });
    const state = solve(
      model,
      cutSpace(model, [
        [
          [0, 0.1],
          [0.55, 0.2],
        ],
        [
          [0.55, 0.2],
          [1, 0.6],
        ],
      ]),
    );
    expect(state.storedEnergy).toBeCloseTo(0, 12);
    expect(monitorValue(state, { opening: [at(body, [0, 0.09]), at(body, [0, 0.11])], component: 0 })).toBeCloseTo(
      0.3,
      9,
    );
    expect(mean(state, at(body, [0, 0.1]), 0)).toBeCloseTo(0.15, 9);
    const moved = buildFrame(state.space, state.displacement).pieces.nodeFields[0].values.filter((_, k) => k % 2 === 0);
    expect(new Set(Array.from(moved, (value) => Math.abs(value).toFixed(6)))).toEqual(
      new Set(["0.000000", "0.300000"]),
    );
  });
});

test("assembling only what changed gives the same matrix, bit for bit", () => {
  const model = modelOf(unitBody("tri6", 6, 0.03), {});
  const [before, after] = [0.3, 0.7].map((length) =>
    cutSpace(model, [
      [
        [0, 0.4],
        [length, 0.45],
      ],
    ]),
  );
  const [stepwise, fresh] = [new Assembler(model.body), new Assembler(model.body)];
  stepwise.assemble(before.unknownStart, elasticityKernel(before));
  const visited = [];
  const kernel = elasticityKernel(after);
  stepwise.assemble(after.unknownStart, (cell, add) => visited.push(cell) && kernel(cell, add), [
    ...before.regions.keys(),
    ...after.regions.keys(),
  ]);
  fresh.assemble(after.unknownStart, kernel);
  expect(stepwise.matrix).toEqual(fresh.matrix);
  expect(visited.length).toBeLessThan(0.8 * model.body.cellCount);
});

describe("supports", () => {
  const check = (body, supports) => {
    const space = new Space(modelOf(body, { supports }));
    return checkSupports(space, constraintsOf(space));
  };
  const [square, cube] = [unitBody("quad4", 2), unitBody("hex8", 2)];

  test("that leave a rigid motion name it", () => {
    expect(() => check(square, [])).toThrow("free to slide along x, slide along y and turn.");
    expect(() => check(square, [{ on: group(square, "bottom"), displacement: [undefined, 0] }])).toThrow(
      "free to slide along x.",
    );
    expect(() => check(square, [{ on: at(square, [1, 0.5]), displacement: [0, 0] }])).toThrow(
      "free to turn about (1, 0.5).",
    );
    const hinge = selectBox(cube, [0, 0, 0], [0, 1, 0]);
    expect(() => check(cube, [{ on: hinge, displacement: [0, 0, 0] }])).toThrow("free to turn about an axis along y.");
  });

  test("that disagree get a warning", () => {
    const supports = [
      { on: group(square, "bottom"), displacement: [0, 0] },
      { on: group(square, "right"), displacement: [1, 0] },
    ];
    expect(check(square, supports)).toEqual([expect.stringContaining("different displacements at (1, 0)")]);
    expect(check(square, rollers(square))).toEqual([]);
  });
});
