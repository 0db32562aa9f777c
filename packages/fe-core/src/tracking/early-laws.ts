import type { InterfaceLaw, InterfaceResponse } from "@fissura/materials";

/**
 * Follows `intact` at a point, and `broken` from the step after it has opened by `opening`, or its shear traction has
 * passed the strength plus the pressure.
 */
export function untilBroken(
  intact: InterfaceLaw,
  broken: InterfaceLaw,
  opening: number,
  strength: number,
): InterfaceLaw {
  const flag = broken.stateLength;
  return {
    stateLength: flag + 1,
    symmetric: broken.symmetric,
    update(jump: Float64Array, normal: Float64Array, oldState: Float64Array, response: InterfaceResponse): void {
      (oldState[flag] ? broken : intact).update(jump, normal, oldState, response);
      const { traction: t, state } = response;
      const pull = t[0] * normal[0] + t[1] * normal[1] + t[2] * normal[2];
      const shearSquared = t[0] * t[0] + t[1] * t[1] + t[2] * t[2] - pull * pull;
      state[flag] = oldState[flag] || Number(state[0] > opening || shearSquared > (strength - Math.min(0, pull)) ** 2);
    },
  };
}

/**
 * A cohesive law pulls with its full strength at zero opening, and is free of traction at a tiny `overlap`. This one is
 * moved by that much, for faces that are cut before they crack.
 */
export function unstressed(law: InterfaceLaw, strength: number, overlap: number): InterfaceLaw {
  const shifted = new Float64Array(3);
  return {
    ...law,
    update(jump: Float64Array, normal: Float64Array, oldState: Float64Array, response: InterfaceResponse): void {
      for (let i = 0; i < 3; i++) shifted[i] = jump[i] - overlap * normal[i];
      law.update(shifted, normal, oldState, response);
      for (let k = 0; k < 9; k++) response.byNormal[k] -= overlap * response.tangent[k];
      response.storedEnergy += (strength * overlap) / 2;
    },
  };
}
