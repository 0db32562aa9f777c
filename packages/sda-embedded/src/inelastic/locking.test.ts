import { expect, test } from "vitest";
import { flowing, grid, pulled, run } from "./bodies.test-support";

const FRACTURE = { onset: { voidGrowth: 1.02 }, fractureEnergy: 100 };

function pull() {
  const model = pulled(grid([10, 4], [3, 2], "quad4"), "plane-strain", flowing);
  const { problem, last, peak } = run(model, [FRACTURE], {}, { to: [1.5], steps: 15 });
  const warnings = (discretisation = problem.discretisation, solution = problem.committed) =>
    discretisation.warningsOf(problem.histories, solution).join();
  return { problem, left: last.load / peak, warnings };
}

test("a broken crack is remarked on only if it passes on shear, or does not join its neighbour", () => {
  const { problem, left, warnings } = pull();
  expect(left).toBeLessThan(1e-3);
  expect(warnings()).toBe("");
  const { discretisation, committed } = problem;
  const { coordinates } = discretisation.space.model.body;
  const sheared = committed.map((value, k) => value + (k % 2) * 0.002 * coordinates[k - (k % 2)]);
  expect(warnings(discretisation, sheared)).toMatch(/cannot slide/);
  // The upper row is cut along the pull instead, so it holds together the edges that the lower row parts.
  const turned = discretisation.cracks.map((crack) => (crack.cell < 3 ? crack : { ...crack, sides: [0, 0, 1, 1] }));
  expect(warnings(discretisation.restore(turned))).toMatch(/do not join/);
});
