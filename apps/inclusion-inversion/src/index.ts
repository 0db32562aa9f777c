import { InclusionInversion } from "@fissura/inverse";
import { type App, defineApp } from "@fissura/workflow";
import { materialOf, measurementsOf, modelOf, regionOf } from "./build";
import { chartsOf } from "./report";
import { type InclusionCase, inclusionSchema } from "./schema";
import { inclusionSteps } from "./steps";

export const inclusionInversion: App<InclusionCase> = defineApp({
  name: "inclusion-inversion",
  description: "The shape and the material of inclusions, from a measured field.",
  schema: inclusionSchema,
  prepare(parsedCase, context) {
    const { known, inversion: options } = parsedCase;
    const model = modelOf(parsedCase, context);
    const { min, max } = model.body.bounds;
    const center = min.map((low, axis) => (low + max[axis]) / 2);
    const semiAxes = min.map((low, axis) => 0.3 * (max[axis] - low));
    const { shapes = [{ ellipse: { center, semiAxes } }], ...material } = parsedCase.inclusion;
    const matrix = materialOf(parsedCase, parsedCase.matrix, ["matrix"]);
    const guess = {
      matrix,
      inclusion: materialOf(parsedCase, { ...matrix, ...material }, ["inclusion"]),
      shape: regionOf(shapes, ["inclusion", "shapes"]),
    };
    const measurements = measurementsOf(parsedCase, model, context);
    const inversion = new InclusionInversion(model, parsedCase.model, measurements, guess, options);
    if (inversion.onlyRatios) {
      context.warn(
        "No force or source is given, so the data fix only the ratio of the moduli. The map keeps the matrix at its first guess. A known load would fix both.",
      );
    }
    const truth = known && regionOf(known.inclusion.shapes, ["known", "inclusion", "shapes"]);
    return {
      body: model.body,
      steps: (state) => inclusionSteps(inversion, model.body, options, truth, state),
      charts: chartsOf,
    };
  },
});
