import { type PlaneCrack, polylinesOf } from "@fissura/fe-core";
import { type Body, linearTriangles } from "@fissura/mesh";
import { monitorsBesideCracks, pointCracks, trackedCracks } from "@fissura/sda-embedded";
import { type App, buildSolidModel, defineApp, pathAnalysis, selectPlace, within } from "@fissura/workflow";
import { inelasticCrackAnalysis } from "./inelastic/analysis";
import { defaultFormulation, requireFittingKeys } from "./keys";
import { bulkOf, crackLawOf, softeningOf, surfaceOf } from "./laws";
import { type EmbeddedCrackCase, embeddedCrackSchema } from "./schema";

export const embeddedCrack: App<EmbeddedCrackCase> = defineApp({
  name: "embedded-crack",
  description: "Cohesive cracks embedded in cells, with no extra unknowns, followed through the peak to failure.",
  schema: embeddedCrackSchema,
  prepare(parsedCase, context) {
    const { formulation = defaultFormulation(parsedCase), modes, tracking, loading, materials } = parsedCase;
    requireFittingKeys(parsedCase, formulation);
    if (formulation === "ductile" || formulation === "return-mapping")
      return inelasticCrackAnalysis(parsedCase, formulation, context);
    const reshape = (body: Body): Body => {
      const linear = formulation === "skon" ? body : linearTriangles(body);
      if (linear !== body)
        context.warn(
          `The formulation "${formulation}" needs linear cells, so each tri6 is solved as four tri3 on the same nodes.`,
        );
      return linear;
    };
    const { model, monitors: asked } = buildSolidModel(parsedCase, context, bulkOf, reshape);
    const cohesive = materials.map((entry, index) =>
      within(["materials", index], () => {
        const softening = softeningOf(entry, model.materials[index].young);
        return (
          softening && { ...entry, softening, surface: surfaceOf(entry, softening), law: crackLawOf(entry, softening) }
        );
      }),
    );
    if (!cohesive.some(Boolean)) context.warn('No material has a "tensileStrength", so nothing will crack.');
    const cracks = (parsedCase.cracks ?? []) as PlaneCrack[];
    const monitors = (): typeof asked => (cracks.length > 0 ? monitorsBesideCracks(model.body, cracks, asked) : asked);
    const densities = materials.map(({ density }) => density);
    if (formulation === "rotating" || formulation === "fixed" || formulation === "multiple") {
      const notches = cracks.filter((crack) => "polyline" in crack);
      return pathAnalysis(
        pointCracks(model, cohesive, formulation, notches),
        loading,
        monitors(),
        context,
        undefined,
        densities,
      );
    }

    const { on, spacing } = parsedCase.nucleation ?? {};
    const cells =
      on === undefined ? undefined : selectPlace(model.body, on, { need: "cells", path: ["nucleation", "on"] }).cells;
    const initial = trackedCracks({ model, cohesive }, cracks, {
      ...tracking,
      nucleation: parsedCase.nucleation && { spacing, cells },
      formulation,
      modes,
      jumpUpdate: parsedCase.jumpUpdate,
      laws: cohesive.map((own) => own?.law),
      viscosities: materials.map(({ viscosity }) => (viscosity === "automatic" ? undefined : viscosity)),
    });
    return pathAnalysis(
      initial,
      loading,
      monitors(),
      context,
      (state) => ({
        cracks: polylinesOf(state).map((polyline) => ({ polyline })),
        results: formulation === "skon" ? undefined : { mismatch: initial.restore(state).mismatch },
      }),
      densities,
    );
  },
});
