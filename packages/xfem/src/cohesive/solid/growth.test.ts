import { InputError, SolverError } from "@fissura/errors";
import { SolidProblem } from "@fissura/fe-core";
import { norm } from "@fissura/mesh";
import { describe, expect, test } from "vitest";
import { measureSolidCracks } from "./measures";
import { cornersOfFace, solidCohesiveCracks } from "./solid-surface";
import { beam, boxBody, ELEMENTS, group, pulled, row, run, slot, solidOf } from "./specimens.test-support";
import { areaVector } from "./vectors";

const line = (x, y) => ({
  line: [
    [x, y, 0],
    [x, y, 1],
  ],
});
const error = (value, expected) => Math.abs(value / expected - 1);

/** The force on the 1 × 2 × 1 block at small strain: u = 2 σ / E + w, with σ = ft exp(-ft w / Gf). */
function blockForce(displacement) {
  let opening = displacement;
  for (let k = 0; k < 200; k++) opening = displacement - 0.4 * Math.exp(-2 * opening);
  return 200 * Math.exp(-2 * opening);
}

describe("the pulled block", () => {
  const loading = { to: [0.1, 0.409, 0.42, 0.5, 0.6, 1, 2, 4], steps: [1, 3, 3, 4, 2, 5, 8, 6] };
  const meshes = [
    [[2, 5, 2], 0],
    [[3, 4, 3], 0.06],
  ];
  const cases = ["continuous", "linear-fit"].flatMap((method) => meshes.map((mesh) => [method, ...mesh]));

  test.each(cases)("at finite strain, %s on %j cells follows the closed form", (method, cells, distortion) => {
    const solid = pulled(boxBody([1, 2, 1], cells, "tet4", distortion), { finite: true });
    const { loadAt, last, area } = run(solid, [line(0, 0.93), line(1, 0.93)], loading, { method, trigger: "average" });
    for (const [level, force] of [
      [0.1, 48.175],
      [0.5, 111.61],
      [0.6, 80.839],
      [1, 30.058],
      [2, 3.7098],
    ]) {
      expect(error(loadAt(level), force)).toBeLessThan(1e-3);
    }
    expect(error(last.peakLoad, 178.42)).toBeLessThan(5e-3);
    expect(error(last.external, 94.41)).toBeLessThan(0.01);
    expect(area).toBeCloseTo(1, 6);
  });

  test("at small strain, the peak is the strength and the work is the fracture energy", () => {
    const { last } = run(pulled(boxBody([1, 2, 1], [2, 3, 2])), [], { to: [0.4, 1, 5], steps: [1, 20, 25] });
    expect(error(last.peakLoad, 200)).toBeLessThan(1e-3);
    expect(error(last.external, 100)).toBeLessThan(0.01);
  });

  const starts = [
    ["on a plane of nodes", [{ start: [0.5, 1, 0.5] }]],
    ["off the nodes", [{ start: [0, 0.71, 0.2] }]],
    ["nowhere", []],
  ];
  test.each(ELEMENTS.flatMap((element) => starts.map((start) => [element, ...start])))(
    "on %s, a crack that starts %s parts it",
    (element, _, cracks) => {
      const method = cracks[0]?.start[0] === 0 ? "quadratic-fit" : "level-set";
      const { loadAt, area } = run(
        pulled(boxBody([1, 2, 1], [2, 2, 2], element)),
        cracks,
        { to: [0.6, 1], steps: 1 },
        { method },
      );
      expect(error(loadAt(0.6), blockForce(0.6))).toBeLessThan(1e-4);
      expect(error(loadAt(1), blockForce(1))).toBeLessThan(1e-4);
      expect(area).toBeCloseTo(1, 6);
    },
  );
});

describe("the block pulled at one edge", () => {
  const body = boxBody([1, 2, 1], [6, 9, 2]);
  const supports = [
    { on: group(body, "bottom"), displacement: [0, 0, 0] },
    { on: row(body, 0, 2), displacement: [0, 1, 0] },
  ];
  const solid = solidOf(body, supports, { finite: true });
  const start = { ...line(0, 1), normal: [0, 1, 0] };
  const pull = (options, crack = start) => run(solid, [crack], { to: [0.8], steps: 8 }, options);

  test.each(["level-set", "continuous"])("%s leaves the starting plane without a gap", (method) => {
    const { box, largestGap, cracks } = pull({ method, trigger: "average" });
    expect(box[1][0]).toBeGreaterThan(1 / 3);
    expect(box[1][1] - box[0][1]).toBeGreaterThan(0.005);
    expect(largestGap).toBeLessThan(1e-10);
    expect(cracks.surface.state.facets[0].normal).toEqual([0, 1, 0]);
  });

  test.each(["linear-fit", "quadratic-fit"])("%s leaves it with gaps", (method) => {
    const { box, largestGap } = pull({ method, trigger: "average" });
    expect(box[1][0]).toBeGreaterThan(1 / 3);
    expect(box[1][1] - box[0][1]).toBeGreaterThan(0.005);
    expect(largestGap).toBeGreaterThan(1e-5);
  });

  test("a planar crack keeps to it", () => {
    const { box } = pull({}, { ...start, planar: true });
    expect(box[1][0]).toBeGreaterThan(1 / 3);
    expect(box[1][1] - box[0][1]).toBeLessThan(1e-12);
  });
});

