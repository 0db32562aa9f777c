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
const share = z.number().min(0).max(1);
const rangeSchema = z
  .tuple([z.number().min(0), positive])
  .refine(([from, to]) => from < to, "two numbers, the smaller first");

const hardeningSchema = z.union([
  positive,
  z.array(planePointSchema).min(1),
  z.strictObject({
    initial: positive.describe("The first yield stress, of a curve that saturates exponentially."),
    ultimate: positive.describe("The stress that the curve tends to."),
    strain: positive.describe("The plastic strain over which the gap between them falls by the factor e."),
  }),
  z.strictObject({
    coefficient: positive.describe("K of the power law K (offset + plastic strain) ^ exponent."),
    offset: positive.describe("The strain that is added to the plastic strain."),
    exponent: positive.describe("The exponent of hardening."),
  }),
]);

const materialSchema = z.strictObject({
  ...materialKeys,
  ...cohesiveKeys,
  criticalEnergy: positive.optional().describe("Yc of this material, in place of that in the tls block."),
  compressiveStrength: positive.optional().describe("Of a material that yields; its tensileStrength by default."),
  interphase: planePointSchema
    .refine(([x, y]) => x !== 0 || y !== 0, "a direction")
    .optional()
    .describe("The normal of a thin layer that slides freely once damaged, and resists only closing."),
  plasticity: z
    .strictObject({
      tension: hardeningSchema.describe(
        "The yield stress: a number, points [plastic strain, stress], or a formula's constants.",
      ),
      compression: hardeningSchema.optional().describe("By default as in tension, which is von Mises plasticity."),
      plasticPoisson: z.number().min(0).max(0.5).optional().describe("0.5 by default, which keeps the volume."),
    })
    .optional()
    .describe("Plastic flow outside the damaged zones. It needs tls.viscous."),
});

const seedSchema = z
  .strictObject({
    polyline: z.array(planePointSchema).min(2).optional().describe("The middle line of a band."),
    point: planePointSchema.optional().describe("The centre of a disc."),
    halfWidth: positive.describe("How far the damage reaches from it. Beyond the length, its core is a crack."),
  })
  .check(exactlyOne("polyline", "point"));

const tlsSchema = z.strictObject({
  length: positive.optional().describe("lc, the distance from the front of the damage to full damage."),
  criticalEnergy: positive.optional().describe("Yc, the energy per unit volume that resists damage."),
  profile: z
    .strictObject({
      c1: positive.describe("The steepness."),
      c3: share.describe("The share of the length at which it is steepest."),
    })
    .optional()
    .describe(
      "The steepness of the arctangent damage profile, and the depth at which it is steepest; 10 and 0.5 by default.",
    ),
  seeds: z.array(seedSchema).optional().describe("Damage that is there from the start."),
  compressionDamage: z
    .union([
      share,
      z.strictObject({
        value: share.describe("The share in a large zone."),
        frontLength: rangeSchema.describe("The lengths of a zone's front between which the share rises from 0."),
      }),
    ])
    .optional()
    .describe(
      "The share of the damage that acts in compression; 0 by default. It may rise from 0 with a zone's front length.",
    ),
  zoneSize: rangeSchema
    .optional()
    .describe("The sizes of a zone between which its resistance goes from the strength's to the fracture energy's."),
  advance: positive
    .max(1)
    .optional()
    .describe("The largest advance of the front in a step, in cell sizes; 0.25 by default."),
  spread: z.number().gt(1).optional().describe("The front moves wherever it is within this factor of critical."),
  smoothing: positive.optional().describe("The diffusion in the averaging across the band; 1 by default."),
  extension: z.enum(["marching", "variational"]).optional().describe("How the advance is carried off the front."),
  viscous: z
    .strictObject({
      viscosity: positive.describe(
        "The time to advance a unit length when the front is driven at twice its resistance.",
      ),
      rate: positive.describe("The change of the load factor in a unit of time."),
    })
    .optional()
    .describe("A front that moves in time under the actual load, in place of secant loading."),
  skeleton: z
    .strictObject({
      bulkDamage: positive.lt(1).optional().describe("The greatest damage of the bulk; 0.92 by default."),
      start: positive
        .optional()
        .describe("The distance from the front at which the crack begins; half the length by default."),
      stiffness: positive
        .optional()
        .describe("Traction per unit opening of the new crack; 35 young / length by default."),
    })
    .optional()
    .describe("Opens a cohesive crack along the middle of each zone, on which the faces can slide."),
  historyTransfer: z
    .enum(["patch-recovery", "inverse-distance"])
    .optional()
    .describe("How plastic strain reaches the new points of cells that the front cuts."),
  timings: z.boolean().optional().describe("Adds the seconds that each phase of the steps has taken to the results."),
});

export const tlsDamageSchema = z.strictObject({
  ...commonKeys,
  ...solidKeys,
  thickness: z.union([positive, z.string()]).optional().describe("1 by default. It may be an expression in x and y."),
  materials: z.array(materialSchema).min(1).describe("Each applies on a selection, or everywhere."),
  tls: tlsSchema.default({}).describe("May be left out if the materials have tensileStrength and fractureEnergy."),
  cracks: z
    .array(
      z
        .strictObject({
          start: planePointSchema.optional().describe("A point where damage may begin."),
          polyline: z
            .array(planePointSchema)
            .min(2)
            .optional()
            .describe("A notch: a band that is fully damaged along it."),
        })
        .check(exactlyOne("start", "polyline")),
    )
    .default([])
    .describe("With any, damage begins elsewhere only if nucleation is given."),
  nucleation: z
    .union([
      z.literal(false),
      z.strictObject({
        on: selectionSchema.optional().describe("The cells in which damage may begin; by default all."),
        spacing: positive.optional().describe("No zone begins nearer than this to another; the length by default."),
      }),
    ])
    .optional()
    .describe("Where new damaged zones may begin; false for nowhere."),
  tracking: z.record(z.string(), z.unknown()).optional().describe("Ignored, so that a cohesive-crack case runs here."),
  loading: loadingSchema,
});

export type TlsDamageCase = z.output<typeof tlsDamageSchema>;
