import { formatNumber, formatPoint, InputError, SolverError } from "@fissura/errors";
import { constraintsOf, type Equilibrium, findLoosePart, Space } from "@fissura/fe-core";
import type { Point } from "@fissura/mesh";
import type { CrackedBody, CrackedSolution, TipResult } from "../cracked-body";
import { type Crack, fromEnd } from "../cracks/crack";
import { cutCracks } from "../cracks/cut-cracks";
import type { EndName } from "../cracks/ends";
import { advanceTip } from "./advance";
import { maximumHoopStress } from "./hoop-stress";
import { cyclesOver, cyclesThroughLigament, growthRate, type ParisLaw, thresholdK } from "./paris";

export interface GrowthOptions {
  readonly steps: number;
  /** How far the fastest tip advances in a step. */
  readonly increment: number;
  /** Without it no cycles are counted, and tips advance in proportion to the energy that they release. */
  readonly fatigue?: ParisLaw;
}

/** All that a run needs in order to go on from a step. */
export type GrowthState = {
  readonly step: number;
  readonly polylines: readonly (readonly Point[])[];
  readonly cycles: number;
  /** How far the start and the end of each crack have advanced. */
  readonly extensions: readonly number[];
  /** The integral of G over the new crack area, and the work of friction. */
  readonly dissipated: number;
  /** The work of loads and supports: that of loading, and that done since as the cracks opened. */
  readonly external: number;
};

export interface GrowthStep extends GrowthState {
  readonly solution: CrackedSolution;
}

export interface GrowthOutcome {
  readonly reason: string;
  /** The final cracks. They go beyond the last step's if the last tips ended, or the part broke. */
  readonly cracks: readonly Crack[];
  /** The cycles to those cracks. */
  readonly cycles: number;
  /** Whether the part broke: it is cut in two, or K reached the toughness. */
  readonly failed: boolean;
}

/** K is taken to have reached the threshold or the toughness within this share of it. */
const REACHED = 2e-3;

export function endIndex({ crack, end }: EndName): number {
  return 2 * crack + (end === "end" ? 1 : 0);
}

const equivalentK = (tip: TipResult): number => maximumHoopStress(tip).equivalentK;
const largestK = (tips: readonly TipResult[]): number => Math.max(0, ...tips.map(equivalentK));

function loadWork({ loads, displacement }: Equilibrium): number {
  let work = 0;
  for (let k = 0; k < loads.length; k++) work += loads[k] * displacement[k];
  return work;
}

/** One trial step: the advanced cracks, and their solution unless they leave nothing to solve. */
interface Trial {
  readonly cracks: readonly Crack[];
  readonly lengths: readonly number[];
  readonly endings: readonly string[];
  readonly separated: boolean;
  readonly solution?: CrackedSolution;
}

function tryStep(body: CrackedBody, from: CrackedSolution, lengths: readonly number[]): Trial {
  let { cracks } = from;
  const endings: string[] = [];
  const advanced = from.tips.map((tip, index) => {
    const turned = Math.atan2(tip.direction[1], tip.direction[0]) + maximumHoopStress(tip).angle;
    const advance = advanceTip(body.outline, cracks, tip, [Math.cos(turned), Math.sin(turned)], lengths[index]);
    cracks = advance.cracks;
    const [at] = fromEnd(cracks[tip.crack].polyline, tip.end);
    if (advance.reached) endings.push(`${advance.reached} at ${formatPoint(at)}`);
    return advance.length;
  });
  const trial = { cracks, lengths: advanced, endings, separated: false };
  if (endings.length > 0) {
    const cut = cutCracks(body.model, body.outline, cracks);
    const space = new Space(body.model, cut.partition);
    const separated = findLoosePart(space, constraintsOf(space)) !== undefined;
    if (separated || cut.tips.length === 0) return { ...trial, separated };
  }
  try {
    return { ...trial, solution: body.solve(cracks) };
  } catch (error) {
    // The input was sound, so a fault found only now belongs to the run.
    throw error instanceof InputError ? new SolverError(error.message, error.fix) : error;
  }
}

function sameTip(solution: CrackedSolution | undefined, name: EndName): TipResult | undefined {
  return solution?.tips.find((tip) => endIndex(tip) === endIndex(name));
}

/** Takes a step, shortened if need be so that it ends where K reaches the toughness or falls to the threshold. */
function takeStep(body: CrackedBody, from: CrackedSolution, leader: TipResult, options: GrowthOptions): Trial {
  const { fatigue, increment } = options;
  const before = equivalentK(leader);
  const floor = Math.max(fatigue ? thresholdK(fatigue) : 0, 1e-6 * before);
  const speed = (K: number): number => (K <= floor ? 0 : fatigue ? growthRate(fatigue, K) : K * K);
  const shares = from.tips.map((tip) => speed(equivalentK(tip)) / speed(before));
  const attempt = (share: number): Trial =>
    tryStep(
      body,
      from,
      shares.map((own) => own * share * increment),
    );
  if (!fatigue) return attempt(1);
  const toughness = fatigue.toughness ?? Number.POSITIVE_INFINITY;
  // Positive past a limit. A tip that closes has no finite life, so a step also ends where K has fallen tenfold.
  const excess = ({ solution }: Pick<Trial, "solution">): number => {
    const after = sameTip(solution, leader);
    if (!solution || !after) return Number.isFinite(toughness) ? Number.NaN : -1;
    return Math.max(largestK(solution.tips) / toughness - 1, 1 - equivalentK(after) / Math.max(floor, before / 10));
  };
  let trial = attempt(1);
  let high = { share: 1, excess: excess(trial) };
  if (high.excess <= REACHED) return trial;
  const whole = trial;
  let low = { share: 0, excess: excess({ solution: from }) };
  for (let iteration = 0; iteration < 8; iteration++) {
    const along = Number.isNaN(high.excess)
      ? 0.5
      : Math.min(0.9, Math.max(0.05, low.excess / (low.excess - high.excess)));
    const share = low.share + along * (high.share - low.share);
    trial = attempt(share);
    const found = { share, excess: excess(trial) };
    if (Math.abs(found.excess) <= REACHED) return trial;
    if (found.excess < 0) low = found;
    else high = found;
  }
  // The tip ends at a boundary or crack before K reaches a limit.
  return Number.isNaN(high.excess) ? whole : attempt(high.share);
}

