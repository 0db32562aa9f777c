import { SHEAR_FORMULATIONS } from "@fissura/sda-embedded";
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

const materialSchema = z.strictObject({
  ...materialKeys,
  yieldStress: positive.optional().describe("The von Mises stress at first yield. Without it the material is elastic."),
  softeningModulus: z
    .number()
    .max(0)
    .optional()
    .describe("The slope of strength against plastic strain in the bulk, until it bifurcates; 0 by default."),
  fractureEnergy: positive
    .optional()
    .describe("The work that a unit area of band takes to lose its strength. Without it no band enters the material."),
});

const bandSchema = z
  .strictObject({
    start: planePointSchema.optional().describe("A point where a band begins once the material bifurcates there."),
    direction: planePointSchema
      .optional()
      .describe("Of the two slip lines at the start, the band takes the one that is nearer to this vector."),
    path: z
      .array(planePointSchema)
      .min(2)
      .optional()
      .describe("The line that a band must follow from its first point."),
  })
  .check(exactlyOne("start", "path"));

const footingSchema = z.strictObject({
  on: selectionSchema.describe("The sides under it."),
  smooth: z.boolean().optional().describe("Whether the body may slide along it; by default not."),
});

export const shearBandSchema = z.strictObject({
  ...commonKeys,
  ...solidKeys,
  formulation: z
    .enum(SHEAR_FORMULATIONS)
    .optional()
    .describe("The element. By default pgpsd-n in triangles and bbarsd-n in quadrilaterals, which do not lock."),
  materials: z.array(materialSchema).min(1).describe("Each applies on a selection, or everywhere."),
  bands: z.array(bandSchema).optional().describe("With none, one band takes the slip line with the most flow."),
  bandLaw: z
    .enum(["slip", "continuum"])
    .optional()
    .describe("Rigid-plastic slip (the default), or the bulk's own law in a thin layer."),
  bandWidth: positive.max(0.1).optional().describe("Of that layer, as a share of the cell's size; 0.001 by default."),
  tracking: z
    .strictObject({
      lines: z
        .enum(["collapse", "first-yield"])
        .optional()
        .describe("Whether bands follow the flow of a trial run to collapse (the default), or the flow as it spreads."),
      averagingLength: positive
        .optional()
        .describe("Over which stress is averaged at a tip; 1.5 cell sizes by default."),
    })
    .optional()
    .describe("How the direction of a band is found."),
  stabilisation: positive.optional().describe("The factor c in τ = c h² / 2μ of mixed triangles; 1 by default."),
  projection: z
    .enum(["lagged", "coupled"])
    .optional()
    .describe("Whether their projected pressure gradient is that of the last step (the default), or is solved for."),
  footings: z
    .array(footingSchema)
    .optional()
    .describe("Sides that move as one rigid piece, which a support or a force at one of their nodes drives."),
  loading: loadingSchema,
});

export type ShearBandCase = z.output<typeof shearBandSchema>;
