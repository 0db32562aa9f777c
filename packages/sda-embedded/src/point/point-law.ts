import type { CohesiveMaterial } from "@fissura/fe-core";
import type { Softening } from "@fissura/materials";
import { across, dot, dyad, type Matrix, plus, scaled, times, type Vector, zeros } from "../kinematics/voigt";
import { anisotropicDegradation, type Degradation, isotropicDegradation } from "./degradation";
import { largestPrincipal, principalBound } from "./principal";
import { excess, type Mechanism, ON_SURFACE, type Returned, returnMap, type Trial } from "./return-map";
import { mixedModeSurface, rankineSurface, type YieldSurface } from "./surfaces";

export type PointFormulation = "fixed" | "rotating" | "multiple";

/** How one material cracks at its integration points. */
export interface PointMaterial extends Pick<CohesiveMaterial, "softening"> {
  /** Of fixed and multiple cracks; Rankine's by default. */
  readonly surface?: YieldSurface;
  /** β, the share of each opening that is damage and closes again. The rest is plastic. 0 by default. */
  readonly damageShare?: number;
  /** "isotropic" by default. */
  readonly degradation?: "isotropic" | "anisotropic";
}

export interface PointResponse {
  readonly stress: Vector;
  readonly stiffness: Matrix;
  readonly storedEnergy: number;
  /** Per unit volume, over this update; and its derivative by the amount of each slip. */
  readonly dissipation: number;
  readonly dissipationRates: Vector;
  readonly returned?: Returned;
}

/** Cracks less than 45 degrees apart count as the same one. */
const APART = Math.SQRT1_2;
/** A point remembers its principal direction once it carries this share of its strength. */
const LOADED = 0.3;

/** The curve in the softening variable, stretched so that Gf is dissipated (Mosler and Bruhns 2004, (57) to (61)). */
export function calibrated({ softening, damageShare = 0 }: PointMaterial): Softening {
  const share = 1 - damageShare / 2;
  return {
    tensileStrength: softening.tensileStrength,
    fractureEnergy: softening.fractureEnergy / share,
    traction: (opened) => softening.traction(share * opened),
    slope: (opened) => share * softening.slope(share * opened),
    work: (opened) => softening.work(share * opened) / share,
  };
}

/**
 * The stress of a point that holds its own cracks. Its state is a flag for damage that was left out, the plastic
 * strain, the last direction and whether it is held, each crack's softening variable and normal, and the state of the degradation.
 */
export class PointLaw {
  readonly stateLength: number;
  private readonly softening: Softening;
  private readonly degradation?: Degradation;
  private readonly dimension: number;
  private readonly slots: Vector;
  private readonly principalAt: number;
  private readonly heldAt: number;
  private readonly damageAt: number;

  constructor(
    private readonly material: PointMaterial,
    readonly intact: Matrix,
    private readonly formulation: PointFormulation,
  ) {
    const degrade = material.degradation === "anisotropic" ? anisotropicDegradation : isotropicDegradation;
    this.softening = calibrated(material);
    this.degradation = material.damageShare ? degrade(intact) : undefined;
    this.dimension = intact.length === 3 ? 2 : 3;
    this.principalAt = 1 + intact.length;
    this.heldAt = this.principalAt + this.dimension;
    const first = this.heldAt + 1;
    this.slots = zeros(formulation === "multiple" ? this.dimension : 1).map((_, k) => first + k * (this.dimension + 1));
    this.damageAt = first + this.slots.length * (this.dimension + 1);
    this.stateLength = this.damageAt + (this.degradation?.stateLength ?? 0);
  }

  isCracked(state: Float64Array): boolean {
    return state[this.slots[0]] > 0;
  }

  /** The cracks that have opened. */
  cracks(state: Float64Array): { opened: number; normal: Vector }[] {
    return this.slots
      .filter((at) => state[at] > 0)
      .map((at) => ({ opened: state[at], normal: this.read(state, at + 1) }));
  }

  /** The stress if nothing cracks further. */
  elastic(strain: Vector, state: Float64Array): { stress: Vector; stiffness: Matrix; recoverable: Vector } {
    const cracked = this.isCracked(state);
    const stiffness = (cracked && this.degradation?.stiffness(state.subarray(this.damageAt))) || this.intact;
    const recoverable = cracked ? strain.map((value, k) => value - state[1 + k]) : strain;
    return { stress: times(stiffness, recoverable), stiffness, recoverable };
  }

  /** Moves `state` on to this strain. `rampOf` gives the cell's ∇φ for a normal. No answer means that no state fits. */
  update(strain: Vector, state: Float64Array, rampOf: (normal: Vector) => Vector): PointResponse | undefined {
    const { softening } = this;
    const { stress, stiffness, recoverable } = this.elastic(strain, state);
    const unchanged = {
      stress,
      stiffness,
      storedEnergy: dot(stress, recoverable) / 2,
      dissipation: 0,
      dissipationRates: [],
    };
    if (!this.isCracked(state) && principalBound(stress) < LOADED * softening.tensileStrength) return unchanged;
    const trial: Trial = { stress, stiffness, softening, opened: this.slots.map((at) => state[at]) };
    const principal = largestPrincipal(stress);
    const slack = ON_SURFACE * softening.tensileStrength;
    const held = state[this.heldAt] > 0;
    const mechanisms = held ? this.heldMechanisms(state, rampOf) : this.mechanisms(principal.normal, state, rampOf);
    const worst = Math.max(...mechanisms.map((own) => excess(own, stress, trial.opened, softening)));
    if (worst < -slack) {
      this.remember(state, stress, held ? undefined : principal.normal);
      return unchanged;
    }
    const turns = mechanisms.some((own) => !own.surface);
    // A crack that barely moves cannot turn.
    let returned = returnMap(
      trial,
      turns && worst <= slack ? [{ ...mechanisms[0], surface: rankineSurface }] : mechanisms,
    );
    if (
      turns &&
      !(returned && largestPrincipal(returned.stress).value <= softening.traction(returned.opened[0]) + 100 * slack)
    ) {
      state.set(mechanisms[0].normal, this.principalAt);
      returned = returnMap(trial, this.heldMechanisms(state, rampOf));
    }
    return returned && this.advance(state, trial, returned, recoverable);
  }

