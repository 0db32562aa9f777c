import {
  cohesiveKeys,
  commonKeys,
  contactKeys,
  densityKeys,
  exactlyOne,
  inelasticKeys,
  materialKeys,
  pointSchema,
  selectionSchema,
  solidKeys,
  timedLoadingSchema,
  trackedCrackKeys,
  trackingKeys,
} from "@fissura/workflow";
import * as z from "zod";
import { ductileKeys, steppingKeys } from "./inelastic/schema";

const positive = z.number().positive();

const materialSchema = z.strictObject({
  ...materialKeys,
  ...cohesiveKeys,
  ...densityKeys,
  elasticity: inelasticKeys.elasticity,
  plasticity: inelasticKeys.plasticity,
  ...ductileKeys,
  bulkDamage: z
    .strictObject({
      elasticLimit: positive.describe("The stress at which damage begins, in tension or in compression."),
      hardeningModulus: positive.describe(
        "K: the compliance grows by (E / K) ln(stress / limit) times the elastic one.",
      ),
    })
    .optional()
    .describe("Microcracking that hardens, before and beside a tracked crack."),
  shearRatio: positive
    .optional()
    .describe("Makes a tracked crack damage in sliding too, at this share of the tensile strength that is left."),
  viscosity: z
    .union([positive, z.literal("automatic")])
    .optional()
    .describe(
      'Traction per unit rate of the jump, for a loading with "times". Automatic is the least that keeps each step unique.',
    ),
  interfaceDamage: z
    .strictObject({
      normalStiffness: positive.describe("Traction per unit of opening before any damage."),
      shearStiffness: positive.describe("Traction per unit of sliding before any damage."),
    })
    .optional()
    .describe("Makes a tracked crack an elastic interface that loses both stiffnesses alike."),
  yieldSurface: z
    .enum(["rankine", "sliding", "norm", "kinematic"])
    .optional()
    .describe(
      "Fixed and multiple cracks yield by normal traction (the default), shear traction, or the size of the traction.",
    ),
  band: z
    .strictObject({
      width: positive.describe("The width of the band, which need not be that of a cell."),
      softeningModulus: z.number().negative().describe("The slope of stress against strain in it, past the strength."),
    })
    .optional()
    .describe("In place of a fracture energy: a band of this width, whose stress falls with strain at this slope."),
  unloading: z
    .enum(["secant", "plastic"])
    .optional()
    .describe("Whether a tracked crack closes along the secant (the default) or stays open."),
  mixedMode: z
    .strictObject({
      coefficient: z.number().min(0).describe("κ, the weight of the shear traction. At 0 the surface is Rankine's."),
      exponent: z.number().min(1).optional().describe("n, the power of the squared shear traction; 1 by default."),
      growth: z.number().min(0).optional().describe("How fast the coefficient rises as the crack yields in shear."),
    })
    .optional()
    .describe("Fixed and multiple cracks yield when tn + coefficient (tm²)^exponent reaches the strength."),
  damageShare: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("At material points, the share of an opening that is damage and closes again; 0 by default."),
  degradation: z
    .enum(["isotropic", "anisotropic"])
    .optional()
    .describe("Whether that damage softens all directions (the default) or only the one across the crack."),
  crackNormal: z
    .enum(["settled", "current"])
    .optional()
    .describe(
      "At material points, whether a crack's plane comes from the step before (the default), or from the point's current stress, as in Mosler's papers.",
    ),
});

const crackSchema = z
  .strictObject({
    ...trackedCrackKeys,
    plane: z
      .strictObject({
        point: pointSchema.describe("A point on the plane."),
        normal: pointSchema.describe("A vector across it."),
      })
      .optional()
      .describe("In ductile and return-mapping: only the cells that such a plane cuts may crack, and along it."),
  })
  .check(exactlyOne("start", "polyline", "path", "plane"));

const trackingSchema = z.strictObject({
  ...trackingKeys,
  averagingRadius: positive.optional().describe("How far the average of the stress reaches; 3 l by default."),
  trigger: z
    .enum(["tip", "ahead"])
    .optional()
    .describe(
      "Whether the principal stress in the cell ahead extends a crack (the default), or the stress across it at the tip.",
    ),
  leastShare: z
    .number()
    .min(0)
    .max(0.1)
    .optional()
    .describe("Has no effect; it lets a cohesive-crack case run unchanged."),
});

export const embeddedCrackSchema = z.strictObject({
  ...commonKeys,
  ...solidKeys,
  ...contactKeys,
  strain: z.enum(["small", "finite"]).optional().describe('Small by default, unless a material has an "elasticity".'),
  volume: z
    .enum(["mean", "pointwise"])
    .optional()
    .describe("With mean, the default of linear cells, they are B-bar or F-bar and do not lock."),
  continuous: z
    .boolean()
    .optional()
    .describe("In ductile and return-mapping: whether a crack joins up from cell to cell, as it does by default."),
  formulation: z
    .enum(["skon", "kos", "sos", "rotating", "fixed", "multiple", "ductile", "return-mapping"])
    .optional()
    .describe(
      "The first three track cracks, the next three hold them at material points, and the last two take any bulk and finite strain. By default skon, rotating in a solid, or ductile where the bulk needs it.",
    ),
  modes: z
    .array(z.enum(["opening", "sliding", "rotation", "stretch"]))
    .optional()
    .describe(
      'The ways in which a tracked crack may part a cell; by default all, or with "lemaitre" the first two. A tri3 has only the first two.',
    ),
  jumpUpdate: z
    .enum(["solved", "stored", "current"])
    .optional()
    .describe(
      "Whether a cell solves for a tracked crack's jump (the default), or moves it once an iteration, with stored or current matrices.",
    ),
  materials: z.array(materialSchema).min(1).describe("Each applies on a selection, or everywhere."),
  cracks: z
    .array(crackSchema)
    .optional()
    .describe("With none, cracks begin wherever the strength is reached. Cracks at points take only notches."),
  nucleation: z
    .strictObject({
      on: selectionSchema.optional().describe("The cells in which a crack may begin; by default all."),
      spacing: positive.optional().describe("No crack begins nearer than this to another."),
    })
    .optional()
    .describe("Lets new tracked cracks begin wherever the strength is reached, beside any that are listed."),
  tracking: trackingSchema.optional().describe("How the direction of growth is found."),
  loading: timedLoadingSchema
    .extend(steppingKeys)
    .describe("How the load factor, which scales supports and loads, is stepped."),
});

export type EmbeddedCrackCase = z.output<typeof embeddedCrackSchema>;
export type MaterialEntry = EmbeddedCrackCase["materials"][number];
export type Formulation = NonNullable<EmbeddedCrackCase["formulation"]>;
