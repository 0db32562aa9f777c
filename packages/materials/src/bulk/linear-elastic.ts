import type { Material, MaterialResponse } from "../material";
import { type ElasticModuli, lameConstants } from "./moduli";

/** Hooke's law for an isotropic solid at small strain. */
export function linearElastic(moduli: ElasticModuli): Material {
  const { lambda, mu } = lameConstants(moduli);
  const tangent = new Float64Array(81);
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) {
      tangent[9 * 4 * i + 4 * j] += lambda;
      tangent[9 * (3 * i + j) + 3 * i + j] += mu;
      tangent[9 * (3 * i + j) + 3 * j + i] += mu;
    }
  }
  return {
    young: moduli.young,
    poisson: moduli.poisson,
    strain: "small",
    linear: true,
    initialState: new Float64Array(0),
    update(gradient: Float64Array, _oldState: Float64Array, response: MaterialResponse): boolean {
      const trace = gradient[0] + gradient[4] + gradient[8];
      let work = 0;
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) {
          const stress = mu * (gradient[3 * i + j] + gradient[3 * j + i]) + (i === j ? lambda * trace : 0);
          response.stress[3 * i + j] = stress;
          work += stress * gradient[3 * i + j];
        }
      }
      response.tangent.set(tangent);
      response.storedEnergy = work / 2;
      response.dissipation = 0;
      return true;
    },
  };
}
