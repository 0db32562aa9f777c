import type { InterfaceLaw, InterfaceResponse } from "./interface-law";
import type { Softening } from "./softening";

/** "Rigid" is this many times ft² / Gf, so a crack that unloads closes by a millionth of Gf / ft. */
const RIGID = 1e6;

/**
 * A rigid-plastic crack that softens as it opens, and stays open when unloaded, with elastic sliding
 * (Dujc, Brank, Ibrahimbegovic and Brancherie 2010, (55) to (58)). By default there is only enough shear stiffness to
 * hold a part that has been cut loose.
 */
export function plasticCrackLaw(softening: Softening, slidingStiffness?: number): InterfaceLaw {
  const steepness = softening.tensileStrength ** 2 / softening.fractureEnergy;
  const rigid = RIGID * steepness;
  const shearStiffness = slidingStiffness ?? steepness / RIGID;
  return {
    stateLength: 1,
    symmetric: true,
    update(jump: Float64Array, normal: Float64Array, oldState: Float64Array, response: InterfaceResponse): void {
      const opening = jump[0] * normal[0] + jump[1] * normal[1] + jump[2] * normal[2];
      const largest = Math.max(opening, oldState[0]);
      const yields = (oldState[0] - opening) * rigid <= 1e-9 * softening.tensileStrength;
      const pull = softening.traction(largest) + rigid * (opening - largest);
      const slope = yields ? softening.slope(largest) : rigid;
      response.state[0] = largest;
      response.softeningSlope = Math.min(0, slope);
      response.storedEnergy = 0;
      response.dissipation = softening.work(largest) - softening.work(oldState[0]);
      for (let i = 0; i < 3; i++) {
        const sliding = jump[i] - opening * normal[i];
        response.traction[i] = pull * normal[i] + shearStiffness * sliding;
        response.dissipationGradient[i] = yields ? pull * normal[i] : 0;
        response.storedEnergy += (shearStiffness * sliding ** 2) / 2;
        for (let j = 0; j < 3; j++) {
          const same = i === j ? 1 : 0;
          response.tangent[3 * i + j] = (slope - shearStiffness) * normal[i] * normal[j] + shearStiffness * same;
          response.byNormal[3 * i + j] =
            (slope - shearStiffness) * normal[i] * jump[j] + (pull - shearStiffness * opening) * same;
        }
      }
    },
  };
}
