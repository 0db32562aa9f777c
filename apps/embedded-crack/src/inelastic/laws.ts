import { refuse } from "@fissura/errors";
import { type ElasticModuli, type Material, tableParameters } from "@fissura/materials";
import { type Fracture, type Onset, rankineSurface } from "@fissura/sda-embedded";
import { buildBulkLaw, sharedLaw, yieldCurve } from "@fissura/workflow";
import { softeningOf, surfaceOf } from "../laws";
import type { MaterialEntry } from "../schema";

export function inelasticBulkOf(moduli: ElasticModuli, entry: MaterialEntry, strain: Material["strain"]): Material {
  const { elasticity, plasticity, lemaitre } = entry;
  const isotropic = plasticity && Object.keys(plasticity).every((key) => key === "yieldStress" || key === "isotropic");
  if (isotropic && strain === "small" && !elasticity)
    return sharedLaw("lemaitrePlasticity", moduli, yieldCurve(plasticity), lemaitre);
  if (lemaitre)
    refuse(
      ["lemaitre"],
      "Lemaitre's damage needs small strain, and plasticity that hardens isotropically.",
      'Give "plasticity" with only "yieldStress" and "isotropic", and "strain: small".',
    );
  return buildBulkLaw(moduli, { elasticity, plasticity }, strain);
}

function onsetOf({
  damage,
  voidGrowth,
  bifurcation = 0,
  coefficient,
  linear,
}: NonNullable<MaterialEntry["onset"]>): Onset {
  if (voidGrowth) return { voidGrowth, coefficient, linear };
  if (coefficient !== undefined || linear !== undefined)
    refuse(["onset"], 'Only "voidGrowth" takes "coefficient" and "linear".', "Remove them.");
  return damage ? { damage } : { bifurcation };
}

/** How a material cracks, if it does. With `plastic` its jump follows a yield surface. */
export function fractureOf(
  entry: MaterialEntry,
  young: number,
  dimension: number,
  plastic: boolean,
): Fracture | undefined {
  const { onset, orientation, tieBreak, slidingEnergy, viscosity, softening: shape } = entry;
  if (Array.isArray(orientation) && (orientation.length !== dimension || !orientation.some(Boolean)))
    refuse(["orientation"], "This is not a normal of the model.", `Give ${dimension} numbers, not all zero.`);
  const planes = orientation ?? (entry.yieldSurface === "sliding" ? "shear" : "principal");
  if (tieBreak && planes !== "shear" && planes !== "acoustic")
    refuse(["tieBreak"], "This crack has only one normal to choose from.", 'Remove it, or give "orientation: shear".');
  if (onset && (entry.tensileStrength || entry.band))
    refuse(
      ["onset"],
      'A crack with an "onset" begins at the traction that it has.',
      'Remove "onset", or else "tensileStrength" and "band".',
    );
  if (onset && entry.yieldSurface === "kinematic")
    refuse(
      ["onset"],
      "Kinematic softening needs its strength beforehand.",
      'Give "tensileStrength" in place of "onset".',
    );
  if (onset && !entry.fractureEnergy && !Array.isArray(shape))
    refuse(
      ["onset"],
      'This material has an "onset" but no "fractureEnergy".',
      "Give the work to open a unit area of crack.",
    );
  if (Array.isArray(shape)) tableParameters(shape);
  const softening = softeningOf(onset ? { ...entry, tensileStrength: 1 } : entry, young);
  return (
    softening && {
      onset: onset ? onsetOf(onset) : { stress: softening.tensileStrength },
      fractureEnergy: softening.fractureEnergy,
      softening: entry.band ? "linear" : shape,
      surface: plastic ? (surfaceOf(entry, softening) ?? rankineSurface) : undefined,
      orientation,
      tieBreak,
      slidingEnergy,
      viscosity,
    }
  );
}
