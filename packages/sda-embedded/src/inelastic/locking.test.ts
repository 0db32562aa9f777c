import { expect, test } from "vitest";
import { flowing, grid, off, pulled, run } from "./bodies.test-support";

const FRACTURE = { onset: { voidGrowth: 1.02 }, fractureEnergy: 100 };

function pull() {
  const model = pulled(grid([10, 4], [3, 2], "quad4"), "plane-strain", flowing);
  const { problem, last, peak } = run(model, [FRACTURE], { modes: ["opening", "rotation"] }, { to: [1.5], steps: 15 });
  const warnings = (discretisation = problem.discretisation, solution = problem.committed) =>
    discretisation.warningsOf(problem.histories, solution).join();
  return { problem, left: last.load / peak, warnings };
}

function sheared({ discretisation, committed }) {
  const { coordinates } = discretisation.space.model.body;
  return committed.map((value, k) => value + (k % 2) * 0.002 * coordinates[k - (k % 2)]);
}

test("a crack that began without shear slides on the secant of its opening, unless it may not slide", () => {
  const model = pulled(grid([10, 4], [1, 1], "quad4"), "plane-strain", flowing);
  const [loose, shut] = [undefined, ["opening"]].map((modes) => {
    const { problem, last } = run(model, [FRACTURE], { modes }, { to: [0.9], steps: 9 });
    const [[term], [old]] = [problem.discretisation.terms, problem.histories];
    const beyond = (k) => k % 2 === 1 && model.body.coordinates[k - 1] > 5;
    const moved = problem.committed.map((value, k) => value + (beyond(k) ? 0.001 : 0));
    const sums = { force: new Float64Array(8), storedEnergy: 0, dissipation: 0 };
    term.evaluate(moved, old, new Float64Array(old.length), sums);
    const force = sums.force.reduce((sum, value, k) => sum + (beyond(k) ? value : 0), 0);
    return { stiffness: force / 0.001, secant: last.load / last.crackOpening };
  });
  const bulk = (4 * 210000) / 2.6 / 10;
  expect(off(shut.stiffness, bulk)).toBeLessThan(1e-6);
  expect(off(1 / loose.stiffness, 1 / bulk + 1 / loose.secant)).toBeLessThan(1e-4);
});

test("a broken crack is remarked on only if it passes on shear, or does not join its neighbour", () => {
  const { problem, left, warnings } = pull();
  expect(left).toBeLessThan(1e-3);
  expect(warnings()).toBe("");
  const { discretisation } = problem;
  expect(warnings(discretisation, sheared(problem))).toMatch(/cannot slide/);
  // The upper row is cut along the pull instead, so it holds together the edges that the lower row parts.
  const turned = discretisation.cracks.map((crack) => (crack.cell < 3 ? crack : { ...crack, sides: [0, 0, 1, 1] }));
  expect(warnings(discretisation.restore(turned))).toMatch(/do not join/);
});
