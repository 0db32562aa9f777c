import { formatNumber, InputError, SolverError } from "@fissura/errors";
import type { Equilibrium } from "@fissura/fe-core";
import { dot } from "@fissura/linalg";
import type { Advanced, Driver, GrowthMethod, Solved } from "./growth-method";
import { growthRate, type ParisLaw, thresholdK } from "./paris";
import { type Station, stepCycles } from "./step-cycles";

export interface GrowthOptions {
  readonly steps: number;
  /** How far the fastest tip advances in a step. */
  readonly increment: number;
  /** Without it no cycles are counted, and tips advance in proportion to the energy that they release. */
  readonly fatigue?: ParisLaw;
}

/** All that a run needs in order to go on from a step. */
export type GrowthState<Geometry> = {
  readonly step: number;
  readonly geometry: Geometry;
  readonly cycles: number;
  /** The integral of G over the new crack area, and the work of friction. */
  readonly dissipated: number;
  /** The work of loads and supports: that of loading, and that done since as the cracks opened. */
  readonly external: number;
};

export interface GrowthOutcome<Geometry> {
  readonly reason: string;
  /** The final cracks. They go beyond the last step's if the last tips ended, or the part broke. */
  readonly geometry: Geometry;
  /** The cycles to those cracks. */
  readonly cycles: number;
  /** Whether the part broke: it is cut in two, or K reached the toughness. */
  readonly failed: boolean;
}

/** K is taken to have reached the threshold or the toughness within this share of it. */
const REACHED = 2e-3;

function largestK({ drivers }: Solved): number {
  return drivers.reduce((most, { K }) => Math.max(most, K), 0);
}

function loadWork({ loads, displacement }: Equilibrium): number {
  return dot(loads, displacement);
}

/** One trial step: the advanced cracks, their solution unless they have ended, and what each driver has become. */
interface Trial<Geometry, Solution> extends Advanced<Geometry> {
  readonly solution?: Solution;
  readonly successors: readonly (Driver | undefined)[];
}

function tryStep<Geometry, Solution extends Solved>(
  method: GrowthMethod<Geometry, Solution>,
  geometry: Geometry,
  from: Solution,
  lengths: readonly number[],
): Trial<Geometry, Solution> {
  try {
    const advanced = method.advance(geometry, from, lengths);
    if (advanced.end) return { ...advanced, successors: [] };
    const solution = method.solve(advanced.geometry);
    return {
      ...advanced,
      solution,
      successors: advanced.lengths.map((length, index) => method.successor(from, index, length, solution)),
    };
  } catch (error) {
    // The input was sound, so a fault found only now belongs to the run.
    throw error instanceof InputError ? new SolverError(error.message, error.fix) : error;
  }
}

/** Takes a step, shortened if need be so that it ends where K reaches the toughness or falls to the threshold. */
function takeStep<Geometry, Solution extends Solved>(
  attemptLengths: (lengths: readonly number[]) => Trial<Geometry, Solution>,
  from: Solution,
  leader: number,
  { fatigue, increment }: GrowthOptions,
): Trial<Geometry, Solution> {
  const before = from.drivers[leader].K;
  const floor = Math.max(fatigue ? thresholdK(fatigue) : 0, 1e-6 * before);
  const speed = (K: number): number => (K <= floor ? 0 : fatigue ? growthRate(fatigue, K) : K * K);
  const attempt = (share: number): Trial<Geometry, Solution> =>
    attemptLengths(from.drivers.map(({ K }) => (speed(K) / speed(before)) * share * increment));
  if (!fatigue) return attempt(1);
  const toughness = fatigue.toughness ?? Number.POSITIVE_INFINITY;
  // Positive past a limit. A tip that closes has no finite life, so a step also ends where K has fallen tenfold.
  const excess = ({ solution, successors }: Pick<Trial<Geometry, Solution>, "solution" | "successors">): number => {
    const after = successors[leader];
    if (!solution || !after) return Number.isFinite(toughness) ? Number.NaN : -1;
    return Math.max(largestK(solution) / toughness - 1, 1 - after.K / Math.max(floor, before / 10));
  };
  const whole = attempt(1);
  let high = { share: 1, excess: excess(whole) };
  if (high.excess <= REACHED) return whole;
  let low = { share: 0, excess: excess({ solution: from, successors: from.drivers }) };
  for (let iteration = 0; iteration < 8; iteration++) {
    const along = Number.isNaN(high.excess)
      ? 0.5
      : Math.min(0.9, Math.max(0.05, low.excess / (low.excess - high.excess)));
    const share = low.share + along * (high.share - low.share);
    const trial = attempt(share);
    const found = { share, excess: excess(trial) };
    if (Math.abs(found.excess) <= REACHED) return trial;
    if (found.excess < 0) low = found;
    else high = found;
  }
  // The tip ends at a boundary or crack before K reaches a limit.
  return Number.isNaN(high.excess) ? whole : attempt(high.share);
}

