import { ciarletNeoHooke, linearElastic, softeningCurve } from "@fissura/materials";
import { describe, expect, test } from "vitest";
import { across, dot, unit } from "../kinematics/voigt";
import { kinematicSurface, mixedModeSurface, slidingSurface } from "../point/surfaces";
import { damaging, finiteSteel, grid, group, largest, modelOf, off, run, STEEL } from "./bodies.test-support";
import { NO_COLUMNS } from "./bulk-kernel";
import { JumpTerm } from "./jump-term";
import { perfectlyPlasticNormal } from "./orientation";
import { sidesOf } from "./plane-cut";
import { Setting } from "./setting";

const skew = ([x, y, z]) => [
  2 + x + 0.2 * x * y + 0.1 * y,
  y + 0.15 * x * y - 0.05 * x,
  ...(z === undefined ? [] : [z + 0.1 * x * z]),
];

/** The first cell of a distorted body, cracked through its centre. */
function crackedCell(element, kind, material, fracture, strengths) {
  const ones = kind === "solid" ? [1, 1, 1] : [1, 1];
  const body = grid(ones, ones, element, skew);
  const setting = new Setting(modelOf(body, kind, material), [{ onset: { stress: 1 }, ...fracture }], {
    modes: ["opening", "sliding", "rotation", "stretch"],
  });
  const { cell } = setting.tables[0];
  const plane = { point: cell.center, normal: unit([1, 0.25, 0.1].slice(0, ones.length)) };
  const sides = sidesOf(cell.nodes, plane, 0);
  const crack = {
    cell: 0,
    band: 0,
    point: plane.point,
    axes: [plane.normal, ...across(plane.normal)],
    sides,
    strengths,
  };
  const term = new JumpTerm(setting, [crack]);
  const field = (motion) =>
    Float64Array.from(
      { length: body.coordinates.length },
      (_, k) =>
        motion([...body.coordinates.subarray(k - (k % ones.length), k - (k % ones.length) + ones.length)])[
          k % ones.length
        ],
    );
  const evaluate = (solution, old = term.createHistory()) => {
    const sums = { force: new Float64Array(solution.length), storedEnergy: 0, dissipation: 0 };
    const history = new Float64Array(old.length);
    expect(term.evaluate(solution, old, history, sums)).toBe(true);
    return { ...sums, history, jumps: setting.jumpCell(crack).jumpsIn(history, 0) };
  };
  return { setting, crack, term, field, evaluate };
}

const drifting = (traction, normal) => ({
  ...slidingSurface(traction, normal, []),
  flow: slidingSurface(traction, normal, []).flow.map((value, k) => value + 0.3 * normal[k]),
});
const rubber = ciarletNeoHooke({ young: 2069, poisson: 0.29 });
const bude = { fractureEnergy: 1000 };
const mosler = (surface) => ({ fractureEnergy: 200, softening: "linear", surface });
const CELLS = [
  ["quad4", "plane-strain", damaging, bude, [700, 200], 0.03],
  ["quad4", "axisymmetric", damaging, bude, [700, 200], 0.03],
  ["quad4", "plane-strain", damaging, bude, [700, 0], 0.03],
  ["quad8", "plane-strain", damaging, bude, [700, 60], 0.03],
  ["quad4", "plane-stress", damaging, bude, [500, 200], 0.03],
  ["tri3", "plane-strain", finiteSteel, bude, [900, 200], 0.1],
  ["quad4", "axisymmetric", finiteSteel, bude, [900, 200], 0.1],
  ["tet4", "solid", rubber, mosler(slidingSurface), [40], 0.2],
  ["tet4", "solid", rubber, mosler(mixedModeSurface(0.01, 1, 1e-7)), [200], 0.2],
  ["tet4", "solid", rubber, mosler(drifting), [40], 0.2],
  [
    "tet4",
    "solid",
    rubber,
    mosler(kinematicSurface(softeningCurve({ tensileStrength: 100, fractureEnergy: 200 }))),
    [100],
    0.2,
  ],
  ["hex8", "solid", rubber, mosler(slidingSurface), [40], 0.2],
  ["tet10", "solid", rubber, mosler(slidingSurface), [40], 0.2],
];

