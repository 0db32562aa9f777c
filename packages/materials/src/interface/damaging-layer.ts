import { dot } from "@fissura/linalg";
import { createResponse, type Material } from "../material";
import type { InterfaceLaw, InterfaceResponse } from "./interface-law";

export interface DamagingLayerParameters {
  /** A bulk law that hardens as its variable `damage` grows. */
  readonly bulk: Material;
  /** t0, which turns a jump into a strain. */
  readonly thickness: number;
  /** Ω_cr, at which softening begins. */
  readonly criticalDamage: number;
  readonly fractureEnergy: number;
  /** Whether the work up to Ω_cr counts towards the fracture energy. Softening always keeps a tenth of it. */
  readonly deductDamage?: boolean;
}

/** A state holds the last jump, the energy lost, and once it softens its rest jump and three separations; then the bulk's. */
const [LOST, REST, ONSET, FINAL, LARGEST, BULK] = [3, 4, 7, 8, 9, 10];
const LEAST_SHARE = 0.1;
/** Of the stiffness, so that a part that has come off is still held. */
const RESIDUE = 1e-9;

/**
 * A thin layer of a damaging solid that softens linearly, from its traction at the time, once the damage is critical
 * (Arson, Jin and He 2021, section 4.1). It then unloads along the secant, and resists closing in full.
 */
export function damagingLayer({
  bulk,
  thickness,
  criticalDamage,
  fractureEnergy,
  deductDamage,
}: DamagingLayerParameters): InterfaceLaw {
  const { young, poisson } = bulk;
  const shear = young / (2 + 2 * poisson) / thickness;
  const stiffness = (2 * shear * (1 - poisson)) / (1 - 2 * poisson);
  const inner = createResponse(bulk);
  const gradient = new Float64Array(9);

  /** Returns the damage less the critical one; infinite if the bulk law has no answer. */
  function harden(
    jump: Float64Array,
    normal: Float64Array,
    oldState: Float64Array,
    response: InterfaceResponse,
  ): number {
    for (let k = 0; k < 9; k++) gradient[k] = (jump[Math.floor(k / 3)] * normal[k % 3]) / thickness;
    if (!bulk.update(gradient, oldState.subarray(BULK), inner)) return Number.POSITIVE_INFINITY;
    const { traction, tangent, state } = response;
    traction.fill(0);
    tangent.fill(0);
    for (let a = 0; a < 9; a++) {
      const i = Math.floor(a / 3);
      traction[i] += inner.stress[a] * normal[a % 3];
      for (let b = 0; b < 9; b++)
        tangent[3 * i + Math.floor(b / 3)] += (normal[a % 3] * inner.tangent[9 * a + b] * normal[b % 3]) / thickness;
    }
    state.set(jump);
    state.set(inner.state, BULK);
    response.storedEnergy = thickness * inner.storedEnergy;
    response.dissipation = thickness * inner.dissipation;
    state[LOST] += response.dissipation;
    return (bulk.variables?.damage(inner.state) ?? 0) - criticalDamage;
  }

  /** The jump from rest without any closing, the closing, and the elastic traction of the former. */
  function split(jump: Float64Array, normal: Float64Array, state: Float64Array): [Float64Array, number, Float64Array] {
    const elastic = jump.map((value, axis) => value - state[REST + axis]);
    const width = dot(elastic, normal);
    const open = elastic.map((value, axis) => value - Math.min(0, width) * normal[axis]);
    return [
      open,
      Math.min(0, width),
      open.map((value, axis) => shear * value + (stiffness - shear) * Math.max(0, width) * normal[axis]),
    ];
  }

  /** Finds where on the way from the last jump the damage was critical, and sets up the softening there. */
  function begin(jump: Float64Array, normal: Float64Array, oldState: Float64Array, response: InterfaceResponse): void {
    const { state, traction } = response;
    const at = (share: number): Float64Array =>
      jump.map((value, axis) => oldState[axis] + share * (value - oldState[axis]));
    let share = 0;
    for (let step = 0.5; step > 1e-13; step /= 2)
      if (harden(at(share + step), normal, oldState, response) < 0) share += step;
    state.set(oldState);
    const onset = at(share);
    harden(onset, normal, oldState, response);
    const pull = dot(traction, normal);
    state.set(
      onset.map((value, axis) => value - traction[axis] / shear + pull * normal[axis] * (1 / shear - 1 / stiffness)),
      REST,
    );
    const [open, closing, elastic] = split(onset, normal, state);
    const stored = dot(open, elastic) / 2;
    const given = response.storedEnergy - stored - (stiffness * closing ** 2) / 2;
    response.dissipation += given;
    state[LOST] += given;
    const left = deductDamage
      ? Math.max(LEAST_SHARE * fractureEnergy, fractureEnergy - state[LOST] - stored)
      : fractureEnergy;
    // Separation is measured by the root of twice the elastic energy, so the area under the curve is the work in any mode.
    state[ONSET] = state[LARGEST] = Math.sqrt(2 * stored) || Number.MIN_VALUE;
    state[FINAL] = state[ONSET] + (2 * left) / state[ONSET];
  }

  function soften(jump: Float64Array, normal: Float64Array, response: InterfaceResponse): void {
    const { state, traction, tangent } = response;
    const [open, closing, elastic] = split(jump, normal, state);
    const [onset, final, before] = [state[ONSET], state[FINAL], state[LARGEST]];
    const separation = Math.sqrt(dot(open, elastic));
    const largest = Math.min(final, Math.max(before, separation));
    const slope = onset / (final - onset);
    const intact = RESIDUE + (1 - RESIDUE) * slope * (final / largest - 1);
    const rate = separation > before && separation < final ? (slope * final) / largest ** 3 : 0;
    for (let i = 0; i < 3; i++) {
      traction[i] = intact * elastic[i] + stiffness * closing * normal[i];
      for (let j = 0; j < 3; j++) {
        const across = (closing < 0 ? 1 : intact) * stiffness - intact * shear;
        tangent[3 * i + j] =
          across * normal[i] * normal[j] + (i === j ? intact * shear : 0) - rate * elastic[i] * elastic[j];
      }
      response.dissipationGradient[i] = (rate * separation ** 2 * elastic[i]) / 2;
    }
    state[LARGEST] = largest;
    response.softeningSlope = rate > 0 ? -slope * stiffness : 0;
    response.storedEnergy = (intact * separation ** 2 + stiffness * closing ** 2) / 2;
    response.dissipation += (slope * final * (largest - before)) / 2;
  }

  return {
    stateLength: BULK + bulk.initialState.length,
    symmetric: false,
    update(jump, normal, oldState, response) {
      response.state.set(oldState);
      response.dissipation = response.softeningSlope = 0;
      response.dissipationGradient.fill(0);
      if (oldState[ONSET] === 0) {
        if (harden(jump, normal, oldState, response) < 0) return;
        begin(jump, normal, oldState, response);
      }
      soften(jump, normal, response);
    },
  };
}

/** Of a state of `damagingLayer`: the bulk's state, the energy that its damage took, and how far it has softened, from 0 to 1. */
export function readLayer(state: Float64Array): { bulk: Float64Array; damageEnergy: number; softened: number } {
  const softened = state[ONSET] > 0 ? (state[LARGEST] - state[ONSET]) / (state[FINAL] - state[ONSET]) : 0;
  return { bulk: state.subarray(BULK), damageEnergy: state[LOST], softened };
}
