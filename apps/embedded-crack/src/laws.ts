import {
  bandSoftening,
  cohesiveInterface,
  type ElasticModuli,
  type InterfaceLaw,
  linearElastic,
  type Material,
  plasticCrackLaw,
  type Softening,
  twoSurfaceLaw,
} from "@fissura/materials";
import {
  kinematicSurface,
  mixedModeSurface,
  normSurface,
  slidingSurface,
  type YieldSurface,
} from "@fissura/sda-embedded";
import { buildSoftening, sharedLaw } from "@fissura/workflow";
import type { MaterialEntry } from "./schema";

export function bulkOf(moduli: ElasticModuli, { bulkDamage }: MaterialEntry): Material {
  return bulkDamage ? sharedLaw("hardeningDamage", { ...moduli, ...bulkDamage }) : linearElastic(moduli);
}

export function softeningOf(entry: MaterialEntry, young: number): Softening | undefined {
  const { band, tensileStrength } = entry;
  return band && tensileStrength ? bandSoftening({ ...band, young, tensileStrength }) : buildSoftening(entry);
}

/** The law of a tracked crack, unless it is the usual cohesive one. */
export function crackLawOf(entry: MaterialEntry, softening: Softening): InterfaceLaw | undefined {
  const { shearRatio, interfaceDamage, contactStiffness } = entry;
  if (shearRatio) return twoSurfaceLaw({ softening, shearRatio, contactStiffness });
  if (interfaceDamage) return cohesiveInterface(softening, interfaceDamage);
  return entry.unloading === "plastic" ? plasticCrackLaw(softening, entry.shearStiffness) : undefined;
}

/** The yield surface of a crack at a point, unless it is Rankine's. */
export function surfaceOf({ mixedMode, yieldSurface }: MaterialEntry, softening: Softening): YieldSurface | undefined {
  if (mixedMode) return mixedModeSurface(mixedMode.coefficient, mixedMode.exponent, mixedMode.growth);
  if (yieldSurface === "kinematic") return kinematicSurface(softening);
  return yieldSurface === "sliding" ? slidingSurface : yieldSurface === "norm" ? normSurface : undefined;
}
