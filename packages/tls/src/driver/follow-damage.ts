import { formatNumber, SolverError } from "@fissura/errors";
import { constraintsOf, type Equilibrium, type Frame } from "@fissura/fe-core";
import { nodePosition } from "@fissura/mesh";
import type { DamageModel } from "../model";
import { gatherHistory, heldHistory } from "../parallel/shared-history";
import { gatherIntegrals, zoneFrame } from "../zone/frame";
import { Zone } from "../zone/zone";
import { checkDamageModel, coarseWarning } from "./check-model";
import { type Account, type DamageLoading, UNLOADED } from "./loading";
import { type PhaseRunner, Phases, type ZoneState } from "./phases";
import { type Advance, secantScheme, viscousScheme } from "./schemes";

/** Plain data from which a run goes on, bit for bit. */
export type DamageState = {
  readonly account: Account;
  /** The levels of the last solve, and of the next. */
  readonly levels: Float64Array;
  readonly nextLevels: Float64Array;
  readonly displacement: Float64Array;
  readonly history: Float64Array;
  readonly warned: boolean;
};

/** A reported step. On several ranks, only rank 0 has the whole `state` and can draw the `frame`. */
export interface DamageStep {
  readonly state: DamageState;
  readonly equilibrium: Equilibrium;
  readonly progress: number;
  readonly warnings: readonly string[];
  frame(): Frame;
}

const MOST_SOLVES = 20_000;
const BROKEN = "The body has broken apart.";
/** The load dips for a step or two where a piece of the skeleton lets go, so a drop must last this many advances. */
const LASTING_DROP = 4;

function accountAfter(last: Account, advance: Advance, { levels, until, steps }: DamageLoading): Account {
  const { solved, loadFactor, solvedFactor, reached, broken } = advance;
  const scale = loadFactor === solvedFactor ? 1 : loadFactor / solvedFactor;
  const [load, travel, reaction] = [scale * solved.load, scale * solved.travel, scale * solved.reaction];
  const work =
    (last.loadFactor + loadFactor) * (travel - last.travel) +
    (last.reaction + reaction) * (loadFactor - last.loadFactor);
  const step = last.step + (levels && !reached ? 0 : 1);
  const peakLoad = Math.max(last.peakLoad, Math.abs(load));
  const low = until?.loadDrop !== undefined && Math.abs(load) < (1 - until.loadDrop) * peakLoad;
  const lowSteps = low ? last.lowSteps + step - last.step : 0;
  const lasting = solved.zone.crack && !levels ? LASTING_DROP : 1;
  let reason = "";
  if (step > last.step) {
    if (broken && !levels) reason = BROKEN;
    else if (until?.loadDrop !== undefined && lowSteps >= lasting) {
      reason = `The load has lost ${formatNumber(100 * until.loadDrop)}% of its peak.`;
    } else if (loadFactor >= (until?.loadFactor ?? Number.POSITIVE_INFINITY)) {
      reason = `The load factor has reached ${formatNumber(loadFactor)}.`;
    } else if (step === (levels?.length ?? steps)) reason = `All ${step} steps are done.`;
  }
  return {
    step,
    solves: last.solves + 1,
    iterations: last.iterations + solved.iterations,
    loadFactor,
    solvedFactor,
    load,
    peakLoad,
    lowSteps,
    travel,
    reaction,
    external: last.external + work / 2,
    stored: scale ** 2 * solved.equilibrium.storedEnergy,
    dissipated: last.dissipated + advance.drive.dissipation + solved.plasticWork,
    firstEnergy: last.firstEnergy || solved.equilibrium.storedEnergy,
    forceScale: Math.max(last.forceScale, solved.forceScale),
    timeStep: advance.timeStep,
    nuclei: last.nuclei + (advance.nucleated ? 1 : 0),
    zones: solved.zone.sizes.count,
    crackArea: solved.zone.crack?.area ?? 0,
    junctions: solved.zone.crack?.junctions ?? 0,
    reason,
  };
}

