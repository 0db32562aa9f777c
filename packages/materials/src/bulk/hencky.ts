import type { Material, MaterialResponse } from "../material";
import { type ElasticModuli, lameConstants } from "./moduli";
import { PrincipalStretches } from "./principal-stretches";

/** Hooke's law between the Kirchhoff stress and the logarithmic strain; Mosler (2007), (2.28). */
export function hencky(moduli: ElasticModuli): Material {
  const { lambda, mu } = lameConstants(moduli);
  const principal = new PrincipalStretches();
  const { strains, stresses } = principal;
  for (let k = 0; k < 9; k++) principal.moduli[k] = lambda + (k % 4 === 0 ? 2 * mu : 0);
  return {
    young: moduli.young,
    poisson: moduli.poisson,
    strain: "finite",
    linear: false,
    lazyTangent: true,
    initialState: new Float64Array(0),
    update(gradient: Float64Array, _oldState: Float64Array, response: MaterialResponse): boolean {
      if (!principal.split(gradient)) return false;
      const volume = strains[0] + strains[1] + strains[2];
      response.storedEnergy = response.dissipation = 0;
      for (let a = 0; a < 3; a++) {
        stresses[a] = lambda * volume + 2 * mu * strains[a];
        response.storedEnergy += (stresses[a] * strains[a]) / 2;
      }
      principal.respond(mu, response);
      return true;
    },
  };
}
