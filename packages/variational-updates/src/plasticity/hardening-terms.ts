import { dot } from "@fissura/linalg";
import type { Hardening } from "@fissura/materials";
import { type EnergyTerm, type Integrator, MULTIPLIER } from "../framework/energy-term";
import { type Recovery, recover } from "./recovery";

/** The work under a yield curve. That of the initial yield stress is dissipated, and the rest is stored. */
export function yieldCurveTerm(curve: Hardening): EnergyTerm {
  const [initial] = curve(0);
  let before = 0;
  return {
    initialState: [],
    begin(_gradient, oldState) {
      before = oldState[0];
    },
    add(increment, expansion) {
      const [stress, slope, work] = curve(before + increment[MULTIPLIER]);
      expansion.value += work - initial * before;
      expansion.force[MULTIPLIER] += stress;
      expansion.stiffness[MULTIPLIER][MULTIPLIER] += slope;
      return true;
    },
    finish(increment, response) {
      const strain = before + increment[MULTIPLIER];
      response.storedEnergy += curve(strain)[2] - initial * strain;
      response.dissipation += initial * increment[MULTIPLIER];
    },
    addStoredSlope(increment, slope) {
      slope[MULTIPLIER] += curve(before + increment[MULTIPLIER])[0] - initial;
    },
  };
}

/** Isotropic hardening that saturates by recovery; Kintzel and Mosler (2011), (12). */
export function saturatingTerm(recovery: Recovery, integrator: Integrator): EnergyTerm {
  let old = 0;
  let now = recover(recovery, 0, 1, 0, true);
  return {
    initialState: [0],
    begin(_gradient, oldState, offset) {
      old = oldState[offset];
    },
    add(increment, expansion) {
      now = recover(recovery, old, 1, increment[MULTIPLIER], integrator === "variational");
      expansion.value += now.stored + now.dissipated;
      expansion.force[MULTIPLIER] += now.force;
      expansion.stiffness[MULTIPLIER][MULTIPLIER] += now.stiffness;
      return true;
    },
    finish(_increment, response, offset) {
      response.state[offset] = now.variable;
      response.storedEnergy += now.stored;
      response.dissipation += now.dissipated;
    },
    addStoredSlope(_increment, slope) {
      slope[MULTIPLIER] += recovery.modulus * now.variable * now.variableSlope;
    },
  };
}

/**
 * Armstrong and Frederick's back strain α = (αₙ − ΔλN) / (1 + rate Δp), with the back stress −modulus α: model I of
 * Mosler (2010), (42) and (65) to (72), and Kintzel and Mosler (2011), (73) and (A.1).
 */
export function backStrainTerm({ modulus, rate }: Recovery, integrator: Integrator): EnergyTerm {
  const [old, strain] = [new Float64Array(5), new Float64Array(5)];
  return {
    initialState: new Float64Array(5),
    begin(_gradient, oldState, offset) {
      for (let i = 0; i < 5; i++) old[i] = oldState[offset + i];
    },
    add(increment, expansion) {
      const { force, stiffness } = expansion;
      const spread = rate * increment[MULTIPLIER];
      const share = 1 / (1 + spread);
      for (let i = 0; i < 5; i++) strain[i] = (old[i] - increment[i]) * share;
      const variational = integrator === "variational";
      const gain = variational ? modulus * (1 + 2 * spread) * share : modulus;
      const cross = variational ? 2 * modulus * rate * spread * share * share : modulus * rate * share;
      for (let i = 0; i < 5; i++) {
        force[i] -= gain * strain[i];
        stiffness[i][i] += gain * share;
        stiffness[i][MULTIPLIER] += cross * strain[i];
        if (variational) stiffness[MULTIPLIER][i] += cross * strain[i];
      }
      if (!variational) return true;
      const twiceStored = modulus * dot(strain, strain);
      expansion.value += twiceStored * (0.5 + spread);
      force[MULTIPLIER] -= twiceStored * rate * spread * share;
      stiffness[MULTIPLIER][MULTIPLIER] += twiceStored * (rate * share) ** 2 * (2 * spread - 1);
      return true;
    },
    finish(increment, response, offset) {
      const twiceStored = modulus * dot(strain, strain);
      response.state.set(strain, offset);
      response.storedEnergy += twiceStored / 2;
      response.dissipation += twiceStored * rate * increment[MULTIPLIER];
    },
    addStoredSlope(increment, slope) {
      const gain = modulus / (1 + rate * increment[MULTIPLIER]);
      for (let i = 0; i < 5; i++) slope[i] -= gain * strain[i];
      slope[MULTIPLIER] -= gain * rate * dot(strain, strain);
    },
  };
}
