// The differential stress induced damage model of Xu and Arson (2014). Tension is positive.
import { InputError } from "@fissura/errors";
import { dot, product3, solveDense, symmetricEigen3 } from "@fissura/linalg";
import type { ElasticModuli } from "../bulk/moduli";
import type { Material, MaterialResponse } from "../material";

export interface DsidParameters {
  /** Of the Gibbs energy a1 trΩ (trσ)² + a2 tr(σσΩ) + a3 trσ tr(Ωσ) + a4 trΩ tr(σσ). Each is a compliance. */
  readonly a1: number;
  readonly a2: number;
  readonly a3: number;
  readonly a4: number;
  /** C0 and C1: damage grows where its driving force reaches threshold + hardening trΩ. */
  readonly threshold: number;
  readonly hardening: number;
  /** α, by which confinement delays damage. */
  readonly friction: number;
}

/** A state is the damage tensor Ω, the irreversible strain and the stress, each 3 × 3. */
export const DSID_STATE = 27;
const [IRREVERSIBLE, STRESS] = [9, 18];
/** The model's signs and projections jump; here they change within this share of the stress. */
const BLUR = 0.01;
/** The six entries of a symmetric tensor, and their mirror images. */
const [UPPER, LOWER] = [
  [0, 4, 8, 1, 5, 2],
  [0, 4, 8, 3, 7, 6],
];
const MOST_ITERATIONS = 40;

const [principal, axes, squared] = [new Float64Array(3), new Float64Array(9), new Float64Array(9)];

export const damageTrace = (state: Float64Array): number => state[0] + state[4] + state[8];

/** The model under a given stress, where one backward Euler step has a closed form since Y does not depend on Ω. */
export class DsidByStress {
  /** @throws InputError if a parameter is out of range */
  constructor(
    private readonly moduli: ElasticModuli,
    private readonly parameters: DsidParameters,
  ) {
    for (const name of ["a2", "threshold", "hardening"] as const) {
      if (!(parameters[name] > 0))
        throw new InputError(`"${name}" is ${parameters[name]}.`, "Give a positive number.", { path: [name] });
    }
    const { a1, a2, a3, a4 } = parameters;
    if (!(a1 + a2 + a3 + a4 > 0))
      throw new InputError("Damage would stiffen this material in tension.", "Make a1 + a2 + a3 + a4 positive.", {
        path: ["a3"],
      });
  }

  /** Writes the strain and the new state. With `frozen`, damage does not grow. */
  strainAt(
    stress: Float64Array,
    oldState: Float64Array,
    strain: Float64Array,
    state: Float64Array,
    frozen = false,
  ): void {
    const { young, poisson } = this.moduli;
    const { a1, a2, a3, a4 } = this.parameters;
    for (let k = 0; k < STRESS; k++) state[k] = oldState[k];
    state.set(stress, STRESS);
    if (!frozen) this.grow(stress, state);
    const [trace, damage, mixed] = [stress[0] + stress[4] + stress[8], damageTrace(state), dot(stress, state)];
    product3(stress, state, squared);
    for (let k = 0; k < 9; k++) {
      const isotropic = k % 4 === 0 ? (2 * a1 * damage - poisson / young) * trace + a3 * mixed : 0;
      const turned = squared[k] + squared[3 * (k % 3) + Math.floor(k / 3)];
      strain[k] =
        ((1 + poisson) / young + 2 * a4 * damage) * stress[k] +
        isotropic +
        a2 * turned +
        a3 * trace * state[k] +
        state[IRREVERSIBLE + k];
    }
  }

  private grow(stress: Float64Array, state: Float64Array): void {
    const { a1, a2, a3, a4, threshold, hardening, friction } = this.parameters;
    const squares = dot(stress, stress);
    if (squares === 0) return;
    symmetricEigen3(stress, principal, axes);
    const trace = principal[0] + principal[1] + principal[2];
    const blur = BLUR * Math.sqrt(squares);
    const signs = principal.map((value) => Math.max(-1, Math.min(1, 1 + (2 * value) / blur)));
    const forces = principal.map(
      (value) => a1 * trace * trace + a2 * value * value + a3 * trace * value + a4 * squares,
    );
    const mean = dot(signs, forces) / 3;
    const deviator = forces.map((force, p) => signs[p] * force - mean);
    const radius = Math.sqrt(dot(deviator, deviator) / 2);
    const excess = radius + 3 * friction * mean - threshold - hardening * damageTrace(state);
    if (excess <= 0) return;
    const least = Math.min(0, ...principal);
    const growth = forces.map((force, p) => Math.max(0, force) * Math.min(1, (principal[p] - least) / blur));
    const total = growth[0] + growth[1] + growth[2];
    if (!(total > 0)) return;
    const multiplier = (excess * Math.sqrt(2 * dot(growth, growth))) / (hardening * total);
    const byForce = deviator.map((value, p) => signs[p] * (value / (2 * radius || 1) + friction));
    const [sum, weighted] = [byForce[0] + byForce[1] + byForce[2], dot(byForce, principal)];
    for (let p = 0; p < 3; p++) {
      const flow =
        2 * sum * (a1 * trace + a4 * principal[p]) + byForce[p] * (2 * a2 * principal[p] + a3 * trace) + a3 * weighted;
      for (let k = 0; k < 9; k++) {
        const dyad = axes[3 * p + Math.floor(k / 3)] * axes[3 * p + (k % 3)];
        state[k] += ((excess * growth[p]) / (hardening * total)) * dyad;
        state[IRREVERSIBLE + k] += multiplier * flow * dyad;
      }
    }
  }
}

