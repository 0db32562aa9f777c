import { followPath, SolidProblem } from "@fissura/fe-core";
import { neoHooke } from "@fissura/materials";
import { createBody, polygonMesh, rectangleMesh } from "@fissura/mesh";
import { describe, expect, test } from "vitest";
import { at, group } from "../../plates.test-support";
import { planeCohesiveCracks } from "./plane-surface";
import { beam, beamMesh, cohesiveSolid, pulled, run } from "./specimens.test-support";

const relative = (value, expected) => Math.abs(value / expected - 1);
const square = (cells, element = "tri3") => rectangleMesh({ size: [1, 1], cells: [cells, cells], element });
const irregular = (height, element = "tri3") =>
  polygonMesh({
    outline: [
      [0, 0],
      [1, 0],
      [1, height],
      [0, height],
    ],
    size: 0.23,
    element,
  });

describe("the plate of Mergheim, Kuhl and Steinmann", () => {
  const expectClosedForm = ({ loadAt, last }, scale = 1) => {
    const forces = { 0.05: 0.647075, 0.1: 0.382212, 0.2: 0.137205, 0.3: 0.050037 };
    for (const [stretch, force] of Object.entries(forces))
      expect(Math.abs(loadAt(Number(stretch)) * scale - force)).toBeLessThan(1e-5 * force + 5e-7);
    expect(relative(last.external, 0.095009)).toBeLessThan(0.005);
  };
  const loading = { to: [0.3], steps: 150 };

  test.each([
    [4, square(4)],
    [6, square(6)],
    [8, square(8)],
    ["irregular", irregular(1)],
    ["quad8", square(3, "quad8")],
  ])("follows the closed form on the mesh %s", (_, mesh) =>
    expectClosedForm(run(pulled(createBody(mesh)), [{ start: [0, 0.43] }], loading)),
  );

  test.each([[[0, 0.5]], [[0.5, 0.5]], [[0.37, 0.52]]])("and from %j, on a mesh line or inside", (start) => {
    expectClosedForm(run(pulled(createBody(square(4))), [{ start }], loading));
  });

  test("and when it is turned by 30 degrees", () => {
    const [c, s] = [Math.sqrt(3) / 2, 0.5];
    const mesh = square(6);
    const coordinates = mesh.coordinates.map((value, k, all) =>
      k % 2 ? s * all[k - 1] + c * value : c * value - s * all[k + 1],
    );
    // The fifth step ends just at the strength, and round-off must not decide whether the crack starts in it.
    const result = run(
      pulled(createBody({ ...mesh, coordinates }), [-s, c], { tensileStrength: 1 - 1e-12 }),
      [{ start: [-0.43 * s, 0.43 * c] }],
      loading,
    );
    expectClosedForm(result, c);
    expect(result.polylines[0].at(-1)).toEqual([expect.closeTo(c - 0.43 * s, 2), expect.closeTo(s + 0.43 * c, 2)]);
  });

  test("and with no start, where just one crack forms", () => {
    const result = run(pulled(createBody(square(4))), [], loading);
    expectClosedForm(result);
    expect(result.polylines).toHaveLength(1);
  });
});

test.each(["tri3", "tri6"])("İrhan's bar on %s softens and unloads as the closed form says", (element) => {
  const { points } = run(
    pulled(createBody(irregular(2, element))),
    [
      {
        path: [
          [0, 0.93],
          [1, 0.93],
        ],
      },
    ],
    { to: [0.05, 0.1, 0.05, 0.2], steps: 1 },
  );
  [0.6973, 0.398391, 0.199195, 0.139155].forEach((force, k) => {
    expect(relative(points[k + 1].load, force)).toBeLessThan(1e-5);
  });
});

test("a round bar dissipates the fracture energy over its section", () => {
  const solid = pulled(createBody(square(4)));
  const { last } = run({ ...solid, model: { ...solid.model, kind: "axisymmetric" } }, [{ start: [1, 0.43] }], {
    to: [0.1],
    steps: 2,
  });
  expect(relative(last.load, Math.PI * 0.382212)).toBeLessThan(1e-5);
});

test("at finite strain a round bar follows the closed form of Jäger, Steinmann and Kuhl", () => {
  const body = createBody(rectangleMesh({ size: [1, 2], cells: [2, 5] }));
  const supports = [
    { on: group(body, "bottom"), displacement: [undefined, 0] },
    { on: group(body, "top"), displacement: [undefined, 1] },
    { on: group(body, "left"), displacement: [0] },
  ];
  const solid = cohesiveSolid(
    body,
    { kind: "axisymmetric", supports, materials: [neoHooke({ young: 1000, poisson: 0.3 })] },
    { tensileStrength: 200, fractureEnergy: 100 },
  );
  const { loadAt } = run(solid, [{ start: [0, 0.9] }], { to: [0.1, 0.5, 1, 2], steps: 4 });
  for (const [stretch, force] of [
    [0.1, 48.175],
    [0.5, 111.61],
    [1, 30.058],
    [2, 3.7098],
  ])
    expect(relative(loadAt(stretch), Math.PI * force)).toBeLessThan(1e-3);
});

