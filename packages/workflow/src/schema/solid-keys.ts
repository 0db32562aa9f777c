import * as z from "zod";
import { componentSchema, exactlyOne, positiveSchema, selectionSchema, valueSchema } from "./fragments";
import { meshSchema } from "./mesh-keys";

/** The keys of an elastic material. An app with more spreads these into its own `materials` entries. */
export const materialKeys = {
  on: selectionSchema.optional().describe("The cells of this material; by default all. Later entries override."),
  young: z.number().optional().describe("Young's modulus."),
  poisson: z.number().optional().describe("Poisson's ratio."),
  shearModulus: positiveSchema.optional().describe("With bulkModulus, in place of young and poisson."),
  bulkModulus: positiveSchema.optional().describe("With shearModulus, in place of young and poisson."),
};

const supportSchema = z.strictObject({
  on: selectionSchema,
  x: valueSchema.optional(),
  y: valueSchema.optional(),
  z: valueSchema.optional(),
});

const vectorSchema = z.array(valueSchema).min(2).max(3);

const loadSchema = z
  .strictObject({
    on: selectionSchema.optional().describe("Where the load acts. Only a bodyForce may leave it out."),
    traction: vectorSchema.optional().describe("Force per unit area."),
    pressure: valueSchema.optional().describe("Force per unit area, positive into the body."),
    bodyForce: vectorSchema.optional().describe("Force per unit volume."),
    force: vectorSchema.optional().describe("The total force over the selection."),
  })
  .check(exactlyOne("traction", "pressure", "bodyForce", "force"));

const monitorSchema = z
  .strictObject({
    reaction: selectionSchema.optional().describe("The sum of the forces that the supports there apply to the body."),
    displacement: selectionSchema.optional().describe("The mean displacement there."),
    opening: z
      .tuple([selectionSchema, selectionSchema])
      .optional()
      .describe("The displacement of the second place minus that of the first."),
    component: componentSchema.describe("The direction in which it is read."),
  })
  .check(exactlyOne("reaction", "displacement", "opening"));

/** The keys of a case on a meshed solid. An app spreads them after `commonKeys`, and may replace any with a narrower or richer one. */
export const solidKeys = {
  model: z.enum(["plane-strain", "plane-stress", "axisymmetric", "solid"]).describe("What the mesh stands for."),
  thickness: positiveSchema.optional().describe("Of a plane model; 1 by default."),
  mesh: meshSchema,
  materials: z.array(z.strictObject(materialKeys)).min(1).describe("Each applies on a selection, or everywhere."),
  supports: z.array(supportSchema).default([]).describe("Prescribed displacement components."),
  loads: z.array(loadSchema).default([]).describe("Tractions, pressures, body forces and forces."),
  monitors: z.record(z.string(), monitorSchema).default({}).describe("Named values to report at every step."),
};

export type SolidCase = z.output<z.ZodObject<typeof solidKeys>>;
export type MaterialEntry = SolidCase["materials"][number];
