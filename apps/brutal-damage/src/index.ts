import { type BrittleState, checkBrittleModel, drawBody, followBrittleDamage } from "@fissura/bem-mode-iii";
import { InputError } from "@fissura/errors";
import {
  type Analysis,
  type App,
  type CaseContext,
  type CasePath,
  type Chart,
  defineApp,
  type Outcome,
  type SavedState,
  type Step,
  type Summary,
} from "@fissura/workflow";
import { buildModel } from "./build-model";
import { type BrutalDamageCase, brutalDamageSchema } from "./schema";

/** The fronts of every `stride`-th step, and of the latest, are kept to be drawn. */
type Saved = {
  readonly state: BrittleState;
  readonly results: Readonly<Record<string, number>>;
  readonly stride: number;
  readonly drawn: readonly { readonly step: number; readonly fronts: readonly (readonly (readonly number[])[])[] }[];
};

const QUANTITIES = ["damagedArea", "fronts"];
const MOST_DRAWN = 14;
/** The block of a case that holds each key of the model. */
const BLOCKS: Readonly<Record<string, CasePath>> = {
  holes: ["boundary", "holes"],
  conditions: ["supports"],
  remoteStress: ["loads"],
  depth: ["growth", "depth"],
  increment: ["growth", "increment"],
};

function chartsOf({ steps }: Summary, names: readonly string[]): Chart[] {
  const x = steps.map(({ monitors }) => monitors.damagedArea);
  const chart = (yLabel: string, curves: Record<string, number[]>): Chart => ({
    title: `${yLabel} against damaged area`,
    xLabel: "Damaged area",
    yLabel,
    series: Object.entries(curves).map(([label, y]) => ({ label, x, y, steps: [...steps.keys()] })),
  });
  const kinds = ["external", "stored", "dissipated"] as const;
  return [
    chart("Load factor", { computed: steps.map(({ loadFactor }) => loadFactor) }),
    ...names.map((name) => chart(name, { computed: steps.map(({ monitors }) => monitors[name]) })),
    chart("Energy", Object.fromEntries(kinds.map((kind) => [kind, steps.map(({ energy }) => energy[kind])]))),
  ];
}

function prepare(parsedCase: BrutalDamageCase, context: CaseContext): Analysis {
  const { growth, thickness } = parsedCase;
  const { model, monitors } = buildModel(parsedCase);
  try {
    for (const warning of checkBrittleModel(model, growth)) context.warn(warning);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [key = "", ...rest] = error.location.path ?? [];
    throw new InputError(error.message, error.fix, { path: [...(BLOCKS[key] ?? ["boundary"]), ...rest] });
  }

  function* steps(from?: SavedState): Generator<Step, Outcome> {
    let saved = from as Saved | undefined;
    for (const step of followBrittleDamage(model, growth, saved?.state)) {
      const { state, fronts, onset } = step;
      const stride = (saved?.stride ?? 1) * ((saved?.drawn.length ?? 0) > MOST_DRAWN ? 2 : 1);
      const drawn = [...(saved?.drawn ?? []).filter((kept) => kept.step % stride === 0), { step: state.step, fronts }];
      const results =
        saved?.results ??
        (onset ? { onsetLoadFactor: onset.loadFactor, onsetX: onset.at[0], onsetY: onset.at[1] } : {});
      const now: Saved = { state, results, stride, drawn };
      saved = now;
      yield {
        record: {
          loadFactor: state.loadFactor,
          cycles: 0,
          monitors: {
            ...Object.fromEntries(monitors.map(([name, read]) => [name, read(step)])),
            damagedArea: state.damagedArea,
            fronts: fronts.length,
          },
          energy: {
            external: thickness * state.external,
            stored: thickness * state.stored,
            dissipated: thickness * state.dissipated,
          },
          fronts: [],
        },
        unknowns: step.unknowns,
        progress: state.reason ? 1 : state.step / growth.steps,
        warnings: step.warnings,
        frame: step.frame,
        save: () => now,
      };
    }
    const { state, results, drawn } = saved as Saved;
    return {
      reason: state.reason,
      results,
      cracks: drawn.flatMap(({ fronts }) => fronts.map((polyline) => ({ polyline }))),
    };
  }
  const names = monitors.map(([name]) => name);
  return {
    body: drawBody(model, growth),
    steps,
    quantities: QUANTITIES,
    charts: (summary) => chartsOf(summary, names),
  };
}

export const brutalDamage: App<BrutalDamageCase> = defineApp({
  name: "brutal-damage",
  description: "Holes that grow, merge and break through by brittle damage in antiplane shear, with no mesh.",
  schema: brutalDamageSchema,
  prepare,
});
