import { type Hardening, hardeningCurve } from "@fissura/materials";
import { furtherOpening } from "../kinematics/opening";
import { type BiaxialReturn, returnToEllipse } from "./biaxial";
import { type BeamSection, bendingAxes } from "./frame-model";
import { returnToInteraction } from "./interaction";

/**
 * A station's state: its plastic strains, the hardening variable of each bending axis, its jump, the distance that the
 * jump has travelled, 1 + the resultant that has a hinge or else 0, and its resultants.
 */
export const STATE = { hardening: 6, jump: 8, travelled: 9, mode: 10, resultants: 11, length: 17 } as const;

/** The share of its stiffness that a hinge or a level yield curve keeps in the tangent, so that a free joint stays put. */
const TRACE = 1e-9;
/** In space: the place of the first of the two bending moments. */
const BENDING = 4;

/**
 * Plasticity in the resultants, until one of them reaches its ultimate value; from then on only a softening jump in that
 * one (Ibrahimbegovic and others 2023, (31) to (50) and appendix). The jump is found for given strains, and condensed.
 */
export class SectionLaw {
  readonly resultants: Float64Array;
  readonly tangent: Float64Array;
  /** Per unit length. The dissipation is all since the start. */
  storedEnergy = 0.5;
  dissipated = 0.5;
  private readonly curves: readonly (Hardening | undefined)[];
  private readonly capacities?: readonly number[];

  constructor(readonly section: BeamSection) {
    const { stiffness, yieldMoments = [], yieldForces } = section;
    this.resultants = new Float64Array(stiffness.length);
    this.tangent = new Float64Array(stiffness.length ** 2);
    this.curves = yieldMoments.map((curve) => (curve === undefined ? undefined : hardeningCurve(curve)));
    const { axial = Number.POSITIVE_INFINITY, shear = Number.POSITIVE_INFINITY } = yieldForces ?? {};
    if (yieldForces && this.curves[0]) this.capacities = [axial, shear, this.curves[0](0)[0]];
  }

  /** Reads and writes a state from `at` on. With `stabilised` the tangent leaves out the softening. */
  update(
    strains: ArrayLike<number>,
    length: number,
    old: Float64Array,
    state: Float64Array,
    at: number,
    stabilised = false,
  ): boolean {
    const { resultants, tangent } = this;
    const { stiffness } = this.section;
    const count = stiffness.length;
    for (let k = 0; k < STATE.resultants; k++) state[at + k] = old[at + k];
    for (let k = 0; k < tangent.length; k++) tangent[k] = 0;
    for (let k = 0; k < count; k++) {
      resultants[k] = stiffness[k] * (strains[k] - old[at + k]);
      tangent[k * (count + 1)] = stiffness[k];
    }
    const mode = old[at + STATE.mode] - 1;
    this.dissipated = 0;
    if (mode >= BENDING && this.breaksBiaxially) this.softenBiaxially(mode, length, state, at, stabilised);
    else if (mode >= 0) this.soften(mode, length, state, at, stabilised);
    else if (this.curves[0] && this.curves[1]) this.bendBiaxially([this.curves[0], this.curves[1]], state, at);
    else if (!(this.capacities ? this.interact(this.capacities, state, at) : this.bend(state, at))) return false;
    for (let axis = 0; axis < this.curves.length; axis++)
      if (state[at + STATE.hardening + axis] > 0)
        this.dissipated += this.curves[axis]?.(state[at + STATE.hardening + axis])[2] ?? 0;
    this.storedEnergy = 0;
    for (let k = 0; k < count; k++) {
      this.storedEnergy += resultants[k] ** 2 / (2 * stiffness[k]);
      state[at + STATE.resultants + k] = resultants[k];
    }
    return true;
  }

  /** Makes up the last tangent of a section that flows, so that it hardens by at least this share of its stiffness. */
  stiffenFlow(share: number, old: Float64Array, state: Float64Array, at: number): void {
    const { stiffness } = this.section;
    for (let axis = 0; axis < this.curves.length; axis++) {
      const reached = state[at + STATE.hardening + axis];
      if (reached === old[at + STATE.hardening + axis]) continue;
      const lacking = share - (this.curves[axis]?.(reached)[1] ?? 0) / stiffness[bendingAxes(this.section)[axis]];
      for (let k = 0; lacking > 0 && k < stiffness.length; k++)
        if (state[at + k] !== old[at + k]) this.tangent[k * (stiffness.length + 1)] += lacking * stiffness[k];
    }
  }

