import { formatNumber, formatPoint, InputError } from "@fissura/errors";
import { type ElasticModuli, lameConstants } from "@fissura/materials";
import { type Body, cellCenter, cellShape } from "@fissura/mesh";
import type { MaterialEntry } from "../schema/solid-keys";
import { selectPlace } from "./places";

/**
 * The moduli of a `materials` entry, from whichever pair it gives.
 * @throws InputError, with a path inside the entry, unless it gives one whole pair of a stable solid
 */
export function elasticModuli({ young, poisson, shearModulus, bulkModulus }: MaterialEntry): ElasticModuli {
  const given = Object.entries({ young, poisson, shearModulus, bulkModulus }).filter(
    ([, value]) => value !== undefined,
  );
  if (given.length === 2 && young !== undefined && poisson !== undefined) {
    lameConstants({ young, poisson });
    return { young, poisson };
  }
  if (given.length === 2 && shearModulus !== undefined && bulkModulus !== undefined) {
    const sum = 3 * bulkModulus + shearModulus;
    return { young: (9 * bulkModulus * shearModulus) / sum, poisson: (3 * bulkModulus - 2 * shearModulus) / (2 * sum) };
  }
  throw new InputError(
    `This material gives ${given.map(([key]) => `"${key}"`).join(" and ") || "no elastic constants"}${given.length === 1 ? " alone" : ""}.`,
    'Give "young" and "poisson", or else "shearModulus" and "bulkModulus".',
  );
}

/** Each cell's position in `entries`; a later entry overrides an earlier one. */
export function assignMaterials(
  body: Body,
  entries: readonly MaterialEntry[],
  warn: (message: string) => void,
): Int32Array {
  const cellMaterial = new Int32Array(body.cellCount).fill(-1);
  entries.forEach(({ on }, index) => {
    if (on === undefined) cellMaterial.fill(index);
    else {
      const { cells } = selectPlace(body, on, { need: "cells", path: ["materials", index, "on"] });
      for (const cell of cells) cellMaterial[cell] = index;
    }
  });
  const bare = cellMaterial.indexOf(-1);
  if (bare >= 0) {
    const count = cellMaterial.filter((material) => material < 0).length;
    throw new InputError(
      `${count} of ${body.cellCount} cells have no material, such as the one at ${formatPoint(cellCenter(body, bare))}.`,
      'Put an entry without "on" first: it applies everywhere, and later entries override it.',
      { path: ["materials"] },
    );
  }
  entries.forEach((_, index) => {
    if (!cellMaterial.includes(index)) warn(`materials[${index}] applies nowhere, since later entries override it.`);
  });
  return cellMaterial;
}

/** Past this Poisson's ratio, linear cells that cannot thin out of plane lose more than about 1% of K. */
const LOCKING_POISSON = 0.45;

/** A warning for each nearly incompressible material that has linear cells, which lock unless the stress is plane. */
export function lockingWarnings(
  body: Body,
  materials: readonly Pick<ElasticModuli, "poisson">[],
  cellMaterial: Int32Array,
): string[] {
  const isLinear = (cell: number): boolean => cellShape(body, cell).type === cellShape(body, cell).linear;
  return materials.flatMap(({ poisson }, index) =>
    poisson > LOCKING_POISSON && cellMaterial.some((material, cell) => material === index && isLinear(cell))
      ? `materials[${index}] is nearly incompressible (Poisson's ratio ${formatNumber(poisson)}), so linear cells are too stiff, and K and stresses may be far off. Use ${body.dimension === 2 ? "tri6 or quad8" : "tet10"} cells.`
      : [],
  );
}
