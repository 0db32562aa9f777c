import { InputError } from "@fissura/errors";
import { type HardeningParameters, hardeningCurve } from "../bulk/hardening";
import { type ElasticModuli, lameConstants } from "../bulk/moduli";
import type { Material, MaterialResponse } from "../material";

/** Damage grows by (Y / strength)^exponent for each unit of plastic strain: r and s of Bude (2015), (2.50). */
export interface LemaitreParameters {
  readonly strength: number;
  readonly exponent?: number;
}

/** A state is the plastic strain, 3 × 3, and then these. */
const [EQUIVALENT, HARDENING, DAMAGE] = [9, 10, 11];
const MOST_ITERATIONS = 60;

/**
 * Small-strain von Mises plasticity with Lemaitre's damage, by backward Euler (Bude 2015, (2.48) to (2.51)). Without
 * `damage` it is the radial return. The one unknown is the growth of plastic strain, which unlike the multiplier of
 * (B.3) is regular at zero. All plastic work counts as dissipated.
 * @throws InputError if a constant is not possible
 */
export function lemaitrePlasticity(
  moduli: ElasticModuli,
  yieldStress: HardeningParameters,
  damage?: LemaitreParameters,
): Material {
  const { lambda, mu } = lameConstants(moduli);
  const bulk = lambda + (2 * mu) / 3;
  const curve = hardeningCurve(yieldStress);
  const [initial] = curve(0);
  const { strength = 1, exponent = 1 } = damage ?? {};
  if (!(strength > 0 && exponent > 0))
    throw new InputError("Lemaitre's strength and exponent must be positive.", "A steel may have 3.5 MPa and 1.");
  const deviator = new Float64Array(9);
  const plasticStrain = (state: Float64Array): number => state[EQUIVALENT];
  return {
    young: moduli.young,
    poisson: moduli.poisson,
    strain: "small",
    linear: false,
    lazyTangent: true,
    potential: !damage,
    initialState: new Float64Array(12),
    variables: damage ? { plasticStrain, damage: (state) => state[DAMAGE] } : { plasticStrain },
    update(gradient: Float64Array, old: Float64Array, response: MaterialResponse): boolean {
      const { stress, tangent, state } = response;
      const trace = gradient[0] + gradient[4] + gradient[8];
      const pressure = bulk * trace;
      let square = 0;
      for (let i = 0, a = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++, a++) {
          deviator[a] = mu * (gradient[a] + gradient[3 * j + i] - 2 * old[a] - (i === j ? (2 * trace) / 3 : 0));
          square += deviator[a] * deviator[a];
        }
      }
      const trial = Math.sqrt(1.5 * square);
      const start = trial > initial ? curve(old[HARDENING]) : undefined;
      let growth = 0;
      let mises = trial;
      let whole = 1 - old[DAMAGE];
      let energy = (trial * trial) / (6 * mu) + (pressure * trace) / 2;
      let rate = 0;
      let rateSlope = 0;
      let slope = 0;
      response.dissipation = 0;
      if (start && trial > start[0] * (1 + 1e-10)) {
        growth = (trial - start[0]) / (3 * mu + start[1] * whole);
        for (let iteration = 0, low = 0, high = trial / (3 * mu); ; iteration++) {
          mises = trial - 3 * mu * growth;
          energy = (mises * mises) / (6 * mu) + (pressure * trace) / 2;
          rate = damage ? (energy / strength) ** exponent : 0;
          rateSlope = (exponent * rate) / energy;
          whole = 1 - old[DAMAGE] - growth * rate;
          if (!(whole > 0) || iteration === MOST_ITERATIONS) return false;
          const reached = curve(old[HARDENING] + whole * growth);
          const excess = mises - reached[0];
          slope = reached[1];
          response.dissipation = reached[2] - start[2] + energy * growth * rate;
          if (Math.abs(excess) <= 1e-13 * trial) break;
          if (excess > 0) low = growth;
          else high = growth;
          growth += excess / (3 * mu + slope * (whole - growth * rate + growth * growth * rateSlope * mises));
          if (!(growth > low && growth < high)) growth = (low + high) / 2;
        }
      }
      const kept = growth > 0 ? mises / trial : 1;
      const flow = (1 - kept) / (2 * mu);
      for (let a = 0; a < 9; a++) {
        stress[a] = whole * (kept * deviator[a] + (a % 4 === 0 ? pressure : 0));
        state[a] = old[a] + flow * deviator[a];
      }
      state[EQUIVALENT] = old[EQUIVALENT] + growth;
      state[HARDENING] = old[HARDENING] + whole * growth;
      state[DAMAGE] = old[DAMAGE] + growth * rate;
      response.storedEnergy = whole * energy;
      if (response.stressOnly) return true;
      const coupling = slope * growth * growth * rateSlope;
      const weight = 1 + (coupling * mises) / (3 * mu);
      const stiffness = 3 * mu * weight + slope * (whole - growth * rate);
      for (let b = 0; b < 9; b++) {
        // The changes for a unit of this entry of the gradient.
        const unit = b % 4 === 0 ? 1 : 0;
        const byTrial = growth > 0 ? (3 * mu * deviator[b]) / trial : 0;
        const byGrowth = (weight * byTrial + coupling * pressure * unit) / stiffness;
        const byMises = byTrial - 3 * mu * byGrowth;
        const byWhole = -rate * byGrowth - growth * rateSlope * ((mises * byMises) / (3 * mu) + pressure * unit);
        const along = growth > 0 ? kept * byWhole + (whole * (byMises - kept * byTrial)) / trial : 0;
        const volumetric = whole * unit * (bulk - (2 * mu * kept) / 3) + byWhole * pressure;
        for (let a = 0; a < 9; a++) tangent[9 * a + b] = along * deviator[a] + (a % 4 === 0 ? volumetric : 0);
        tangent[10 * b] += whole * kept * mu;
        tangent[9 * (3 * (b % 3) + Math.floor(b / 3)) + b] += whole * kept * mu;
      }
      return true;
    },
  };
}
