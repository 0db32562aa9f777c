import { formatPoint, SolverError } from "@fissura/errors";
import { loadVector } from "@fissura/fe-core";
import { nodePosition } from "@fissura/mesh";
import { DEFAULT_ADVANCE } from "../model";
import type { Account, DamageLoading } from "./loading";
import type { Drive, Phases, Solved, Unsolved, ZoneState } from "./phases";

/** One state of equilibrium, and the growth that follows from it. */
export interface Advance {
  readonly solved: Solved;
  readonly drive: Drive;
  readonly solvedFactor: number;
  readonly loadFactor: number;
  /** Whether the next level, or the load factor that ends the run, has been reached. */
  readonly reached: boolean;
  /** Whether the body has lost its stiffness. */
  readonly broken: boolean;
  readonly levels: Float64Array;
  readonly nucleated: boolean;
  readonly timeStep: number;
}

/** No answer means that the body has broken and nothing holds a loaded part. */
export type Scheme = (
  phases: Phases,
  loading: DamageLoading,
  account: Account,
  state: ZoneState,
  before: Float64Array,
) => Advance | undefined;

/**
 * The change of the load factor vanishes at a peak, where a spread near 1 would move one node at a time. So it exceeds 1
 * by a share of the largest advance, in cells of at most lc/6, and both errors of a step vanish together.
 */
const LEAST_SPREAD = 0.6;
/** Perfect plasticity only touches the surface of nucleation. */
const NUCLEATION = 0.99;
/** A body in several parts has broken once its stiffness is below this share of the first. */
const BROKEN = 1e-3;
/** Forces are balanced against at least this share of the largest so far. */
const LEAST_FORCES = 1e-2;

/** Once damage is due, one viscous step raises the load factor by at most this share of it, or of the way between levels. */
const MOST_RISE = 0.02;

/** What to try where there is no equilibrium. Full damage leaves no stiffness in tension to balance a load. */
function adviceFor({ zone: { model, space, levels } }: ZoneState): string {
  const loads = loadVector(space, model.solid.loads, 1);
  const loaded = (at: number): boolean => loads[at] !== 0 || loads[at + 1] !== 0;
  const node = levels.findIndex((level, node) => level > model.length && loaded(space.unknownStart[node]));
  if (model.skeleton || node < 0)
    return 'Check that every part stays supported. A "compressionDamage" above 0, or a smaller "advance", eases the solution.';
  return (
    `A load acts on fully damaged material at ${formatPoint(nodePosition(space.body, node))}, which cannot carry it. ` +
    'Keep loads, body forces too, off the path of the crack, or add a "skeleton", whose bulk keeps some stiffness.'
  );
}

/** A body in parts has no equilibrium to find if it has lost its stiffness, or if its loads run away. */
function brokenOrStop({ cause, energy, travel }: Unsolved, before: number, state: ZoneState): undefined {
  const loose = energy < BROKEN * before || Math.abs(travel) > before / BROKEN;
  if (before > 0 && loose && state.zone.mayBeSevered()) return undefined;
  throw new SolverError(`The damaged body cannot be solved, because ${cause}.`, adviceFor(state));
}

/**
 * Solves under the unit load, and scales it so that the most driven point is just critical (Bernard et al. 2012,
 * equations 28 to 31; with a fixed spread, Mororó 2023, equations 3.19 and 3.20).
 */
