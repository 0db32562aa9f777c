import * as z from "zod";
import { positiveSchema, selectionSchema } from "./fragments";

/** The keys of an analysis whose parts may touch. `buildSolidModel` reads them. */
export const contactKeys = {
  contacts: z
    .array(
      z.strictObject({
        between: z
          .tuple([selectionSchema, selectionSchema])
          .describe("Two sets of cells, or two boundaries. Put the one with the smaller cells first."),
        separation: z
          .boolean()
          .optional()
          .describe("With false, faces that touch at the start can slide but never part."),
        stiffness: positiveSchema
          .optional()
          .describe("Pressure per unit of overlap; by default 100 E / cell size on the softer side."),
      }),
    )
    .optional()
    .describe("Parts that press on each other without friction, and may separate."),
};

export type ContactCase = z.output<z.ZodObject<typeof contactKeys>>;