test("both of the paper's methods take its beam of 8400 cells past one peak, straight up", () => {
  const body = boxBody([10, 3, 1], [35, 10, 4]);
  const solid = beam(body, { young: 100, poisson: 0, strength: 1, energy: 0.1, shearStiffness: 0 });
  const peaks = ["continuous", "linear-fit"].map((method) => {
    const { last, box } = run(solid, [line(5, 0)], { to: [0.1, 0.22], steps: [1, 6] }, { method, trigger: "average" });
    expect(Math.abs(last.load)).toBeLessThan(0.97 * last.peakLoad);
    expect(Math.abs(last.peakLoad - 1.025)).toBeLessThan(0.125);
    expect(Math.max(5 - box[0][0], box[1][0] - 5)).toBeLessThan(10 / 35);
    return last.peakLoad;
  });
  expect(error(peaks[0], peaks[1])).toBeLessThan(0.03);
});

describe("two cracks that meet out of plane", () => {
  const solid = pulled(boxBody([1, 2, 1], [4, 8, 2]));
  const cracks = [line(0, 0.95), line(1, 1.06)];
  const pull = (method) => run(solid, cracks, { to: [0.6, 2], steps: 2 }, { method });

  test("merge under the default", () => {
    const { loadAt, largestGap } = pull(undefined);
    expect(largestGap).toBeLessThan(1e-10);
    expect(error(loadAt(2), blockForce(2))).toBeLessThan(0.2);
  });

  test("stop method I", () => {
    expect(() => pull("continuous")).toThrow(SolverError);
  });

  test("merge under method II, which warns of the nodes that they dispute", () => {
    const { cracks, conflicts, loadAt } = pull("linear-fit");
    expect(conflicts).toBeGreaterThan(0);
    expect(cracks.warnings).toEqual([expect.stringContaining("which side")]);
    expect(error(loadAt(2), blockForce(2))).toBeLessThan(0.2);
  });
});

