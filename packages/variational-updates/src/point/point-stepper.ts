import { productTransposed3, SymmetricFunction, solveDense } from "@fissura/linalg";
import { createResponse, lameConstants, type Material } from "@fissura/materials";
import { IDENTITY, vectors } from "../framework/deviators";

/** The order of the six components of a strain or a stress. A shear strain is half the engineering one. */
export const COMPONENTS = ["xx", "yy", "zz", "xy", "yz", "xz"] as const;
export type Component = (typeof COMPONENTS)[number];

const ENTRIES = [0, 4, 8, 1, 5, 2];
const MIRRORED = [0, 4, 8, 3, 7, 6];
const UNITS = ENTRIES.map((entry, k) => new Float64Array(9).with(entry, 1).with(MIRRORED[k], 1));

/** A material point in equilibrium with its controls, as plain data. */
export type PointState = {
  readonly gradient: Float64Array;
  /** At finite strain, the logarithmic strain ln V and the Kirchhoff stress. */
  readonly strain: readonly number[];
  readonly stress: readonly number[];
  readonly firstPiola: Float64Array;
  readonly internal: Float64Array;
  /** Totals so far, per unit volume. */
  readonly work: number;
  readonly stored: number;
  readonly dissipated: number;
};

/** A displacement gradient, or for each component a strain or else a stress. A finite strain then has no rotation. */
export type Target =
  { readonly gradient: Float64Array } | { readonly values: readonly number[]; readonly isStrain: readonly boolean[] };

export function unloadedPoint(law: Material): PointState {
  const zeros = COMPONENTS.map(() => 0);
  const [gradient, firstPiola] = vectors(2, 9);
  const internal = law.initialState;
  return { gradient, strain: zeros, stress: zeros, firstPiola, internal, work: 0, stored: 0, dissipated: 0 };
}

/** The target at a share of the straight way from a state. */
export function partWay(from: PointState, target: Target, share: number): Target {
  if (share === 1) return target;
  if ("gradient" in target) {
    return { gradient: from.gradient.map((entry, k) => entry + share * (target.gradient[k] - entry)) };
  }
  const start = target.isStrain.map((isStrain, k) => (isStrain ? from.strain[k] : from.stress[k]));
  return { ...target, values: start.map((value, k) => value + share * (target.values[k] - value)) };
}

const MOST_ITERATIONS = 25;

/** Takes single steps of a law, by Newton's method on the strains that are not prescribed. */
export class PointStepper {
  private readonly response;
  private readonly finite: boolean;
  private readonly hooke: number[][];
  private readonly exponential = new SymmetricFunction("exp", UNITS);
  private readonly logarithm = new SymmetricFunction("log");
  private readonly gradient = new Float64Array(9);
  /** F, or the identity at small strain. */
  private readonly deformation = IDENTITY.slice();
  private readonly scratch = vectors(3, 9);

  constructor(private readonly law: Material) {
    const { lambda, mu } = lameConstants(law);
    this.response = createResponse(law);
    this.finite = law.strain === "finite";
    this.hooke = ENTRIES.map((_, k) => ENTRIES.map((_, l) => (k < 3 && l < 3 ? lambda : 0) + (k === l ? 2 * mu : 0)));
  }

  /** No answer means that the law had none, or that it cannot carry the stress. */
  step(from: PointState, target: Target): PointState | undefined {
    if (!("gradient" in target)) return this.balance(from, target.values, target.isStrain);
    this.gradient.set(target.gradient);
    const stress = this.respond(from);
    if (!stress) return undefined;
    if (this.finite) this.logarithm.at(productTransposed3(this.deformation, this.deformation, this.scratch[0]));
    const strain = ENTRIES.map((entry, k) =>
      this.finite ? this.logarithm.value[entry] / 2 : (target.gradient[entry] + target.gradient[MIRRORED[k]]) / 2,
    );
    return this.commit(from, strain, stress);
  }

