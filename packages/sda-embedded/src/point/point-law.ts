import type { CohesiveMaterial } from "@fissura/fe-core";
import type { Softening } from "@fissura/materials";
import {
  across,
  dot,
  dyad,
  identity,
  type Matrix,
  plus,
  scaled,
  stressMatrix,
  times,
  type Vector,
  weighted,
  zeros,
} from "../kinematics/voigt";
import { anisotropicDegradation, type Degradation, isotropicDegradation } from "./degradation";
import type { Mechanism } from "./mechanism";
import { largestPrincipal, localisedNormal, type Principal, principalBound } from "./principal";
import { principalReturn } from "./principal-return";
import { restartedReturn, type SideChanges } from "./restarted-return";
import { excess, ON_SURFACE, type Returned, returnMap, type Trial } from "./return-map";
import { rankineSurface, type YieldSurface } from "./surfaces";

export type PointFormulation = "fixed" | "rotating" | "multiple";

/** How one material cracks at its integration points. */
export interface PointMaterial extends Pick<CohesiveMaterial, "softening"> {
  /** Of fixed and multiple cracks; Rankine's by default. */
  readonly surface?: YieldSurface;
  /** β, the share of each opening that is damage and closes again. The rest is plastic. 0 by default. */
  readonly damageShare?: number;
  /** "isotropic" by default. */
  readonly degradation?: "isotropic" | "anisotropic";
  /**
   * Where a normal and the sides of the nodes come from: the step before ("settled", the default, which keeps the forces
   * continuous), or the point's "current" stress, as in the papers.
   */
  readonly crackNormal?: "settled" | "current";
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
/** The direction of a point in a solid that cracks before it has one to remember. */
const FIRST_AXIS = [1, 0, 0];
/** A point remembers its principal direction once it carries this share of its strength. */
const LOADED = 0.3;

/**
 * The bits of a state's first entry: damage that would have stiffened the point, a snap by its size or by its damage, and
 * stress that has built up along a crack which cannot turn.
 */
export const FAULTS = { heals: 1, snapsBack: 2, tooSoft: 4, locks: 8 };
/** A point locks once a principal stress passes the strength left in its first crack by this share of the whole strength. */
const LOCKED = 0.5;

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
 * The stress of a point that holds its own cracks. Its state is its `FAULTS`, the plastic strain, the last direction and
 * whether principal stresses are close, each crack's softening variable, normal and internal variables, and the state of the degradation.
 */
export class PointLaw {
  readonly stateLength: number;
  private readonly softening: Softening;
  private readonly degradation?: Degradation;
  private readonly dimension: number;
  private readonly surface: YieldSurface;
  private readonly internalLength: number;
  private readonly slots: Vector;
  private readonly principalAt: number;
  private readonly closeAt: number;
  private readonly damageAt: number;

