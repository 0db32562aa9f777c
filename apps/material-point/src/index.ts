import { InputError } from "@fissura/errors";
import type { Material } from "@fissura/materials";
import {
  COMPONENTS,
  type Controls,
  curveHistory,
  cyclicHistory,
  deformationHistory,
  mixedHistory,
} from "@fissura/variational-updates";
import {
  type App,
  buildBulkLaw,
  defaultStrain,
  defineApp,
  elasticModuli,
  type Outcome,
  type SavedState,
  type Step,
  within,
} from "@fissura/workflow";
import { fitCharts, historyCharts, strainLifeChart } from "./charts";
import { type Fitting, fitWarnings, prepareFit } from "./fitting";
import { type MaterialPointCase, MOST_CYCLES, materialPointSchema, type StrainLife } from "./schema";
import { historyStream, monitorName, type PointTest, type Stream, strainLifeStream } from "./streams";

const HISTORIES = ["deformation", "path", "cycling", "strainLife"] as const;
/** Where each component stands in a deformation gradient. */
const PLACES = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [1, 2],
  [0, 2],
];

function drivenBy(controls: readonly (Controls | undefined)[]): number[] {
  return [...COMPONENTS.keys()].filter((k) =>
    controls.some((each) => each?.strain?.[COMPONENTS[k]] || each?.stress?.[COMPONENTS[k]]),
  );
}

function testOf(parsedCase: MaterialPointCase, law: Material, fitting?: Fitting): PointTest | StrainLife {
  const { deformation, path, cycling, strainLife } = parsedCase;
  const [first, second] = HISTORIES.filter((key) => parsedCase[key]);
  const fix = `Give one of ${HISTORIES.map((key) => `"${key}"`).join(", ")}.`;
  if (second) throw new InputError(`"${first}" and "${second}" cannot stand in one case.`, fix, { path: [second] });
  if (deformation) {
    const { to, steps } = deformation;
    const moves = ([i, j]: readonly number[]): boolean =>
      to.some((rows) => rows[i][j] !== Number(i === j) || rows[j][i] !== Number(i === j));
    const driven = [...PLACES.keys()].filter((k) => moves(PLACES[k]));
    return { history: within(["deformation"], () => deformationHistory(to, steps)), driven };
  }
  if (path) return { history: within(["path"], () => mixedHistory(path.to, path.steps)), driven: drivenBy(path.to) };
  if (cycling) {
    const driven = drivenBy([cycling.amplitude, cycling.mean]);
    const { cycles = law.failure ? MOST_CYCLES : 10 } = cycling;
    const history = within(["cycling"], () => cyclicHistory({ ...cycling, cycles }));
    return { history, driven, stepsPerCycle: cycling.stepsPerCycle };
  }
  const [curve] = fitting?.curves ?? [];
  const test =
    strainLife ??
    fitting?.lives ??
    (curve && { history: curveHistory(curve), driven: [COMPONENTS.indexOf(curve.component)] });
  if (!test) throw new InputError("The case does not say what to do with the material.", fix, { path: [] });
  return test;
}

type Saved = { readonly stream: SavedState; readonly values: readonly number[]; readonly misfit: number };

/** Fits first. A checkpoint holds the fitted values, so that a resumed run does not fit again. */
function* fitted(stream: Stream, fitting: Fitting, saved?: Saved): Generator<Step, Outcome> {
  const fit = saved ?? fitting.run();
  const { values, misfit } = fit;
  let warnings = "rank" in fit ? fitWarnings(fit) : [];
  const steps = stream(fitting.lawOf(values), saved?.stream);
  let next = steps.next();
  for (; !next.done; next = steps.next()) {
    const step = next.value;
    yield {
      ...step,
      warnings: [...warnings, ...step.warnings],
      save: (): Saved => ({ stream: step.save(), values, misfit }),
    };
    warnings = [];
  }
  const named = Object.fromEntries(fitting.names.map((name, k) => [name, values[k]]));
  return { ...next.value, results: { ...named, misfit, ...next.value.results } };
}

export const materialPoint: App<MaterialPointCase> = defineApp({
  name: "material-point",
  description:
    "One material point under any history of strain and stress: loops, fatigue life, and fits to measurements.",
  schema: materialPointSchema,
  prepare(parsedCase, context) {
    const { materials, strain = defaultStrain(materials), fit, output } = parsedCase;
    const build = (entry: (typeof materials)[number]): Material => buildBulkLaw(elasticModuli(entry), entry, strain);
    const law = within(["materials", 0], () => build(materials[0]));
    const fitting = fit && within(["fit"], () => prepareFit(fit, materials[0], build, context));
    const test = testOf(parsedCase, law, fitting);
    const single = "history" in test;
    if (!single && !law.failure) {
      throw new InputError("This material never fails, so it has no strain-life curve.", 'Give it "damage".', {
        path: ["strainLife"],
      });
    }
    const stream = single ? historyStream(test, output?.every) : strainLifeStream(test);
    const variables = Object.keys(law.variables ?? {});
    const components = [...COMPONENTS.keys()].flatMap((k) => [monitorName("strain", k), monitorName("stress", k)]);
    return {
      quantities: single ? [...components, ...variables] : ["amplitude", "life"],
      steps: (state) => (fitting ? fitted(stream, fitting, state as Saved | undefined) : stream(law, state)),
      charts: (summary) => [
        ...(fitting ? fitCharts(summary, fitting) : []),
        ...(single ? historyCharts(summary, test, variables) : [strainLifeChart(summary, fitting?.lives)]),
      ],
    };
  },
});