describe.each(CELLS)("cracked cell %#: %s, %s", (element, kind, material, fracture, strengths, size) => {
  const { term, field, evaluate, crack } = crackedCell(element, kind, material, fracture, strengths);
  const first = field(([x, y, z = 0]) =>
    [(x - 2) * (1 + 0.3 * y), 0.9 * x - 0.2 * y, 0.1 * x - 0.2 * z].map((value) => size * value),
  );
  // The second step slides another way.
  const second = field(([x, y, z = 0]) =>
    [(x - 2) * (1.6 + 0.4 * y), 1.4 * x + 0.3 * y, 0.9 * x - 0.2 * z].map((value) => size * value),
  );

  test("its tangent is the derivative of its forces, while it opens and slides and the bulk flows", () => {
    const before = evaluate(first);
    const { jumps, history } = evaluate(second, before.history);
    // Slip does not open, and one of the two points of a crack may stay shut.
    const moving = jumps.filter((jump, k) => Math.abs(jump - before.jumps[k]) > 1e-5);
    expect(moving.length).toBeGreaterThanOrEqual(fracture.surface === slidingSurface ? 2 : Math.min(3, jumps.length));
    if (material.variables)
      expect(material.variables.plasticStrain(history)).toBeGreaterThan(
        material.variables.plasticStrain(before.history),
      );
    const size = second.length;
    const matrix = new Float64Array(size * size);
    term.addTangent((unknowns, count, block) => {
      for (let k = 0; k < count * count; k++)
        matrix[unknowns[Math.floor(k / count)] * size + unknowns[k % count]] += block[k];
    }, false);
    const scale = largest(matrix.map(Math.abs));
    for (let column = 0; column < size; column += size > 30 ? 5 : 1) {
      const [ahead, behind] = [1e-6, -1e-6].map(
        (by) => evaluate(second.with(column, second[column] + by), before.history).force,
      );
      const misses = ahead.map((value, row) => Math.abs((value - behind[row]) / 2e-6 - matrix[row * size + column]));
      expect(largest(misses)).toBeLessThan(1e-6 * scale);
    }
  });

  test.runIf(material.strain === "finite" && kind !== "axisymmetric")("a quarter turn leaves its jump alone", () => {
    const places = field((at) => at);
    const count = crack.point.length;
    const turned = first.map(
      (value, k) =>
        [-(places[k + 1] + first[k + 1]), places[k - 1] + first[k - 1], places[k] + value][k % count] - places[k],
    );
    const [plain, other] = [first, turned].map((solution) => evaluate(solution).jumps);
    expect(largest(plain.map((jump, k) => Math.abs(jump - other[k])))).toBeLessThan(1e-10);
  });
});

describe("the operators of a distorted quadrilateral", () => {
  const elastic = linearElastic({ young: 1000, poisson: 0 });

  test.each(["plane-strain", "axisymmetric"])("return σ n at both points under a constant stress in %s", (kind) => {
    const { setting, crack } = crackedCell("quad4", kind, elastic, bude, [1, 1]);
    const { table } = setting.jumpCell(crack);
    const values = Float64Array.of(
      ...table.cell.nodes.flatMap(([x, y]) => [0.002 * x, 0.003 * y + 0.002 * x]),
      0,
      0,
      0,
      0,
    );
    const [kernel] = setting.kernels;
    kernel.integrate(table, values, new Float64Array(40), undefined, 0, NO_COLUMNS);
    const [x, y] = crack.axes[0];
    expect(table.jumps.map(({ axis }) => axis)).toEqual([0, 0, 1, 1]);
    for (const [k, { axis }] of table.jumps.entries())
      expect(kernel.rows[8 + k]).toBeCloseTo(dot(crack.axes[axis], [2 * x + y, x + 3 * y]), 10);
  });

  test("let a broken cell part, slide and hinge without force, and never overlap", () => {
    const { crack, field, evaluate } = crackedCell(
      "quad4",
      "plane-strain",
      elastic,
      { fractureEnergy: 1e-3, softening: "linear" },
      [1, 1],
    );
    const beyond = (motion) =>
      field(([x, y]) => (dot(crack.axes[0], [x - crack.point[0], y - crack.point[1]]) > 0 ? motion(x, y) : [0, 0]));
    const parted = evaluate(beyond((x, y) => [0.1 + 0.03 * y, 0.2 - 0.03 * x]));
    expect(largest(parted.force.map(Math.abs))).toBeLessThan(1e-7);
    const pressed = evaluate(
      beyond(() => crack.axes[0].map((value) => -0.01 * value)),
      parted.history,
    );
    expect(largest(pressed.jumps.slice(0, 2).map(Math.abs))).toBeLessThan(1e-14);
    expect(largest(pressed.force)).toBeGreaterThan(1);
  });
});