  /** Writes the derivative of the last update's dissipation by the strains: the work of the resultants that is not stored. */
  dissipationSlopes(out: Float64Array): Float64Array {
    const { resultants, tangent } = this;
    const { stiffness } = this.section;
    for (let l = 0; l < out.length; l++) {
      out[l] = 0;
      for (let k = 0; k < out.length; k++)
        out[l] += resultants[k] * (Number(k === l) - tangent[k * out.length + l] / stiffness[k]);
    }
    return out;
  }

  /** The resultant of a state that is nearest to its ultimate value, and its share of that. */
  critical(state: Float64Array, at: number): { mode: number; ratio: number } {
    let found = { mode: 0, ratio: 0 };
    const bending = [0, 0];
    this.section.hinges?.forEach((hinge, mode) => {
      const ratio = hinge ? Math.abs(state[at + STATE.resultants + mode]) / hinge.tensileStrength : 0;
      if (ratio > found.ratio) found = { mode, ratio };
      if (mode >= BENDING) bending[mode - BENDING] = ratio;
    });
    const ratio = this.breaksBiaxially ? Math.hypot(...bending) : 0;
    return ratio > found.ratio ? { mode: BENDING + Number(bending[1] > bending[0]), ratio } : found;
  }

  /** At a hinge the other resultants stay elastic. This is the largest share that one has of what it could carry alone. */
  overload(state: Float64Array, at: number): number {
    const { section, curves, capacities } = this;
    const mode = state[at + STATE.mode] - 1;
    if (mode < 0) return 0;
    const reached = Math.max(state[at + STATE.hardening], state[at + STATE.hardening + 1]);
    const hardened = curves.map((curve) => curve?.(reached)[0] ?? Number.POSITIVE_INFINITY);
    const shares = section.stiffness.map((_, k) => {
      if (k === mode || (Math.min(k, mode) >= BENDING && this.breaksBiaxially)) return 0;
      const yields = capacities
        ? (capacities[k] * hardened[0]) / capacities[2]
        : hardened[bendingAxes(section).indexOf(k)];
      const most = Math.min(
        yields ?? Number.POSITIVE_INFINITY,
        section.hinges?.[k]?.tensileStrength ?? Number.POSITIVE_INFINITY,
      );
      return Math.abs(state[at + STATE.resultants + k]) / most;
    });
    return Math.max(...shares);
  }

  private get breaksBiaxially(): boolean {
    const { hinges } = this.section;
    return Boolean(hinges?.[BENDING] && hinges[BENDING + 1]);
  }

  /** Both yield moments harden alike, on the curve of the axis that led when the section first yielded. */
  private bendBiaxially(curves: readonly Hardening[], state: Float64Array, at: number): void {
    const trial = [this.resultants[BENDING], this.resultants[BENDING + 1]];
    const first = curves.map((curve) => curve(0)[0]);
    const reached = [state[at + STATE.hardening], state[at + STATE.hardening + 1]];
    const leads = reached.some(Boolean) ? reached : trial.map((value, k) => Math.abs(value) / first[k]);
    const lead = Number(leads[1] > leads[0]);
    const found = returnToEllipse(
      trial,
      this.section.stiffness.slice(BENDING),
      first.map((value) => value / first[lead]),
      (growth) => curves[lead](reached[lead] + growth),
    );
    if (!found) return;
    state[at + STATE.hardening + lead] += found.growth;
    this.accept(found, state, at);
  }

