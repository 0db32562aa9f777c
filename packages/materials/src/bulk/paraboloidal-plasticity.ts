import { InputError } from "@fissura/errors";
import type { Material, MaterialResponse } from "../material";
import { type HardeningParameters, hardeningCurve } from "./hardening";
import { linearElastic } from "./linear-elastic";
import { type ElasticModuli, lameConstants } from "./moduli";

export interface PlasticityParameters {
  /** The yield stress in uniaxial tension. */
  readonly tension: HardeningParameters;
  /** That in compression; by default the same, which gives von Mises's surface. */
  readonly compression?: HardeningParameters;
  /** The lateral contraction of plastic flow; by default 0.5, which keeps the volume. */
  readonly plasticPoisson?: number;
}

/** The position in the state of each entry of the plastic strain: xx, yy, zz, xy, yz, xz. The equivalent strain follows. */
const SLOTS = [0, 3, 5, 3, 1, 4, 5, 4, 2];
const EQUIVALENT = 6;
const MOST_ITERATIONS = 100;

/**
 * Small-strain plasticity on the paraboloid 6 J₂ + 2 I₁ (σc − σt) − 2 σc σt = 0, with non-associative flow
 * (Melro et al. 2013; Mororó 2023, equations 2.12 to 2.16), by backward Euler. All plastic work counts as dissipated.
 * @throws InputError if a curve or the plastic Poisson's ratio is not possible
 */
export function paraboloidalPlasticity(moduli: ElasticModuli, parameters: PlasticityParameters): Material {
  const { tension, compression = tension, plasticPoisson = 0.5 } = parameters;
  if (!(plasticPoisson >= 0 && plasticPoisson <= 0.5)) {
    throw new InputError(`The plastic Poisson's ratio is ${plasticPoisson}.`, "Give one from 0 to 0.5.");
  }
  const { lambda, mu } = lameConstants(moduli);
  const bulk = lambda + (2 * mu) / 3;
  const elastic = linearElastic(moduli);
  const [tensile, compressive] = [hardeningCurve(tension), hardeningCurve(compression)];
  const alpha = (4.5 * (1 - 2 * plasticPoisson)) / (1 + plasticPoisson);
  const k = 1 / (1 + 2 * plasticPoisson ** 2);
  const [strain, deviator] = [new Float64Array(9), new Float64Array(9)];

  /** The yield function after the multiplier γ, with its derivatives by γ and by the trial invariants. */
  const yieldAfter = (gamma: number, trialJ2: number, trialI1: number, before: number) => {
    const [shear, volume] = [1 + 6 * mu * gamma, 1 + 2 * bulk * alpha * gamma];
    const [j2, i1] = [trialJ2 / shear ** 2, trialI1 / volume];
    const rate = Math.sqrt(k * (18 * j2 + (4 / 27) * (alpha * i1) ** 2));
    const equivalent = before + gamma * rate;
    const [[t, tSlope], [c, cSlope]] = [tensile(equivalent), compressive(equivalent)];
    const byEquivalent = 2 * i1 * (cSlope - tSlope) - 2 * (cSlope * t + c * tSlope);
    const chain = rate > 0 ? (byEquivalent * gamma * k) / (2 * rate) : 0;
    const [byJ2, byI1] = [6 + 18 * chain, 2 * (c - t) + (8 / 27) * alpha ** 2 * i1 * chain];
    return {
      value: 6 * j2 + 2 * i1 * (c - t) - 2 * c * t,
      scale: 2 * c * t,
      byGamma: byEquivalent * rate - (12 * mu * j2 * byJ2) / shear - (2 * bulk * alpha * i1 * byI1) / volume,
      byJ2: byJ2 / shear ** 2,
      byI1: byI1 / volume,
      shear,
      volume,
      equivalent,
    };
  };

  return {
    ...elastic,
    linear: false,
    initialState: new Float64Array(7),
    variables: { plasticStrain: (state) => state[EQUIVALENT] },
    update(gradient: Float64Array, oldState: Float64Array, response: MaterialResponse): boolean {
      const { stress, tangent, state } = response;
      for (let a = 0; a < 9; a++) strain[a] = gradient[a] - oldState[SLOTS[a]];
      elastic.update(strain, oldState, response);
      state.set(oldState);
      const trialI1 = stress[0] + stress[4] + stress[8];
      let trialJ2 = 0;
      for (let a = 0; a < 9; a++) {
        deviator[a] = stress[a] - (a % 4 === 0 ? trialI1 / 3 : 0);
        trialJ2 += deviator[a] ** 2 / 2;
      }
      let gamma = 0;
      let at = yieldAfter(0, trialJ2, trialI1, oldState[EQUIVALENT]);
      if (at.value <= 1e-12 * at.scale) return true;
      // Newton's method, kept within a bracket.
      let [low, high] = [0, Number.POSITIVE_INFINITY];
      for (let iteration = 0; Math.abs(at.value) > 1e-12 * at.scale; iteration++) {
        if (iteration === MOST_ITERATIONS) return false;
        if (at.value > 0) low = gamma;
        else high = gamma;
        gamma -= at.value / at.byGamma;
        if (!(gamma > low && gamma < high)) gamma = Number.isFinite(high) ? (low + high) / 2 : 2 * low + 0.01 / mu;
        at = yieldAfter(gamma, trialJ2, trialI1, oldState[EQUIVALENT]);
      }
      if (!Number.isFinite(at.value + at.byGamma)) return false;
      const { shear, volume } = at;
      const i1 = trialI1 / volume;
      response.dissipation = 0;
      for (let a = 0; a < 9; a++) {
        const unit = a % 4 === 0 ? 1 : 0;
        const flow = gamma * ((3 * deviator[a]) / shear + (2 / 9) * alpha * i1 * unit);
        stress[a] = deviator[a] / shear + (unit * i1) / 3;
        state[SLOTS[a]] = oldState[SLOTS[a]] + flow;
        response.dissipation += stress[a] * flow;
        const byGamma = (-6 * mu * deviator[a]) / shear ** 2 - (2 * bulk * alpha * i1 * unit) / (3 * volume);
        for (let b = 0; b < 9; b++) {
          const other = b % 4 === 0 ? 1 : 0;
          const gammaSlope = -(2 * mu * at.byJ2 * deviator[b] + 3 * bulk * at.byI1 * other) / at.byGamma;
          const volumetric = bulk * unit * other;
          tangent[9 * a + b] = (tangent[9 * a + b] - volumetric) / shear + volumetric / volume + byGamma * gammaSlope;
        }
      }
      state[EQUIVALENT] = at.equivalent;
      response.storedEnergy = trialJ2 / (2 * mu * shear ** 2) + i1 ** 2 / (18 * bulk);
      return true;
    },
  };
}
