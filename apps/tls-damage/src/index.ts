import { formatNumber } from "@fissura/errors";
import { checkSupports, constraintsOf, levelsOf, type Monitor, monitorValues, Space } from "@fissura/fe-core";
import {
  checkDamageModel,
  crackPaths,
  type DamageLoading,
  type DamageModel,
  type DamageState,
  followDamage,
  type PhaseRunner,
} from "@fissura/tls";
import {
  type Analysis,
  type App,
  buildSoftening,
  type CaseContext,
  controlledMonitor,
  defineApp,
  type Outcome,
  type SavedState,
  type Step,
} from "@fissura/workflow";
import { buildDamageModel } from "./build-model";
import { phaseClock } from "./phase-clock";
import { type TlsDamageCase, tlsDamageSchema } from "./schema";

function loadingOf({ loading, tls }: TlsDamageCase, monitors: Record<string, Monitor>): DamageLoading {
  const monitor = controlledMonitor(loading, monitors);
  const { control } = loading;
  const levels = levelsOf({
    ...loading,
    control: control === "displacement" || control === "opening" ? "monitor" : control,
    monitor: undefined,
    // A count of steps is an end too.
    until: loading.until ?? (loading.steps === undefined ? undefined : { loadDrop: 1 }),
  });
  return {
    levels,
    controlled: monitor && ((state) => monitorValues(state, { monitor }).monitor),
    until: loading.until,
    steps: levels ? undefined : (loading.steps as number | undefined),
    viscous: tls.viscous,
    tolerance: loading.tolerance,
  };
}

/** What was derived from strengths and fracture energies, in words and in numbers. */
function parametersOf(
  { materials, length, profile, skeleton }: DamageModel,
  parsedCase: TlsDamageCase,
): [string, Record<string, number>] {
  const index = materials.findIndex(Boolean);
  const { criticalEnergy = 0, onsetEnergy = criticalEnergy, depthResistance } = materials[index] ?? {};
  const entry = parsedCase.materials[index];
  const fractureEnergy = (Array.isArray(entry.softening) ? buildSoftening(entry) : entry)?.fractureEnergy;
  const results = {
    length,
    criticalEnergy,
    onsetEnergy,
    fractureEnergy: fractureEnergy ?? 2 * (skeleton?.bulkDamage ?? 1) * profile.area * criticalEnergy * length,
  };
  if (!fractureEnergy && !depthResistance) return ["", results];
  const derived = [
    ...(parsedCase.tls.length ? [] : [`the length ${formatNumber(length, 3)}`]),
    depthResistance
      ? `a critical energy that starts at ${formatNumber(onsetEnergy, 3)} and follows the softening curve`
      : `the critical energy ${formatNumber(criticalEnergy, 3)}`,
  ];
  return [` Derived from materials[${index}]: ${derived.join(" and ")}.`, results];
}

/** The analysis of a case. `run` wraps each phase of each step, so that a caller can time them. */
export function prepareDamage(parsedCase: TlsDamageCase, context: CaseContext, run?: PhaseRunner): Analysis {
  const { model, monitors } = buildDamageModel(parsedCase, context);
  const loading = loadingOf(parsedCase, monitors);
  checkDamageModel(model, loading);
  const space = new Space(model.solid);
  for (const warning of checkSupports(space, constraintsOf(space))) context.warn(warning);
  const [derived, parameters] = parametersOf(model, parsedCase);

  function* steps(saved?: SavedState): Generator<Step, Outcome> {
    const clock = parsedCase.tls.timings ? phaseClock(run) : undefined;
    const path = followDamage(model, loading, saved as DamageState | undefined, clock?.run ?? run);
    let levels = (saved as DamageState | undefined)?.levels;
    let next = path.next();
    for (; !next.done; next = path.next()) {
      const { state, equilibrium, progress, warnings, frame } = next.value;
      const { loadFactor, external, stored, dissipated } = state.account;
      levels = state.levels;
      yield {
        record: {
          loadFactor,
          cycles: 0,
          monitors: monitorValues(equilibrium, monitors),
          energy: { external, stored, dissipated },
          fronts: [],
        },
        unknowns: equilibrium.space.unknownCount,
        progress,
        warnings,
        frame,
        save: () => state,
      };
    }
    const { reason, nuclei, zones, crackArea, junctions, dissipated } = next.value;
    const skeleton = crackArea > 0 && { crackArea, junctions, dissipatedPerArea: dissipated / crackArea };
    const cracks = levels && crackPaths(model, levels).map((polyline) => ({ polyline }));
    return {
      reason: reason + derived,
      cracks,
      results: { ...parameters, nuclei, zones, ...skeleton, ...clock?.seconds },
    };
  }
  return { body: model.solid.body, sharable: true, steps };
}

export const tlsDamage: App<TlsDamageCase> = defineApp({
  name: "tls-damage",
  description: "Thick Level Set damage, which nucleates, branches and merges into cracks with no path given.",
  schema: tlsDamageSchema,
  prepare: (parsedCase, context) => prepareDamage(parsedCase, context),
});
