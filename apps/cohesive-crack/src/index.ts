import { InputError } from "@fissura/errors";
import { linearElastic, neoHooke } from "@fissura/materials";
import {
  type App,
  buildSoftening,
  buildSolidModel,
  defineApp,
  pathAnalysis,
  selectPlace,
  within,
} from "@fissura/workflow";
import { type CohesiveMaterial, type PlaneCrack, planeCohesiveCracks, polylinesOf } from "@fissura/xfem";
import { type CohesiveCrackCase, cohesiveCrackSchema } from "./schema";

function cohesiveMaterials({ materials, strain }: CohesiveCrackCase): (CohesiveMaterial | undefined)[] {
  return materials.map((entry, index) =>
    within(["materials", index], () => {
      if (entry.friction && strain === "finite") {
        throw new InputError("Friction is available at small strain only.", 'Remove it, or use "strain: small".', {
          path: ["friction"],
        });
      }
      const softening = buildSoftening(entry);
      return softening && { ...entry, softening };
    }),
  );
}

export const cohesiveCrack: App<CohesiveCrackCase> = defineApp({
  name: "cohesive-crack",
  description: "Cohesive cracks that cut through cells, followed from first cracking through the peak to failure.",
  schema: cohesiveCrackSchema,
  prepare(parsedCase, context) {
    const { strain, cracks, tracking, loading } = parsedCase;
    const cohesive = cohesiveMaterials(parsedCase);
    const { model, monitors } = buildSolidModel(parsedCase, context, strain === "finite" ? neoHooke : linearElastic);
    if (!cohesive.some(Boolean)) context.warn('No material has a "tensileStrength", so nothing will crack.');
    const { on, spacing } = parsedCase.nucleation ?? {};
    const cells =
      on === undefined ? undefined : selectPlace(model.body, on, { need: "cells", path: ["nucleation", "on"] }).cells;
    const nucleation = parsedCase.nucleation && { spacing, cells };
    const initial = planeCohesiveCracks({ model, cohesive }, cracks as PlaneCrack[], { ...tracking, nucleation });
    return pathAnalysis(initial, loading, monitors, context, (state) => ({
      cracks: polylinesOf(state).map((polyline) => ({ polyline })),
    }));
  },
});
