import * as z from "zod";
import { exactlyOne, planePointSchema, positiveSchema } from "./fragments";

const PERCENTAGE = /^\s*(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*%\s*$/i;

const expectationSchema = z.strictObject({
  name: z.string().describe("What is checked, in words."),
  value: z
    .string()
    .describe(
      'A path into the summary, such as "steps[0].fronts[0].points[0].KI", "max(steps[*].monitors.force)" or ' +
        '"steps[*].monitors.force at steps[*].loadFactor = 0.1".',
    ),
  expected: z.number().describe("The reference value."),
  tolerance: z
    .union([z.number().nonnegative(), z.string().regex(PERCENTAGE, 'a number or a percentage such as "1%"')])
    .describe('Relative, such as "1%", or an absolute number.'),
  source: z.string().describe("Where the reference value comes from."),
  kind: z
    .enum(["printed", "closed-form", "measured", "independent", "described"])
    .optional()
    .describe(
      "The kind of reference: a number printed in a paper or handbook, a closed form or conservation law, a measurement, " +
        "an independent calculation, or behaviour that a paper describes without a number.",
    ),
});

const columnSchema = z.union([z.string(), z.int().positive()]);

const measuredSchema = z
  .strictObject({
    label: z.string().describe("The curve's name in the legend."),
    source: z.string().optional().describe("Who measured it."),
    x: z.string().describe("A monitor's name, loadFactor, cycles or extension."),
    y: z.string().describe("A monitor's name, loadFactor, cycles or extension."),
    file: z.string().optional().describe("A CSV table, relative to the case file."),
    columns: z
      .tuple([columnSchema, columnSchema])
      .optional()
      .describe("The table's x and y columns, by heading or by number from 1."),
    points: z.array(planePointSchema).min(1).optional().describe("Pairs [x, y], in place of a file."),
  })
  .check(exactlyOne("file", "points"));

/** The keys of every case, whatever its analysis. An app spreads them into its strict object. */
export const commonKeys = {
  $schema: z.string().optional().describe("Where an editor finds the JSON Schema."),
  fissura: z.literal(1).describe("The version of the case format."),
  analysis: z.string().describe("The kind of analysis."),
  title: z.string().optional().describe("The heading of the report."),
  description: z.string().optional().describe("A few sentences for the report."),
  output: z
    .strictObject({
      every: positiveSchema
        .int()
        .optional()
        .describe("Keep the fields of every nth step, and of the last. By default long runs are thinned."),
    })
    .optional()
    .describe("What is written besides the summary."),
  measured: z.array(measuredSchema).optional().describe("Curves for the report to draw under the computed ones."),
  expect: z.array(expectationSchema).optional().describe("Reference values, each with a tolerance and its source."),
  standIn: z
    .string()
    .optional()
    .describe("What stands in for data that the source does not give, such as its geometry or its parameters."),
  verify: z.literal("full").optional().describe("Marks a slow case, which only `fissura verify --full` runs."),
};

export type CommonCase = z.output<z.ZodObject<typeof commonKeys>>;
export type Expectation = z.output<typeof expectationSchema>;
export type MeasuredEntry = z.output<typeof measuredSchema>;
