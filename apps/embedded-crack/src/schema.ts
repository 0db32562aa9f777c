import {
  cohesiveKeys,
  commonKeys,
  exactlyOne,
  loadingSchema,
  materialKeys,
  planePointSchema,
  selectionSchema,
  solidKeys,
} from "@fissura/workflow";
import * as z from "zod";

const positive = z.number().positive();

const materialSchema = z.strictObject({
  ...materialKeys,
  ...cohesiveKeys,
  band: z
    .strictObject({ width: positive, softeningModulus: z.number().negative() })
    .optional()
    .describe("In place of a fracture energy: a band of this width, whose stress falls with strain at this slope."),
  unloading: z
    .enum(["secant", "plastic"])
    .optional()
    .describe("Whether a tracked crack closes along the secant (the default) or stays open."),
  mixedMode: z
    .strictObject({ coefficient: z.number().min(0), exponent: z.number().min(1).optional() })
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
});

const crackSchema = z
  .strictObject({
    start: planePointSchema.optional().describe("A point where a crack begins once the strength is reached there."),
    polyline: z.array(planePointSchema).min(2).optional().describe("A notch from whose tips cracks grow."),
    path: z
      .array(planePointSchema)
      .min(2)
      .optional()
      .describe("The line that a crack must follow from its first point."),
  })
  .check(exactlyOne("start", "polyline", "path"));

const trackingSchema = z.strictObject({
  averagingLength: positive
    .optional()
    .describe("The length l of the Gaussian weight that averages stress at a tip; 1.5 cell sizes by default."),
  averagingRadius: positive.optional().describe("How far that average reaches; 3 l by default."),
  trigger: z
    .enum(["tip", "ahead"])
    .optional()
    .describe(
      "Whether the principal stress in the cell ahead extends a crack (the default), or the stress across it at the tip.",
    ),
  largestKink: positive
    .max(90)
    .optional()
    .describe("A crack that would turn by more degrees than this goes straight on; 45 by default."),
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
  strain: z.literal("small").optional().describe("Embedded cracks are at small strain."),
  formulation: z
    .enum(["skon", "kos", "sos", "rotating", "fixed", "multiple"])
    .optional()
    .describe(
      "The first three track cracks and the others hold them at material points. By default skon, or rotating in a solid.",
    ),
  modes: z
    .array(z.enum(["opening", "sliding", "rotation", "stretch"]))
    .optional()
    .describe("The ways in which a tracked crack may part a cell; by default all. The last two need quad4."),
  materials: z.array(materialSchema).min(1).describe("Each applies on a selection, or everywhere."),
  cracks: z.array(crackSchema).optional().describe("With none, cracks begin wherever the strength is reached."),
  nucleation: z
    .strictObject({
      on: selectionSchema.optional().describe("The cells in which a crack may begin; by default all."),
      spacing: positive.optional().describe("No crack begins nearer than this to another."),
    })
    .optional()
    .describe("Lets new tracked cracks begin wherever the strength is reached, beside any that are listed."),
  tracking: trackingSchema.optional().describe("How the direction of growth is found."),
  loading: loadingSchema,
});

export type EmbeddedCrackCase = z.output<typeof embeddedCrackSchema>;
export type MaterialEntry = EmbeddedCrackCase["materials"][number];
export type Formulation = NonNullable<EmbeddedCrackCase["formulation"]>;
