import { commonKeys, planePointSchema, solidKeys, valueSchema } from "@fissura/workflow";
import * as z from "zod";

const positive = z.number().positive();

const crackSchema = z.strictObject({
  polyline: z
    .array(planePointSchema)
    .min(2)
    .describe("Points along the crack. An end on or outside the boundary is a mouth; an end inside is a tip."),
  pressure: valueSchema.optional().describe("Pressure on both faces, positive when it opens them."),
  friction: z
    .number()
    .min(0)
    .optional()
    .describe("Coulomb's coefficient. With one, even 0, the faces touch and cannot overlap."),
});

export const crackGrowthSchema = z.strictObject({
  ...commonKeys,
  ...solidKeys,
  model: z.enum(["plane-strain", "plane-stress"]).describe("What the mesh stands for."),
  cracks: z.array(crackSchema).default([]).describe("The initial cracks. With none, the body is solved as it is."),
  growth: z
    .strictObject({
      steps: z.int().min(0).describe("How many times to advance the cracks."),
      increment: positive.describe("How far the fastest tip advances in a step."),
    })
    .optional()
    .describe("Growth in the direction of maximum hoop stress. Without it, only the initial cracks are solved."),
  fatigue: z
    .strictObject({
      C: positive.describe("Growth in one cycle at ΔK = 1, in the case's units."),
      m: positive.max(100).describe("The exponent."),
      ratio: z.number().lt(1).optional().describe("Least load over largest load; 0 by default."),
      threshold: z.number().min(0).optional().describe("A tip stands still while ΔK is below this."),
      toughness: positive.optional().describe("The part fails when K reaches this."),
    })
    .optional()
    .describe("The Paris law da/dN = C ΔK^m, with ΔK = (1 - ratio) K. The loads are the largest of the cycle."),
  enrichment: z
    .strictObject({
      radius: positive.optional().describe("Nodes this near a tip get its branch functions."),
      domainRadius: positive.optional().describe("The largest radius of the integral that gives K."),
    })
    .optional()
    .describe("Radii about each tip. The defaults follow the crack's length and the cell size."),
});

export type CrackGrowthCase = z.output<typeof crackGrowthSchema>;