  /** Keeps the direction for the next step, and whether the principal stresses are too close to give one. */
  private remember(state: Float64Array, stress: Vector, direction?: Vector): void {
    const { softening } = this;
    const { second, normal } = largestPrincipal(stress);
    const near = softening.traction(state[this.slots[0]]) / 2 - 0.1 * softening.tensileStrength;
    const held = this.formulation === "rotating" && this.isCracked(state) && second > near;
    state[this.heldAt] = Number(held);
    const next = held ? direction : normal;
    if (next) state.set(scaled(next, 1 / Math.hypot(...next)), this.principalAt);
  }

  /**
   * Near equal principal stresses a rotating normal is undefined, so it is held for the step (Mosler and Bruhns 2004,
   * remark 8). Each held axis yields at the same strength, on a parabola that stands for Rankine's surface about it.
   */
  private heldMechanisms(state: Float64Array, rampOf: (normal: Vector) => Vector): Mechanism[] {
    const { softening } = this;
    const last = this.read(state, this.principalAt);
    const [strength, left] = [softening.tensileStrength, softening.traction(state[this.slots[0]])];
    // On tn + tm² / width = q the principal stress is at most q + width / 4, which must not pass the strength.
    const surface = mixedModeSurface(1 / Math.min(Math.max(left, strength / 10), 4 * (1.001 * strength - left)));
    const ramp = rampOf(last);
    // The other axes may part the same nodes as the first, so they spread their openings over the cell's width.
    const others = across(last).map((normal) => ({
      normal,
      ramp: scaled(normal, Math.hypot(...ramp)),
      surface,
      slot: 0,
    }));
    return [{ normal: last, ramp, surface, slot: 0 }, ...others];
  }

  private read(state: Float64Array, at: number): Vector {
    return this.dimension === 2 ? [state[at], state[at + 1]] : [state[at], state[at + 1], state[at + 2]];
  }

  /** Nodes take their sides from the direction of the last step, so that the forces are continuous within this one. */
  private mechanisms(principal: Vector, state: Float64Array, rampOf: (normal: Vector) => Vector): Mechanism[] {
    const last = this.read(state, this.principalAt);
    const agreement = dot(last, principal);
    const settled = Math.abs(agreement) > APART ? last : principal;
    if (this.formulation === "rotating") {
      const ramp = rampOf(settled);
      const normal = scaled(principal, dot(principal, settled) < 0 ? -1 : 1);
      return [{ normal, ramp, slot: 0 }];
    }
    const normals = this.cracks(state).map(({ normal }) => normal);
    const candidate = normals.length > 0 ? last : settled;
    const room =
      normals.length < this.slots.length && normals.every((normal) => Math.abs(dot(normal, candidate)) < APART);
    const surface = this.material.surface ?? rankineSurface;
    return (room ? [...normals, candidate] : normals).map((normal, slot) => ({
      normal,
      ramp: rampOf(normal),
      surface,
      slot,
    }));
  }

  private advance(state: Float64Array, trial: Trial, returned: Returned, recoverable: Vector): PointResponse {
    const { softening } = this;
    const { stress, slips, opened } = returned;
    const damageShare = this.material.damageShare ?? 0;
    let left = recoverable;
    let dissipation = 0;
    const dissipationRates = slips.map((slip) => {
      const { amount, flow, mechanism } = slip;
      const { slot, ramp, surface } = mechanism;
      const strength = softening.traction(Math.max(0, opened[slot]));
      const driving = dot(slip.direction, stress);
      const normal = surface ? mechanism.normal : flow;
      const density = (1 - damageShare / 2) * Math.max(0, dot(normal, ramp));
      const grown = opened[slot] - trial.opened[slot];
      // Over a step too short to matter, round-off alone would open the crack.
      if (amount * Math.hypot(...ramp) * this.intact[0][0] <= ON_SURFACE * softening.tensileStrength)
        return density * driving;
      const mean = (softening.work(opened[slot]) - softening.work(trial.opened[slot])) / grown;
      dissipation += density * amount * (mean + driving - strength);
      const plastic = scaled(dyad(flow, ramp), (1 - damageShare) * amount);
      left = plus(left, plastic, -1);
      for (let k = 0; k < plastic.length; k++) state[1 + k] += plastic[k];
      state[this.slots[slot]] = opened[slot];
      state.set(normal, this.slots[slot] + 1);
      const floor = Math.max(driving, 1e-6 * softening.tensileStrength);
      if (this.degradation?.add(state.subarray(this.damageAt), slip, damageShare, floor) === false) state[0] = 1;
      return density * driving;
    });
    this.remember(state, stress, slips.reduce((most, slip) => (slip.amount > most.amount ? slip : most)).flow);
    return {
      stress,
      stiffness: trial.stiffness,
      storedEnergy: dot(stress, left) / 2,
      dissipation,
      dissipationRates,
      returned,
    };
  }
}
