import { InputError } from "@fissura/errors";
import { type Monitor, monitorValues, type SolidModel } from "@fissura/fe-core";
import { type CrackShape, readStl } from "@fissura/levelset";
import { type CaseContext, compileValue, within } from "@fissura/workflow";
import { type GrownSolid, type SolidGeometry, solidGrowth } from "@fissura/xfem";
import type { CrackGrowthCase } from "./schema";
import type { Growth } from "./steps";

function shapeOf(
  { disc, ellipse, polygon, file }: CrackGrowthCase["cracks"][number],
  context: CaseContext,
): CrackShape {
  if (disc) return { disc };
  if (ellipse) return { ellipse };
  if (polygon) return { polygon };
  if (file !== undefined) return { surface: within(["file"], () => readStl(context.readFile(file))) };
  throw new InputError(
    "A crack in a solid is a surface.",
    'Give it as a "disc", an "ellipse", a "polygon" or an STL "file".',
  );
}

export function prepareSolid(
  { cracks, enrichment, refinement, growth }: CrackGrowthCase,
  model: SolidModel,
  monitors: Record<string, Monitor>,
  context: CaseContext,
): Growth<SolidGeometry, GrownSolid> {
  const shapes = cracks.map((entry, index) => ({
    ...within(["cracks", index], () => shapeOf(entry, context)),
    friction: entry.friction,
    pressure: entry.pressure === undefined ? undefined : compileValue(entry.pressure, ["cracks", index, "pressure"]),
  }));
  const { radius: enrichmentRadius, ...intensity } = enrichment ?? {};
  const mesh = { frontSize: refinement?.frontSize, quadratic: refinement?.order === 2 };
  return {
    method: solidGrowth(model, shapes, {
      ...intensity,
      ...mesh,
      enrichmentRadius,
      update: growth?.update,
      updateRadius: growth?.updateRadius,
    }),
    fronts: ({ extensions }, solution) =>
      solution.fronts.map(({ crack, points, doubts }) => ({
        crack: solution.shapes[crack],
        extension: extensions[crack],
        points: points.map(({ at, KI, KII, KIII, G }) => ({ at, KI, KII, KIII, G })),
        doubts,
      })),
    monitors: ({ equilibrium, monitor }) =>
      monitorValues(
        equilibrium,
        Object.fromEntries(Object.entries(monitors).map(([name, own]) => [name, monitor(own)])),
      ),
  };
}
