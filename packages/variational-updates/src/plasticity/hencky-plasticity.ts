import {
  type ElasticModuli,
  type HardeningParameters,
  hardeningCurve,
  lameConstants,
  type Material,
  type MaterialResponse,
  PrincipalStretches,
} from "@fissura/materials";
import { IDENTITY } from "../framework/deviators";
import { increasingRoot } from "../framework/increasing-root";
import { SmallStretches } from "./small-stretches";

/**
 * Finite-strain J2 plasticity on Hencky's energy; Mosler (2007), (2.88) to (2.106). The minimising flow is that of the
 * trial strain, so one scalar is left, and the minimiser is also the radial return. The state is the equivalent plastic
 * strain, then (Fᵖ)⁻¹.
 * @throws InputError if the moduli or the yield curve are not possible
 */
export function henckyPlasticity(moduli: ElasticModuli, yieldStress: HardeningParameters): Material {
  const { lambda, mu } = lameConstants(moduli);
  const bulk = lambda + (2 * mu) / 3;
  const curve = hardeningCurve(yieldStress);
  const [initial] = curve(0);
  const principal = new PrincipalStretches();
  const { strains, stresses, axes, pulledAxes, elastic } = principal;
  const series = new SmallStretches();
  const [inversePlastic, deviator] = [new Float64Array(9), new Float64Array(3)];
  const noise = 1e-14 * mu;
  const trial = { stress: 0.5, strain: 0.5 };
  /** The slope of the incremental energy, (2.102). */
  const excess = (growth: number): readonly [number, number] => {
    const hardened = curve(trial.strain + growth);
    return [hardened[0] + 3 * mu * growth - trial.stress, hardened[1] + 3 * mu];
  };
  /** The stress, the tangent and the new (Fᵖ)⁻¹, along the principal axes. */
  const respond = (volume: number, relaxed: number, softening: number, response: MaterialResponse): void => {
    const { state } = response;
    const shear = mu * (1 - relaxed);
    for (let a = 0; a < 3; a++) {
      stresses[a] = bulk * volume + 2 * shear * deviator[a];
      for (let b = 0; b < 3; b++)
        principal.moduli[3 * a + b] = bulk + shear * (a === b ? 4 / 3 : -2 / 3) - softening * deviator[a] * deviator[b];
      if (relaxed === 0) continue;
      // (Fᵖ)⁻¹ = F⁻¹ Fᵉ, and the exponential map scales Fᵉ along each principal axis.
      const change = Math.expm1(-relaxed * deviator[a]);
      for (let j = 0; j < 3; j++) {
        const along = axes[3 * a] * elastic[j] + axes[3 * a + 1] * elastic[3 + j] + axes[3 * a + 2] * elastic[6 + j];
        for (let i = 0; i < 3; i++) state[1 + 3 * i + j] += change * pulledAxes[3 * a + i] * along;
      }
    }
    principal.respond(shear, response);
  };
  return {
    young: moduli.young,
    poisson: moduli.poisson,
    strain: "finite",
    linear: false,
    lazyTangent: true,
    potential: true,
    initialState: Float64Array.of(0, ...IDENTITY),
    variables: { plasticStrain: (state) => state[0] },
    update(gradient: Float64Array, oldState: Float64Array, response: MaterialResponse): boolean {
      const { state } = response;
      for (let k = 0; k < 9; k++) state[1 + k] = oldState[1 + k];
      // Only the tangent needs the principal axes.
      const summed = response.stressOnly === true && series.split(gradient, state, 1);
      for (let k = 0; k < 9 && !summed; k++) inversePlastic[k] = state[1 + k];
      if (!summed && !principal.split(gradient, inversePlastic)) return false;
      const volume = summed ? series.volume : strains[0] + strains[1] + strains[2];
      let square = summed ? series.square : 0;
      for (let a = 0; a < 3 && !summed; a++) {
        deviator[a] = strains[a] - volume / 3;
        square += deviator[a] * deviator[a];
      }
      trial.stress = 2 * mu * Math.sqrt(1.5 * square);
      trial.strain = oldState[0];
      const growth = increasingRoot(excess, noise + 1e-13 * trial.stress);
      if (Number.isNaN(growth)) return false;
      state[0] = trial.strain + growth;
      const hardened = curve(state[0]);
      const relaxed = growth > 0 ? (3 * mu * growth) / trial.stress : 0;
      const shear = mu * (1 - relaxed);
      if (summed) {
        series.pressure = bulk * volume;
        series.shear = shear;
        series.relaxed = relaxed;
        series.respond(response.stress, state, 1);
      } else {
        const softening = growth > 0 ? (2 * mu * ((3 * mu) / (3 * mu + hardened[1]) - relaxed)) / square : 0;
        respond(volume, relaxed, softening, response);
      }
      const elasticEnergy = (bulk * volume * volume) / 2 + shear * (1 - relaxed) * square;
      response.storedEnergy = elasticEnergy + hardened[2] - initial * state[0];
      response.dissipation = initial * growth;
      return true;
    },
  };
}
