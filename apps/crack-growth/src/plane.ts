import { InputError } from "@fissura/errors";
import { type Monitor, monitorValues, type SolidModel } from "@fissura/fe-core";
import { compileValue } from "@fissura/workflow";
import { type Crack, type PlaneGeometry, type PlaneSolution, planeGrowth } from "@fissura/xfem";
import type { CrackGrowthCase } from "./schema";
import type { Growth } from "./steps";

export function preparePlane(
  { cracks, enrichment, refinement, growth }: CrackGrowthCase,
  model: SolidModel,
  monitors: Record<string, Monitor>,
): Growth<PlaneGeometry, PlaneSolution> {
  const solidOnly = {
    refinement,
    "growth.update": growth?.update,
    "growth.updateRadius": growth?.updateRadius,
    "enrichment.intensity": enrichment?.intensity,
    "enrichment.smoothing": enrichment?.smoothing,
  };
  for (const [key, value] of Object.entries(solidOnly)) {
    if (value !== undefined)
      throw new InputError(`"${key}" is for solid models only.`, "Remove it.", { path: key.split(".") });
  }
  const given = cracks.map(({ polyline, pressure, friction }, index): Crack => {
    if (!polyline)
      throw new InputError("A crack in a plane model is a line.", 'Give it as a "polyline".', {
        path: ["cracks", index],
      });
    return {
      polyline,
      friction,
      pressure: pressure === undefined ? undefined : compileValue(pressure, ["cracks", index, "pressure"]),
    };
  });
  return {
    method: planeGrowth(model, given, { enrichmentRadius: enrichment?.radius, domainRadius: enrichment?.domainRadius }),
    fronts: ({ extensions }, { tips }) =>
      tips.map(({ crack, end, at, KI, KII, G, T, doubts }) => ({
        crack,
        end,
        extension: extensions[crack][end],
        points: [{ at, KI, KII, KIII: 0, G, T }],
        doubts,
      })),
    monitors: ({ equilibrium }) => monitorValues(equilibrium, monitors),
    cracks: ({ polylines }) => polylines.map((polyline) => ({ polyline })),
  };
}
