import {
  commonKeys,
  contactKeys,
  exactlyOne,
  inelasticKeys,
  loadingSchema,
  materialKeys,
  solidKeys,
  strainSchema,
} from "@fissura/workflow";
import * as z from "zod";
import { adaptionSchema } from "./adaption/schema";

const { monitor, to, steps, until, tolerance } = loadingSchema.shape;

export const inelasticSolidSchema = z
  .strictObject({
    ...commonKeys,
    ...solidKeys,
    ...contactKeys,
    strain: strainSchema,
    supports: z
      .array(
        solidKeys.supports.unwrap().element.extend({
          steps: z
            .tuple([z.int().positive(), z.int().positive()])
            .optional()
            .describe("With adaption: the first and last load step in which it holds."),
        }),
      )
      .default([])
      .describe("Prescribed displacement components."),
    adaption: adaptionSchema.optional(),
    materials: z
      .array(z.strictObject({ ...materialKeys, ...inelasticKeys }))
      .min(1)
      .describe("Each applies on a selection, or everywhere."),
    volume: z
      .enum(["mean", "pointwise"])
      .optional()
      .describe("Whether a cell takes its mean change of volume (B-bar, F-bar). By default linear cells do."),
    solver: z
      .enum(["newton", "minimisation"])
      .default("newton")
      .describe("How each step is solved: by Newton's method, or by L-BFGS on the incremental energy."),
    loading: z
      .strictObject({
        control: z
          .enum(["load", "displacement", "opening"])
          .optional()
          .describe("What each step prescribes; by default the load factor."),
        monitor,
        to: to.unwrap().describe("The controlled value at the end of each leg, starting from 0."),
        steps,
        until,
        tolerance,
      })
      .optional()
      .describe("How the load factor, which scales supports and loads, is stepped."),
    cycling: z
      .strictObject({
        amplitude: z.number().positive().describe("Half the range of the load factor."),
        mean: z.number().default(0).describe("Its middle, reached in the first quarter cycle."),
        cycles: z.int().positive().describe("The most to run."),
        stepsPerCycle: z.int().positive().multipleOf(4).default(40).describe("A multiple of 4."),
        tolerance,
      })
      .optional()
      .describe("In place of loading: a triangular wave of the load factor, until a point fails."),
  })
  .check(exactlyOne("loading", "cycling"));

export type InelasticSolidCase = z.output<typeof inelasticSolidSchema>;
