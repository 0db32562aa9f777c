import type { App } from "@fissura/workflow";

/** An analysis by its name. It is loaded only when a case asks for it. */
export interface AppEntry {
  readonly name: string;
  load(): Promise<App>;
}

export const APPS: readonly AppEntry[] = [
  { name: "crack-growth", load: async () => (await import("@fissura/crack-growth")).crackGrowth },
  { name: "cohesive-crack", load: async () => (await import("@fissura/cohesive-crack")).cohesiveCrack },
  { name: "embedded-crack", load: async () => (await import("@fissura/embedded-crack")).embeddedCrack },
  { name: "crack-kinematics", load: async () => (await import("@fissura/crack-kinematics")).crackKinematics },
  { name: "tls-damage", load: async () => (await import("@fissura/tls-damage")).tlsDamage },
  { name: "material-point", load: async () => (await import("@fissura/material-point")).materialPoint },
  { name: "inelastic-solid", load: async () => (await import("@fissura/inelastic-solid")).inelasticSolid },
  { name: "shear-band", load: async () => (await import("@fissura/shear-band")).shearBand },
  { name: "brutal-damage", load: async () => (await import("@fissura/brutal-damage")).brutalDamage },
  { name: "grain-cracking", load: async () => (await import("@fissura/grain-cracking")).grainCracking },
  { name: "elastography", load: async () => (await import("@fissura/elastography")).elastography },
  { name: "beam-fracture", load: async () => (await import("@fissura/beam-fracture")).beamFracture },
  { name: "damage-to-fracture", load: async () => (await import("@fissura/damage-to-fracture")).damageToFracture },
  { name: "dynamic-fracture", load: async () => (await import("@fissura/dynamic-fracture")).dynamicFracture },
  { name: "inclusion-inversion", load: async () => (await import("@fissura/inclusion-inversion")).inclusionInversion },
];
