import * as z from "zod";
import { planePointSchema, positiveSchema } from "./fragments";

const nonnegative = z.number().nonnegative();

const recoveryKeys = {
  modulus: nonnegative.describe("The slope at first."),
  rate: nonnegative.describe("How fast it saturates, at modulus / rate."),
};

const isotropicSchema = z
  .discriminatedUnion("law", [
    z.strictObject({
      law: z.literal("linear").describe("It grows at one slope."),
      modulus: nonnegative.describe("Yield stress per unit of plastic strain."),
    }),
    z.strictObject({ law: z.literal("saturating").describe("It levels off exponentially."), ...recoveryKeys }),
    z.strictObject({
      law: z.literal("power").describe("It grows as a power of the plastic strain."),
      strain: positiveSchema.describe("The yield stress grows as (1 + plastic strain / strain)^exponent."),
      exponent: nonnegative.describe("The hardening exponent; 0 keeps the yield stress level."),
    }),
    z.strictObject({
      law: z.literal("table").describe("It follows straight lines between points."),
      points: z.array(planePointSchema).min(1).describe("Pairs [plastic strain, stress]; level after the last."),
    }),
  ])
  .describe("How the yield stress grows with the equivalent plastic strain.");

const yieldKeys = {
  yieldStress: positiveSchema.describe("In uniaxial stress, before any flow."),
  isotropic: isotropicSchema.optional(),
};

const backStressSchema = z.strictObject({
  law: z
    .enum(["linear", "armstrong-frederick", "center-configuration"])
    .describe("Without recovery; or with it, by model I or model II of Mosler (2010)."),
  c: nonnegative.describe("The back stress per unit of back strain. The uniaxial slope is 1.5 c."),
  b: nonnegative.optional().describe("The recovery per unit of the norm of the plastic flow."),
  rate: nonnegative.optional().describe("In place of b: per unit of equivalent plastic strain, which is √1.5 b."),
});

const ratio = (test: string): z.ZodOptional<z.ZodNumber> =>
  positiveSchema.optional().describe(`In ${test}; 1 by default.`);

const plasticitySchema = z.strictObject({
  ...yieldKeys,
  kinematic: z
    .union([backStressSchema, z.array(backStressSchema)])
    .optional()
    .describe("One back stress, or several that add up."),
  anisotropy: z
    .strictObject({
      xx: ratio("tension along x"),
      yy: ratio("tension along y"),
      zz: ratio("tension along z"),
      xy: ratio("shear in the xy plane"),
      yz: ratio("shear in the yz plane"),
      xz: ratio("shear in the xz plane"),
    })
    .optional()
    .describe("Hill's surface: the yield stress in each direction, as a share of that of von Mises."),
  compression: z
    .strictObject({
      ...yieldKeys,
      plasticPoisson: nonnegative.max(0.5).optional().describe("0.5 by default, which keeps the volume."),
    })
    .optional()
    .describe("Another yield curve in compression, which makes the surface a paraboloid. Small strain only."),
  integrator: z.enum(["variational", "return-mapping"]).optional().describe("Variational by default."),
  minimiser: z.enum(["newton", "lbfgs"]).optional().describe("Of the variational update; newton by default."),
  scheme: z
    .enum(["staggered", "monolithic"])
    .optional()
    .describe("Of the return mapping of a center configuration; staggered by default."),
});

const mechanismKeys = {
  exponent: z.number().min(1).describe("How steeply damage rises with the stored energy Y."),
  strength: positiveSchema.describe("The resistance to damage. Its unit depends on the exponent."),
};

const damageSchema = z.strictObject({
  ductile: z
    .strictObject(mechanismKeys)
    .optional()
    .describe("Damage grows by Y^(exponent − 1) / strength per unit of plastic strain."),
  brittle: z
    .strictObject({
      ...mechanismKeys,
      threshold: positiveSchema.describe("Damage starts where Y^exponent / strength passes it."),
      shift: z.strictObject(recoveryKeys).optional().describe("How the harmless range of energy moves."),
      growth: z.strictObject(recoveryKeys).optional().describe("How it widens."),
    })
    .optional()
    .describe("Damage whenever the stored energy Y rises past a threshold, with or without flow."),
  ductileShare: nonnegative.max(1).optional().describe("With both mechanisms, the weight of the ductile one."),
  critical: positiveSchema.lt(1).describe("The damage at rupture."),
});

/** The keys of a bulk law, which an app spreads into its `materials` entries. `buildBulkLaw` reads them. */
export const inelasticKeys = {
  elasticity: z
    .enum(["hencky", "neo-hooke", "ciarlet", "split-neo-hooke"])
    .optional()
    .describe("The elastic energy at finite strain; split-neo-hooke with kinematic hardening, and otherwise hencky."),
  plasticity: plasticitySchema.optional().describe("Plastic flow."),
  damage: damageSchema.optional().describe("Low-cycle fatigue. It needs plasticity and small strain."),
};

export const strainSchema = z
  .enum(["small", "finite"])
  .optional()
  .describe("Finite by default, unless a material exists only at small strain.");

export type InelasticEntry = z.output<z.ZodObject<typeof inelasticKeys>>;
