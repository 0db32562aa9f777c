import { exactlyOne, pointSchema } from "@fissura/workflow";
import * as z from "zod";

const positive = z.number().positive();

/** The keys of a material that only `ductile` and `return-mapping` read. */
export const ductileKeys = {
  lemaitre: z
    .strictObject({
      strength: positive.describe(
        "The elastic energy per unit volume, Y, at which damage grows as fast as plastic strain.",
      ),
      exponent: positive.optional().describe("1 by default."),
    })
    .optional()
    .describe("Damage that grows by (Y / strength)^exponent per unit of plastic strain."),
  onset: z
    .strictObject({
      damage: positive.lt(1).optional().describe("The mean damage at which a cell cracks."),
      voidGrowth: z.number().gt(1).optional().describe("R / R₀ of Rice and Tracey at which a cell cracks."),
      coefficient: positive.optional().describe("Of the growth of voids; 0.283 by default."),
      linear: z.boolean().optional().describe("Whether the growth is that of R / R₀, and not of its logarithm."),
      bifurcation: positive
        .lt(1)
        .optional()
        .describe("The share of its elastic determinant to which the perfectly plastic acoustic tensor falls."),
    })
    .check(exactlyOne("damage", "voidGrowth", "bifurcation"))
    .optional()
    .describe('In place of "tensileStrength". The crack then begins at the traction that it has.'),
  orientation: z
    .union([z.enum(["principal", "shear", "acoustic"]), pointSchema])
    .optional()
    .describe("Across the largest principal stress, at 45° to it, by the acoustic tensor, or a given normal."),
  tieBreak: z
    .enum(["deformation", "jump", "dissipation"])
    .optional()
    .describe(
      "Of the two planes of shear, a new band takes the one that the deformation favours (the default), or that with the larger jump or dissipation.",
    ),
  slidingEnergy: positive.optional().describe('The work to slide a unit area fully; "fractureEnergy" by default.'),
};

export const steppingKeys = {
  automaticStep: z.boolean().optional().describe("Shortens the time step until the viscosity outweighs the softening."),
  explicit: z
    .strictObject({
      massScaling: z.number().min(1).optional().describe("Multiplies every density."),
      timeStep: positive
        .optional()
        .describe("Each cell that needs a shorter step is made just heavy enough for this one."),
      safety: positive.max(1).optional().describe("The share of the critical step that is taken; 0.9 by default."),
    })
    .optional()
    .describe('Steps by central differences, in sub-steps that it finds itself. It needs "times" and densities.'),
};
