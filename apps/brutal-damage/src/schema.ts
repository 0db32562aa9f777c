import { circleSchema, commonKeys, exactlyOne, planePointSchema, valueSchema } from "@fissura/workflow";
import * as z from "zod";

const positive = z.number().positive();

const shapeKeys = {
  circle: circleSchema.optional().describe("A round shape."),
  ellipse: z
    .strictObject({
      center: planePointSchema.describe("Its middle."),
      radii: z.tuple([positive, positive]).describe("The half-axes."),
      angle: z.number().optional().describe("From x to the first axis, in degrees."),
    })
    .optional()
    .describe("An elliptical shape, which may be turned."),
  polygon: z.array(planePointSchema).min(3).optional().describe("The corners, either way round."),
};

const sidesSchema = z
  .union([
    z.string(),
    z.strictObject({ box: z.tuple([planePointSchema, planePointSchema]).describe("Two opposite corners.") }),
  ])
  .describe("left, right, bottom, top, outline, or the part of the outline in { box: [[min], [max]] }.");

export const brutalDamageSchema = z.strictObject({
  ...commonKeys,
  model: z.literal("antiplane").describe("Shear out of the plane."),
  thickness: positive.default(1).describe("It scales forces and energies."),
  boundary: z
    .strictObject({
      rectangle: z
        .strictObject({
          size: z.tuple([positive, positive]).describe("Width and height."),
          origin: planePointSchema.default([0, 0]).describe("The bottom left corner."),
        })
        .optional()
        .describe("With its sides along x and y."),
      ...shapeKeys,
      infinite: z.literal(true).optional().describe("The whole plane, loaded by a remoteStress."),
      holes: z
        .array(z.strictObject(shapeKeys).check(exactlyOne("circle", "ellipse", "polygon")))
        .min(1)
        .describe("The initial defects. Their edges are free."),
      elementsPerLoop: z.int().min(16).max(50_000).default(256).describe("On the outline, and on each hole."),
    })
    .check(exactlyOne("rectangle", "circle", "ellipse", "polygon", "infinite"))
    .describe("The outline and its holes, in place of a mesh."),
  materials: z
    .array(
      z.strictObject({
        shearModulus: positive.describe("μ."),
        criticalEnergy: positive.describe("Yc, the energy that damage takes for each unit of volume."),
        surfaceEnergy: z.number().min(0).optional().describe("γc, for each unit of the front's area; 0 by default."),
      }),
    )
    .length(1)
    .describe("One material."),
  supports: z
    .array(z.strictObject({ on: sidesSchema, z: valueSchema }))
    .default([])
    .describe("Prescribed displacements. Later entries override."),
  loads: z
    .array(
      z
        .strictObject({
          on: sidesSchema.optional(),
          traction: valueSchema.optional().describe("Force per unit area, along z."),
          force: z.number().optional().describe("The total force along z, spread evenly."),
          remoteStress: planePointSchema.optional().describe("The stresses xz and yz far away in an infinite medium."),
        })
        .check(exactlyOne("traction", "force", "remoteStress")),
    )
    .default([])
    .describe("They add up."),
  growth: z
    .strictObject({
      steps: z.int().min(0).describe("The most advances of the fronts."),
      increment: positive.optional().describe("The largest advance of a step; a quarter of a finest cell by default."),
      depth: z
        .int()
        .optional()
        .describe("The finest cells are the grid's side over 2 to this power; 7 or more by default."),
      spread: positive
        .max(1)
        .optional()
        .describe("A front moves where it is within this share of critical; 0.1 by default."),
      loadFactor: positive.optional().describe("A fixed load, under which the holes grow until they arrest."),
    })
    .default({ steps: 0 })
    .describe("Without it, only the load at which the holes begin to grow is found."),
  monitors: z
    .record(
      z.string(),
      z
        .strictObject({
          reaction: sidesSchema.optional().describe("The force that the supports there apply to the body."),
          displacement: sidesSchema.optional().describe("The mean displacement there."),
          component: z.literal("z").optional().describe("The only direction in which the body moves."),
        })
        .check(exactlyOne("reaction", "displacement")),
    )
    .default({})
    .describe("Named values to report at every step."),
});

export type BrutalDamageCase = z.output<typeof brutalDamageSchema>;
export type SidesEntry = z.output<typeof sidesSchema>;
