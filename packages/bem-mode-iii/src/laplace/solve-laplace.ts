import { formatNumber, InputError, SolverError } from "@fissura/errors";
import { DenseSolver } from "@fissura/linalg";
import { solveFast } from "../multipole/solve-fast";
import { Boundary } from "./boundary";
import { checkLoops } from "./check-loops";
import { Equations } from "./equations";
import { InteriorField } from "./field";
import type { LaplaceProblem, LaplaceSolution } from "./problem";

const MOST_DENSE = 1500;

function solveDirectly(equations: Equations, solver: DenseSolver): { solution: Float64Array; iterations: number } {
  const load = new Float64Array(equations.size);
  solver.factor(equations.size, (row, coefficients) => {
    load[row] = equations.addRow(row, coefficients);
  });
  return { solution: solver.solve(load), iterations: 0 };
}

function checkHeld({ outline, remoteGradient }: LaplaceProblem, boundary: Boundary): void {
  if (outline && remoteGradient)
    throw new InputError("A region with an outline has no remote gradient.", "Remove one of them.");
  if (boundary.held) return;
  if (outline)
    throw new InputError(
      "No value is prescribed, so the field is fixed only up to a constant.",
      "Give a value on one side or more.",
    );
  const flows = boundary.fluxes.known.map((flux, end) => (flux * boundary.lengthOf(end >> 1)) / 2);
  const net = flows.reduce((sum, flow) => sum + flow, 0);
  if (Math.abs(net) > 1e-6 * flows.reduce((sum, flow) => sum + Math.abs(flow), 0)) {
    throw new InputError(
      `The fluxes add up to ${formatNumber(net)}, so the field would grow without bound far away.`,
      "Balance them, or give a value on one side or more.",
    );
  }
}

/** Solves a problem whose loops are known to be sound. A series of problems may share one `solver`, and so its memory. */
export function solveRegion(
  problem: LaplaceProblem,
  solver: DenseSolver,
): LaplaceSolution & { readonly field: InteriorField } {
  const { outline, remoteGradient = [0, 0] } = problem;
  const boundary = new Boundary(problem);
  checkHeld(problem, boundary);
  const equations = new Equations(
    boundary,
    outline ? undefined : remoteGradient.map((slope) => slope * boundary.scale),
  );
  const dense = problem.solver ? problem.solver === "dense" : equations.size <= MOST_DENSE;
  const { solution, iterations } = dense ? solveDirectly(equations, solver) : solveFast(equations, problem.tolerance);
  if (!solution.every(Number.isFinite))
    throw new SolverError(
      "The boundary equations have no finite solution.",
      "Check the conditions, and the remote gradient.",
    );
  const field = new InteriorField(equations, solution);
  const loops = boundary.report(field.values, field.fluxes);
  return {
    outline: outline ? loops[0] : [],
    holes: loops.slice(outline ? 1 : 0),
    unknowns: equations.size,
    iterations,
    field,
    sample: (points) => field.sample(points),
    differenceGradient: (point, step) => field.differenceGradient(point, step),
  };
}

/**
 * Solves Laplace's equation in a plane region by collocated boundary elements.
 * @throws InputError if loops cross or are not nested as an outline and its holes, or a bounded region has no given value
 */
export function solveLaplace(problem: LaplaceProblem): LaplaceSolution {
  checkLoops(
    problem.outline?.points,
    (problem.holes ?? []).map(({ points }) => points),
  );
  const { field: _, ...solution } = solveRegion(problem, new DenseSolver());
  return solution;
}
