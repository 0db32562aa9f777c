import { invert3 } from "@fissura/linalg";
import type { Material, MaterialResponse } from "../material";
import { type ElasticModuli, lameConstants } from "./moduli";

/** The compressible neo-Hookean solid ψ = λ/2 ln²J - μ ln J + μ/2 (F:F - 3); Jäger, Steinmann and Kuhl (2008), (8). */
export function neoHooke(moduli: ElasticModuli): Material {
  const { lambda, mu } = lameConstants(moduli);
  const deformation = new Float64Array(9);
  const inverse = new Float64Array(9);
  return {
    young: moduli.young,
    poisson: moduli.poisson,
    strain: "finite",
    linear: false,
    initialState: new Float64Array(0),
    update(gradient: Float64Array, _oldState: Float64Array, response: MaterialResponse): boolean {
      const { stress, tangent } = response;
      let stretch = 0;
      for (let k = 0; k < 9; k++) {
        deformation[k] = gradient[k] + (k % 4 === 0 ? 1 : 0);
        stretch += gradient[k] * (gradient[k] + (k % 4 === 0 ? 2 : 0));
      }
      const volumeRatio = invert3(deformation, inverse);
      if (!(volumeRatio > 0)) return false;
      const logVolume = Math.log(volumeRatio);
      const pressure = lambda * logVolume - mu;
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) {
          const a = 3 * i + j;
          stress[a] = pressure * inverse[3 * j + i] + mu * deformation[a];
          for (let k = 0; k < 3; k++) {
            for (let l = 0; l < 3; l++) {
              tangent[9 * a + 3 * k + l] =
                lambda * inverse[3 * j + i] * inverse[3 * l + k] - pressure * inverse[3 * j + k] * inverse[3 * l + i];
            }
          }
          tangent[10 * a] += mu;
        }
      }
      response.storedEnergy = (lambda * logVolume * logVolume + mu * stretch) / 2 - mu * logVolume;
      response.dissipation = 0;
      return true;
    },
  };
}
