import { followPath, SolidProblem } from "@fissura/fe-core";
import { damagingLayer, dsid, linearElastic } from "@fissura/materials";
import { boxMesh, createBody, rectangleMesh } from "@fissura/mesh";
import { expect, test } from "vitest";
import { JointedRock } from "./elements/jointed-rock";
import { fracturedRock } from "./enriched/fractured-rock";
import { transferStates } from "./enriched/transfer";
import { halfDisc } from "./enriched/transition";

const moduli = { young: 30000, poisson: 0.2 };
const group = (body, name) => body.groups.find((own) => own.name === name);
const solidOf = (body, kind, supports) => ({
  body,
  kind,
  thickness: 1,
  materials: [linearElastic(moduli)],
  cellMaterial: new Int32Array(body.cellCount),
  supports,
  loads: [],
});

function block(cracks, more = {}) {
  const body = createBody(rectangleMesh({ size: [1, 1], cells: [5, 5], element: more.element ?? "quad4" }));
  const supports = [
    { on: group(body, "bottom"), displacement: [0, 0] },
    { on: group(body, "top"), displacement: [1e-4, 4e-4] },
  ];
  const material = {
    damage: { onsetStrain: 1e-4, softeningStrain: 1e-3, length: 0.4, critical: 0.9, angle: 20 },
    fractureEnergy: 1,
    ...more.material,
  };
  return fracturedRock({
    solid: solidOf(body, "plane-strain", supports),
    materials: [material],
    cracks,
    fluid: more.fluid,
  });
}
const notch = [
  {
    polyline: [
      [0, 0.43],
      [0.6, 0.52],
    ],
  },
];

test("patch recovery carries a linear field to the points of newly cut cells", () => {
  const [before, after] = [block([]), block(notch)];
  const fieldOn = ({ skeleton }) =>
    Float64Array.from(skeleton.sets.flatMap(({ samples }) => samples.flatMap(({ at: [x, y] }) => [3 + x - 2 * y, y])));
  const carried = transferStates(
    before.ground.rock.solid,
    before.skeleton.sets,
    fieldOn(before),
    after.skeleton.sets,
    2,
  );
  expect(carried.length).toBeGreaterThan(fieldOn(before).length);
  for (const [k, value] of fieldOn(after).entries()) expect(carried[k]).toBeCloseTo(value, 10);
});

test.each([
  ["tri3", 3],
  ["quad4", 7],
])("the sub-triangles of a cut %s have %s points each, which integrate a quadratic", (element, count) => {
  const { skeleton, space } = block(notch, { element });
  const cut = skeleton.sets.flatMap((set, k, all) => {
    const region = space.regions.get(set.cell)?.[k - all.findIndex(({ cell }) => cell === set.cell)];
    return region?.piece.fraction < 1 && !set.ghost ? [set.samples.length / region.simplices.length] : [];
  });
  expect(new Set(cut)).toEqual(new Set([count]));
  const integralOver = (sets) =>
    sets
      .flatMap(({ samples, ghost }) => (ghost ? [] : samples))
      .reduce((sum, { at: [x, y], volume }) => sum + volume * x * (x + y), 0);
  // A whole triangle has one point, so the cells that stay whole are left out.
  const wet = { element, fluid: { viscosity: 1 }, material: { pores: { biot: 1, storage: 1, permeability: 1 } } };
  const isCut = ({ cell }) => space.regions.get(cell)?.some(({ piece }) => piece.fraction < 1);
  expect(integralOver(skeleton.sets.filter(isCut))).toBeCloseTo(
    integralOver(block([], wet).skeleton.sets.filter(isCut)),
    12,
  );
});

test("a band of damage at 30° steers the crack by 26.7°, since the half-disc clips it", () => {
  const points = Array.from({ length: 400 ** 2 }, (_, k) => {
    const at = [k % 400, Math.floor(k / 400)].map((index) => (index + 0.5) / 200 - 1);
    return { at, volume: 1, damage: [0, Math.abs(at[1] * Math.cos(Math.PI / 6) - at[0] / 2) < 0.1 ? 0.5 : 0] };
  });
  const { direction } = halfDisc(points, [0, 0], [1, 0], 1);
  expect(Math.abs((180 / Math.PI) * Math.atan2(direction[1], direction[0]) - 26.7)).toBeLessThan(0.3);
  expect(
    halfDisc(
      points.map((point) => ({ ...point, damage: [0.3, 0] })),
      [0, 0],
      [1, 0],
      1,
    ).damage,
  ).toBeCloseTo(0.3, 9);
});

test.each([false, true])("Newton's step is the derivative's, with growing non-local damage; wet: %s", (wet) => {
  const fluid = { viscosity: 1e-9, compressibility: 1e-3, theta: 0.7, injections: [{ at: [0, 0.43], value: 2e-4 }] };
  const rock = block(
    notch,
    wet
      ? { fluid, material: { pores: { biot: 0.7, storage: 1e-4, permeability: 1e-14, damagePermeability: 1e-12 } } }
      : {},
  );
  const problem = rock.createProblem();
  for (const _ of followPath(problem, { to: [0.8], steps: 2, times: wet ? [1] : undefined }));
  problem.solution.set(problem.committed.map((value) => 1.1 * value));
  const start = problem.solution.slice();
  const before = problem.evaluate(0.88).residual.slice();
  expect(rock.skeleton.damageGrows).toBe(true);
  problem.factor(false);
  const step = problem.correction();
  const [ahead, behind] = [1e-5, -1e-5].map((by) => {
    problem.solution.set(start.map((value, k) => value + by * step[k]));
    return problem.evaluate(0.88).residual.slice();
  });
  const largest = (values) => Math.max(...values.map(Math.abs));
  // GMRES is asked for three digits.
  expect(largest(before.map((value, k) => (ahead[k] - behind[k]) / 2e-5 + value)) / largest(before)).toBeLessThan(5e-3);
});

test("the eight-node element gives the same response after any rotation of the model", () => {
  const granite = {
    a1: 1.26e-7,
    a2: 3.94e-5,
    a3: -1.26e-6,
    a4: 2.51e-7,
    threshold: 0.11,
    hardening: 2.2,
    friction: 0.231,
  };
  const law = damagingLayer({ bulk: dsid(moduli, granite), thickness: 1, criticalDamage: 0.1, fractureEnergy: 2 });
  const rotation = [
    [2, -1, 2],
    [2, 2, -1],
    [-1, 2, 2],
  ];
  const [plain, turned] = [
    (vector) => vector,
    (vector) => rotation.map((row) => row.reduce((sum, x, k) => sum + (x * vector[k]) / 3, 0)),
  ].map((turn) => {
    const mesh = boxMesh({ size: [1, 2, 1], cells: [1, 1, 2], element: "hex8" });
    for (let k = 0; k < mesh.coordinates.length; k += 3)
      mesh.coordinates.set(turn([...mesh.coordinates.subarray(k, k + 3)]), k);
    const body = createBody(mesh);
    const supports = [
      { on: group(body, "back"), displacement: [0, 0, 0] },
      { on: group(body, "front"), displacement: turn([0.002, 0.001, 0.02]) },
    ];
    const rock = new JointedRock(solidOf(body, "solid", supports), Array(body.nodeCount).keys(), () => law);
    expect(rock.terms[0].points).toHaveLength(4);
    return [...followPath(new SolidProblem(rock), { to: [1], steps: 8, tolerance: 1e-12 })].at(-1).point;
  });
  expect(plain.dissipated).toBeGreaterThan(1);
  for (const key of ["stored", "dissipated"]) expect(turned[key] / plain[key]).toBeCloseTo(1, 10);
});
