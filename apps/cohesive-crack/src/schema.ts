import {
  cohesiveKeys,
  commonKeys,
  exactlyOne,
  loadingSchema,
  materialKeys,
  planePointSchema,
  pointSchema,
  selectionSchema,
  solidKeys,
} from "@fissura/workflow";
import * as z from "zod";

const positive = z.number().positive();

const crackSchema = z
  .strictObject({
    start: pointSchema.optional().describe("A point where a crack begins once the strength is reached there."),
    polyline: z.array(planePointSchema).min(2).optional().describe("In 2D, a notch from whose tips cracks grow."),
    path: z
      .array(planePointSchema)
      .min(2)
      .optional()
      .describe("In 2D, the line that a crack must follow from its first point."),
  })
  .check(exactlyOne("start", "polyline", "path"));

const trackingSchema = z.strictObject({
  averagingLength: positive
    .optional()
    .describe("In 2D, the length l of the Gaussian weight that averages stress at a tip; three cell sizes by default."),
  averagingRadius: positive.optional().describe("How far the average of the stress reaches; 3 l by default in 2D."),
  trigger: z
    .enum(["tip", "ahead"])
    .optional()
    .describe(
      "In 2D, whether the stress in either cell at a tip extends a crack (the default), or only that in the cell ahead.",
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
    .describe("A node gets no copy for a part smaller than this share of the cells around it; 0 by default."),
});

export const cohesiveCrackSchema = z.strictObject({
  ...commonKeys,
  ...solidKeys,
  strain: z.enum(["small", "finite"]).default("small").describe("Finite strain makes every material neo-Hookean."),
  materials: z
    .array(z.strictObject({ ...materialKeys, ...cohesiveKeys }))
    .min(1)
    .describe("Each applies on a selection, or everywhere."),
  cracks: z.array(crackSchema).default([]).describe("With none, cracks begin wherever the strength is reached."),
  nucleation: z
    .strictObject({
      on: selectionSchema.optional().describe("The cells in which a crack may begin; by default all."),
      spacing: positive.optional().describe("No crack begins nearer than this to another."),
    })
    .optional()
    .describe("Lets new cracks begin wherever the strength is reached, beside any that are listed."),
  tracking: trackingSchema.default({}).describe("How the direction of growth is found."),
  loading: loadingSchema,
});

export type CohesiveCrackCase = z.output<typeof cohesiveCrackSchema>;
