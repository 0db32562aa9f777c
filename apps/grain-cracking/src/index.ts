import {
  type CrackingState,
  failureOf,
  followCracking,
  GrainPicture,
  GrainProblem,
  stabilityOf,
} from "@fissura/cutfem-lagrange";
import {
  type Analysis,
  type App,
  type CaseContext,
  type Chart,
  chartsOf,
  defineApp,
  type Outcome,
  type SavedState,
  type Step,
  type Summary,
} from "@fissura/workflow";
import { buildModel } from "./build-model";
import { type GrainCrackingCase, grainCrackingSchema } from "./schema";

const LARGEST_IMBALANCE = 0.1;
const CUT_SHORT =
  "The steps ran out before the load had clearly fallen, so the peak may be yet to come. Raise loading.steps to find it.";

function resultsOf(problem: GrainProblem, { interfaces, peakFactor }: CrackingState): Record<string, number> {
  if (problem.sites.length === 0) return {};
  const { damaged, broken, brokenByMode } = failureOf(problem, interfaces);
  const [cutOff, tensionAndShear, compressionAndShear, cap] = brokenByMode;
  return {
    peakLoadFactor: peakFactor,
    damagedLength: damaged,
    brokenLength: broken,
    brokenInTension: cutOff + tensionAndShear,
    brokenInCompression: compressionAndShear + cap,
    leastStiffness: problem.leastStiffness,
  };
}

function stabilityResults({ model }: GrainProblem): Record<string, number> {
  const { infSup, coercivity, condition } = stabilityOf(model);
  return coercivity === undefined || condition === undefined ? { infSup } : { infSup, coercivity, condition };
}

/** Explicit steps that are too large dissipate more than the loads supply. */
function imbalanceOf({ external, stored, dissipated }: Step["record"]["energy"]): string[] {
  const share = Math.abs(stored + dissipated - external) / external;
  if (!(share > LARGEST_IMBALANCE)) return [];
  return [
    `The energy balance is off by ${Math.round(100 * share)}% of the work done, so the steps are coarse and the peak load is probably too low. Lower loading.increment until the peak settles; the default loading.control needs the fewest steps.`,
  ];
}

/** The load factor is a result here, so it belongs on the upright axis. */
function withLoadUpright(chart: Chart): Chart {
  const { xLabel, yLabel, series } = chart;
  if (xLabel !== "Load factor" || yLabel === "Energy") return chart;
  const swapped = series.map((curve) => ({ ...curve, x: curve.y, y: curve.x }));
  return { title: `${xLabel} against ${yLabel}`, xLabel: yLabel, yLabel: xLabel, series: swapped };
}

function prepare(parsed: GrainCrackingCase, context: CaseContext): Analysis {
  const problem = new GrainProblem(buildModel(parsed, context));
  for (const warning of problem.warnings) context.warn(warning);
  const picture = new GrainPicture(problem);
  const options = { ...parsed.loading, ...parsed.loading.until };

  function* steps(saved?: SavedState): Generator<Step, Outcome> {
    const path = followCracking(problem, options, saved as CrackingState | undefined);
    let next = path.next();
    for (; !next.done; next = path.next()) {
      const step = next.value;
      const { loadFactor, response, energy, progress } = step;
      const monitors = Object.fromEntries(
        Object.entries(response.monitors).map(([name, value]) => [name, loadFactor * value]),
      );
      yield {
        record: { loadFactor, cycles: 0, monitors, energy, fronts: [] },
        unknowns: problem.unknownCount,
        progress,
        warnings: progress < 1 ? [] : [...imbalanceOf(energy), ...(step.cutShort ? [CUT_SHORT] : [])],
        frame: () => picture.frame(step),
        save: () => step.next,
      };
    }
    const results = { ...resultsOf(problem, next.value), ...(parsed.stability && stabilityResults(problem)) };
    return { reason: next.value.ending ?? "", results };
  }
  const charts = (summary: Summary): Chart[] => chartsOf(summary, { parsed, measured: [] }).map(withLoadUpright);
  return { body: picture.body, steps, charts };
}

export const grainCracking: App<GrainCrackingCase> = defineApp({
  name: "grain-cracking",
  description: "Diffuse cracking and contact between the grains of a rock or a ceramic, on a grid that ignores them.",
  schema: grainCrackingSchema,
  prepare,
});
