import type { Material, MaterialResponse } from "../material";

const ZZ = 8;
/** The strain to which a law with its own iteration can tell its stress. */
const RESOLUTION = 5e-14;
const MOST_ITERATIONS = 30;

/** The same law with the thickness strain chosen so that the stress across the plane vanishes. */
export function planeStress(material: Material): Material {
  const trial = new Float64Array(9);
  return {
    ...material,
    lazyTangent: false,
    update(gradient: Float64Array, oldState: Float64Array, response: MaterialResponse): boolean {
      const { stress, tangent } = response;
      response.stressOnly = false;
      trial.set(gradient);
      const inPlane = gradient[0] + gradient[4];
      trial[ZZ] = material.linear ? (-material.poisson / (1 - material.poisson)) * inPlane : 0;
      for (let iteration = 0; ; iteration++) {
        if (iteration === MOST_ITERATIONS || !material.update(trial, oldState, response)) return false;
        const correction = stress[ZZ] / tangent[9 * ZZ + ZZ];
        if (material.linear || Math.abs(correction) <= RESOLUTION + 1e-13 * Math.abs(trial[ZZ])) break;
        // The thickness must stay positive.
        trial[ZZ] = Math.max(trial[ZZ] - correction, (trial[ZZ] - 1) / 2);
      }
      for (let a = 0; a < ZZ; a++) {
        const share = tangent[9 * a + ZZ] / tangent[9 * ZZ + ZZ];
        if (share !== 0) for (let b = 0; b <= ZZ; b++) tangent[9 * a + b] -= share * tangent[9 * ZZ + b];
      }
      tangent.fill(0, 9 * ZZ);
      stress[ZZ] = 0;
      response.thicknessStretch = 1 + trial[ZZ];
      return true;
    },
  };
}
