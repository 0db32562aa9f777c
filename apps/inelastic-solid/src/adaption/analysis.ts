import { InputError } from "@fissura/errors";
import { type Loading, levelsOf, type Monitor, type SolidModel } from "@fissura/fe-core";
import { AdaptiveSolid, type AdaptiveState, resultsOf } from "@fissura/mesh-adapt";
import {
  type Analysis,
  buildSoftening,
  type CaseContext,
  type Outcome,
  type SavedState,
  type Step,
  within,
} from "@fissura/workflow";
import type { InelasticSolidCase } from "../schema";
import { adaptionCharts } from "./charts";
import { adaptionWarnings, bearingWarning, checkAdaption, checkLoading, holdsIn, isDriven } from "./check";
import type { AdaptionEntry } from "./schema";

/** `run` counts the methods, and `round` the adaptions within the state's load step. */
type Saved = {
  readonly run: number;
  readonly round: number;
  readonly state: AdaptiveState;
  readonly results: Readonly<Record<string, number>>;
  /** The supports that have been warned of. */
  readonly warned: readonly number[];
};

const OWN_MONITORS = ["potential", "nodes", "unknowns", "loadStep", "round", "run", "crackArea"];

/**
 * Each load step is solved on the mesh as it stands, and then again after each round of adaption. All of these are steps of
 * the results.
 * @throws InputError if the case cannot be adapted
 */
export function adaptiveAnalysis(
  parsedCase: InelasticSolidCase,
  adaption: AdaptionEntry,
  {
    model,
    monitors,
    loading,
  }: { model: SolidModel; monitors: Record<string, Monitor>; loading: Pick<Loading, "to" | "steps"> },
  context: CaseContext,
): Analysis {
  const { body } = model;
  const { cohesive, compare = [], rounds, mostNodes = 10 * body.nodeCount } = adaption;
  const softening =
    cohesive && within(["adaption", "cohesive"], () => buildSoftening({ softening: "linear", ...cohesive }));
  const solid = new AdaptiveSolid(model, {
    monitors,
    holds: (support, step) => holdsIn(parsedCase, support, step),
    cohesion: softening && { softening, shearRatio: cohesive.shearRatio },
  });
  const levels = levelsOf({ to: loading.to, steps: loading.steps }) ?? [];
  checkAdaption(model, adaption, mostNodes);
  checkLoading(parsedCase, model, levels.length, context);
  const taken = OWN_MONITORS.find((name) => name in monitors);
  if (taken)
    throw new InputError(`An adaptive run has its own "${taken}".`, "Rename this monitor.", {
      path: ["monitors", taken],
    });
  for (const warning of adaptionWarnings(model, adaption)) context.warn(warning);
  const methods = [...compare, adaption.method];

  /** Nodes that cannot be taken back are shared out over the load steps. */
  const nodesIn = (step: number): number =>
    adaption.coarsenBelow ? mostNodes : body.nodeCount + ((mostNodes - body.nodeCount) * step) / levels.length;

  function next(last: Saved): Saved | undefined {
    const { run, round, state } = last;
    const options = { ...adaption, method: methods[run], mostNodes: nodesIn(state.step) };
    const plain = methods[run] === "uniform" ? { flips: false } : {};
    const migration = adaption.migration && methods[run].endsWith("r");
    const adapted = state.step > 0 && round < rounds && solid.adapt(state, { ...options, migration, ...plain });
    if (adapted) return { ...last, round: round + 1, state: solid.crack(adapted, adaption.flips) };
    if (state.step === levels.length)
      return run + 1 < methods.length ? next({ ...last, run: run + 1, round: 0, state: solid.initial }) : undefined;
    const loaded = solid.load(state, levels[state.step]);
    // Cells turn before their facets open, since an open facet stays.
    const turned = cohesive && adaption.flips && solid.adapt(loaded, options);
    return { ...last, round: 0, state: solid.crack(turned || loaded, adaption.flips) };
  }

  function* steps(resumed?: SavedState): Generator<Step, Outcome> {
    let last = (resumed as Saved | undefined) ?? { run: 0, round: 0, state: solid.initial, results: {}, warned: [] };
    for (let saved = resumed ? next(last) : last; saved; saved = next(last)) {
      const { run, round, state } = saved;
      const { potential, stored, dissipated, displacement, frame, crackArea, ...values } = resultsOf(solid, state);
      const nodes = values.model.body.nodeCount;
      const cracked = cohesive && { crackArea };
      const own =
        run < compare.length
          ? { [`${methods[run]}Potential`]: potential, [`${methods[run]}Nodes`]: nodes }
          : { potential, nodes, ...cracked };
      const { warned } = saved;
      const bearing = values.concentrated.filter(
        (support) => methods[run] !== "none" && !isDriven(model.supports[support]) && !warned.includes(support),
      );
      const now = { ...saved, results: { ...saved.results, ...own }, warned: [...warned, ...bearing] };
      const replaces = round > 0 ? "last" : run > last.run ? "all" : undefined;
      last = now;
      const course = {
        potential,
        nodes,
        unknowns: displacement.length,
        loadStep: state.step,
        round,
        ...cracked,
        ...(compare.length > 0 && { run }),
      };
      yield {
        record: {
          loadFactor: state.loadFactor,
          cycles: 0,
          monitors: { ...values.monitors, ...values.variables, ...values.monitors, ...course },
          energy: { external: stored + dissipated, stored, dissipated },
          fronts: [],
          ...(replaces && { replaces }),
        },
        unknowns: displacement.length,
        progress:
          state.step === 0 ? 0 : (run + (state.step - 1 + (round + 1) / (rounds + 1)) / levels.length) / methods.length,
        warnings: bearing.map(bearingWarning),
        frame,
        save: () => now,
      };
    }
    const nodes = last.results.nodes;
    const ending =
      last.round === rounds
        ? `it had taken all its rounds, ${rounds} in each load step`
        : nodes >= mostNodes
          ? `the mesh had ${nodes} nodes`
          : "no move led to a lower equilibrium";
    return { reason: `All load steps are done. Adaption ended when ${ending}.`, results: last.results };
  }
  const variables = model.materials.flatMap((law) => Object.keys(law.variables ?? {}));
  return {
    body,
    steps,
    quantities: [...OWN_MONITORS, ...variables],
    charts: (summary) => adaptionCharts(summary, parsedCase, adaption, body),
  };
}
