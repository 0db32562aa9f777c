import { InputError } from "@fissura/errors";
import { type App, defineApp } from "@fissura/workflow";
import { betweenCells } from "./between-cells";
import { calibrate } from "./calibrate";
import { type DamageToFractureCase, damageToFractureSchema, type MeshedCase } from "./schema";
import { throughCells } from "./through-cells";

/** The keys that only cracks through cells take. */
const KEYS = ["fluid", "inSitu", "growth", "cracks"] as const;
const MATERIAL_KEYS = [
  "damage",
  "tensileStrength",
  "shape",
  "permeability",
  "damagePermeability",
  "biot",
  "biotModulus",
] as const;

export const damageToFracture: App<DamageToFractureCase> = defineApp({
  name: "damage-to-fracture",
  description: "Diffuse damage in rock that turns into cohesive cracks, dry or driven by a fluid.",
  schema: damageToFractureSchema,
  prepare(parsed, context) {
    if (parsed.calibration) return calibrate(parsed, parsed.calibration, context);
    const missing = (["model", "loading"] as const).find((key) => !parsed[key]);
    if (missing)
      throw new InputError(`The key "${missing}" is missing.`, "A case with a mesh needs it.", { path: [missing] });
    if (!parsed.cohesiveElements && parsed.materials.every(({ dsid }) => !dsid))
      return throughCells(parsed as MeshedCase, context);
    const [path] = [
      ...KEYS.filter((key) => [parsed[key] ?? []].flat().length > 0).map((key) => [key]),
      ...(parsed.loading?.times ? [["loading", "times"]] : []),
      ...parsed.materials.flatMap((entry, index) =>
        MATERIAL_KEYS.filter((key) => key in entry).map((key) => ["materials", index, key]),
      ),
    ];
    if (path)
      throw new InputError(
        `"${path.at(-1)}" does not go with "dsid" or "cohesiveElements".`,
        "It belongs to cracks that grow through the cells. Remove one or the other.",
        { path },
      );
    return betweenCells(parsed as MeshedCase, context);
  },
});
