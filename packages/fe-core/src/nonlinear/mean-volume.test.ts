import { hencky, linearElastic, paraboloidalPlasticity } from "@fissura/materials";
import { createBody, rectangleMesh } from "@fissura/mesh";
import { expect, test } from "vitest";
import { followPath } from "../driver/follow-path";
import { group, modelOf, unitBody } from "../models.test-support";
import { monitorValue } from "../results/monitors";
import { Space } from "../space/space";
import { BulkTerm } from "./bulk-term";
import { InelasticProblem } from "./inelastic-problem";

const moduli = { young: 100, poisson: 0.3 };
const skewed = paraboloidalPlasticity(moduli, {
  tension: [
    [0, 1],
    [1, 20],
  ],
  compression: 2,
  plasticPoisson: 0.3,
});
// The last is no real law: it gives the finite-strain formulas a tangent without symmetry.
const laws = { finite: hencky(moduli), small: skewed, "finite, unsymmetric": { ...skewed, strain: "finite" } };
const cells = [
  ["plane-strain", "quad4"],
  ["axisymmetric", "quad8"],
  ["solid", "hex8"],
  ["solid", "tet10"],
];

test.each(
  Object.keys(laws).flatMap((name) => cells.flatMap((cell) => [true, false].map((mean) => [name, ...cell, mean]))),
)("the stiffness is the derivative of the force: %s, %s, %s, mean volume %s", (name, kind, element, meanVolume) => {
  const space = new Space(modelOf(unitBody(element, 2, 0.03), { kind, materials: [laws[name]], meanVolume }));
  const term = new BulkTerm(space);
  const old = term.createHistory();
  const wave = (size, rate) =>
    Float64Array.from({ length: space.unknownCount }, (_, k) => size * Math.sin(rate * k * k));
  const [base, direction] = [wave(0.01, 1), wave(1, 2)];
  const [ahead, behind, here] = [1e-7, -1e-7, 0].map((by) => {
    const sums = { force: new Float64Array(base.length), storedEnergy: 0, dissipation: 0 };
    expect(
      term.evaluate(
        base.map((value, k) => value + by * direction[k]),
        old,
        old.slice(),
        sums,
      ),
    ).toBe(true);
    return sums;
  });
  const misfit = ahead.force.map((value, k) => (value - behind.force[k]) / 2e-7);
  const scale = Math.hypot(...misfit);
  term.addTangent((unknowns, count, block) => {
    for (let k = 0; k < count * count; k++)
      misfit[unknowns[Math.floor(k / count)]] -= block[k] * direction[unknowns[k % count]];
  });
  expect(Math.hypot(...misfit)).toBeLessThan(1e-7 * scale);
  const power = here.force.reduce((sum, value, k) => sum + value * direction[k], 0);
  if (name === "finite") expect((ahead.storedEnergy - behind.storedEnergy) / 2e-7 / power).toBeCloseTo(1, 5);
});

test.each([linearElastic, hencky])(
  "a nearly incompressible tube swells as Lamé says, where plain cells lock",
  (create) => {
    const body = createBody(rectangleMesh({ size: [1, 0.1], cells: [8, 1], element: "quad4", origin: [1, 0] }));
    const supports = ["bottom", "top"].map((name) => ({ on: group(body, name), displacement: [undefined, 0] }));
    const loads = [{ on: group(body, "left"), pressure: 1e-3 }];
    const materials = [create({ young: 1, poisson: 0.4999 })];
    const [plain, mean, minimised] = [[false], [true], [true, true]].map(([meanVolume, minimise]) => {
      const space = new Space(modelOf(body, { kind: "axisymmetric", materials, supports, loads, meanVolume }));
      const problem = new InelasticProblem({ space, terms: [] }, undefined, minimise);
      Array.from(followPath(problem, { to: [1], steps: 2, tolerance: 1e-7 }));
      return monitorValue(problem.equilibrium(), { displacement: group(body, "left"), component: 0 }) / 2e-3;
    });
    expect(mean).toBeCloseTo(1, 2);
    expect(minimised).toBeCloseTo(mean, 6);
    expect(plain).toBeLessThan(0.4);
  },
);
