import * as z from "zod";
import { componentSchema, positiveSchema } from "./fragments";

/** The `measurements` of an inverse analysis. */
export const measurementsSchema = z
  .strictObject({
    file: z.string().describe("A CSV table of points, or a .vtu file with a field, relative to the case file."),
    components: z
      .array(componentSchema)
      .min(1)
      .default(["y"])
      .describe("Those of the displacement that were measured."),
    columns: z
      .array(z.union([z.string(), z.int().positive()]))
      .optional()
      .describe("Of a table, by heading or number: the position, then each component. By default x, y, and ux or uy."),
    field: z.string().optional().describe('Of a .vtu file; "displacement" by default.'),
    noise: positiveSchema.optional().describe("The standard deviation of a value. The fit ends when it is that close."),
    outside: z.enum(["refuse", "ignore"]).default("refuse").describe("What to do with points outside the body."),
  })
  .describe("Measured displacements, at positions in the undeformed body. Empty and NaN values are gaps.");

export type MeasurementsEntry = z.output<typeof measurementsSchema>;