  private balance(from: PointState, values: readonly number[], isStrain: readonly boolean[]): PointState | undefined {
    const free = ENTRIES.map((_, k) => k).filter((k) => !isStrain[k]);
    const misfitOf = (stress: readonly number[]): number[] => free.map((k) => values[k] - stress[k]);
    const moved = (strain: number[], change: readonly number[], share: number): number[] =>
      strain.map((value, k) => (isStrain[k] ? value : value + share * change[free.indexOf(k)]));
    // The first guess is elastic, since the plastic tangent would throw an unloading step far across the elastic range.
    let strain = from.strain.map((value, k) => (isStrain[k] ? values[k] : value));
    const trial = this.hooke.map((row, k) =>
      row.reduce((sum, c, l) => sum + c * (strain[l] - from.strain[l]), from.stress[k]),
    );
    const block = free.map((k) => free.map((l) => this.hooke[k][l]));
    strain = moved(strain, solveDense(block, [misfitOf(trial)])?.[0] ?? [], 1);
    let stress = this.stressAt(from, strain);
    for (let iteration = 0; stress && iteration < MOST_ITERATIONS; iteration++) {
      const misfit = misfitOf(stress);
      const size = Math.hypot(...misfit);
      if (size <= 1e-13 * this.law.young + 1e-11 * Math.hypot(...stress)) return this.commit(from, strain, stress);
      const change = solveDense(this.jacobian(free), [misfit])?.[0];
      if (!change) break;
      const start = strain;
      stress = undefined;
      for (let share = 1; !stress && share > 1e-3; share /= 2) {
        strain = moved(start, change, share);
        const next = this.stressAt(from, strain);
        if (next && Math.hypot(...misfitOf(next)) < size) stress = next;
      }
    }
    return undefined;
  }

  private stressAt(from: PointState, strain: readonly number[]): number[] | undefined {
    const { gradient, exponential } = this;
    for (let k = 0; k < 6; k++) gradient[ENTRIES[k]] = gradient[MIRRORED[k]] = strain[k];
    if (this.finite) {
      if (!exponential.at(gradient)) return undefined;
      for (let a = 0; a < 9; a++) gradient[a] = exponential.value[a] - IDENTITY[a];
    }
    return this.respond(from);
  }

  private respond(from: PointState): number[] | undefined {
    const { gradient, deformation, response } = this;
    if (!this.law.update(gradient, from.internal, response)) return undefined;
    for (let a = 0; this.finite && a < 9; a++) deformation[a] = gradient[a] + IDENTITY[a];
    const kirchhoff = productTransposed3(response.stress, deformation, this.scratch[0]);
    return ENTRIES.map((entry) => kirchhoff[entry]);
  }

  /** dτ = dP Fᵀ + P dFᵀ. */
  private jacobian(free: readonly number[]): number[][] {
    const { stress, tangent } = this.response;
    const [rate, material, geometric] = this.scratch;
    const columns = free.map((l) => {
      const slope = this.finite ? this.exponential.slopes[l] : UNITS[l];
      for (let a = 0; a < 9; a++) {
        rate[a] = 0;
        for (let b = 0; b < 9; b++) rate[a] += tangent[9 * a + b] * slope[b];
      }
      productTransposed3(rate, this.deformation, material);
      if (this.finite) productTransposed3(stress, slope, geometric);
      return free.map((k) => material[ENTRIES[k]] + geometric[ENTRIES[k]]);
    });
    return free.map((_, k) => columns.map((column) => column[k]));
  }

  private commit(from: PointState, strain: number[], stress: number[]): PointState {
    const { response, gradient } = this;
    let { work } = from;
    for (let a = 0; a < 9; a++)
      work += ((response.stress[a] + from.firstPiola[a]) * (gradient[a] - from.gradient[a])) / 2;
    return {
      gradient: gradient.slice(),
      strain,
      stress,
      firstPiola: response.stress.slice(),
      internal: response.state.slice(),
      work,
      stored: response.storedEnergy,
      dissipated: from.dissipated + response.dissipation,
    };
  }
}
