import { withRecipe } from "@fissura/fe-core";
import { dsid, hardeningDamage, lemaitrePlasticity, type Material, neoHooke } from "@fissura/materials";
import { buildBulkLaw } from "./build-bulk-law";

/** The makers of the bundled laws that take plain data. A recipe is one's name, then its arguments. */
const MAKERS = { buildBulkLaw, dsid, hardeningDamage, lemaitrePlasticity, neoHooke };
type Name = keyof typeof MAKERS;

/** What a thread that helps with assembly gives to `serveCells`. */
export function lawFromRecipe(recipe: unknown): Material {
  const [name, ...data] = recipe as [Name, ...unknown[]];
  return (MAKERS[name] as (...data: unknown[]) => Material)(...data);
}

/** The law of that name in `@fissura/materials`, made so that threads can evaluate it. */
export function sharedLaw<Maker extends Name>(name: Maker, ...data: Parameters<(typeof MAKERS)[Maker]>): Material {
  return withRecipe(lawFromRecipe([name, ...data]), [name, ...data]);
}
