import { InputError } from "@fissura/errors";
import { type Analysis, type App, buildSolidModel, defineApp } from "@fissura/workflow";
import { preparePlane } from "./plane";
import { type CrackGrowthCase, crackGrowthSchema } from "./schema";
import { prepareSolid } from "./solid";
import { growthSteps } from "./steps";

function checkGrowth({ growth, fatigue }: CrackGrowthCase, bodySize: number): void {
  if (growth && growth.increment < 1e-8 * bodySize) {
    throw new InputError(
      "The increment is too small to move a crack in this body.",
      "Give it in the mesh's unit of length; one or two cells suit most runs.",
      { path: ["growth", "increment"] },
    );
  }
  const { threshold = 0, ratio = 0, toughness = Number.POSITIVE_INFINITY } = fatigue ?? {};
  if (threshold >= (1 - ratio) * toughness) {
    throw new InputError(
      "The part would break before ΔK reached the threshold.",
      'Check the units, and whether "threshold" and "toughness" are swapped.',
      { path: ["fatigue", "threshold"] },
    );
  }
}

export const crackGrowth: App<CrackGrowthCase> = defineApp({
  name: "crack-growth",
  description: "Stress intensity factors, crack path and fatigue life of a linear elastic body, by X-FEM.",
  schema: crackGrowthSchema,
  prepare(parsedCase, context) {
    const { growth, fatigue } = parsedCase;
    const { model, monitors } = buildSolidModel(parsedCase, context);
    checkGrowth(parsedCase, model.body.bounds.size);
    if (fatigue && !growth) context.warn('No cycles are counted, because the case has no "growth".');
    const options = { steps: 0, increment: 0, ...growth, fatigue };
    const analysis = (warnings: readonly string[], steps: Analysis["steps"]): Analysis => {
      for (const warning of warnings) context.warn(warning);
      return { body: model.body, sharable: true, steps };
    };
    if (model.kind === "solid") {
      const solid = prepareSolid(parsedCase, model, monitors, context);
      return analysis(solid.method.warnings, (state) => growthSteps(solid, options, state));
    }
    const plane = preparePlane(parsedCase, model, monitors);
    return analysis(plane.method.warnings, (state) => growthSteps(plane, options, state));
  },
});