/** Anisotropic damage with irreversible strain, for rock under any stress. It only hardens. */
export function dsid(moduli: ElasticModuli, parameters: DsidParameters): Material {
  const law = new DsidByStress(moduli, parameters);
  const [stress, strain, state] = [new Float64Array(9), new Float64Array(9), new Float64Array(DSID_STATE)];
  const units = UPPER.map((_, row) => UPPER.map((_, column) => Number(row === column)));
  const strainOf = (entries: readonly number[], oldState: Float64Array, frozen: boolean): number[] => {
    entries.forEach((value, k) => {
      stress[UPPER[k]] = stress[LOWER[k]] = value;
    });
    law.strainAt(stress, oldState, strain, state, frozen);
    return UPPER.map((k) => strain[k]);
  };
  /** The columns of the inverse of ∂ε/∂σ, by differences. */
  const stiffnessAt = (entries: readonly number[], oldState: Float64Array, frozen: boolean): number[][] | undefined => {
    const step = frozen ? moduli.young : 1e-7 * Math.hypot(...entries) + 1e-13 * moduli.young;
    const here = strainOf(entries, oldState, frozen);
    const columns = entries.map((value, k) => strainOf(entries.with(k, value + step), oldState, frozen));
    return solveDense(
      here.map((own, row) => columns.map((column) => (column[row] - own) / step)),
      units,
    );
  };
  const undamaged = stiffnessAt(units[0], new Float64Array(DSID_STATE), true);
  const times = (columns: readonly number[][], vector: readonly number[]): number[] =>
    vector.map((_, row) => columns.reduce((sum, column, k) => sum + column[row] * vector[k], 0));

  return {
    ...moduli,
    strain: "small",
    linear: false,
    initialState: new Float64Array(DSID_STATE),
    variables: { damage: damageTrace, damageXX: (own) => own[0], damageYY: (own) => own[4], damageZZ: (own) => own[8] },
    update(gradient: Float64Array, oldState: Float64Array, response: MaterialResponse): boolean {
      const wanted = UPPER.map((k, entry) => (gradient[k] + gradient[LOWER[entry]]) / 2);
      const gapAt = (entries: readonly number[]): number[] =>
        strainOf(entries, oldState, false).map((own, k) => wanted[k] - own);
      let stiffness = damageTrace(oldState) > 0 ? stiffnessAt(units[0], oldState, true) : undamaged;
      if (!stiffness) return false;
      let entries = times(
        stiffness,
        wanted.map((own, k) => own - oldState[IRREVERSIBLE + UPPER[k]]),
      );
      let gap = gapAt(entries);
      if (damageTrace(state) > damageTrace(oldState)) {
        for (let iteration = 0; ; iteration++) {
          stiffness = stiffnessAt(entries, oldState, false);
          if (!stiffness || iteration === MOST_ITERATIONS) return false;
          const size = Math.hypot(...gap);
          if (size <= 1e-13 * Math.hypot(...wanted)) break;
          const [from, step] = [entries, times(stiffness, gap)];
          for (let length = 1; length === 1 || (length > 0.01 && Math.hypot(...gap) >= size); length /= 2) {
            entries = from.map((value, k) => value + length * step[k]);
            gap = gapAt(entries);
          }
        }
        gapAt(entries);
      }
      response.stress.set(stress);
      response.state.set(state);
      const energyOf = (own: Float64Array, total: (k: number) => number): number =>
        stress.reduce((sum, _, k) => sum + (own[STRESS + k] * (total(k) - own[IRREVERSIBLE + k])) / 2, 0);
      response.storedEnergy = energyOf(state, (k) => strain[k]);
      response.dissipation = 0;
      if (damageTrace(state) > damageTrace(oldState)) {
        // The work by the trapezoidal rule, less what is stored.
        const now = strain.slice();
        strainOf(
          UPPER.map((k) => oldState[STRESS + k]),
          oldState,
          true,
        );
        const work = now.reduce(
          (sum, value, k) => sum + ((response.stress[k] + stress[k]) * (value - strain[k])) / 2,
          0,
        );
        response.dissipation = Math.max(0, work - response.storedEnergy + energyOf(oldState, (k) => strain[k]));
      }
      for (let row = 0; row < 6; row++) {
        for (let column = 0; column < 6; column++) {
          const entry = stiffness[column][row] / (column < 3 ? 1 : 2);
          for (const a of [UPPER[row], LOWER[row]])
            response.tangent[9 * a + UPPER[column]] = response.tangent[9 * a + LOWER[column]] = entry;
        }
      }
      return true;
    },
  };
}
