import { solveDense } from "@fissura/linalg";
import { MixedTriangles } from "./mixed-triangles";
import type { Objective } from "./objective";
import type { Patch } from "./patch";

/** The first step changes ln μ by at most this. */
const TRUST = 0.7;
const SWEEPS = 40;
/** The sweeps end when none changes a ln μ by more. */
const STILL = 1e-3;
const MOST_STEPS = 30;
/** A fit ends when a step promises less than this share of the patch's g. */
const SETTLED = 1e-4;

function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

/**
 * The minimum of c + b·x + ½ x·A x within bounds, by descent along each axis in turn. `form` is [[2c, b], [b, A]], and the
 * point is [1, x].
 */
function minimiseInBox(
  form: readonly number[][],
  lower: readonly number[],
  upper: readonly number[],
): { point: number[]; value: number } {
  const point = form.map((_, k) => Number(k === 0));
  const slope = (row: number): number => {
    let sum = 0;
    for (let k = 0; k < point.length; k++) sum += form[row][k] * point[k];
    return sum;
  };
  for (let [sweep, moved] = [0, 1]; sweep < SWEEPS && moved > STILL; sweep++) {
    moved = 0;
    for (let k = 1; k < point.length; k++) {
      if (!(form[k][k] > 0)) continue;
      const next = Math.max(lower[k - 1], Math.min(upper[k - 1], point[k] - slope(k) / form[k][k]));
      moved = Math.max(moved, Math.abs(next - point[k]));
      point[k] = next;
    }
  }
  return { point, value: point.reduce((sum, value, k) => sum + (value * slope(k)) / 2, 0) };
}

/** The local problem (48) of Arnold, Reichling, Bruhns and Mosler (2010). It changes the patch's displacement. */
export class PatchFit {
  /** Of the patch's cells. */
  readonly moduli: number[];
  private readonly triangles: MixedTriangles;
  /** The equation of each component of the displacement; -1 where it is held. */
  private readonly rows: readonly number[];
  private size = 0;

  constructor(
    private readonly objective: Objective,
    private readonly patch: Patch,
    allModuli: Float64Array,
    private readonly bounds: readonly number[],
  ) {
    this.triangles = new MixedTriangles(patch.mesh);
    this.moduli = patch.parents.map((parent) => allModuli[parent]);
    this.rows = patch.held.map((isHeld) => (isHeld ? -1 : this.size++));
  }

  /**
   * How far g falls when the new cells' moduli are fitted, by Gauss-Newton steps that also bring the patch to equilibrium.
   * It is not negative, since the mesh as it is remains a candidate.
   */
  drop(linear: boolean): number {
    const { moduli, rows, patch } = this;
    let [before, least, last, trust] = [0, 0, Number.POSITIVE_INFINITY, TRUST];
    for (let step = 0; step < MOST_STEPS; step++) {
      const responses = this.responses();
      if (!responses) break;
      const { form, now } = this.quadratic(responses);
      if (step === 0) before = least = now;
      const balanced = form[0][0] / 2;
      if (balanced > last) trust /= 2;
      last = balanced;
      const [lower, upper] = this.bounds.map((bound) =>
        moduli.slice(0, patch.freeCount).map((modulus) => Math.max(-trust, Math.min(trust, Math.log(bound / modulus)))),
      );
      const { point, value } = minimiseInBox(form, lower, upper);
      least = value;
      if (linear || Math.abs(now - balanced) + balanced - value <= SETTLED * before) break;
      for (let cell = 0; cell < patch.freeCount; cell++) moduli[cell] *= Math.exp(point[1 + cell]);
      rows.forEach((row, unknown) => {
        if (row >= 0)
          patch.displacement[unknown] += point.reduce((sum, share, k) => sum + share * responses[k][row], 0);
      });
    }
    return Math.max(0, before - least);
  }

  /** Newton's correction of the displacement, and then its derivative by each free ln μ, whose load is the cell's own force. */
  private responses(): number[][] | undefined {
    const { triangles, rows, moduli, size } = this;
    const { parents, freeCount, displacement } = this.patch;
    const { bulkRatios } = this.objective.forward;
    const { unknowns, force, stiffness } = triangles;
    const matrix = zeros(size).map(() => zeros(size));
    const sides = zeros(1 + freeCount).map(() => zeros(size));
    for (let cell = 0; cell < parents.length; cell++) {
      if (!triangles.evaluate(cell, displacement, moduli[cell], bulkRatios[parents[cell]] * moduli[cell], true))
        return undefined;
      for (let r = 0; r < 12; r++) {
        const row = rows[unknowns[r]];
        if (row < 0) continue;
        sides[0][row] -= force[r];
        if (cell < freeCount) sides[1 + cell][row] -= force[r];
        for (let c = 0; c < 12; c++)
          if (rows[unknowns[c]] >= 0) matrix[row][rows[unknowns[c]]] += stiffness[12 * r + c];
      }
    }
    return solveDense(matrix, sides);
  }

  /** The patch's g as it is `now`, and as a quadratic `form` in the changes of ln μ. */
  private quadratic(responses: readonly number[][]): { form: number[][]; now: number } {
    const { rows, moduli } = this;
    const { parents, freeCount, displacement, samples, mesh } = this.patch;
    const { forward, misfit, emphasis, penalty } = this.objective;
    const { axes, values } = misfit.measurements;
    const form = responses.map(() => zeros(responses.length));
    const terms = new Float64Array(responses.length);
    let now = 0;
    const addSquare = (weight: number, gap: number): void => {
      now += (weight * gap * gap) / 2;
      terms[0] += gap;
      for (let r = 0; r < terms.length; r++) for (let c = 0; c <= r; c++) form[r][c] += weight * terms[r] * terms[c];
      for (let r = 0; r < terms.length; r++) terms[r] = 0;
    };
    for (const { index, cell, shapes } of samples) {
      let gap = -values[index];
      for (let a = 0; a < 6; a++) {
        const unknown = 2 * mesh.cellNodes[6 * cell + a] + axes[index];
        const row = rows[unknown];
        gap += shapes[a] * displacement[unknown];
        for (let k = 0; row >= 0 && k < terms.length; k++) terms[k] += shapes[a] * responses[k][row];
      }
      addSquare(misfit.weights[index] * (emphasis?.[parents[cell]] ?? 1), gap);
    }
    for (let cell = 0; cell < freeCount; cell++) {
      terms[1 + cell] = moduli[cell] / forward.references[parents[cell]];
      addSquare(penalty * this.triangles.areas[cell], terms[1 + cell] - 1);
    }
    for (let r = 0; r < terms.length; r++) for (let c = 0; c < r; c++) form[c][r] = form[r][c];
    return { form, now };
  }
}
