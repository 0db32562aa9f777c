import type { InterfaceLaw, InterfaceResponse } from "./interface-law";

export interface InterfaceDamageParameters {
  /** The undamaged stiffness T, across the crack and along it. */
  readonly normalStiffness: number;
  readonly shearStiffness: number;
  /** The damage d = g(r), which may not fall, and its slope. r is the largest ½ [u]·T·[u] so far. */
  damage(energy: number): { readonly value: number; readonly slope: number };
}

/** Isotropic damage of an elastic interface, t = (1 − d) T [u] (İrhan 2003, box 2). Faces may pass through each other. */
export function interfaceDamage({ normalStiffness, shearStiffness, damage }: InterfaceDamageParameters): InterfaceLaw {
  const extra = normalStiffness - shearStiffness;
  return {
    stateLength: 1,
    symmetric: true,
    update(jump: Float64Array, normal: Float64Array, oldState: Float64Array, response: InterfaceResponse): void {
      const opening = jump[0] * normal[0] + jump[1] * normal[1] + jump[2] * normal[2];
      const intact = [0, 1, 2].map((i) => shearStiffness * jump[i] + extra * opening * normal[i]);
      const energy = (intact[0] * jump[0] + intact[1] * jump[1] + intact[2] * jump[2]) / 2;
      const largest = Math.max(energy, oldState[0]);
      const { value, slope } = damage(largest);
      const growth = energy >= oldState[0] ? slope : 0;
      for (let i = 0; i < 3; i++) {
        response.traction[i] = (1 - value) * intact[i];
        response.dissipationGradient[i] = growth * energy * intact[i];
        for (let j = 0; j < 3; j++) {
          const same = i === j ? 1 : 0;
          const softens = growth * intact[i];
          response.tangent[3 * i + j] =
            (1 - value) * (shearStiffness * same + extra * normal[i] * normal[j]) - softens * intact[j];
          response.byNormal[3 * i + j] =
            extra * ((1 - value) * (opening * same + normal[i] * jump[j]) - softens * opening * jump[j]);
        }
      }
      response.state[0] = largest;
      response.softeningSlope = Math.min(0, (1 - value) * normalStiffness - growth * (normalStiffness * opening) ** 2);
      response.storedEnergy = (1 - value) * energy;
      // ∫ r dg of (31), by parts and Simpson's rule.
      const [before, middle] = [damage(oldState[0]).value, damage((oldState[0] + largest) / 2).value];
      response.dissipation =
        largest * value - oldState[0] * before - ((largest - oldState[0]) * (before + 4 * middle + value)) / 6;
    },
  };
}
