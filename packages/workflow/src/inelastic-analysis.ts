import { formatNumber } from "@fissura/errors";
import { BulkFields, InelasticProblem, type Monitor, type SolidModel, Space } from "@fissura/fe-core";
import type { Analysis, Outcome, SavedState, Step } from "./analysis";
import type { CaseContext } from "./app";
import { pathAnalysis, type Restorable } from "./path-analysis";
import type { LoadingEntry } from "./schema/loading-keys";

export interface InelasticOptions {
  /** Whether each step minimises the incremental energy, in place of Newton's method. */
  readonly minimise?: boolean;
  /** Of a cyclic loading, whose steps then count cycles. */
  readonly stepsPerCycle?: number;
}

type Saved = {
  readonly path: SavedState;
  readonly step: number;
  /** How near the worst point is to rupture, which comes at 1. */
  readonly failure: number;
  readonly loadFactor: number;
  readonly unstable?: boolean;
  /** Once a point has failed. */
  readonly results?: Readonly<Record<string, number>>;
};

const instabilityWarning = (loadFactor: number): string =>
  `The state at the load factor ${formatNumber(loadFactor)} is unstable: a real part would have buckled or necked, and would carry less. Give the shape or the load a small imperfection.`;

/**
 * The analysis of a solid without cracks, whose laws may have a history. The largest value of each internal variable is
 * a monitor. The run ends when the first point fails, since a local law says nothing objective after that.
 * @throws InputError if the loading is inconsistent or the supports leave a rigid motion
 */
export function inelasticAnalysis(
  model: SolidModel,
  loading: LoadingEntry,
  monitors: Record<string, Monitor>,
  context: CaseContext,
  { minimise, stepsPerCycle }: InelasticOptions = {},
): Analysis {
  const space = new Space(model);
  const fields = new BulkFields(space);
  let latest: Float64Array = new Float64Array(0);
  let problem: InelasticProblem<Restorable<null>> | undefined;
  // Only finite strain can buckle, and other controls follow unstable branches on purpose.
  const watched = model.materials.some(({ strain }) => strain === "finite") && (loading.control ?? "load") === "load";
  const solid: Restorable<null> = {
    space,
    terms: [],
    createProblem: (saved) => {
      problem = new InelasticProblem(solid, saved, minimise);
      return problem;
    },
    frame: (solution, _, bulk) => fields.frame(solution, bulk),
    monitorsOf(bulk) {
      latest = bulk;
      return Object.fromEntries(
        fields.names.map((name) => [name, fields.largest(bulk, (law) => law.variables?.[name])]),
      );
    },
    imbalanceAdvice:
      "A long step cuts the corner of the curve where flow begins. Take shorter steps there if you need the work or that corner.",
    stopAdvice:
      'Under a given force this may be the limit load: move a support instead, or use "control: displacement". If cells are crushed or torn, end the loading sooner.',
    save: () => null,
    restore: () => solid,
  };
  const path = pathAnalysis(solid, loading, monitors, context);

  function* steps(state?: SavedState): Generator<Step, Outcome> {
    let saved = state as Saved | undefined;
    const stream = path.steps(saved?.path);
    while (!saved?.results) {
      const next = stream.next();
      if (next.done) return stepsPerCycle ? { reason: "All cycles are done, and no point has failed." } : next.value;
      const { record, progress, save } = next.value;
      const failure = fields.largest(latest, (law) => law.failure);
      const step = saved ? saved.step + 1 : 0;
      const beyond = saved && failure >= 1 ? (failure - 1) / (failure - saved.failure) : undefined;
      const results: Saved["results"] =
        beyond === undefined
          ? undefined
          : stepsPerCycle
            ? { life: (step - beyond) / stepsPerCycle }
            : { ruptureLoadFactor: record.loadFactor - beyond * (record.loadFactor - (saved?.loadFactor ?? 0)) };
      const turned: boolean = Boolean(watched && !saved?.unstable && problem?.isUnstable(progress === 1));
      const unstable: boolean | undefined = turned || saved?.unstable;
      const now: Saved = { path: save(), step, failure, loadFactor: record.loadFactor, unstable, results };
      saved = now;
      yield {
        ...next.value,
        record: { ...record, cycles: stepsPerCycle ? step / stepsPerCycle : 0 },
        progress: Math.min(1, Math.max(progress, failure)),
        warnings: [...(next.value.warnings ?? []), ...(turned ? [instabilityWarning(record.loadFactor)] : [])],
        save: () => now,
      };
    }
    const { life, ruptureLoadFactor } = saved.results;
    const when =
      life === undefined
        ? `at the load factor ${formatNumber(ruptureLoadFactor)}`
        : `after ${formatNumber(life)} cycles`;
    return { reason: `The damage has become critical ${when}.`, results: saved.results };
  }
  return { body: model.body, steps, quantities: fields.names };
}
