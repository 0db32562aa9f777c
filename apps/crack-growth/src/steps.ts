import { type Monitor, monitorValues } from "@fissura/fe-core";
import type { Outcome, SavedState, Step, StepRecord } from "@fissura/workflow";
import {
  type Crack,
  type CrackedBody,
  endIndex,
  type GrowthOptions,
  type GrowthState,
  type GrowthStep,
  growCracks,
  maximumHoopStress,
} from "@fissura/xfem";

type Saved = {
  readonly growth: GrowthState;
  /** Each kind of doubt is reported once for each tip. */
  readonly reported: readonly string[];
  readonly initialK: number;
};

function recordOf(
  { solution, cycles, external, dissipated, extensions }: GrowthStep,
  monitors: Record<string, Monitor>,
): StepRecord {
  return {
    loadFactor: 1,
    cycles,
    monitors: monitorValues(solution.equilibrium, monitors),
    energy: { external, stored: solution.equilibrium.storedEnergy, dissipated },
    fronts: solution.tips.map((tip) => ({
      crack: tip.crack,
      end: tip.end,
      extension: extensions[endIndex(tip)],
      points: [{ at: tip.at, KI: tip.KI, KII: tip.KII, KIII: 0, G: tip.G, T: tip.T }],
    })),
  };
}

/** Turns the growth of cracks into the steps and outcome that a run records. */
export function* growthSteps(
  body: CrackedBody,
  cracks: readonly Crack[],
  options: GrowthOptions,
  monitors: Record<string, Monitor>,
  state?: SavedState,
): Generator<Step, Outcome> {
  const saved = state as Saved | undefined;
  const reported = new Set(saved?.reported);
  let initialK = saved?.initialK ?? 0;
  const growing = growCracks(body, cracks, options, saved?.growth);
  let next = growing.next();
  for (; !next.done; next = growing.next()) {
    const { solution, ...growth } = next.value;
    if (growth.step === 0) initialK = Math.max(0, ...solution.tips.map((tip) => maximumHoopStress(tip).equivalentK));
    const warnings: string[] = [];
    for (const tip of solution.tips) {
      for (const [kind, doubt] of Object.entries(tip.doubts)) {
        if (!reported.has(`${kind} ${endIndex(tip)}`))
          warnings.push(growth.step > 0 ? `From step ${growth.step}: ${doubt}` : doubt);
        reported.add(`${kind} ${endIndex(tip)}`);
      }
    }
    yield {
      record: recordOf(next.value, monitors),
      unknowns: solution.equilibrium.space.unknownCount,
      progress: (growth.step + 1) / (options.steps + 1),
      warnings,
      frame: solution.frame,
      save: (): Saved => ({ growth, reported: [...reported], initialK }),
    };
  }
  const { reason, cycles, failed } = next.value;
  const results: Record<string, number> = {};
  if (options.fatigue && (failed || options.steps > 0)) results[failed ? "life" : "cycles"] = cycles;
  if (options.fatigue?.toughness && initialK > 0) results.criticalLoadFactor = options.fatigue.toughness / initialK;
  return { reason, results, cracks: next.value.cracks.map(({ polyline }) => ({ polyline })) };
}