/** Why no tip can go on from a solution, if so. */
function standstill(solution: Solved, { fatigue }: GrowthOptions): { reason: string; failed: boolean } | undefined {
  if (solution.drivers.length === 0) return { reason: "There is no crack tip to advance.", failed: false };
  const K = largestK(solution);
  if (fatigue?.toughness !== undefined && K >= (1 - REACHED) * fatigue.toughness) {
    return { reason: `K has reached the toughness of ${formatNumber(fatigue.toughness)}.`, failed: true };
  }
  if (K <= 0.01 * Math.max(...solution.drivers.map(({ KI }) => Math.abs(KI)))) {
    return { reason: "The loads open no crack tip, so none advances.", failed: false };
  }
  if (fatigue && K <= (1 + REACHED) * thresholdK(fatigue)) {
    return { reason: "ΔK is at or below the threshold at every tip, so the cracks have arrested.", failed: false };
  }
  return undefined;
}

/** The energy that a step releases: the mean of the rates at its two ends, over the new area. */
function released(from: Solved, to: Solved, { lengths, successors }: Trial<unknown, unknown>): number {
  const fracture = from.drivers.reduce(
    (sum, { kinkedG, width }, index) =>
      sum + ((kinkedG + (successors[index]?.G ?? kinkedG)) / 2) * lengths[index] * width,
    0,
  );
  // Sliding under the full load dissipates twice as much as while the load is rising.
  return fracture + 2 * ((to.frictionWork ?? 0) - (from.frictionWork ?? 0));
}

/**
 * Grows cracks step by step under a constant or cyclic load. The first step yielded is the initial defect;
 * with `saved`, it is the one after that state.
 */
export function* growCracks<Geometry, Solution extends Solved>(
  method: GrowthMethod<Geometry, Solution>,
  options: GrowthOptions,
  saved?: GrowthState<Geometry>,
): Generator<GrowthState<Geometry> & { readonly solution: Solution }, GrowthOutcome<Geometry>> {
  const { fatigue } = options;
  let solution = method.solve(saved?.geometry ?? method.initial);
  const dissipated = solution.frictionWork ?? 0;
  let state = saved ?? {
    step: 0,
    geometry: method.initial,
    cycles: 0,
    dissipated,
    external: solution.equilibrium.storedEnergy + dissipated,
  };
  if (!saved) yield { ...state, solution };
  for (;;) {
    const [from, { geometry }] = [solution, state];
    const done = {
      reason: options.steps > 0 ? "All growth steps are done." : "No growth was asked for.",
      failed: false,
    };
    const halt = standstill(from, options);
    const stop = state.step >= options.steps && !halt?.failed ? done : halt;
    if (stop) return { ...stop, geometry, cycles: state.cycles };
    const before = largestK(from);
    const leader = from.drivers.findIndex(({ K }) => K === before);
    const attempt = (lengths: readonly number[]): Trial<Geometry, Solution> => tryStep(method, geometry, from, lengths);
    const trial = takeStep(attempt, from, leader, options);
    const station = (share: number, { lengths, successors }: Trial<Geometry, Solution>): Station => ({
      share,
      length: lengths[leader],
      K: successors[leader]?.K,
    });
    const probe = (share: number): Station => station(share, attempt(trial.lengths.map((length) => share * length)));
    const start = { share: 0, length: 0, K: before };
    const cycles = state.cycles + (fatigue ? stepCycles(fatigue, start, station(1, trial), state.cycles, probe) : 0);
    if (!trial.solution) return { ...(trial.end ?? done), geometry: trial.geometry, cycles };
    solution = trial.solution;
    state = {
      step: state.step + 1,
      geometry: trial.geometry,
      cycles,
      dissipated: state.dissipated + released(from, solution, trial),
      external: state.external + loadWork(solution.equilibrium) - loadWork(from.equilibrium),
    };
    yield { ...state, solution };
  }
}
