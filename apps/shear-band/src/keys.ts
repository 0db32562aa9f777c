import { InputError } from "@fissura/errors";
import type { CasePath } from "@fissura/workflow";
import type { ShearBandCase } from "./schema";

function refuse(path: CasePath, reason: string, fix: string): never {
  throw new InputError(`"${path.at(-1)}" does not apply ${reason}.`, fix, { path });
}

/** @throws InputError for a key that would have no effect */
export function requireFittingKeys(parsedCase: ShearBandCase, mixed: boolean): void {
  const { formulation, materials, bands, bandLaw, bandWidth } = parsedCase;
  materials.forEach((entry, index) => {
    for (const key of ["softeningModulus", "fractureEnergy"] as const) {
      if (entry[key] !== undefined && entry.yieldStress === undefined)
        refuse(["materials", index, key], "to an elastic material", 'Add "yieldStress".');
    }
  });
  for (const key of ["bands", "bandLaw", "tracking"] as const) {
    if (parsedCase[key] === undefined) continue;
    if (formulation === "pgp") refuse([key], 'to "pgp", which has no bands', 'Remove it, or leave "formulation" out.');
    if (!materials.some((entry) => entry.fractureEnergy))
      refuse([key], "where no material can hold a band", 'Give a material a "fractureEnergy".');
  }
  if (bandWidth !== undefined && bandLaw !== "continuum")
    refuse(["bandWidth"], "to the slip law", 'Add "bandLaw: continuum".');
  for (const key of ["stabilisation", "projection"] as const)
    if (parsedCase[key] !== undefined && !mixed) refuse([key], "without mixed triangles", "Remove it.");
  bands?.forEach(({ path, direction }, index) => {
    if (direction && path) refuse(["bands", index, "direction"], "to a path", "Remove it.");
    if (direction?.every((value) => value === 0))
      refuse(["bands", index, "direction"], "with no length", "Give a vector such as [1, -1].");
  });
}