function scaled(state: Equilibrium, scale: number): Equilibrium {
  const [displacement, loads, reactions] = [state.displacement, state.loads, state.reactions].map((vector) =>
    vector.map((value) => scale * value),
  );
  return { ...state, displacement, loads, reactions, storedEnergy: scale ** 2 * state.storedEnergy };
}

function progressOf(
  { step, load, peakLoad, loadFactor, reason }: Account,
  { levels, steps, until }: DamageLoading,
): number {
  const dropped = peakLoad > 0 ? (1 - Math.abs(load) / peakLoad) / (until?.loadDrop ?? Number.POSITIVE_INFINITY) : 0;
  const counted = step / (levels?.length ?? steps ?? Number.POSITIVE_INFINITY);
  return reason
    ? 1
    : Math.min(1, Math.max(dropped, counted, loadFactor / (until?.loadFactor ?? Number.POSITIVE_INFINITY)));
}

/**
 * Follows a body from the unloaded state, or from the step after `saved`, as its damage grows.
 * @returns why the run ended, and its account
 * @throws InputError if the model does not suit the method; SolverError if a state has no equilibrium
 */
export function* followDamage(
  model: DamageModel,
  loading: DamageLoading,
  saved?: DamageState,
  run?: PhaseRunner,
): Generator<DamageStep, Account> {
  checkDamageModel(model, loading);
  const phases = new Phases(model, loading.tolerance, run);
  const scheme = loading.viscous ? viscousScheme(loading.viscous) : secantScheme;
  const zone = new Zone(model, saved?.levels ?? phases.levelSet.initial(), phases.subdomain);
  let current: ZoneState = {
    zone,
    displacement: saved?.displacement ?? new Float64Array(zone.space.unknownCount),
    history: saved ? heldHistory(zone, saved.history) : zone.term.createHistory(),
  };
  let { account = UNLOADED, nextLevels = zone.levels, warned = false } = saved ?? {};
  let warnings: string[] = [];
  const report = (equilibrium: Equilibrium, scale: number): DamageStep => {
    const { zone, displacement } = current;
    const integrals = gatherIntegrals(zone, current.history);
    const history = gatherHistory(zone, current.history);
    return {
      state: { account, levels: zone.levels, nextLevels, displacement, history, warned },
      equilibrium: scaled(equilibrium, scale),
      progress: progressOf(account, loading),
      warnings,
      frame: () => zoneFrame(zone, displacement, integrals, scale),
    };
  };
  if (!saved) {
    const { space } = zone;
    const zeros = current.displacement;
    yield report(
      {
        space,
        constraints: constraintsOf(space),
        displacement: zeros,
        loads: zeros,
        reactions: zeros,
        storedEnergy: 0,
      },
      1,
    );
  }
  while (!account.reason) {
    if (account.solves >= MOST_SOLVES + (loading.levels?.length ?? loading.steps ?? 0)) {
      throw new SolverError(
        `The run has not ended after ${account.solves} advances.`,
        'Raise "advance", or end it sooner.',
      );
    }
    const advance = scheme(phases, loading, account, phases.carry(current, nextLevels), current.zone.levels);
    if (!advance) return { ...account, reason: BROKEN };
    const { solved, drive, loadFactor, solvedFactor } = advance;
    const last = account;
    account = accountAfter(last, advance, loading);
    const moved = drive.node >= 0 && advance.levels[drive.node] > solved.zone.levels[drive.node];
    const warning = !warned && moved && coarseWarning(model, drive.size, nodePosition(model.solid.body, drive.node));
    if (warning) [warned, warnings] = [true, [warning]];
    [current, nextLevels] = [solved, advance.levels];
    if (account.step === last.step) continue;
    yield report(solved.equilibrium, loadFactor === solvedFactor ? 1 : loadFactor / solvedFactor);
    warnings = [];
  }
  return account;
}
