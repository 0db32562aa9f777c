import type { SolidModel } from "@fissura/fe-core";
import { createResponse, planeStress } from "@fissura/materials";
import { dot, type Matrix, stiffnessOf, times, type Vector } from "../kinematics/voigt";

export interface BulkResponse {
  readonly stress: Vector;
  readonly tangent: Matrix;
  readonly storedEnergy: number;
  readonly dissipation: number;
}

/** A small-strain material in the strains of a plane model. */
export interface BulkLaw {
  readonly initialState: Float64Array;
  /** The stiffness that the elastic matrix already holds. An inelastic material has none there. */
  readonly assembled?: Matrix;
  /** Reads and writes the state from `offset` on. No answer means that no state fits. */
  update(strain: Vector, oldStates: Float64Array, states: Float64Array, offset: number): BulkResponse | undefined;
}

export function bulkLaw(model: SolidModel, material: number): BulkLaw {
  const own = model.materials[material];
  const { initialState } = own;
  if (own.linear) {
    const tangent = stiffnessOf(model, material);
    return {
      initialState,
      assembled: tangent,
      update(strain) {
        const stress = times(tangent, strain);
        return { stress, tangent, storedEnergy: dot(stress, strain) / 2, dissipation: 0 };
      },
    };
  }
  const law = model.kind === "plane-stress" ? planeStress(own) : own;
  const [response, gradient, before] = [createResponse(law), new Float64Array(9), initialState.slice()];
  return {
    initialState,
    update(strain, oldStates, states, offset) {
      gradient[0] = strain[0];
      gradient[4] = strain[1];
      gradient[1] = strain[2];
      for (let k = 0; k < before.length; k++) before[k] = oldStates[offset + k];
      if (!law.update(gradient, before, response)) return undefined;
      const { stress: s, tangent: t, state, storedEnergy, dissipation } = response;
      for (let k = 0; k < state.length; k++) states[offset + k] = state[k];
      const tangent = [
        [t[0], t[4], t[1]],
        [t[36], t[40], t[37]],
        [t[9], t[13], t[10]],
      ];
      return { stress: [s[0], s[4], s[1]], tangent, storedEnergy, dissipation };
    },
  };
}

/** A law with its state held, along its secant. It has no answer for a state that keeps a stress at no strain. */
export function heldLaw(law: BulkLaw): BulkLaw {
  return {
    ...law,
    update(strain, oldStates, states, offset) {
      const unloaded = law.update([0, 0, 0], oldStates, states, offset);
      if (!unloaded || unloaded.stress.some(Boolean)) return undefined;
      const stress = times(unloaded.tangent, strain);
      return { stress, tangent: unloaded.tangent, storedEnergy: dot(stress, strain) / 2, dissipation: 0 };
    },
  };
}
