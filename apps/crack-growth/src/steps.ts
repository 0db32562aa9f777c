import type { Frame } from "@fissura/fe-core";
import type { Front, Outcome, SavedState, Step } from "@fissura/workflow";
import { type GrowthMethod, type GrowthOptions, type GrowthState, growCracks, type Solved } from "@fissura/xfem";

/** A growth method, and how its solutions read in the results. */
export interface Growth<Geometry, Solution extends Solved> {
  readonly method: GrowthMethod<Geometry, Solution>;
  fronts(geometry: Geometry, solution: Solution): (Front & { readonly doubts: Readonly<Record<string, string>> })[];
  monitors(solution: Solution): Record<string, number>;
  cracks?(geometry: Geometry): Outcome["cracks"];
}

type Saved<Geometry> = {
  readonly growth: GrowthState<Geometry>;
  /** Each kind of doubt is reported once for each tip or crack. */
  readonly reported: readonly string[];
  readonly initialK: number;
};

/** Turns the growth of cracks into the steps and outcome that a run records. */
export function* growthSteps<Geometry extends SavedState, Solution extends Solved & { frame(): Frame }>(
  { method, fronts: frontsOf, monitors, cracks }: Growth<Geometry, Solution>,
  options: GrowthOptions,
  state?: SavedState,
): Generator<Step, Outcome> {
  const saved = state as Saved<Geometry> | undefined;
  const reported = new Set(saved?.reported);
  let initialK = saved?.initialK ?? 0;
  const growing = growCracks(method, options, saved?.growth);
  let next = growing.next();
  for (; !next.done; next = growing.next()) {
    const { solution, ...growth } = next.value;
    const { step, cycles, external, dissipated } = growth;
    if (step === 0) initialK = Math.max(0, ...solution.drivers.map(({ K }) => K));
    const warnings: string[] = [];
    const fronts = frontsOf(growth.geometry, solution).map(({ doubts, ...front }) => {
      for (const [kind, doubt] of Object.entries(doubts)) {
        const key = `${kind} ${front.crack} ${front.end}`;
        if (!reported.has(key)) warnings.push(step > 0 ? `From step ${step}: ${doubt}` : doubt);
        reported.add(key);
      }
      return front;
    });
    const energy = { external, stored: solution.equilibrium.storedEnergy, dissipated };
    yield {
      record: { loadFactor: 1, cycles, monitors: monitors(solution), energy, fronts },
      unknowns: solution.equilibrium.space.unknownCount,
      progress: (step + 1) / (options.steps + 1),
      warnings,
      frame: solution.frame,
      save: (): Saved<Geometry> => ({ growth, reported: [...reported], initialK }),
    };
  }
  const { reason, cycles, failed, geometry } = next.value;
  const results: Record<string, number> = {};
  if (options.fatigue && (failed || options.steps > 0)) results[failed ? "life" : "cycles"] = cycles;
  if (options.fatigue?.toughness && initialK > 0) results.criticalLoadFactor = options.fatigue.toughness / initialK;
  return { reason, results, cracks: cracks?.(geometry) };
}
