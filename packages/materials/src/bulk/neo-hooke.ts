import { invert3 } from "@fissura/linalg";
import type { Material, MaterialResponse } from "../material";
import { type ElasticModuli, lameConstants } from "./moduli";

/** An energy ψ = shear(J) (F:F − 3) / 2 + U(J), by its value and its derivatives by ln J at fixed F:F. */
interface Invariants {
  energy: number;
  shear: number;
  shearSlope: number;
  pressure: number;
  pressureSlope: number;
}

/** `expand` gets J and F:F − 3. */
function neoHookean(
  { young, poisson }: ElasticModuli,
  expand: (volumeRatio: number, stretch: number, out: Invariants) => void,
): Material {
  const deformation = new Float64Array(9);
  const inverse = new Float64Array(9);
  const invariants: Invariants = { energy: 0, shear: 0, shearSlope: 0, pressure: 0, pressureSlope: 0 };
  return {
    young,
    poisson,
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
      expand(volumeRatio, stretch, invariants);
      const { shear, shearSlope, pressure, pressureSlope } = invariants;
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j < 3; j++) {
          const a = 3 * i + j;
          const byVolume = pressureSlope * inverse[3 * j + i] + shearSlope * deformation[a];
          const byStretch = shearSlope * inverse[3 * j + i];
          stress[a] = pressure * inverse[3 * j + i] + shear * deformation[a];
          for (let k = 0; k < 3; k++) {
            for (let l = 0; l < 3; l++) {
              tangent[9 * a + 3 * k + l] =
                byVolume * inverse[3 * l + k] +
                byStretch * deformation[3 * k + l] -
                pressure * inverse[3 * j + k] * inverse[3 * l + i];
            }
          }
          tangent[10 * a] += shear;
        }
      }
      response.storedEnergy = invariants.energy;
      response.dissipation = 0;
      return true;
    },
  };
}

/** The compressible neo-Hookean solid ψ = λ/2 ln²J - μ ln J + μ/2 (F:F - 3); Jäger, Steinmann and Kuhl (2008), (8). */
export function neoHooke(moduli: ElasticModuli): Material {
  const { lambda, mu } = lameConstants(moduli);
  return neoHookean(moduli, (volumeRatio, stretch, out) => {
    const logVolume = Math.log(volumeRatio);
    out.energy = (lambda * logVolume * logVolume + mu * stretch) / 2 - mu * logVolume;
    out.shear = mu;
    out.pressure = lambda * logVolume - mu;
    out.pressureSlope = lambda;
  });
}

/** Ciarlet's polyconvex form ψ = λ (J² - 1)/4 - (λ/2 + μ) ln J + μ/2 (F:F - 3); Mosler (2007), (2.30). */
export function ciarletNeoHooke(moduli: ElasticModuli): Material {
  const { lambda, mu } = lameConstants(moduli);
  return neoHookean(moduli, (volumeRatio, stretch, out) => {
    const square = volumeRatio * volumeRatio;
    out.energy = (lambda * (square - 1)) / 4 - (lambda / 2 + mu) * Math.log(volumeRatio) + (mu * stretch) / 2;
    out.shear = mu;
    out.pressure = (lambda * (square - 1)) / 2 - mu;
    out.pressureSlope = lambda * square;
  });
}

/** The form that parts shape from volume: ψ = μ/2 (J^(-2/3) F:F - 3) + K/4 (J² - 1 - 2 ln J). */
export function splitNeoHooke(moduli: ElasticModuli): Material {
  const { lambda, mu } = lameConstants(moduli);
  const bulk = lambda + (2 * mu) / 3;
  return neoHookean(moduli, (volumeRatio, stretch, out) => {
    const square = volumeRatio * volumeRatio;
    const shear = mu / Math.cbrt(square);
    const mean = shear * (1 + stretch / 3);
    out.energy = 1.5 * (mean - mu) + (bulk * (square - 1 - 2 * Math.log(volumeRatio))) / 4;
    out.shear = shear;
    out.shearSlope = (-2 / 3) * shear;
    out.pressure = (bulk * (square - 1)) / 2 - mean;
    out.pressureSlope = bulk * square + (2 / 3) * mean;
  });
}