describe("notches", () => {
  const notchArea = ({ surface }) =>
    surface.partition.faces
      .filter(({ tag }) => !surface.cutOf(tag).grown)
      .reduce((sum, face) => sum + norm(areaVector(cornersOfFace(surface.partition, face))), 0);
  const concrete = { young: 30000, poisson: 0.2, strength: 3, energy: 0.1 };

  test.each(ELEMENTS)("on %s, a notch has its own area wherever its front lies", (element) => {
    const solid = pulled(boxBody([1, 1, 1], [4, 4, 2], element));
    for (const [x, depth] of [
      [0.5, 0.5],
      [0.5, 0.37],
      [0.41, 0.62],
    ]) {
      expect(notchArea(solidCohesiveCracks(solid, [slot(x, depth, 1)]))).toBeCloseTo(depth, 3);
    }
  });

  test("the area of a disc converges", () => {
    const disc = { center: [0.5, 0.5, 0.5], normal: [0.3, 1, 0.2], radius: 0.3 };
    const [coarse, fine] = [4, 16].map((count) =>
      error(
        notchArea(solidCohesiveCracks(pulled(boxBody([1, 1, 1], [count, count, count])), [{ disc }])),
        0.09 * Math.PI,
      ),
    );
    expect(coarse).toBeLessThan(0.01);
    expect(coarse / fine).toBeGreaterThan(4);
  });

  test("a block with a buried disc dissipates the fracture energy of its ligament", () => {
    const disc = { center: [0.5, 0.45, 0.5], normal: [0, 1, 0], radius: 0.3 };
    const solid = pulled(boxBody([1, 1, 1], [5, 4, 5]), { strength: 20, energy: 10 });
    const { last, area } = run(solid, [{ disc }], { to: [0.03, 5], steps: [6, 12] });
    expect(error(area, 1 - 0.09 * Math.PI)).toBeLessThan(0.02);
    expect(error(last.dissipated, 10 * (1 - 0.09 * Math.PI))).toBeLessThan(0.02);
  });

  test("a crack from a notch off the centre turns toward the load", () => {
    const solid = beam(boxBody([200, 80, 10], [20, 8, 1], "hex8"), concrete);
    const { box, imbalance } = run(solid, [slot(53, 24, 10)], { to: [0.04, 0.08], steps: [4, 12] });
    expect(box[0][0]).toBeGreaterThan(52);
    expect(box[1][0]).toBeGreaterThan(65);
    expect(imbalance).toBeLessThan(0.1);
  });

  test("a front inside a cell leaves the unloaded body free of stress", () => {
    const solid = beam(boxBody([200, 80, 10], [10, 4, 1]), concrete);
    const problem = new SolidProblem(solidCohesiveCracks(solid, [slot(100, 30, 10)]));
    const { residual, storedEnergy } = problem.evaluate(0);
    expect(Math.hypot(...residual)).toBeLessThan(1e-9);
    expect(Math.abs(storedEnergy)).toBeLessThan(1e-12);
  });

  test("a beam that is cut right through still carries shear in its hinge", () => {
    const solid = beam(boxBody([400, 100, 10], [24, 6, 1], "hex8"), concrete);
    const { box, imbalance } = run(solid, [slot(200, 30, 10)], { to: [0.2], steps: 20 });
    expect(box[1][1]).toBeCloseTo(100, 6);
    expect(imbalance).toBeLessThan(0.1);
  });

  test("a crack that twists out of a skew notch does not lock", () => {
    const solid = beam(boxBody([200, 100, 40], [12, 6, 2], "hex8"), concrete);
    const polygon = [
      [80, 0, 0],
      [80, 30, 0],
      [120, 30, 40],
      [120, 0, 40],
    ];
    const { last } = run(solid, [{ polygon }], { to: [0.1], steps: 10 });
    expect(Math.abs(last.load)).toBeLessThan(0.6 * last.peakLoad);
  });

  test("a state that has been saved and restored is the same", () => {
    const solid = beam(boxBody([200, 80, 10], [10, 4, 1]), concrete);
    const { cracks, area } = run(solid, [slot(100, 24, 10)], { to: [0.06], steps: 3 });
    const restored = solidCohesiveCracks(solid, [slot(100, 24, 10)]).restore(JSON.parse(JSON.stringify(cracks.save())));
    expect(restored.space.unknownStart).toEqual(cracks.space.unknownStart);
    expect(measureSolidCracks(restored).area).toBe(area);
  });
});

test("a planar crack between two materials runs in the one that cracks, on either side", () => {
  for (const upper of [true, false]) {
    const { model, cohesive } = pulled(boxBody([1, 2, 1], [1, 2, 1]));
    const cellMaterial = model.cellMaterial.map((_, cell) => Number(cell >= 6 === upper));
    const solid = {
      model: { ...model, materials: [model.materials[0], model.materials[0]], cellMaterial },
      cohesive: [undefined, cohesive[0]],
    };
    const { loadAt } = run(solid, [{ ...line(0, 1), normal: [0, 1, 0], planar: true }], { to: [1], steps: 1 });
    expect(error(loadAt(1), blockForce(1))).toBeLessThan(1e-4);
    expect(() => solidCohesiveCracks(solid, [line(0, upper ? 0.5 : 1.5)])).toThrow("never cracks");
  }
});

test.each([
  ["outside the body", [{ start: [3, 0, 0] }]],
  ["three coordinates", [{ start: [0, 0] }]],
  ["no direction", [{ start: [0, 0, 0], normal: [0, 0, 0] }]],
  ["does not lie in the crack's plane", [{ ...line(0, 1), normal: [0, 1, 1] }]],
  ["misses the body", [slot(2, 1, 1)]],
  ["lies on its surface", [slot(0, 1, 1)]],
  ["no area", [slot(0.5, 0, 1)]],
  [
    "one plane",
    [
      {
        polygon: [
          [0, 1, 0],
          [1, 1, 0],
          [1, 1.2, 1],
          [0, 1, 1],
        ],
      },
    ],
  ],
  ["meets another", [slot(0.3, 1, 1), slot(0.4, 1, 1)]],
  ["needs tetrahedra", [], { method: "continuous" }],
])("a mistake is refused: %s", (message, cracks, options?) => {
  const attempt = () => solidCohesiveCracks(pulled(boxBody([1, 2, 1], [2, 4, 2], "hex8")), cracks, options);
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});
