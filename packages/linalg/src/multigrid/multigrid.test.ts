import { expect, test } from "vitest";
import { createDirectSolver } from "../direct/direct-solver";
import { elasticity, gridMesh, springCube } from "../direct/elasticity.test-support";
import { SingularMatrixError } from "../direct/linear-solver";
import { multiply } from "../sparse/multiply";
import { createMultigridSolver } from "./multigrid-solver";

function solveKnown({ matrix, layout }, kind = "definite") {
  const exact = Float64Array.from({ length: matrix.rowCount }, (_, row) => Math.sin(row / 700) + 0.01 * Math.sin(row));
  const solver = createMultigridSolver(kind);
  solver.factor(matrix, layout);
  const error = solver
    .solve(multiply(matrix, exact))
    .reduce((most, value, row) => Math.max(most, Math.abs(value - exact[row])), 0);
  return { error, iterations: solver.statistics.iterations };
}

const cantilever = (across, up) => elasticity(gridMesh(across, up), (unknown) => (unknown >> 1) % (across + 1) === 0);

test("the iterations hardly grow with the mesh, even in bending", () => {
  const [coarse, fine] = [20, 60].map((up) => solveKnown(cantilever(8 * up, up)));
  expect(Math.max(coarse.error, fine.error)).toBeLessThan(1e-6);
  expect(coarse.iterations).toBeGreaterThan(3);
  expect(fine.iterations).toBeLessThan(Math.min(40, 1.6 * coarse.iterations));
});

test("a cube with a stiff core is solved, by GMRES too", () => {
  const cube = springCube(13, (at) => (at.every((x) => x > 3 && x < 9) ? 1000 : 1));
  for (const kind of ["definite", "unsymmetric"]) {
    const { error, iterations } = solveKnown(cube, kind);
    expect(error).toBeLessThan(1e-5);
    expect(iterations).toBeLessThan(40);
  }
});

test("a mildly indefinite matrix is solved", () => {
  const { matrix, layout } = cantilever(100, 30);
  const shifted = { ...matrix, values: matrix.values.slice() };
  for (let row = 0; row < matrix.rowCount; row++)
    shifted.values[matrix.columns.indexOf(row, matrix.rowStart[row])] -= 1e-3;
  const direct = createDirectSolver("indefinite");
  direct.factor(shifted, layout);
  expect(direct.statistics.negativePivots).toBeGreaterThan(0);
  expect(solveKnown({ matrix: shifted, layout }, "indefinite").error).toBeLessThan(1e-5);
});

test("a body that nothing holds is singular", () => {
  expect(() => solveKnown(elasticity(gridMesh(60, 60), () => false))).toThrow(SingularMatrixError);
});