/** Why no tip can go on from a solution, if so. */
function standstill(
  { tips }: CrackedSolution,
  { fatigue }: GrowthOptions,
): Pick<GrowthOutcome, "reason" | "failed"> | undefined {
  if (tips.length === 0) return { reason: "There is no crack tip to advance.", failed: false };
  const K = largestK(tips);
  if (fatigue?.toughness !== undefined && K >= (1 - REACHED) * fatigue.toughness) {
    return { reason: `K has reached the toughness of ${formatNumber(fatigue.toughness)}.`, failed: true };
  }
  if (K <= 0.01 * Math.max(...tips.map((tip) => Math.abs(tip.KI)))) {
    return { reason: "The loads open no crack tip, so none advances.", failed: false };
  }
  if (fatigue && K <= (1 + REACHED) * thresholdK(fatigue)) {
    return { reason: "ΔK is at or below the threshold at every tip, so the cracks have arrested.", failed: false };
  }
  return undefined;
}

function stateAfter(state: GrowthState, from: CrackedSolution, trial: Trial, cycles: number): GrowthState {
  const extensions = [...state.extensions];
  let { dissipated, external } = state;
  from.tips.forEach((tip, index) => {
    extensions[endIndex(tip)] += trial.lengths[index];
    // A kink releases energy at the rate of its own K, not that of the tip going straight on.
    const atStart = tip.G === 0 ? 0 : (tip.G * equivalentK(tip) ** 2) / (tip.KI ** 2 + tip.KII ** 2);
    const mean = (atStart + (sameTip(trial.solution, tip)?.G ?? atStart)) / 2;
    dissipated += mean * trial.lengths[index] * from.equilibrium.space.model.thickness;
  });
  if (trial.solution) {
    external += loadWork(trial.solution.equilibrium) - loadWork(from.equilibrium);
    // Sliding under the full load dissipates twice as much as while the load is rising.
    dissipated += 2 * (trial.solution.frictionWork - from.frictionWork);
  }
  const polylines = trial.cracks.map((crack) => crack.polyline);
  return { step: state.step + 1, polylines, cycles, extensions, dissipated, external };
}

/**
 * Grows cracks step by step under a constant or cyclic load. The first step yielded is the initial defect;
 * with `saved`, it is the one after that state.
 * @param cracks as `CrackedBody.check` returned them
 */
export function* growCracks(
  body: CrackedBody,
  cracks: readonly Crack[],
  options: GrowthOptions,
  saved?: GrowthState,
): Generator<GrowthStep, GrowthOutcome> {
  const { fatigue } = options;
  let solution = body.solve(
    cracks.map((crack, index) => ({ ...crack, polyline: saved?.polylines[index] ?? crack.polyline })),
  );
  let state: GrowthState = saved ?? {
    step: 0,
    polylines: cracks.map((crack) => crack.polyline),
    cycles: 0,
    extensions: new Array(2 * cracks.length).fill(0),
    dissipated: solution.frictionWork,
    external: solution.equilibrium.storedEnergy + solution.frictionWork,
  };
  if (!saved) yield { ...state, solution };
  for (;;) {
    const done = {
      reason: options.steps > 0 ? "All growth steps are done." : "No growth was asked for.",
      failed: false,
    };
    const halt = standstill(solution, options);
    const stop = state.step >= options.steps && !halt?.failed ? done : halt;
    if (stop) return { ...stop, cracks: solution.cracks, cycles: state.cycles };
    const leader = solution.tips.reduce((best, tip) => (equivalentK(tip) > equivalentK(best) ? tip : best));
    const trial = takeStep(body, solution, leader, options);
    const length = trial.lengths[solution.tips.indexOf(leader)];
    const after = sameTip(trial.solution, leader);
    let { cycles } = state;
    if (fatigue && after)
      cycles += cyclesOver(
        fatigue,
        length,
        equivalentK(leader),
        Math.max(equivalentK(after), equivalentK(leader) / 20),
      );
    else if (fatigue) cycles += cyclesThroughLigament(fatigue, length, equivalentK(leader));
    if (!trial.solution) {
      const reached = `The crack has reached ${trial.endings.join(" and ")}`;
      const reason = trial.separated ? `${reached}, and cut the part in two.` : `${reached}, and no tip is left.`;
      return { reason, cracks: trial.cracks, cycles, failed: trial.separated };
    }
    state = stateAfter(state, solution, trial, cycles);
    solution = trial.solution;
    yield { ...state, solution };
  }
}
