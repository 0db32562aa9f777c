import * as z from "zod";
import { planePointSchema, positiveSchema } from "./fragments";

/** The keys of a material that cracks, spread after `materialKeys`. Every cohesive analysis spells them alike. */
export const cohesiveKeys = {
  tensileStrength: positiveSchema.optional().describe("The stress at which it cracks. Without one it never does."),
  fractureEnergy: positiveSchema.optional().describe("The work to open a unit area of crack fully."),
  softening: z
    .union([z.enum(["exponential", "linear", "bilinear", "hyperbolic"]), z.array(planePointSchema).min(2)])
    .optional()
    .describe(
      "Exponential by default. Points [opening, traction] are stretched to the strength and energy, if those are given.",
    ),
  shearStiffness: z.number().min(0).optional().describe("Shear traction per unit of sliding; next to none by default."),
  friction: z.number().min(0).optional().describe("Coulomb's coefficient between closed faces; 0 by default."),
  contactStiffness: positiveSchema.optional().describe("Pressure per unit of overlap of closed faces."),
};

export type CohesiveEntry = z.output<z.ZodObject<typeof cohesiveKeys>>;