export const secantScheme: Scheme = (phases, loading, account, state, before) => {
  const solved = phases.solve(state, account.solvedFactor, 1, LEAST_FORCES * account.forceScale);
  if ("cause" in solved) return brokenOrStop(solved, account.firstEnergy, state);
  const energy = solved.equilibrium.storedEnergy;
  const first = account.firstEnergy || energy;
  if (energy > first / BROKEN && state.zone.mayBeSevered()) return undefined;
  const drive = phases.drive(solved, before);
  const broken = energy < BROKEN * first && state.zone.mayBeSevered();
  const worst = Math.max(drive.most, drive.nucleus?.ratio ?? 0);
  const critical = broken ? Number.POSITIVE_INFINITY : 1 / Math.sqrt(worst);
  const level = loading.levels?.[account.step];
  const { controlled } = loading;
  // The root alone knows the enrichment of every cell.
  const perUnit = controlled ? phases.subdomain.fromRoot(() => [controlled(solved.equilibrium)])[0] : 1;
  const target = level === undefined ? (loading.until?.loadFactor ?? Number.POSITIVE_INFINITY) : level / perUnit;
  // A broken body has no critical load. The last advance is given the work that it dissipates.
  const last = account.loadFactor * Math.min(1, drive.dissipation / account.stored);
  const loadFactor = broken && level === undefined ? last : Math.min(target, critical);
  if (!(loadFactor >= 0 && Number.isFinite(loadFactor))) {
    throw new SolverError(
      loadFactor < 0 ? "The controlled value moves against the load." : "No load can damage this body any further.",
      "Damage grows in tension. Check the signs of the loads and levels, and where zones may nucleate.",
    );
  }
  const common = { solved, drive, solvedFactor: 1, loadFactor, broken, timeStep: 0 };
  if (target <= critical) return { ...common, reached: true, levels: state.zone.levels, nucleated: false };
  const change = account.solves === 0 ? 0.05 : Math.abs(1 - account.loadFactor / loadFactor);
  const { advance = DEFAULT_ADVANCE } = phases.model;
  const largest = advance * drive.size;
  const least = 1 + LEAST_SPREAD * Math.min(advance, (6 * largest) / phases.model.length);
  const spread = phases.model.spread ?? Math.min(2, Math.max(least, (1 + change) ** 2));
  const nucleated = (drive.nucleus?.ratio ?? 0) === worst;
  const advanceOf = (ratio: number): number => (largest * ((spread * ratio) / worst - 1)) / (spread - 1);
  return { ...common, reached: false, levels: phases.grow(state.zone.levels, drive, advanceOf, nucleated), nucleated };
};

/** Solves under the actual load, and shortens time and load steps while the front is fast (Mororó 2023, box 2.1). */
export function viscousScheme({ viscosity, rate }: NonNullable<DamageLoading["viscous"]>): Scheme {
  return (phases, { levels = [] }, account, state, before) => {
    const { loadFactor: from, step } = account;
    const spanOf = (index: number): number => Math.abs(levels[index] - (levels[index - 1] ?? 0));
    const allowed = account.solves === 0 ? MOST_RISE * spanOf(0) : rate * account.timeStep;
    let move = Math.min(Math.abs(levels[step] - from), allowed);
    for (let attempt = 0; ; attempt++, move /= 4) {
      const reached = Math.abs(levels[step] - from) - move <= 1e-9 * spanOf(step);
      const loadFactor = reached ? levels[step] : from + Math.sign(levels[step] - from) * move;
      const solved = phases.solve(state, from, loadFactor, LEAST_FORCES * account.forceScale);
      if ("cause" in solved) {
        if (attempt < 4) continue;
        return brokenOrStop(solved, account.stored, state);
      }
      const drive = phases.drive(solved, before);
      const speedOf = (ratio: number): number => Math.max(0, ratio - 1) / viscosity;
      const nucleated = (drive.nucleus?.ratio ?? 0) >= NUCLEATION;
      const ahead = (levels[reached ? step + 1 : step] ?? loadFactor) - loadFactor;
      // Damage follows the load by one step, so a rising load pauses where an elastic body would become critical.
      const worst = Math.max(drive.most, drive.nucleus?.ratio ?? 0);
      const toCritical = worst > 0 ? Math.abs(loadFactor) * (1 / Math.sqrt(worst) - 1) : Number.POSITIVE_INFINITY;
      const rise = Math.max(toCritical, MOST_RISE * Math.max(Math.abs(loadFactor), Math.abs(ahead)));
      // A load that changes sign pauses just beyond zero.
      const reach = ahead * loadFactor < 0 ? Math.abs(loadFactor) + MOST_RISE * Math.abs(ahead) : rise;
      const longest = Math.min(Math.abs(ahead), loadFactor === 0 ? MOST_RISE * Math.abs(ahead) : reach) / rate;
      const largest = (phases.model.advance ?? DEFAULT_ADVANCE) * drive.size;
      const timeStep = drive.most > 1 ? Math.min(longest, largest / speedOf(drive.most)) : longest;
      const grown = phases.grow(state.zone.levels, drive, (ratio) => speedOf(ratio) * timeStep, nucleated);
      return {
        solved,
        drive,
        solvedFactor: loadFactor,
        loadFactor,
        reached,
        broken: false,
        levels: grown,
        nucleated,
        timeStep,
      };
    }
  };
}
