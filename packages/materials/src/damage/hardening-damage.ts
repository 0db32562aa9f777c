import { InputError } from "@fissura/errors";
import { linearElastic } from "../bulk/linear-elastic";
import type { ElasticModuli } from "../bulk/moduli";
import type { Material, MaterialResponse } from "../material";

export interface HardeningDamageParameters extends ElasticModuli {
  /** The value of √(E σ·C⁻¹σ) at which damage begins, in tension or in compression. */
  readonly elasticLimit: number;
  /** K. Under rising load the compliance grows by (E / K) ln(stress / limit) times the elastic one. */
  readonly hardeningModulus: number;
}

/**
 * Damage that hardens, by backward Euler (Do, Ibrahimbegovic and Brancherie 2017, (48) to (51)). The state is μ, where
 * the compliance is 1 + μ times the elastic one, and how far the limit has risen.
 * @throws InputError
 */
export function hardeningDamage(parameters: HardeningDamageParameters): Material {
  const { young, elasticLimit, hardeningModulus } = parameters;
  if (!(elasticLimit > 0 && hardeningModulus > 0))
    throw new InputError("This damage does not harden.", 'Give a positive "elasticLimit" and "hardeningModulus".');
  const elastic = linearElastic(parameters);
  const hardening = hardeningModulus / young;
  return {
    ...elastic,
    linear: false,
    initialState: new Float64Array(2),
    update(gradient: Float64Array, oldState: Float64Array, response: MaterialResponse): boolean {
      const { stress, tangent, state } = response;
      elastic.update(gradient, oldState, response);
      const intact = Math.sqrt(2 * young * Math.max(0, response.storedEnergy));
      const [before, limit] = [1 + oldState[0], elasticLimit + oldState[1]];
      const growth = Math.max(0, intact - before * limit) / (1 + before * hardening);
      state[1] = oldState[1] + hardening * growth;
      state[0] = oldState[0] + growth / (elasticLimit + state[1]);
      const secant = 1 / (1 + state[0]);
      for (let k = 0; k < 81; k++) tangent[k] *= secant;
      if (intact >= (1 - 1e-12) * before * limit) {
        const loss = (young * (secant - hardening / (1 + before * hardening))) / intact ** 2;
        for (let a = 0; a < 9; a++) for (let b = 0; b < 9; b++) tangent[9 * a + b] -= loss * stress[a] * stress[b];
      }
      for (let k = 0; k < 9; k++) stress[k] *= secant;
      response.storedEnergy *= secant;
      // The work of hardening never comes back, so it counts as dissipated.
      response.dissipation = (limit * growth) / (2 * young);
      return true;
    },
  };
}
