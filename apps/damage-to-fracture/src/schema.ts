import {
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
const polylineSchema = z.array(planePointSchema).min(2);
const timedValue = (what: string): z.ZodUnion<readonly [z.ZodNumber, z.ZodString]> =>
  z.union([z.number(), z.string()]).describe(`${what}: a number, or an expression in x, y and the time t.`);
const range = z
  .tuple([z.number(), z.number()])
  .refine(([low, high]) => low < high, "two numbers, the smaller first")
  .optional();

const materialSchema = z.strictObject({
  ...materialKeys,
  damage: z
    .strictObject({
      onsetStrain: positive.describe("ε0, the stretch at which damage begins."),
      softeningStrain: positive.describe("εf of ω = 1 − exp(−(κ − ε0)/εf)."),
      length: positive.describe("The radius over which stretch and damage are averaged."),
      critical: positive.lt(1).default(0.1).describe("The mean damage ahead of a tip at which the crack goes on."),
      angle: z.number().optional().describe("From x to the first material axis, in degrees."),
    })
    .optional()
    .describe("Non-local damage across each of two axes."),
  dsid: z
    .strictObject({
      a1: z.number().default(0).describe("The compliance of the term tr Ω (tr σ)²."),
      a2: positive.describe("The leading one of the four compliances that damage adds, that of tr(σ σ Ω)."),
      a3: z.number().default(0).describe("The compliance of the term tr σ tr(Ω σ)."),
      a4: z.number().default(0).describe("The compliance of the term tr Ω tr(σ σ)."),
      threshold: positive.describe("C0, the driving force at which damage begins."),
      hardening: positive.describe("C1, its rise for each unit of damage."),
      friction: z.number().min(0).default(0).describe("α, by which confinement delays damage."),
      critical: positive.optional().describe("The trace of damage at which a cohesive element begins to soften."),
    })
    .optional()
    .describe(
      "Anisotropic damage with irreversible strain: in the cohesiveElements if there are any, and else in the cells.",
    ),
  tensileStrength: positive.optional().describe("Without damage: the stress at which a crack goes on."),
  fractureEnergy: positive.optional().describe("The work to open a unit area of crack fully."),
  shape: z
    .number()
    .gt(1)
    .optional()
    .describe("α of the PPR law: 2 softens linearly, and more has a longer tail; 3 by default."),
  permeability: positive.optional().describe("An area; 1e-15 m² is about a millidarcy."),
  damagePermeability: z.number().min(0).optional().describe("k1 of the gain k1 ω³ along microcracks."),
  biot: z.number().min(0).max(1).optional().describe("Biot's coefficient; 1 by default."),
  biotModulus: positive.optional().describe("M; by default grains and fluid are incompressible."),
});

const fluidSchema = z.strictObject({
  viscosity: positive.describe("Dynamic; that of water is 1e-3 Pa s."),
  bulkModulus: positive.optional().describe("Of the fluid in fractures; by default it is incompressible."),
  weight: planePointSchema.optional().describe("Its density times gravity, as a vector."),
  leastOpening: positive
    .optional()
    .describe("The hydraulic opening of a closed fracture; by default the fracture energy over the strength."),
  theta: z.number().min(0.5).max(1).optional().describe("1, the default, is backward Euler; 0.5 is of second order."),
  pressures: z
    .array(
      z.strictObject({ on: selectionSchema.describe("Where it is held."), pressure: timedValue("The pore pressure") }),
    )
    .default([])
    .describe("Prescribed pore pressures. Elsewhere the boundary is sealed."),
  inflows: z
    .array(
      z.strictObject({
        on: selectionSchema.describe("The sides that it enters by."),
        flux: timedValue("The inward flux"),
      }),
    )
    .default([])
    .describe("Volume that enters a unit of area in a unit of time."),
  injections: z
    .array(
      z.strictObject({ at: planePointSchema.describe("The point, usually on a notch."), rate: timedValue("The rate") }),
    )
    .default([])
    .describe("Volume in a unit of time, thickness included."),
  gauges: z.record(z.string(), planePointSchema).default({}).describe("Named points whose pressure is a monitor."),
});

const column = z.union([z.string(), z.int().positive()]);

const calibrationSchema = z.strictObject({
  tests: z
    .array(
      z.strictObject({
        file: z.string().describe("A CSV table, with compression positive."),
        columns: z
          .array(column)
          .min(2)
          .max(3)
          .default([1, 2])
          .describe("The axial strain, the axial stress less the confinement, and perhaps the lateral strain."),
        confinement: z.number().min(0).describe("The cell pressure."),
        length: positive.describe("Of the specimen."),
      }),
    )
    .min(1)
    .describe("Triaxial tests: in compression for dsid, and in extension or direct tension for damage."),
  ranges: z
    .strictObject({
      young: range.describe("The least and the greatest Young's modulus."),
      poisson: range.describe("The least and the greatest Poisson's ratio."),
      a1: range.describe("The least and the greatest a1 of dsid."),
      a2: range.describe("The least and the greatest a2 of dsid."),
      a3: range.describe("The least and the greatest a3 of dsid."),
      a4: range.describe("The least and the greatest a4 of dsid."),
      threshold: range.describe("The least and the greatest C0 of dsid."),
      hardening: range.describe("The least and the greatest C1 of dsid."),
      friction: range.describe("The least and the greatest α of dsid."),
      onsetStrain: range.describe("The least and the greatest ε0 of damage."),
      softeningStrain: range.describe("The least and the greatest εf of damage."),
      shape: range.describe("The least and the greatest α of the PPR law that follows damage."),
    })
    .describe("Where to look for each parameter. The others keep the material's values."),
});

export const damageToFractureSchema = z
  .strictObject({
    ...commonKeys,
    ...solidKeys,
    model: solidKeys.model.optional(),
    mesh: solidKeys.mesh.optional(),
    materials: z.array(materialSchema).min(1).describe("Each applies on a selection, or everywhere."),
    cracks: z
      .array(
        z
          .strictObject({
            polyline: polylineSchema.optional().describe("A notch, from whose tips cracks grow."),
            start: planePointSchema.optional().describe("A point where a crack may begin."),
            path: polylineSchema.optional().describe("The line that a crack must follow, from its first point."),
          })
          .check(exactlyOne("polyline", "start", "path")),
      )
      .default([])
      .describe("Notches, and the places from which cracks may grow through the cells."),
    growth: z
      .strictObject({ increment: positive.describe("The least growth at a time.") })
      .optional()
      .describe("How far a crack goes on at a time; by default one cell."),
    deductDamage: z
      .boolean()
      .default(true)
      .describe("Whether the fracture energy is the measured total, of which damage and the tip take their parts."),
    cohesiveElements: z
      .strictObject({
        on: selectionSchema.optional().describe("The inner sides whose nodes all lie there; by default every one."),
        thickness: positive.describe("Of the layer that an element stands for."),
      })
      .optional()
      .describe("Cracks open between the cells, in place of through them."),
    fluid: fluidSchema.optional().describe("Saturates the rock. The loading then needs times."),
    inSitu: z
      .strictObject({
        stress: z
          .tuple([z.number(), z.number(), z.number()])
          .optional()
          .describe("Total: xx, yy and xy, with tension positive."),
        pressure: z.number().optional().describe("The pore pressure; 0 by default."),
      })
      .optional()
      .describe("The state before any loading, which needs no loads to hold it."),
    loading: loadingSchema
      .extend({
        times: z.array(positive).min(1).optional().describe('With a fluid: the time at the end of each leg of "to".'),
      })
      .optional()
      .describe("The levels of the load factor, and the steps to them. A case with a mesh needs it."),
    calibration: calibrationSchema
      .optional()
      .describe("Fits the first material's dsid or damage to triaxial tests, in place of a run on a mesh."),
  })
  .check(exactlyOne("mesh", "calibration"));

export type DamageToFractureCase = z.output<typeof damageToFractureSchema>;
export type MeshedCase = DamageToFractureCase & {
  [Key in "model" | "mesh" | "loading"]-?: NonNullable<DamageToFractureCase[Key]>;
};