  /** The hinge turns about both axes. Its jump is that about the axis which led, and the rest joins the plastic curvature. */
  private softenBiaxially(mode: number, length: number, state: Float64Array, at: number, stabilised: boolean): void {
    const { resultants } = this;
    const { stiffness, hinges = [] } = this.section;
    const hinge = hinges[mode];
    if (!hinge) return;
    resultants[mode] -= (stiffness[mode] * state[at + STATE.jump]) / length;
    const [before, plastic] = [state[at + STATE.travelled], state[at + mode]];
    const found = returnToEllipse(
      [resultants[BENDING], resultants[BENDING + 1]],
      stiffness.slice(BENDING).map((value) => value / length),
      hinges.slice(BENDING).map((own) => (own ?? hinge).tensileStrength / hinge.tensileStrength),
      (growth) => [hinge.traction(before + growth), hinge.slope(before + growth)],
      stabilised,
    );
    if (found) {
      this.accept(found, state, at);
      state[at + STATE.travelled] += found.growth;
      state[at + STATE.jump] += length * (state[at + mode] - plastic);
      state[at + mode] = plastic;
    }
    this.dissipated = hinge.work(state[at + STATE.travelled]) / length;
  }

  private accept({ moments, slopes }: BiaxialReturn, state: Float64Array, at: number): void {
    const { resultants, tangent } = this;
    const { stiffness } = this.section;
    moments.forEach((moment, axis) => {
      const k = BENDING + axis;
      state[at + k] += (resultants[k] - moment) / stiffness[k];
      resultants[k] = moment;
      for (let l = BENDING; l < resultants.length; l++)
        tangent[k * resultants.length + l] = stiffness[l] * (slopes[axis][l - BENDING] + TRACE * Number(k === l));
    });
  }

  private bend(state: Float64Array, at: number): boolean {
    const { resultants, section } = this;
    for (let axis = 0; axis < this.curves.length; axis++) {
      const curve = this.curves[axis];
      if (!curve) continue;
      const k = bendingAxes(section)[axis];
      const [stiffness, trial, reached] = [
        section.stiffness[k],
        Math.abs(resultants[k]),
        state[at + STATE.hardening + axis],
      ];
      let limit = curve(reached);
      if (trial <= limit[0] * (1 + 1e-12)) continue;
      let growth = 0;
      for (let iteration = 0; Math.abs(trial - stiffness * growth - limit[0]) > 1e-13 * trial; iteration++) {
        if (iteration === 50) return false;
        growth += (trial - stiffness * growth - limit[0]) / (stiffness + limit[1]);
        limit = curve(reached + growth);
      }
      state[at + k] += Math.sign(resultants[k]) * growth;
      state[at + STATE.hardening + axis] += growth;
      resultants[k] = Math.sign(resultants[k]) * limit[0];
      this.tangent[k * (resultants.length + 1)] = stiffness * (TRACE + limit[1] / (stiffness + limit[1]));
    }
    return true;
  }

  private interact(capacities: readonly number[], state: Float64Array, at: number): boolean {
    const { resultants } = this;
    const { stiffness } = this.section;
    const [curve] = this.curves;
    const found =
      curve && returnToInteraction([...resultants], stiffness, capacities, curve, state[at + STATE.hardening]);
    if (typeof found !== "object") return found === "elastic";
    for (let k = 0; k < 3; k++) state[at + k] += (resultants[k] - found.resultants[k]) / stiffness[k];
    state[at + STATE.hardening] += found.growth;
    resultants.set(found.resultants);
    this.tangent.set(found.tangent.flatMap((row, k) => row.with(k, row[k] + TRACE * stiffness[k])));
    return true;
  }

  private soften(mode: number, length: number, state: Float64Array, at: number, stabilised: boolean): void {
    const { resultants, section } = this;
    const hinge = section.hinges?.[mode];
    if (!hinge) return;
    const spring = section.stiffness[mode] / length;
    const trial = resultants[mode] - spring * state[at + STATE.jump];
    const before = state[at + STATE.travelled];
    resultants[mode] = trial;
    if (Math.abs(trial) >= hinge.traction(before) * (1 - 1e-12)) {
      const growth = furtherOpening(hinge, before, Math.abs(trial), spring);
      state[at + STATE.jump] += Math.sign(trial) * growth;
      state[at + STATE.travelled] += growth;
      resultants[mode] = trial - Math.sign(trial) * spring * growth;
      const slope = stabilised ? 0 : hinge.slope(before + growth);
      this.tangent[mode * (resultants.length + 1)] = section.stiffness[mode] * (TRACE + slope / (spring + slope));
    }
    this.dissipated = hinge.work(state[at + STATE.travelled]) / length;
  }
}
