import { type Analysis, type App, buildSolidModel, defineApp } from "@fissura/workflow";
import { preparePlane } from "./plane";
import { type CrackGrowthCase, crackGrowthSchema } from "./schema";
import { prepareSolid } from "./solid";
import { growthSteps } from "./steps";

export const crackGrowth: App<CrackGrowthCase> = defineApp({
  name: "crack-growth",
  description: "Stress intensity factors, crack path and fatigue life of a linear elastic body, by X-FEM.",
  schema: crackGrowthSchema,
  prepare(parsedCase, context) {
    const { growth, fatigue } = parsedCase;
    const { model, monitors } = buildSolidModel(parsedCase, context);
    if (fatigue && !growth) context.warn('No cycles are counted, because the case has no "growth".');
    const options = { steps: 0, increment: 0, ...growth, fatigue };
    const analysis = (warnings: readonly string[], steps: Analysis["steps"]): Analysis => {
      for (const warning of warnings) context.warn(warning);
      return { body: model.body, steps };
    };
    if (model.kind === "solid") {
      const solid = prepareSolid(parsedCase, model, monitors, context);
      return analysis(solid.method.warnings, (state) => growthSteps(solid, options, state));
    }
    const plane = preparePlane(parsedCase, model, monitors);
    return analysis(plane.method.warnings, (state) => growthSteps(plane, options, state));
  },
});