test("a square cell that opens and hinges has the jumps of the closed form", () => {
  const body = grid([10, 10], [1, 1], "quad4");
  const model = modelOf(body, "plane-stress", linearElastic({ young: 30000, poisson: 0.2 }));
  const setting = new Setting(model, [{ onset: { stress: 3 }, fractureEnergy: 0.1, softening: "linear" }], {});
  const { nodes } = setting.tables[0].cell;
  const sides = nodes.map(([x]) => Number(x > 5));
  const own = setting.jumpCell({
    cell: 0,
    band: 0,
    point: [5, 5],
    axes: [
      [1, 0],
      [0, 1],
    ],
    sides,
    strengths: [3, 0],
  });
  const displacement = nodes.flatMap(([x, y], a) => [sides[a] * (0.03 + 0.002 * (y - 5)), -sides[a] * 0.002 * (x - 5)]);
  const [old, history] = [new Float64Array(30), new Float64Array(30)];
  own.solve({ displacement, old, offset: 0, damping: 0, viscous: false }, history);
  const [low, high] = own.jumpsIn(history, 0);
  expect(off((low + high) / 2, 0.0294643)).toBeLessThan(1e-5);
  expect(off(((high - low) * Math.sqrt(3)) / 10, 0.00202079)).toBeLessThan(1e-5);
  expect(off(setting.kernels[0].rows[8], 1.93661)).toBeLessThan(1e-5);
  expect(off(setting.kernels[0].rows[9], 1.4116)).toBeLessThan(1e-5);
});

test("B-bar cells give Lamé's answer for a nearly incompressible tube, where plain ones lock", () => {
  const body = grid([10, 1], [8, 1], "quad4", ([x, y]) => [10 + x, y]);
  const supports = ["bottom", "top"].map((name) => ({ on: group(body, name), displacement: [undefined, 0] }));
  const [mean, plain] = [true, false].map((meanVolume) => {
    const more = { meanVolume, loads: [{ on: group(body, "left"), pressure: 100 }] };
    return run(
      modelOf(body, "axisymmetric", linearElastic({ ...STEEL, poisson: 0.4999 }), supports, more),
      [],
      {},
      { to: [1], steps: 1 },
    ).problem.solution[0];
  });
  expect(off(mean, 0.0095237)).toBeLessThan(0.003);
  expect(off(plain, 0.00189)).toBeLessThan(0.01);
});

test("the perfectly plastic acoustic tensor is singular in shear, but not in uniaxial stress", () => {
  const [shear, uniaxial] = [
    [1, 0, 0, 0, -1, 0, 0, 0, 0],
    [1, 0, 0, 0, 0, 0, 0, 0, 0],
  ].map((stress) => perfectlyPlasticNormal(stress, { young: 20690, poisson: 0.29 }, "solid"));
  const degrees = ({ normal }) => (Math.acos(Math.abs(normal[0])) * 180) / Math.PI;
  expect(Math.abs(shear.share)).toBeLessThan(1e-10);
  expect(degrees(shear)).toBeCloseTo(45, 3);
  expect(uniaxial.share).toBeCloseTo(1.29 / 6, 9);
  expect(Math.abs(degrees(uniaxial) - 40.976)).toBeLessThan(0.01);
});
