import type { InterfaceLaw, InterfaceResponse } from "@fissura/materials";

/** Follows `intact` at a point until it has opened by `opening` in an earlier step, and `open` from then on. */
export function untilOpened(intact: InterfaceLaw, open: InterfaceLaw, opening: number): InterfaceLaw {
  return {
    ...open,
    update: (jump: Float64Array, normal: Float64Array, oldState: Float64Array, response: InterfaceResponse): void =>
      (oldState[0] > opening ? open : intact).update(jump, normal, oldState, response),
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
