import { InputError } from "@fissura/errors";
import { type Softening, softeningCurve, tableParameters } from "@fissura/materials";
import type { CohesiveEntry } from "../schema/cohesive-keys";

/**
 * The softening curve of one `materials` entry; none if the material never cracks.
 * @throws InputError whose path is relative to the entry
 */
export function buildSoftening(entry: CohesiveEntry): Softening | undefined {
  const { softening } = entry;
  const table = Array.isArray(softening) ? tableParameters(softening) : undefined;
  const { tensileStrength = table?.tensileStrength, fractureEnergy = table?.fractureEnergy } = entry;
  if (tensileStrength !== undefined && fractureEnergy !== undefined)
    return softeningCurve({ tensileStrength, fractureEnergy, softening });
  const keys = [
    "tensileStrength",
    "fractureEnergy",
    "softening",
    "shearStiffness",
    "friction",
    "contactStiffness",
  ] as const;
  const given = keys.find((key) => entry[key] !== undefined);
  if (!given) return undefined;
  const missing = tensileStrength === undefined ? "tensileStrength" : "fractureEnergy";
  throw new InputError(
    `This material has a "${given}" but no "${missing}".`,
    'Give both "tensileStrength" and "fractureEnergy".',
    { path: [given] },
  );
}
