import { formatNumber, InputError } from "@fissura/errors";
import type { CohesiveSolid, SolidModel } from "@fissura/fe-core";
import { lameConstants, softeningCurve } from "@fissura/materials";
import { requireCells, requireSmallCells } from "../kinematics/limits";
import { bandModulus } from "./band-laws";
import type { Footing } from "./footing";

/** The seven elements of Sánchez and others (2006), table 1. */
export const SHEAR_FORMULATIONS = ["pgpsd-n", "pgpsd-s", "bbarsd-n", "bbarsd-s", "stdsd-n", "stdsd-s", "pgp"] as const;
export type ShearFormulation = (typeof SHEAR_FORMULATIONS)[number];

export interface ShearMaterial {
  readonly yieldStress: number;
  /** H, the slope of strength against plastic strain in the bulk; 0 by default. */
  readonly softeningModulus?: number;
  /** Without it, no band enters the material. */
  readonly fractureEnergy?: number;
}

export interface ShearOptions {
  /** By default "pgpsd-n" in triangles and "bbarsd-n" in quadrilaterals, which do not lock. */
  readonly formulation?: ShearFormulation;
  /** The factor c of the stabilisation; 1 by default. */
  readonly stabilisation?: number;
  /** Whether the projected pressure gradient is that of the last step (the default), or is solved for. */
  readonly projection?: "lagged" | "coupled";
  /** The law in a band: "slip" (the default), or the bulk's own in a thin "continuum". */
  readonly bandLaw?: "slip" | "continuum";
  /** The width of that continuum, as a share of the cell's size; 0.001 by default. */
  readonly bandWidth?: number;
  /** The length over which stress is averaged to steer a band; 1.5 cell sizes by default. */
  readonly averagingLength?: number;
  readonly footings?: readonly Footing[];
}

/**
 * The model as the tracker and the checks of embedded cracks see it: a band is a crack that softens in shear.
 * @throws InputError if the model, its cells or its materials do not suit
 */
export function checkedSolid(
  model: SolidModel,
  materials: readonly (ShearMaterial | undefined)[],
  formulation?: string,
): CohesiveSolid {
  if (model.kind !== "plane-strain") {
    throw new InputError(`Shear bands are for plane strain, not "${model.kind}".`, 'Use "model: plane-strain".', {
      path: ["model"],
    });
  }
  const shearModuli = model.materials.map((material) => lameConstants(material).mu);
  const cohesive = shearModuli.map((mu, index) => {
    const { yieldStress = 1, softeningModulus = 0, fractureEnergy } = materials[index] ?? {};
    if (!(yieldStress > 0 && (fractureEnergy ?? 1) > 0)) {
      throw new InputError("The yield stress and the fracture energy must be positive.", "Correct them.", {
        path: ["materials", index],
      });
    }
    if (!(softeningModulus > -3 * mu && softeningModulus <= 0)) {
      throw new InputError(
        `The softening modulus is ${formatNumber(softeningModulus)}.`,
        `Give one from 0 down to, but above, ${formatNumber(-3 * mu)}, where the material would snap back by itself.`,
        { path: ["materials", index, "softeningModulus"] },
      );
    }
    const tensileStrength = yieldStress / Math.sqrt(3);
    return fractureEnergy
      ? { softening: softeningCurve({ tensileStrength, fractureEnergy, softening: "linear" }) }
      : undefined;
  });
  const types = !formulation ? ["tri3", "quad4"] : formulation.startsWith("bbar") ? ["quad4"] : ["tri3"];
  const fix = formulation ? `Mesh with ${types[0]}, or leave "formulation" out.` : "Mesh with one of those.";
  const anywhere = { softening: softeningCurve({ tensileStrength: 1, fractureEnergy: 1 }) };
  requireCells({ model, cohesive: cohesive.map(() => anywhere) }, formulation ?? "pgpsd-n or bbarsd-n", types, fix);
  const largest = shearModuli.map((mu, index) => {
    const own = materials[index];
    return own?.fractureEnergy ? (-3 * mu) / bandModulus(own.yieldStress, own.fractureEnergy) : 1 / 0;
  });
  // Without a band, every cell softens at the slope that its size gives.
  requireSmallCells({ model, cohesive }, formulation === "pgp" ? "some" : "every", largest);
  return { model, cohesive };
}
