import {
  cohesiveKeys,
  commonKeys,
  exactlyOne,
  flatCrackKeys,
  loadingSchema,
  materialKeys,
  pointSchema,
  selectionSchema,
  solidKeys,
  spacePointSchema,
  trackedCrackKeys,
  trackingKeys,
} from "@fissura/workflow";
import * as z from "zod";

const positive = z.number().positive();

const crackSchema = z
  .strictObject({
    ...trackedCrackKeys,
    start: pointSchema.optional().meta({ description: trackedCrackKeys.start.description }),
    line: z
      .tuple([spacePointSchema, spacePointSchema])
      .optional()
      .describe("In 3D, the ends of a line along which a crack begins once the strength is reached on it."),
    polygon: flatCrackKeys.polygon.describe("In 3D, the corners of a flat notch, in order."),
    disc: flatCrackKeys.disc.describe("In 3D, a round notch."),
    normal: spacePointSchema.optional().describe("In 3D, the normal of the first cells at a start or a line."),
    planar: z.boolean().optional().describe("In 3D, keeps the crack in the plane in which it began."),
  })
  .check(exactlyOne("start", "polyline", "path", "line", "polygon", "disc"));

const trackingSchema = z.strictObject({
  method: z
    .enum(["level-set", "continuous", "linear-fit", "quadratic-fit"])
    .optional()
    .describe("In 3D, how each new facet is joined to the crack; level-set by default."),
  fitRadius: positive.optional().describe("In 3D, how far a fit reaches; averagingRadius by default."),
  ...trackingKeys,
  averagingRadius: positive
    .optional()
    .describe(
      "How far the average of the stress reaches; by default 3 l in 2D, and three cube roots of a cell's volume in 3D.",
    ),
  trigger: z
    .enum(["tip", "ahead", "average"])
    .optional()
    .describe(
      "Whether the stress in the cells at a tip extends a crack (the default), or only that in the cell ahead (2D) or the average (3D).",
    ),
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
      spacing: positive.optional().describe("No crack begins nearer than this to another; six cells by default."),
    })
    .optional()
    .describe("Lets new cracks begin wherever the strength is reached, beside any that are listed."),
  tracking: trackingSchema.default({}).describe("How the direction of growth is found."),
  loading: loadingSchema,
});

export type CohesiveCrackCase = z.output<typeof cohesiveCrackSchema>;
