import { type PlaneCrack, polylinesOf } from "@fissura/fe-core";
import { bandSoftening, linearElastic, plasticCrackLaw, type Softening } from "@fissura/materials";
import { type Body, linearTriangles } from "@fissura/mesh";
import { mixedModeSurface, monitorsBesideCracks, pointCracks, trackedCracks } from "@fissura/sda-embedded";
import {
  type App,
  buildSoftening,
  buildSolidModel,
  defineApp,
  pathAnalysis,
  selectPlace,
  within,
} from "@fissura/workflow";
import { requireFittingKeys } from "./keys";
import { type EmbeddedCrackCase, embeddedCrackSchema, type MaterialEntry } from "./schema";

function softeningOf(entry: MaterialEntry, young: number): Softening | undefined {
  const { band, tensileStrength } = entry;
  return band && tensileStrength ? bandSoftening({ ...band, young, tensileStrength }) : buildSoftening(entry);
}

export const embeddedCrack: App<EmbeddedCrackCase> = defineApp({
  name: "embedded-crack",
  description: "Cohesive cracks embedded in cells, with no extra unknowns, followed through the peak to failure.",
  schema: embeddedCrackSchema,
  prepare(parsedCase, context) {
    const { formulation = parsedCase.model === "solid" ? "rotating" : "skon", modes, tracking, loading } = parsedCase;
    requireFittingKeys(parsedCase, formulation);
    const reshape = (body: Body): Body => {
      const linear = linearTriangles(body);
      if (linear !== body)
        context.warn("Embedded cracks need linear cells, so each tri6 is solved as four tri3 on the same nodes.");
      return linear;
    };
    const { model, monitors } = buildSolidModel(parsedCase, context, linearElastic, reshape);
    const cohesive = parsedCase.materials.map((entry, index) => {
      const softening = within(["materials", index], () => softeningOf(entry, model.materials[index].young));
      const surface = entry.mixedMode && mixedModeSurface(entry.mixedMode.coefficient, entry.mixedMode.exponent);
      return softening && { ...entry, softening, surface };
    });
    if (!cohesive.some(Boolean)) context.warn('No material has a "tensileStrength", so nothing will crack.');
    if (formulation === "rotating" || formulation === "fixed" || formulation === "multiple")
      return pathAnalysis(pointCracks(model, cohesive, formulation), loading, monitors, context);

    const { on, spacing } = parsedCase.nucleation ?? {};
    const cells =
      on === undefined ? undefined : selectPlace(model.body, on, { need: "cells", path: ["nucleation", "on"] }).cells;
    const nucleation = parsedCase.nucleation && { spacing, cells };
    const laws = cohesive.map((own) =>
      own?.unloading === "plastic" ? plasticCrackLaw(own.softening, own.shearStiffness) : undefined,
    );
    const cracks = (parsedCase.cracks ?? []) as PlaneCrack[];
    const initial = trackedCracks({ model, cohesive }, cracks, { ...tracking, nucleation, formulation, modes, laws });
    return pathAnalysis(initial, loading, monitorsBesideCracks(model.body, cracks, monitors), context, (state) => ({
      cracks: polylinesOf(state).map((polyline) => ({ polyline })),
      results: formulation === "skon" ? undefined : { mismatch: initial.restore(state).mismatch },
    }));
  },
});
