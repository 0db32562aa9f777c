import { crackLaw, type InterfaceLaw, type Softening } from "@fissura/materials";
import type { SolidModel } from "../model/solid-model";
import { unstressed, untilBroken } from "./early-laws";

/** How one material cracks. */
export interface CohesiveMaterial {
  readonly softening: Softening;
  /** Shear traction per unit of sliding. By default there is only enough to hold a part that has been cut loose. */
  readonly shearStiffness?: number;
  /** Coulomb's coefficient between closed faces; 0 by default. */
  readonly friction?: number;
  /** Pressure per unit of overlap; by default 1000 ft² / Gf. */
  readonly contactStiffness?: number;
}

/** A model whose materials may crack. */
export interface CohesiveSolid {
  readonly model: SolidModel;
  /** One entry for each of the model's materials; none for one that never cracks. */
  readonly cohesive: readonly (CohesiveMaterial | undefined)[];
}

/** Shares of the initial softening slope ft² / Gf. */
const DEFAULT_CONTACT = 1e3;
const DEFAULT_SHEAR = 1e-6;
const INTACT_SHEAR = 10;
/** A point counts as intact until it has opened by this share of Gf / ft. */
const INTACT_OPENING = 0.01;

/** The tensile strength of a cell; infinite if it never cracks. */
export function strengthOf({ model, cohesive }: CohesiveSolid, cell: number): number {
  return cohesive[model.cellMaterial[cell]]?.softening.tensileStrength ?? Number.POSITIVE_INFINITY;
}

/**
 * The law across a crack that grew in a material, or across a notch in it, whose faces only touch.
 * An `early` crack was cut where the material is still intact, so it starts free of stress and carries shear until it breaks.
 */
export function lawOf(
  { model, cohesive }: CohesiveSolid,
  material: number,
  grown: boolean,
  early = false,
): InterfaceLaw {
  const own = cohesive[material];
  const slope = own
    ? own.softening.tensileStrength ** 2 / own.softening.fractureEnergy
    : model.materials[material].young / model.body.bounds.size;
  const contact = { contactStiffness: own?.contactStiffness ?? DEFAULT_CONTACT * slope, friction: own?.friction };
  if (!own || !grown) return crackLaw(contact);
  const { softening } = own;
  const { tensileStrength, fractureEnergy } = softening;
  const withShear = (share: number): InterfaceLaw =>
    crackLaw({ ...contact, softening, shearStiffness: own.shearStiffness ?? share * slope });
  if (!early) return withShear(DEFAULT_SHEAR);
  const opened = (INTACT_OPENING * fractureEnergy) / tensileStrength;
  const law = untilBroken(withShear(INTACT_SHEAR), withShear(DEFAULT_SHEAR), opened, tensileStrength);
  return unstressed(law, tensileStrength, tensileStrength / contact.contactStiffness);
}
