import { monitorWeights, polylinesOf } from "@fissura/fe-core";
import { linearElastic } from "@fissura/materials";
import { type Body, cellShape, linearTriangles } from "@fissura/mesh";
import { type Band, type ShearBands, shearBands } from "@fissura/sda-embedded";
import {
  type Analysis,
  type App,
  buildSolidModel,
  controlledMonitor,
  defineApp,
  type Outcome,
  pathAnalysis,
  selectPlace,
} from "@fissura/workflow";
import { requireFittingKeys } from "./keys";
import { type ShearBandCase, shearBandSchema } from "./schema";

/** The lines of the bands, the length of them that is cut, and the angle from the x axis to the chord of the first. */
function outcomeOf(bands: ShearBands): Omit<Outcome, "reason"> {
  const polylines = polylinesOf(bands.save()).filter((polyline) => polyline.length > 1);
  if (bands.cutLength === 0) return { results: { bandLength: 0 } };
  const [first, last] = [polylines[0][0], polylines[0][polylines[0].length - 1]];
  const degrees = (Math.atan2(last[1] - first[1], last[0] - first[0]) * 180) / Math.PI;
  return {
    cracks: polylines.map((polyline) => ({ polyline })),
    results: { bandLength: bands.cutLength, bandAngle: (degrees + 180) % 180 },
  };
}

export const shearBand: App<ShearBandCase> = defineApp({
  name: "shear-band",
  description: "Plastic collapse in plane strain, with shear bands that cut through the cells and soften.",
  schema: shearBandSchema,
  prepare(parsedCase, context) {
    const { formulation, loading, tracking } = parsedCase;
    const reshape = (given: Body): Body => {
      const linear = linearTriangles(given);
      if (linear !== given) context.warn("Shear bands need linear cells, so each tri6 is solved as four tri3.");
      return linear;
    };
    const { model, monitors } = buildSolidModel(parsedCase, context, linearElastic, reshape, false);
    const { body } = model;
    const standard = formulation?.startsWith("std") === true;
    requireFittingKeys(
      parsedCase,
      !standard && body.cellCodes.some((_, cell) => cellShape(body, cell).type === "tri3"),
    );
    if (standard)
      context.warn(
        'Plain triangles lock in plastic flow, so the loads are too high. Leave "formulation" out to avoid that.',
      );
    if (formulation === "pgp" && parsedCase.materials.some(({ fractureEnergy }) => fractureEnergy))
      context.warn(
        'With "pgp", each row of cells that softens takes the whole fracture energy, so the work and the loads after ' +
          'the peak depend on the mesh. Leave "formulation" out to avoid that.',
      );
    const materials = parsedCase.materials.map(({ yieldStress, softeningModulus, fractureEnergy }, index) => {
      if (softeningModulus && !fractureEnergy)
        context.warn(
          `materials[${index}] softens with no "fractureEnergy", so the results depend on the size of the cells.`,
        );
      return yieldStress === undefined ? undefined : { yieldStress, softeningModulus, fractureEnergy };
    });
    const footings = parsedCase.footings?.map(({ on, smooth }, index) => ({
      on: selectPlace(body, on, { need: "facets", path: ["footings", index, "on"] }),
      smooth,
    }));
    const initial = shearBands(model, materials, parsedCase.bands as Band[] | undefined, {
      ...parsedCase,
      ...tracking,
      footings,
    });
    const analysisOf = (start: ShearBands, warn: (message: string) => void): Analysis =>
      pathAnalysis(start, loading, monitors, { ...context, warn }, (state) => outcomeOf(start.restore(state)));
    const direct = analysisOf(initial, (message) => context.warn(message));
    if (tracking?.lines === "first-yield") return direct;
    const controlled = controlledMonitor(loading, monitors);
    const weights = controlled && monitorWeights(initial.space, controlled);
    const control = loading.control === "displacement" || loading.control === "opening" ? "monitor" : loading.control;
    return {
      body,
      *steps(saved) {
        // A checkpoint holds the lines that the trial run found.
        if (saved) return yield* direct.steps(saved);
        const scouted = initial.scouted({ ...loading, control, monitor: weights && (() => weights) });
        return yield* analysisOf(scouted, () => {}).steps();
      },
    };
  },
});
