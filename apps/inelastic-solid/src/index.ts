import { InputError } from "@fissura/errors";
import type { SolidModel } from "@fissura/fe-core";
import { hasPotential } from "@fissura/materials";
import {
  type App,
  buildBulkLaw,
  buildSolidModel,
  defaultStrain,
  defineApp,
  inelasticAnalysis,
} from "@fissura/workflow";
import { adaptiveAnalysis } from "./adaption/analysis";
import { type InelasticSolidCase, inelasticSolidSchema } from "./schema";
import { defaultVolume, volumeWarning } from "./volume";

type Loading = NonNullable<InelasticSolidCase["loading"]>;

const MOST_STEPS = 1_000_000;

function cyclicLoading({
  amplitude,
  mean,
  cycles,
  stepsPerCycle,
  tolerance,
}: NonNullable<InelasticSolidCase["cycling"]>): Loading {
  if (cycles * stepsPerCycle > MOST_STEPS) {
    throw new InputError(
      `These cycles take more than ${MOST_STEPS} steps.`,
      'Ask for fewer, or find a long life with the analysis "material-point".',
      { path: ["cycling", "cycles"] },
    );
  }
  const to = Array.from({ length: 4 * cycles }, (_, quarter) => mean + amplitude * [1, 0, -1, 0][quarter % 4]);
  return { to, steps: stepsPerCycle / 4, tolerance };
}

function requireMinimum({ materials }: SolidModel, { control = "load" }: Loading): void {
  const refuse = (cause: string): never => {
    throw new InputError(cause, 'Use "solver: newton".', { path: ["solver"] });
  };
  const index = materials.findIndex((law) => !hasPotential(law));
  if (index >= 0)
    refuse(`materials[${index}] has no incremental energy to minimise, as with damage or a return mapping.`);
  if (control !== "load") refuse(`Minimisation needs a given load, but this case has ${control} control.`);
}

export const inelasticSolid: App<InelasticSolidCase> = defineApp({
  name: "inelastic-solid",
  description:
    "Hyperelastic, plastic and damaging solids, at small or finite strain, to a limit load or a fatigue life.",
  schema: inelasticSolidSchema,
  prepare(parsedCase, context) {
    const { materials, strain = defaultStrain(materials), cycling, solver, volume, adaption } = parsedCase;
    const built = buildSolidModel(
      parsedCase,
      context,
      (moduli, entry) => buildBulkLaw(moduli, entry, strain),
      undefined,
      false,
    );
    const model = { ...built.model, meanVolume: (volume ?? defaultVolume(built.model)) === "mean" };
    const loading = cycling ? cyclicLoading(cycling) : (parsedCase.loading as Loading);
    const minimise = solver === "minimisation";
    if (minimise && !adaption) requireMinimum(model, loading);
    const warning = volumeWarning(model);
    if (warning) context.warn(warning);
    if (strain === "finite" && parsedCase.loads?.some((load) => load.pressure !== undefined)) {
      context.warn(
        "A pressure acts on the undeformed surface and does not follow it, so a burst pressure would come out too high. Trust the result only while that surface changes little.",
      );
    }
    if (adaption) return adaptiveAnalysis(parsedCase, adaption, { model, monitors: built.monitors, loading }, context);
    const passing = parsedCase.supports.findIndex(({ steps }) => steps);
    if (passing >= 0) {
      throw new InputError("Only an adaptive run can release a support.", 'Add "adaption: { method: none }".', {
        path: ["supports", passing, "steps"],
      });
    }
    const options = { minimise, stepsPerCycle: cycling?.stepsPerCycle };
    return { ...inelasticAnalysis(model, loading, built.monitors, context, options), sharable: true };
  },
});