describe("the beam of Mergheim, Kuhl and Steinmann", () => {
  const law = { tensileStrength: 0.5, fractureEnergy: 0.01 };
  const loading = { to: [0.16], steps: 40 };
  const below = (polyline) => polyline.filter(([, y]) => y <= 2.4);

  const central = (size, trigger) => run(beam(beamMesh(size), law), [{ start: [5, 0] }], loading, { trigger });

  test("cracks straight up, and nears the meshed reference and the energy balance on refinement", () => {
    const [coarse, fine] = [0.295, 0.146].map((size) => central(size, "tip"));
    expect(relative(coarse.last.peakLoad, 0.405)).toBeLessThan(0.1);
    expect(relative(fine.last.peakLoad, 0.405)).toBeLessThan(0.01);
    expect(Math.max(...below(fine.polylines[0]).map(([x]) => Math.abs(x - 5)))).toBeLessThan(0.146);
    expect(fine.last.dissipated).toBeLessThan(0.03);
    expect(fine.imbalance).toBeLessThan(Math.min(0.03, coarse.imbalance / 2));
  });

  test("with the stress ahead as the trigger, the peak comes down to the reference from above", () => {
    const [coarse, fine] = [0.295, 0.146].map((size) => central(size, "ahead").last.peakLoad / 0.405 - 1);
    expect(fine).toBeGreaterThan(0.02);
    expect(fine).toBeLessThan(coarse / 2);
  });

  test("an off-centre crack curves toward the load, alike on two meshes and in a mirror", () => {
    const mesh = beamMesh(0.37);
    const mirror = { ...mesh, coordinates: mesh.coordinates.map((value, k) => (k % 2 ? value : 10 - value)) };
    const [coarse, fine, mirrored] = [
      [mesh, 4.3],
      [beamMesh(0.26), 4.3],
      [mirror, 5.7],
    ].map(([each, x]) => run(beam(each, law), [{ start: [x, 0] }], { to: [0.16], steps: 16 }).polylines[0]);
    expect(below(fine).at(-1)[0]).toBeGreaterThan(4.55);
    for (const [x, y] of below(coarse))
      expect(Math.min(...fine.map((point) => Math.hypot(point[0] - x, point[1] - y)))).toBeLessThan(0.37);
    expect(mirrored).toEqual(coarse.map(([x, y]) => [expect.closeTo(10 - x, 8), expect.closeTo(y, 8)]));
  });

  test("a run that goes on from a saved state repeats the unbroken one exactly", () => {
    const initial = planeCohesiveCracks(beam(beamMesh(0.5), law), []);
    const free = { until: { loadDrop: 0.5 }, resolution: 0.1 };
    const problem = new SolidProblem(initial);
    const saves = Array.from(followPath(problem, free), ({ point }) =>
      structuredClone({ point, solid: problem.save(), cracks: problem.discretisation.save() }),
    );
    const from = saves.length - 6;
    const resumed = new SolidProblem(initial.restore(saves[from].cracks), saves[from].solid);
    expect(Array.from(followPath(resumed, free, saves[from].point), ({ point }) => point)).toEqual(
      saves.slice(from + 1).map(({ point }) => point),
    );
  });
});

describe("İrhan's beam on quadratic triangles", () => {
  const bend = (mesh, x) =>
    run(
      beam(mesh),
      [
        {
          path: [
            [x, 0],
            [x, 2.95],
          ],
        },
      ],
      { to: [0.105, 0.305], steps: [1, 40] },
      { leastShare: 1e-4 },
    );
  const structured = rectangleMesh({ size: [10, 3], cells: [30, 9], element: "tri6" });

  test.each([
    ["structured", structured],
    ["unstructured", beamMesh(0.35, "tri6")],
  ])("peaks at 0.944 on a %s mesh, in few iterations", (_, mesh) => {
    const { last, imbalance, points } = bend(mesh, 5);
    expect(relative(last.peakLoad, 0.944)).toBeLessThan(0.03);
    expect(imbalance).toBeLessThan(0.01);
    expect(points.map((point) => point.iterations).sort((a, b) => a - b)[20]).toBeLessThanOrEqual(5);
  });

  test("a path that grazes the nodes changes the peak by under 1%", () => {
    const peaks = [5, 5 + 1e-8, 5 + 1e-5].map((x) => bend(structured, x).last.peakLoad);
    expect(relative(Math.max(...peaks), Math.min(...peaks))).toBeLessThan(0.01);
  });
});

test("a layer on a stretched substrate cracks in several places", () => {
  const body = createBody(rectangleMesh({ size: [6, 1], cells: [36, 6] }));
  const supports = [
    { on: group(body, "left"), displacement: [0] },
    { on: at(body, [0, 1]), displacement: [0, 0] },
    { on: group(body, "top"), displacement: [(x, _y, _z, t) => t * x, 0] },
  ];
  const solid = cohesiveSolid(body, { supports }, { tensileStrength: 1, fractureEnergy: 0.01 });
  const { polylines } = run(solid, [], { to: [0.03], steps: 60 }, { nucleation: { spacing: 1.2 } });
  expect(polylines.length).toBeGreaterThan(2);
});
