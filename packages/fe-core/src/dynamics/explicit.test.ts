import { dominantEigenvalue } from "@fissura/linalg";
import { linearElastic } from "@fissura/materials";
import { createBody, rectangleMesh, selectBox } from "@fissura/mesh";
import { expect, test } from "vitest";
import { TangentSystem } from "../assembly/tangent-system";
import { followPath } from "../driver/follow-path";
import { Space } from "../space/space";
import { ExplicitProblem } from "./explicit-problem";
import { massBlocks } from "./mass";

function bar(cells, poisson, supports, loads = () => []) {
  const body = createBody(rectangleMesh({ size: [10, 1], cells, element: "quad4" }));
  const materials = [linearElastic({ young: 100, poisson })];
  const model = { body, kind: "plane-stress", thickness: 1, materials, cellMaterial: new Int32Array(body.cellCount) };
  return { space: new Space({ ...model, supports: supports(body), loads: loads(body) }), terms: [] };
}
const right = (body) => selectBox(body, [10, 0], [10, 1]);

test("an end that moves steadily meets the impedance ρ c v, and half its work is kinetic", () => {
  const problem = new ExplicitProblem(
    bar([100, 1], 0, (body) => [{ on: right(body), displacement: [1] }]),
    { densities: [1], massScaling: 4 },
  );
  const { point } = [...followPath(problem, { to: [0.015], times: [1.5], steps: 10 })].at(-1);
  expect(point.external / (4 * 5 * 0.01 * 0.015)).toBeCloseTo(1, 1);
  expect(point.kinetic / point.external).toBeCloseTo(0.5, 1);
  expect((point.kinetic + point.stored) / point.external).toBeCloseTo(1, 1);
});

test("the motion is stable just below 2 / ω of the mesh and not above it, and the cells' bound is below that", () => {
  const solid = bar(
    [8, 3],
    0.3,
    () => [],
    (body) => [{ on: selectBox(body, [10, 0], [10, 0]), force: [1, 1] }],
  );
  const mass = new Float64Array(solid.space.unknownCount);
  for (const { unknowns, values } of massBlocks(solid.space, [1], "lumped"))
    for (const [k, unknown] of unknowns.entries()) mass[unknown] += values[9 * k];
  const system = new TangentSystem(solid.space.body);
  system.use(solid.space);
  const lighten = (vector) => vector.map((value, k) => value / Math.sqrt(mass[k]));
  const critical =
    2 / Math.sqrt(dominantEigenvalue((vector) => lighten(system.linearForce(lighten(vector))), mass.length));
  const bound = new ExplicitProblem(solid, { densities: [1], safety: 1 }).stableStep();
  expect(bound).toBeLessThanOrEqual(critical);
  const run = (share) => [
    ...followPath(new ExplicitProblem(solid, { densities: [1], safety: (share * critical) / bound }), {
      to: [1],
      times: [400 * share * critical],
      steps: 2,
    }),
  ];
  const { point } = run(0.95).at(-1);
  expect((point.kinetic + point.stored) / point.external).toBeCloseTo(1, 2);
  expect(() => run(1.05)).toThrow(/unstable/);
});

test("a time step makes the cells just heavy enough", () => {
  const problem = new ExplicitProblem(
    bar([4, 2], 0.3, () => []),
    { densities: [1], timeStep: 3 },
  );
  expect(problem.stableStep()).toBeCloseTo(3, 10);
});
