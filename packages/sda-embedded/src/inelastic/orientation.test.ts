import { expect, test } from "vitest";
import { flowing, grid, pulled, run, STEEL } from "./bodies.test-support";
import { normalsOf } from "./orientation";

test("after a large stretch the acoustic normal is at 45° in the deformed body, and that of shear in the undeformed", () => {
  const diagonal = (x, y, z) => Float64Array.of(x, 0, 0, 0, y, 0, 0, 0, z);
  const survey = {
    kirchhoff: diagonal(1000, 0, 500),
    deformation: diagonal(2, 0.5, 1),
    gradient: diagonal(1, -0.5, 0),
  };
  const [[x, y]] = normalsOf("acoustic", survey, STEEL, "plane-strain");
  // Nanson's rule carries a normal by the inverse transpose.
  expect(Math.abs(x / 2 / (y / 0.5))).toBeCloseTo(1, 5);
  expect(Math.abs(normalsOf("shear", survey, STEEL, "plane-strain")[0][0])).toBeCloseTo(Math.SQRT1_2, 12);
});

test("a cell that has yielded does not bifurcate as it unloads through pure shear", () => {
  const model = pulled(grid([10, 4], [1, 1], "quad4"), "plane-strain", flowing);
  const fracture = { onset: { bifurcation: 2e-3 }, orientation: "acoustic", fractureEnergy: 1000 };
  const { cracks, last } = run(model, [fracture], {}, { to: [0.04, 0.012], steps: 20 });
  expect(last.plasticStrain).toBeGreaterThan(0);
  expect(cracks).toHaveLength(0);
});
