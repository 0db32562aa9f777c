import type { Material } from "@fissura/materials";
import { across, dot, dyad, type Matrix, plus, times, type Vector, weighted } from "../kinematics/voigt";
import { PlanePoint, UNIT } from "./plane-point";
import { FLOW, STATE_LENGTH, STRENGTH_LOST } from "./von-mises";

/** Where a cell has put its band. Jumps and tractions are amplitudes along the law's `directions`. */
export interface BandTrial {
  readonly jump: Vector;
  readonly oldJump: Vector;
  /** The mean strain of the bulk. */
  readonly strain: Vector;
  /** The traction that the bulk would apply if the jump stayed as it was. */
  readonly pull: Vector;
}

export interface BandResponse {
  readonly traction: Vector;
  readonly byJump: Matrix;
  readonly byStrain?: Matrix;
  readonly slipping: boolean;
  /** Per unit area, over this update. */
  readonly dissipation: number;
}

/** The law of one piece of band. Its state is laid out as the bulk's, and starts as a copy of that. */
export interface BandLaw {
  /** The first is that of slip. */
  readonly directions: Matrix;
  /** How fast the shear traction falls with slip: |H̄| / 3. */
  readonly steepness: number;
  /** No answer means that the band is rigid under this pull. */
  update(trial: BandTrial, oldState: Float64Array, state: Float64Array): BandResponse | undefined;
}

/** H̄ of Sánchez and others (2006), (16), with the sign that softening needs. */
export function bandModulus(yieldStress: number, fractureEnergy: number): number {
  return -(yieldStress ** 2) / (2 * fractureEnergy);
}

/** Rigid-plastic slip with no opening, on the surface √3 |t| = σy − q: their box 1. */
export function slipLaw(normal: Vector, yieldStress: number, modulus: number): BandLaw {
  const steepness = -modulus / 3;
  return {
    directions: across(normal),
    steepness,
    update({ jump: [slip], oldJump: [oldSlip], pull: [pull] }, oldState, state) {
      state.set(oldState);
      const before = Math.max(0, yieldStress - oldState[STRENGTH_LOST]) / Math.sqrt(3);
      if (Math.abs(pull) < before - 1e-8 * yieldStress) return undefined;
      const sign = pull < 0 ? -1 : 1;
      const after = Math.max(0, before - steepness * sign * (slip - oldSlip));
      state[STRENGTH_LOST] = yieldStress - Math.sqrt(3) * after;
      return {
        traction: [sign * after],
        byJump: [[after > 0 ? -steepness : 0]],
        slipping: after > 0,
        dissipation: (before ** 2 - after ** 2) / (2 * steepness),
      };
    },
  };
}

/**
 * A further point in the band, whose strain is the bulk's plus sym(jump ⊗ n) / `width`: their (14) to (19).
 * `law` is the bulk's, with the modulus `width` × `modulus`.
 */
export function continuumLaw(normal: Vector, law: Material, modulus: number, width: number): BandLaw {
  const directions = [...across(normal), normal];
  const modes = directions.map((direction) => [...dyad(direction, normal), 0]);
  const point = new PlanePoint(law);
  return {
    directions,
    steepness: -modulus / 3,
    update({ jump, strain }, oldState, state) {
      point.update(law, plus(strain, weighted(modes, jump), 1 / width), oldState, state, 0);
      const moduli = UNIT.map((_, i) => UNIT.map((_, j) => point.modulus(i, j)));
      const byStrain = modes.map((mode) => weighted(moduli, mode));
      const stress = UNIT.map((_, i) => point.stress(i));
      return {
        traction: times(modes, stress),
        byJump: byStrain.map((row) => modes.map((mode) => dot(row, mode) / width)),
        byStrain,
        slipping: state[FLOW] > 0,
        dissipation: width * point.response.dissipation,
      };
    },
  };
}

/** A band's history is its jump, and then its state. */
export const JUMP_LENGTH = 2;
export const BAND_HISTORY_LENGTH = JUMP_LENGTH + STATE_LENGTH;
