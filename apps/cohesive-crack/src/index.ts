import { InputError } from "@fissura/errors";
import { linearElastic } from "@fissura/materials";
import {
  type App,
  buildSoftening,
  buildSolidModel,
  defineApp,
  pathAnalysis,
  selectPlace,
  sharedLaw,
  within,
} from "@fissura/workflow";
import {
  type CohesiveMaterial,
  measureSolidCracks,
  type PlaneCohesiveOptions,
  type PlaneCrack,
  planeCohesiveCracks,
  polylinesOf,
  type SolidCohesiveOptions,
  type SolidCrack,
  type SolidCrackMeasures,
  solidCohesiveCracks,
} from "@fissura/xfem";
import { requireFittingKeys } from "./keys";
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

function solidResults(
  { area, box, largestGap, conflicts }: SolidCrackMeasures,
  fitted: boolean,
): Record<string, number> {
  if (!box) return { crackArea: area };
  const [[crackLeft, crackBottom, crackBack], [crackRight, crackTop, crackFront]] = box;
  const extent = { crackLeft, crackRight, crackBottom, crackTop, crackBack, crackFront };
  return { crackArea: area, ...extent, ...(fitted && { largestGap, nodeConflicts: conflicts }) };
}

export const cohesiveCrack: App<CohesiveCrackCase> = defineApp({
  name: "cohesive-crack",
  description: "Cohesive cracks that cut through cells, followed from first cracking through the peak to failure.",
  schema: cohesiveCrackSchema,
  prepare(parsedCase, context) {
    const { strain, cracks, tracking, loading } = parsedCase;
    requireFittingKeys(parsedCase);
    const cohesive = cohesiveMaterials(parsedCase);
    const { model, monitors } = buildSolidModel(parsedCase, context, (moduli) =>
      strain === "finite" ? sharedLaw("neoHooke", moduli) : linearElastic(moduli),
    );
    if (!cohesive.some(Boolean)) context.warn('No material has a "tensileStrength", so nothing will crack.');
    const { on, spacing } = parsedCase.nucleation ?? {};
    const cells =
      on === undefined ? undefined : selectPlace(model.body, on, { need: "cells", path: ["nucleation", "on"] }).cells;
    const nucleation = parsedCase.nucleation && { spacing, cells };
    const options = { ...tracking, nucleation };
    if (model.kind === "solid") {
      const uncracked = solidCohesiveCracks(
        { model, cohesive },
        cracks as SolidCrack[],
        options as SolidCohesiveOptions,
      );
      const fitted = tracking.method?.endsWith("-fit") ?? false;
      return pathAnalysis(uncracked, loading, monitors, context, (state) => ({
        results: solidResults(measureSolidCracks(uncracked.restore(state)), fitted),
      }));
    }
    const initial = planeCohesiveCracks({ model, cohesive }, cracks as PlaneCrack[], options as PlaneCohesiveOptions);
    return pathAnalysis(initial, loading, monitors, context, (state) => ({
      cracks: polylinesOf(state).map((polyline) => ({ polyline })),
    }));
  },
});
