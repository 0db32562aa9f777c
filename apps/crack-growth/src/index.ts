import { type App, buildSolidModel, compileValue, defineApp } from "@fissura/workflow";
import { CrackedBody } from "@fissura/xfem";
import { type CrackGrowthCase, crackGrowthSchema } from "./schema";
import { growthSteps } from "./steps";

export const crackGrowth: App<CrackGrowthCase> = defineApp({
  name: "crack-growth",
  description: "Stress intensity factors, crack path and fatigue life of a linear elastic body, by X-FEM.",
  schema: crackGrowthSchema,
  prepare(parsedCase, context) {
    const { enrichment, growth, fatigue } = parsedCase;
    const { model, monitors } = buildSolidModel(parsedCase, context);
    const body = new CrackedBody(model, {
      enrichmentRadius: enrichment?.radius,
      domainRadius: enrichment?.domainRadius,
    });
    const { cracks, warnings } = body.check(
      parsedCase.cracks.map(({ pressure, ...crack }, index) => ({
        ...crack,
        pressure: pressure === undefined ? undefined : compileValue(pressure, ["cracks", index, "pressure"]),
      })),
    );
    if (fatigue && !growth) warnings.push('No cycles are counted, because the case has no "growth".');
    for (const warning of warnings) context.warn(warning);
    const options = { steps: 0, increment: 0, ...growth, fatigue };
    return { body: model.body, steps: (state) => growthSteps(body, cracks, options, monitors, state) };
  },
});
