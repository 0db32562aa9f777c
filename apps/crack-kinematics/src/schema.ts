import { CRACK_UPDATES } from "@fissura/levelset";
import { commonKeys, exactlyOne, flatCrackKeys, planePointSchema, pointSchema, solidKeys } from "@fissura/workflow";
import * as z from "zod";

const positive = z.number().positive();
const value = z.union([z.number(), z.string()]);
const vector = z.array(value).min(2).max(3);

const shapeSchema = z
  .strictObject({
    polyline: z.array(planePointSchema).min(2).optional().describe("Points along a plane crack."),
    curve: z
      .strictObject({
        at: z.tuple([value, value]).describe("x and y, as expressions in u, which runs from 0 to 1, and t."),
        divisions: z.int().positive().max(100_000).default(500).describe("The number of segments that stand for it."),
      })
      .optional()
      .describe("A plane crack in parametric form."),
    patch: z
      .strictObject({
        at: z.tuple([value, value, value]).describe("x, y and z, as expressions in u and v, from 0 to 1, and t."),
        divisions: z
          .tuple([z.int().positive().max(1000), z.int().positive().max(1000)])
          .default([50, 50])
          .describe("The number of facets along u and along v."),
      })
      .optional()
      .describe("A crack surface in parametric form."),
    ...flatCrackKeys,
    file: z.string().optional().describe("In 3D, an STL file with the crack's surface."),
  })
  .check(exactlyOne("polyline", "curve", "patch", "disc", "ellipse", "polygon", "file"));

export const crackKinematicsSchema = z.strictObject({
  ...commonKeys,
  method: z
    .enum(["implicit", "markers", "level-sets"])
    .default("implicit")
    .describe("A crack is the valley of one function, a set of marker points, or two level sets in a solid."),
  mesh: solidKeys.mesh,
  cracks: z.array(shapeSchema).min(1).describe("The initial cracks."),
  velocity: vector.optional().describe("Its components, as numbers or expressions in x, y, z and the time t."),
  tips: z
    .array(
      z.strictObject({
        at: pointSchema.describe("Where the tip starts. Tips that start at one point are branches."),
        velocity: vector.describe("As the case's velocity, but read only at the tip."),
      }),
    )
    .min(1)
    .optional()
    .describe("For a plane implicit crack, in place of a velocity everywhere."),
  time: z
    .strictObject({
      to: positive.describe("When the run ends. It starts at 0."),
      steps: z.int().positive().default(10).describe("How many states to record after the first."),
      increment: positive.optional().describe("The longest time step. By default it follows the cell size."),
    })
    .optional()
    .describe("For the implicit and markers methods."),
  markers: z
    .strictObject({
      velocity: z.enum(["exact", "grid"]).default("exact").describe("Read at each marker, or interpolated from nodes."),
    })
    .optional()
    .describe("Options of the markers method."),
  implicit: z
    .strictObject({
      shadow: positive.optional().describe("Nodes this near the crack are its shadow; one cell by default."),
      shift: positive.optional().describe("The level from which distances are rebuilt; three cells by default."),
      resharpen: z
        .enum(["shadow", "overwrite", "never"])
        .optional()
        .describe("Rebuild distances for the shadow alone (the default), also to go on from at each step, or never."),
      curve: z
        .boolean()
        .optional()
        .describe("In 2D, fits a curve to the shadow, which is then drawn and compared in its place."),
      boundary: z.enum(["open", "linear", "held"]).optional().describe("How the function goes on past the grid."),
      dissipation: z.enum(["global", "local"]).optional().describe("By the largest speed, or by each node's own."),
    })
    .optional()
    .describe("Options of the implicit method."),
  growth: z
    .strictObject({
      steps: z.int().min(0).describe("How many times to advance the fronts."),
      increment: value.describe("How far a front point moves: an expression in x, y, z and the step t, from 1."),
      angle: value.default(0).describe("How far it turns toward the crack's normal, in degrees."),
      update: z.enum(CRACK_UPDATES).optional().describe("How the level sets become distances again."),
      radius: positive.optional().describe("The radius of the torus about the front in which they change."),
    })
    .optional()
    .describe("For the level-sets method."),
  reference: z
    .strictObject({
      cracks: z.array(shapeSchema).min(1).describe("The exact cracks. A curve or patch may depend on t."),
      where: z.string().optional().describe("Compare only where this expression in x, y and z is not zero."),
    })
    .optional()
    .describe("Adds the monitors excess and gap: how far the computed crack strays from this one, and falls short."),
});

export type CrackKinematicsCase = z.output<typeof crackKinematicsSchema>;
export type ShapeEntry = z.output<typeof shapeSchema>;
