import { type ElasticModuli, lameConstants, linearElastic, type Material } from "@fissura/materials";
import { vonMisesBifurcation } from "./bifurcation";

/** The state is the plastic strain (xx, yy, zz, xy, yz, xz), and then these. */
export const STRENGTH_LOST = 6;
export const PLASTIC_STRAIN = 7;
/** The plastic strain of the last update. */
export const FLOW = 8;
/** 1 once flow has met the bifurcation condition, or while the first flow would. Only a law `untilBifurcation` sets it. */
export const CRITICAL = 9;
export const STATE_LENGTH = 10;
const SLOTS = [0, 3, 5, 3, 1, 4, 5, 4, 2];
const INITIAL_STATE = new Float64Array(STATE_LENGTH);

export interface VonMisesParameters {
  /** Infinite for a law that keeps its plastic strain and flows no more. */
  readonly yieldStress: number;
  /** H, the slope of strength against plastic strain, above −3μ. The strength stops at zero. */
  readonly modulus: number;
  /** Past bifurcation, softening would depend on the mesh. With this, the strength stays level there. */
  readonly untilBifurcation?: boolean;
  /** Whether a state on the yield surface answers with the tangent of further flow, and not that of unloading. */
  readonly eager?: boolean;
}

const ON_SURFACE = 1e-8;
const strain = new Float64Array(9);
const deviator = new Float64Array(9);

/** J2 plasticity with linear softening, by radial return (Sánchez and others 2006, (8) to (13)), for any parameters. */
export function vonMisesLaws(moduli: ElasticModuli): (parameters: VonMisesParameters) => Material {
  const { lambda, mu } = lameConstants(moduli);
  const bulk = lambda + (2 * mu) / 3;
  const elastic = linearElastic(moduli);
  return ({ yieldStress, modulus, untilBifurcation, eager }) => ({
    ...elastic,
    linear: false,
    initialState: INITIAL_STATE,
    update(gradient, oldState, response): boolean {
      const { stress, tangent, state } = response;
      for (let a = 0; a < 9; a++) strain[a] = gradient[a] - oldState[SLOTS[a]];
      elastic.update(strain, oldState, response);
      for (let k = 0; k < STATE_LENGTH; k++) state[k] = oldState[k];
      const mean = (stress[0] + stress[4] + stress[8]) / 3;
      let squared = 0;
      for (let a = 0; a < 9; a++) {
        deviator[a] = stress[a] - (a % 4 === 0 ? mean : 0);
        squared += deviator[a] * deviator[a];
      }
      const trial = Math.sqrt(1.5 * squared);
      const before = Math.max(0, yieldStress - oldState[STRENGTH_LOST]);
      let slope = untilBifurcation && oldState[CRITICAL] ? 0 : modulus;
      state[FLOW] = 0;
      // The return keeps the deviator's direction, and with it the critical modulus.
      if (untilBifurcation && !(oldState[CRITICAL] && oldState[PLASTIC_STRAIN] > 0))
        state[CRITICAL] = Number(modulus <= vonMisesBifurcation(stress, moduli).criticalModulus + ON_SURFACE * mu);
      if (!(trial - before > (eager ? -ON_SURFACE : ON_SURFACE) * yieldStress)) return true;
      const after = Math.max(0, before + (slope * (trial - before)) / (3 * mu + slope));
      const flow = (trial - after) / (3 * mu);
      response.dissipation = after > 0 || slope === 0 ? ((before + after) * flow) / 2 : before ** 2 / (-2 * slope);
      if (after === 0) slope = 0;
      const kept = after / (trial || 1);
      const alongFlow = (2 * mu * (slope / (3 * mu + slope) - kept)) / (squared || 1);
      for (let a = 0; a < 9; a++) {
        const diagonal = a % 4 === 0;
        stress[a] = kept * deviator[a] + (diagonal ? mean : 0);
        state[SLOTS[a]] = oldState[SLOTS[a]] + ((1 - kept) * deviator[a]) / (2 * mu);
        for (let b = 0; b < 9; b++) {
          const volumetric = diagonal && b % 4 === 0 ? bulk * (1 - kept) : 0;
          tangent[9 * a + b] = kept * tangent[9 * a + b] + volumetric + alongFlow * deviator[a] * deviator[b];
        }
      }
      state[STRENGTH_LOST] = yieldStress - after;
      state[PLASTIC_STRAIN] += flow;
      state[FLOW] = Math.max(flow, Number.MIN_VALUE);
      response.storedEnergy = (after * after) / (6 * mu) + (mean * mean) / (2 * bulk);
      return true;
    },
  });
}
