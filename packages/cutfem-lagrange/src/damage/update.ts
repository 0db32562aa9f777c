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
  /**
   * What a step prescribes: the share by which a site may be overloaded; or, as in Csati (2019), the dissipated energy
   * as a share of the critical site's G_c, or the damage.
   */
  readonly control: "overload" | "dissipation" | "damage";
  /** The most that it reaches at any site. */
  readonly increment: number;
  /** f₁: a site does not start to soften by less than `increment / filter`. */
  readonly filter: number;
}

/** What the growth of damage needs of a problem. */
export interface Breakable {
  readonly sites: readonly Site[];
  /** k */
  readonly stiffness: number;
  /** The opening at which the grains round a site shed a unit traction. */
  readonly grainCompliance: number;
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

/**
 * The growth of G at each candidate. A site's opening is in proportion to G, and the grains round it are a spring in
 * series, which counts as G₀. So G + G₀ must grow by the share by which the site is overloaded.
 */
function overloadGrowths(
  { stiffness, grainCompliance }: Breakable,
  state: InterfaceState,
  candidates: readonly Candidate[],
  { increment, filter }: Stepping,
): number[] {
  const trial = (1 + increment) * mostCritical(candidates).loadFactor;
  const least = increment / Math.max(filter, 2);
  return candidates.map(({ site, resistance, release, threshold }) => {
    const overload = trial * Math.sqrt(release / threshold) - 1;
    if (overload < (state.dissipated[site] === 0 ? least : 0)) return 0;
    const elastic = stiffness * resistance.threshold(0, stiffness) * grainCompliance;
    return overload * Math.min(state.dissipated[site] + elastic, resistance.fractureEnergy);
  });
}

/** The growth of G or d at each candidate: Csati (2019), Algorithm 4.2. */
function predictedGrowths(
  { stiffness }: Breakable,
  state: InterfaceState,
  candidates: readonly Candidate[],
  { control, increment, filter }: Stepping,
): number[] {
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
  return growths;
}

/** The damage after one explicit step. */
export function advanceDamage(
  problem: Breakable,
  state: InterfaceState,
  effective: Float64Array,
  candidates: readonly Candidate[],
  stepping: Stepping,
): InterfaceState {
  const { sites, stiffness } = problem;
  const byEnergy = stepping.control !== "damage";
  const growthsOf = stepping.control === "overload" ? overloadGrowths : predictedGrowths;
  const growths = growthsOf(problem, state, candidates, stepping);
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
