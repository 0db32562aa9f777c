import { commonKeys, exactlyOne, pointSchema, shapeSchema, solidKeys } from "@fissura/workflow";
import * as z from "zod";

const positiveSchema = z.number().positive();

const bodySchema = z.strictObject({
  shapes: z.array(shapeSchema).min(1).describe("The body is their union."),
  holes: z.array(shapeSchema).default([]).describe("Shapes taken out of it, such as a notch."),
  young: positiveSchema.describe("Young's modulus."),
  poisson: z.number().min(0).lt(0.5).describe("Poisson's ratio."),
  density: positiveSchema.describe("Mass per unit volume."),
  resistance: z
    .union([positiveSchema, z.string()])
    .optional()
    .describe(
      "κ, an energy per unit volume and no toughness; a number or an expression in x, y, z. Without it nothing breaks.",
    ),
  elasticLimit: z.number().gt(1).optional().describe("The stretch at which it flows."),
  plasticLimit: z.number().gt(1).optional().describe("The plastic stretch at which flow ends."),
  velocity: pointSchema.optional().describe("At the start."),
});

const rigidSchema = z
  .strictObject({
    plane: z
      .strictObject({
        point: pointSchema.describe("Any point of it, at the start."),
        normal: pointSchema.describe("Points to the free side."),
      })
      .optional()
      .describe("A half space, such as the ground."),
    sphere: z
      .strictObject({
        center: pointSchema.describe("Where it is at the start."),
        radius: positiveSchema.describe("At least half a collision cell."),
      })
      .optional()
      .describe("In 2D a disc."),
    velocity: pointSchema.optional().describe("It never changes."),
    friction: z
      .number()
      .min(0)
      .max(1)
      .optional()
      .describe("The share of the sliding velocity lost in each step of contact."),
  })
  .check(exactlyOne("plane", "sphere"));

export const dynamicFractureSchema = z.strictObject({
  ...commonKeys,
  model: z.enum(["plane-strain", "solid"]).describe("A plane model has unit thickness."),
  grid: z
    .strictObject({
      size: z.array(positiveSchema).min(2).max(3).describe("Its length along each axis."),
      cells: z
        .array(z.int().positive())
        .min(2)
        .max(3)
        .describe("Divisions along each axis. Two or more should span the thinnest part."),
      origin: pointSchema.optional().describe("Its lowest corner; zero by default."),
    })
    .describe("It covers the bodies at the start. Its sides are left, right, bottom, top, back and front."),
  bodies: z.array(bodySchema).min(1).describe("The bodies that deform, collide and break."),
  rigidBodies: z.array(rigidSchema).default([]).describe("Planes and spheres that nothing slows down."),
  supports: solidKeys.supports.describe(
    "Prescribed displacements of the grid's nodes. The load factor is time over duration.",
  ),
  gravity: pointSchema.optional().describe("An acceleration."),
  loading: z
    .strictObject({
      duration: positiveSchema.describe("The time that the run covers."),
      steps: z
        .int()
        .positive()
        .describe("Equal steps. In an impact, sound should cross at most one collision cell in each."),
    })
    .describe("The steps in time."),
  front: z
    .strictObject({
      substeps: z.int().positive().max(100).optional().describe("Updates of the level set in a step; 1 by default."),
      courant: positiveSchema.max(1).optional().describe("The most cells that one of them advances; 1 by default."),
      leastBand: z
        .number()
        .min(0)
        .max(0.5)
        .optional()
        .describe("The cells by which a level rises before it sheds; 0.25."),
      grainSize: positiveSchema.optional().describe("New fragments fall apart into grains of this size."),
    })
    .optional()
    .describe("How the surface recedes and sheds fragments."),
  collisions: z
    .union([
      z.literal(false),
      z.strictObject({
        spacing: z.number().min(1).optional().describe("Of the collision grid, in cells; 2 by default."),
        flip: z.number().min(0).max(1).optional().describe("1 by default. Less damps all motion."),
        straining: z
          .boolean()
          .optional()
          .describe("With false, flow and fracture do not see the strain that impulses add."),
        ghosts: z.enum(["conserving", "plain"]).optional().describe("Plain ghosts lose momentum."),
      }),
    ])
    .optional()
    .describe("How pieces meet. With false they pass through each other and the rigid bodies."),
  solver: z
    .strictObject({
      tolerance: positiveSchema.max(0.1).optional().describe("Of Newton's method; 0.001 by default."),
      linear: z.enum(["direct", "minres"]).optional().describe("By default direct in 2D and minres in 3D."),
    })
    .optional()
    .describe("How each implicit step is solved."),
  surfaces: z.boolean().default(false).describe("Whether each kept frame is also written as an OBJ file."),
});

export type DynamicFractureCase = z.output<typeof dynamicFractureSchema>;
