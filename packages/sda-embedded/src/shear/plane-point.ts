import { createResponse, type Material, type MaterialResponse } from "@fissura/materials";

/** Stresses and strains here are (xx, yy, xy, zz): those of the plane, and the one across it that flow needs. */
export const COMPONENTS = 4;
/** Where each stands in a 3 × 3 tensor. */
export const ENTRIES = [0, 4, 1, 8];
/** The identity tensor. */
export const UNIT = [1, 1, 0, 1];

/** The part of a strain that keeps the volume. */
export function deviatoric([xx, yy, xy, zz = 0]: readonly number[]): number[] {
  const mean = (xx + yy + zz) / 3;
  return [xx - mean, yy - mean, xy, zz - mean];
}

/** Runs small-strain bulk laws of one length of state on those four components, without allocating. */
export class PlanePoint {
  readonly response: MaterialResponse;
  private readonly gradient = new Float64Array(9);
  private readonly state: Float64Array;

  constructor(law: Material) {
    this.response = createResponse(law);
    this.state = law.initialState.slice();
  }

  /** Takes the state at `offset` of one history to the same place in the next. False if the law has no answer. */
  update(law: Material, strain: ArrayLike<number>, old: Float64Array, next: Float64Array, offset: number): boolean {
    const { gradient, state, response } = this;
    gradient[0] = strain[0];
    gradient[4] = strain[1];
    gradient[1] = strain[2] / 2;
    gradient[3] = strain[2] / 2;
    gradient[8] = strain[3];
    for (let k = 0; k < state.length; k++) state[k] = old[offset + k];
    if (!law.update(gradient, state, response)) return false;
    for (let k = 0; k < state.length; k++) next[offset + k] = response.state[k];
    return true;
  }

  stress(i: number): number {
    return this.response.stress[ENTRIES[i]];
  }

  modulus(i: number, j: number): number {
    return this.response.tangent[9 * ENTRIES[i] + ENTRIES[j]];
  }
}