  constructor(
    private readonly material: PointMaterial,
    readonly intact: Matrix,
    private readonly formulation: PointFormulation,
  ) {
    const degrade = material.degradation === "anisotropic" ? anisotropicDegradation : isotropicDegradation;
    this.surface = (formulation !== "rotating" && material.surface) || rankineSurface;
    const { tensileStrength } = material.softening;
    this.softening = this.surface.keepsStrength
      ? {
          ...material.softening,
          traction: () => tensileStrength,
          slope: () => 0,
          work: (opened) => tensileStrength * opened,
        }
      : calibrated(material);
    this.degradation = material.damageShare ? degrade(intact) : undefined;
    this.dimension = intact.length === 3 ? 2 : 3;
    this.internalLength = this.surface.internalLength?.(this.dimension) ?? 0;
    this.principalAt = 1 + intact.length;
    this.closeAt = this.principalAt + this.dimension;
    const first = this.closeAt + 1;
    const width = 1 + this.dimension + this.internalLength;
    this.slots = zeros(formulation === "multiple" ? this.dimension : 1).map((_, k) => first + k * width);
    this.damageAt = first + this.slots.length * width;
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

  /** The share of its fracture energy that a crack has spent. */
  spent(opened: number): number {
    const softening = calibrated(this.material);
    return softening.work(opened) / softening.fractureEnergy;
  }

  /** The share of its strength that a stress puts on the plane where an intact point would crack. */
  demand(stress: Vector): number {
    const principal = largestPrincipal(stress);
    const { surface, softening } = this;
    if (surface === rankineSurface) return principal.value / softening.tensileStrength;
    const normal = localisedNormal(principal, surface.contraction);
    return (
      surface(times(stressMatrix(stress), normal), normal, zeros(this.internalLength)).effective /
      softening.tensileStrength
    );
  }

  /** Whether the point whose state begins at `offset` is intact, and so far from cracking that it needs no update. */
  isIdle(strain: Vector, history: Float64Array, offset: number): boolean {
    if (history[offset + this.slots[0]] > 0) return false;
    const stress = times(this.intact, strain);
    const bound = this.surface === rankineSurface ? principalBound(stress) : Math.hypot(...stress);
    return bound < LOADED * this.softening.tensileStrength;
  }

  /** The stress if nothing cracks further. */
  elastic(strain: Vector, state: Float64Array): { stress: Vector; stiffness: Matrix; recoverable: Vector } {
    const cracked = this.isCracked(state);
    const stiffness = (cracked && this.degradation?.stiffness(state.subarray(this.damageAt))) || this.intact;
    const recoverable = cracked ? strain.map((value, k) => value - state[1 + k]) : strain;
    return { stress: times(stiffness, recoverable), stiffness, recoverable };
  }

  /** Moves `state` on to this strain. `rampOf` gives the cell's ∇φ for a normal. No answer means that no state fits. */
  update(
    strain: Vector,
    state: Float64Array,
    rampOf: (normal: Vector) => Vector,
    changes: SideChanges = { count: 0 },
  ): PointResponse | undefined {
    const { softening } = this;
    const { stress, stiffness, recoverable } = this.elastic(strain, state);
    const unchanged = {
      stress,
      stiffness,
      storedEnergy: dot(stress, recoverable) / 2,
      dissipation: 0,
      dissipationRates: [],
    };
    const intact = !this.isCracked(state);
    const principal = largestPrincipal(stress);
    if (intact && this.surface === rankineSurface && principal.value < 0.999 * softening.tensileStrength) {
      this.remember(state, principal);
      return unchanged;
    }
    const internal = this.slots.map((at) =>
      zeros(this.internalLength).map((_, k) => state[at + 1 + this.dimension + k]),
    );
    const trial: Trial = { stress, stiffness, softening, opened: this.slots.map((at) => state[at]), internal };
    const slack = ON_SURFACE * softening.tensileStrength;
    const rotates = this.formulation === "rotating";
    const cracks = rotates ? [] : this.fixedMechanisms(principal, state, rampOf);
    const worst = rotates
      ? principal.value - softening.traction(trial.opened[0])
      : Math.max(...cracks.map((own) => excess(own, stress, trial.opened, trial)));
    if (worst < -slack) {
      this.remember(state, principal);
      return unchanged;
    }
    const from = (start: Trial): Returned | undefined =>
      rotates ? this.rotate(start, principal, state, rampOf, changes) : returnMap(start, cracks);
    // Near the end of its curve, a point that is mostly damage can be too soft to follow it.
    const returned = from(trial) ?? (stiffness === this.intact ? undefined : from({ ...trial, snaps: true }));
    return returned && this.advance(state, trial, returned, recoverable);
  }

  get settles(): boolean {
    return this.material.crackNormal !== "current";
  }

  /** Makes an intact point take the direction of its first crack from this stress, in place of its own. */
  aim(state: Float64Array, stress: Vector): void {
    state.set(localisedNormal(largestPrincipal(stress), this.surface.contraction), this.principalAt);
  }

  /** One crack across the largest principal stress, unless another principal stress is near enough to yield too. */
  private rotate(
    trial: Trial,
    principal: Principal,
    state: Float64Array,
    rampOf: (normal: Vector) => Vector,
    changes: SideChanges,
  ): Returned | undefined {
    const { softening } = this;
    const slack = 100 * ON_SURFACE * softening.tensileStrength;
    if (!this.settles && state[this.closeAt] === 0) {
      const own = restartedReturn(trial, principal.normal, this.settled(principal.normal, state), rampOf, changes);
      if (own && largestPrincipal(own.stress).second <= softening.traction(own.opened[0]) + slack) return own;
    }
    const last = this.read(state, this.principalAt);
    // In a solid, two principal stresses are close too often for a switch of returns within a step to converge.
    const close = state[this.closeAt] > 0 || this.dimension === 3;
    const settled = !close ? this.settled(principal.normal, state) : last.some(Boolean) ? last : FIRST_AXIS;
    const ramp = rampOf(settled);
    if (!close) {
      const normal = scaled(principal.normal, dot(principal.normal, settled) < 0 ? -1 : 1);
      const single = returnMap(trial, [{ normal, ramp, slot: 0 }]);
      if (single && largestPrincipal(single.stress).value <= softening.traction(single.opened[0]) + slack)
        return single;
    }
    // The other axes may part the same nodes as the first, so they spread their openings over the cell's width.
    const others = across(settled);
    const ramps = [ramp, ...others.map((axis) => scaled(axis, dot(axis, rampOf(axis))))];
    const spread = settled.map((_, i) =>
      weighted(
        [settled, ...others],
        ramps.map((own) => own[i]),
      ),
    );
    // A cell that is very skew to its crack may have no such state. Its opening is then smeared over its width.
    const even = (): Matrix => identity(settled.length).map((row) => scaled(row, Math.hypot(...ramp)));
    return principalReturn(trial, spread) ?? principalReturn(trial, even());
  }

  /** Keeps the direction for the next step, and whether the principal stresses are too close to give one. */
  private remember(state: Float64Array, principal: Principal, direction?: Vector): void {
    const { softening } = this;
    const left = softening.traction(state[this.slots[0]]);
    const opens = this.isCracked(state) && !this.surface.contraction;
    if (opens && principal.value > left + LOCKED * softening.tensileStrength) state[0] |= FAULTS.locks;
    const near = left / 2 - 0.1 * softening.tensileStrength;
    const close = this.formulation === "rotating" && this.isCracked(state) && principal.second > near;
    state[this.closeAt] = Number(close);
    const next = close ? direction : localisedNormal(principal, this.surface.contraction);
    if (next) state.set(scaled(next, 1 / Math.hypot(...next)), this.principalAt);
  }

  private read(state: Float64Array, at: number): Vector {
    return this.dimension === 2 ? [state[at], state[at + 1]] : [state[at], state[at + 1], state[at + 2]];
  }

  /** Nodes take their sides from the direction of the last step, so that the forces are continuous within this one. */
  private settled(direction: Vector, state: Float64Array): Vector {
    const last = this.read(state, this.principalAt);
    return Math.abs(dot(last, direction)) > APART ? last : direction;
  }

  /** The cracks that the point has, and the one that it may get next. */
  private fixedMechanisms(principal: Principal, state: Float64Array, rampOf: (normal: Vector) => Vector): Mechanism[] {
    const normals = this.cracks(state).map(({ normal }) => normal);
    const own = localisedNormal(principal, this.surface.contraction);
    const candidate = !this.settles
      ? own
      : normals.length > 0
        ? this.read(state, this.principalAt)
        : this.settled(own, state);
    const room =
      normals.length < this.slots.length && normals.every((normal) => Math.abs(dot(normal, candidate)) < APART);
    const { surface } = this;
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
    const [widest] = slips.toSorted((a, b) => b.amount - a.amount);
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
      const shifted = surface?.shiftWork;
      dissipation +=
        density *
        (shifted
          ? amount * mean + shifted(slip.internal) - shifted(trial.internal?.[slot] ?? [])
          : amount * (mean + driving - strength));
      const plastic = scaled(dyad(flow, ramp), (1 - damageShare) * amount);
      left = plus(left, plastic, -1);
      for (let k = 0; k < plastic.length; k++) state[1 + k] += plastic[k];
      state[this.slots[slot]] = opened[slot];
      if (surface || slip === widest) state.set([...normal, ...slip.internal], this.slots[slot] + 1);
      // Mosler and Bruhns (2004), (92), at the start of the step.
      const snaps = (stiffness: Matrix): boolean =>
        dot(slip.direction, times(stiffness, dyad(flow, ramp))) + softening.slope(trial.opened[slot]) <= 0;
      if (snaps(trial.stiffness)) state[0] |= snaps(this.intact) ? FAULTS.snapsBack : FAULTS.tooSoft;
      const floor = Math.max(driving, 1e-6 * softening.tensileStrength);
      if (this.degradation?.add(state.subarray(this.damageAt), slip, damageShare, floor) === false)
        state[0] |= FAULTS.heals;
      return density * driving;
    });
    this.remember(state, largestPrincipal(stress), widest?.flow);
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
