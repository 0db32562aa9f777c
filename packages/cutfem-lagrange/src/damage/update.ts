import type { Point } from "@fissura/mesh";
import { damageFor, type GrainLaw, type Resistance } from "./law";

/** A multiplier that can break. */
export interface Site {
  readonly law: GrainLaw;
  readonly at: Point;
  /** The length of interface that it stands for. */
  readonly length: number;
  /** Its two unknowns. */
  readonly normal: number;
  readonly shear: number;
}

/** One number for each site. */
export type InterfaceState = {
  readonly damage: Float64Array;
  /** G, per unit area. */
  readonly dissipated: Float64Array;
  /** The ray along which damage began. */
  readonly onsetNormal: Float64Array;
  readonly onsetShear: Float64Array;
  /** χ: 1 where the faces were last found apart or in tension. */
  readonly open: Int32Array;
};

export interface Stepping {
  /** What a step prescribes: the dissipated energy, as a share of the critical site's G_c, or the damage. */
  readonly control: "dissipation" | "damage";
  /** The most that it grows at any site. */
  readonly increment: number;
  /** f₁: a site does not start to soften by less than `increment / filter`. */
  readonly filter: number;
}

/** An unbroken site that the reference load drives. */
export interface Candidate {
  readonly site: number;
  readonly resistance: Resistance;
  /** y under the reference load. */
  readonly release: number;
  readonly threshold: number;
}

/** A site within this share of its fracture energy has broken. */
const COMPLETE = 1e-4;
/** Tractions below this share of the largest are round-off. */
const NOISE = 1e-9;

export function intactState(count: number): InterfaceState {
  const [damage, dissipated, onsetNormal, onsetShear] = [0, 1, 2, 3].map(() => new Float64Array(count));
  return { damage, dissipated, onsetNormal, onsetShear, open: new Int32Array(count).fill(1) };
}

/** The curve of a site that has begun to soften. */
export function frozenResistance(sites: readonly Site[], state: InterfaceState, site: number): Resistance | undefined {
  return state.dissipated[site] > 0
    ? sites[site].law.resistance(state.onsetNormal[site], state.onsetShear[site])
    : undefined;
}

/** Those of the sites that `include` picks. */
export function candidatesOf(
  sites: readonly Site[],
  state: InterfaceState,
  effective: Float64Array,
  stiffness: number,
  include: (site: number) => boolean,
): Candidate[] {
  let largest = 0;
  sites.forEach(({ normal, shear }, site) => {
    if (include(site)) largest = Math.max(largest, Math.abs(effective[normal]), Math.abs(effective[shear]));
  });
  const candidates: Candidate[] = [];
  sites.forEach(({ law, normal, shear }, site) => {
    const drive = include(site) ? law.drive(effective[normal], effective[shear]) : 0;
    if (!(drive > (NOISE * largest) ** 2)) return;
    const resistance = frozenResistance(sites, state, site) ?? law.resistance(effective[normal], effective[shear]);
    candidates.push({
      site,
      resistance,
      release: drive / (2 * stiffness),
      threshold: resistance.threshold(state.damage[site], stiffness),
    });
  });
  return candidates;
}

/** The site that reaches its threshold first, and the load factor at which it does: Csati (2019), (4.59). */
export function mostCritical(candidates: readonly Candidate[]): { critical: Candidate; loadFactor: number } {
  const critical = candidates.reduce((a, b) => (b.threshold / b.release < a.threshold / a.release ? b : a));
  return { critical, loadFactor: Math.sqrt(critical.threshold / critical.release) };
}

/** The damage after one explicit step: Csati (2019), Algorithm 4.2. */
export function advanceDamage(
  sites: readonly Site[],
  state: InterfaceState,
  effective: Float64Array,
  stiffness: number,
  candidates: readonly Candidate[],
  { control, increment, filter }: Stepping,
): InterfaceState {
  const { critical, loadFactor } = mostCritical(candidates);
  const byEnergy = control === "dissipation";
  const whole = ({ resistance }: Candidate): number => (byEnergy ? resistance.fractureEnergy : 1);
  const largest = increment * whole(critical);
  // -f, α and -β of (4.54) to (4.58).
  const terms = candidates.map(({ site, resistance, release, threshold }) => ({
    margin: threshold - loadFactor ** 2 * release,
    rate: 2 * loadFactor * release,
    slope: resistance.hardening(state.damage[site], stiffness) / (byEnergy ? threshold : 1),
  }));
  const changes = terms.map(({ margin, rate, slope }) => (margin + slope * largest) / rate);
  const predicted = changes.reduce((a, b) => Math.min(a, b));
  const growths = terms.map(({ margin, rate, slope }, index) => {
    const growth = (rate * predicted - margin) / slope;
    const slight =
      state.dissipated[candidates[index].site] === 0 && growth < (increment / filter) * whole(candidates[index]);
    return slight ? 0 : growth;
  });
  // If the filter leaves next to nothing, the run would stall. The site that set the prediction then goes ahead.
  if (!growths.some((growth) => growth >= largest / Math.max(filter, 2))) growths[changes.indexOf(predicted)] = largest;

  const next = structuredClone(state);
  candidates.forEach(({ site, resistance }, index) => {
    if (!(growths[index] > 0)) return;
    if (state.dissipated[site] === 0) {
      next.onsetNormal[site] = effective[sites[site].normal];
      next.onsetShear[site] = effective[sites[site].shear];
    }
    const damage = Math.min(1, state.damage[site] + growths[index]);
    const energy = byEnergy ? state.dissipated[site] + growths[index] : resistance.dissipated(damage, stiffness);
    const broken = energy >= (1 - COMPLETE) * resistance.fractureEnergy;
    next.dissipated[site] = broken ? resistance.fractureEnergy : energy;
    next.damage[site] = broken ? 1 : byEnergy ? damageFor(resistance, energy, stiffness) : damage;
  });
  return next;
}
