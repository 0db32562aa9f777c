import { solveDense } from "@fissura/linalg";
import type { Bisection } from "@fissura/mesh";
import { MixedTriangles } from "./mixed-triangles";
import type { Objective } from "./objective";
import { type Patch, PatchCutter } from "./patch";

/** The step changes ln μ by at most this. */
const TRUST = 0.7;
const SWEEPS = 40;

/** The minimum of c + b·x + ½ x·A x within bounds, by descent along each axis in turn. `form` is [[2c, b], [b, A]]. */
function minimiseInBox(form: readonly number[][], lower: readonly number[], upper: readonly number[]): number {
  const point = form.map((_, k) => Number(k === 0));
  const slope = (row: number): number => form[row].reduce((sum, entry, k) => sum + entry * point[k], 0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let k = 1; k < point.length; k++)
      if (form[k][k] > 0) point[k] = Math.max(lower[k - 1], Math.min(upper[k - 1], point[k] - slope(k) / form[k][k]));
  }
  return point.reduce((sum, value, k) => sum + (value * slope(k)) / 2, 0);
}

/** How far g falls in a patch when the moduli of its new cells take one Gauss-Newton step. */
function dropIn(objective: Objective, patch: Patch, allModuli: Float64Array, bounds: readonly number[]): number {
  const { parents, freeCount, displacement, held, samples, mesh } = patch;
  const { forward, misfit, emphasis, penalty } = objective;
  const { axes, values } = misfit.measurements;
  const triangles = new MixedTriangles(mesh);
  const { unknowns, force, stiffness, areas } = triangles;
  const moduli = parents.map((parent) => allModuli[parent]);
  const free = moduli.slice(0, freeCount);
  let size = 0;
  const rows = held.map((isHeld) => (isHeld ? -1 : size++));
  const zeros = (length: number): number[] => new Array<number>(length).fill(0);
  const matrix = Array.from({ length: size }, () => zeros(size));
  // The residual, and then its derivative by each free ln μ, which is the cell's own force.
  const sides = Array.from({ length: 1 + freeCount }, () => zeros(size));
  for (let cell = 0; cell < parents.length; cell++) {
    if (!triangles.evaluate(cell, displacement, moduli[cell], forward.bulkRatios[parents[cell]] * moduli[cell], true))
      return 0;
    for (let r = 0; r < 12; r++) {
      const row = rows[unknowns[r]];
      if (row < 0) continue;
      sides[0][row] -= force[r];
      if (cell < freeCount) sides[1 + cell][row] -= force[r];
      for (let c = 0; c < 12; c++) if (rows[unknowns[c]] >= 0) matrix[row][rows[unknowns[c]]] += stiffness[12 * r + c];
    }
  }
  const responses = solveDense(matrix, sides);
  if (!responses) return 0;

  const form = responses.map(() => zeros(responses.length));
  const terms = zeros(responses.length);
  let before = 0;
  const addSquare = (weight: number, now: number): void => {
    before += (weight * now ** 2) / 2;
    for (let r = 0; r < terms.length; r++)
      for (let c = 0; c < terms.length; c++) form[r][c] += weight * terms[r] * terms[c];
  };
  for (const { index, cell, shapes } of samples) {
    let gap = -values[index];
    terms.fill(0);
    for (let a = 0; a < 6; a++) {
      const unknown = 2 * mesh.cellNodes[6 * cell + a] + axes[index];
      gap += shapes[a] * displacement[unknown];
      for (let k = 0; rows[unknown] >= 0 && k < terms.length; k++) terms[k] += shapes[a] * responses[k][rows[unknown]];
    }
    terms[0] += gap;
    addSquare(misfit.weights[index] * (emphasis?.[parents[cell]] ?? 1), gap);
  }
  for (let cell = 0; cell < freeCount; cell++) {
    const ratio = moduli[cell] / forward.references[parents[cell]];
    terms.fill(0)[0] = ratio - 1;
    terms[1 + cell] = ratio;
    addSquare(penalty * areas[cell], ratio - 1);
  }
  const [lower, upper] = bounds.map((bound) =>
    free.map((_, cell) => Math.max(-TRUST, Math.min(TRUST, Math.log(bound / moduli[cell])))),
  );
  return before - minimiseInBox(form, lower, upper);
}

/**
 * For each cell, the fall of g if it is halved along its longest-edge path and only the new cells' moduli are fitted again,
 * in a patch that is clamped one ring further out; Arnold, Reichling, Bruhns and Mosler (2010), (48). The fall is per
 * cell gained, or long paths would win. The objective must stand evaluated at `moduli`.
 * Nothing global is solved. Cells that are not `wanted` get 0.
 */
export function variationalIndicator(
  objective: Objective,
  bisection: Bisection,
  moduli: Float64Array,
  bounds: readonly number[],
  wanted: (cell: number) => boolean = () => true,
): Float64Array {
  const cutter = new PatchCutter(objective);
  const known = new Map<string, number>();
  return Float64Array.from(bisection.simplices(), (simplex) => {
    if (!wanted(simplex.cell)) return 0;
    const trial = bisection.trial(simplex);
    const key = [trial.added.length, ...trial.removed.map(({ cell }) => cell).sort()].join();
    // The mesh as it is remains a candidate.
    const drop = known.get(key) ?? Math.max(0, dropIn(objective, cutter.cut(trial), moduli, bounds));
    known.set(key, drop);
    return drop / (trial.added.length - trial.removed.length);
  });
}
