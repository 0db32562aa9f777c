import { InputError } from "@fissura/errors";
import { damagingLayer, linearElastic, type Material } from "@fissura/materials";
import { JointedRock } from "@fissura/poromechanics";
import {
  type Analysis,
  buildSolidModel,
  type CaseContext,
  elasticModuli,
  inelasticAnalysis,
  pathAnalysis,
  selectPlace,
  sharedLaw,
  within,
} from "@fissura/workflow";
import type { MeshedCase } from "./schema";

/** Cohesive elements between elastic cells; or, with no such elements, cells that damage and never crack. */
export function betweenCells(parsed: MeshedCase, context: CaseContext): Analysis {
  const { cohesiveElements, loading, materials, deductDamage } = parsed;
  const lawOf = (entry: MeshedCase["materials"][number]): Material | undefined =>
    entry.dsid &&
    within(["dsid"], () => sharedLaw("dsid", elasticModuli(entry), entry.dsid as NonNullable<typeof entry.dsid>));
  const { model, monitors } = buildSolidModel(
    parsed,
    context,
    (moduli, entry) => (!cohesiveElements && lawOf(entry)) || linearElastic(moduli),
  );
  if (!cohesiveElements) {
    if (materials.some(({ fractureEnergy }) => fractureEnergy))
      context.warn('Without "cohesiveElements", a dsid material damages but never cracks.');
    return inelasticAnalysis(model, loading, monitors, context);
  }
  const layers = materials.map((entry, index) =>
    within(["materials", index], () => {
      const [bulk, criticalDamage] = [lawOf(entry), entry.dsid?.critical];
      if (!bulk) return undefined;
      if (!criticalDamage || !entry.fractureEnergy)
        throw new InputError(
          "A cohesive element must know when and how to soften.",
          'Give "critical" under "dsid", and a "fractureEnergy".',
        );
      return damagingLayer({
        bulk,
        thickness: cohesiveElements.thickness,
        criticalDamage,
        fractureEnergy: entry.fractureEnergy,
        deductDamage,
      });
    }),
  );
  const { on } = cohesiveElements;
  const nodes =
    on === undefined
      ? Array(model.body.nodeCount).keys()
      : selectPlace(model.body, on, { need: "nodes", path: ["cohesiveElements", "on"] }).nodes;
  // Between two materials the later entry holds.
  const layerOf = (...cells: number[]): (typeof layers)[number] =>
    cells
      .map((cell) => model.cellMaterial[cell])
      .sort((a, b) => b - a)
      .map((material) => layers[material])
      .find(Boolean);
  const rock = within(["cohesiveElements"], () => new JointedRock(model, nodes, layerOf));
  return {
    ...pathAnalysis(rock, { tolerance: 1e-7, ...loading }, monitors, context),
    quantities: ["damage", "damageEnergy", "crackArea"],
  };
}
