import * as z from "zod";
import { positiveSchema } from "./fragments";

const countSchema = z.int().positive().max(1_000_000);

/** The `loading` of every analysis that follows an equilibrium path. */
export const loadingSchema = z
  .strictObject({
    control: z
      .enum(["load", "displacement", "opening", "arc-length", "dissipation"])
      .optional()
      .describe('What each step prescribes. By default the load factor if there is a "to", and otherwise dissipation.'),
    monitor: z.string().optional().describe("The monitor that displacement or opening control prescribes."),
    to: z.array(z.number()).min(1).optional().describe("The controlled value at the end of each leg, starting from 0."),
    steps: z
      .union([countSchema, z.array(countSchema)])
      .optional()
      .describe('With "to": the steps in every leg (20 by default), or in each. Otherwise the most steps to take.'),
    until: z
      .strictObject({
        loadDrop: positiveSchema.lt(1).optional().describe("The share of its peak that the load has lost."),
        loadFactor: positiveSchema.optional().describe("The load factor to reach."),
      })
      .optional()
      .describe("Ends the run at whichever comes first."),
    resolution: positiveSchema
      .max(0.5)
      .optional()
      .describe('Without "to": about how much load or displacement change in a step, as a share; 0.03 by default.'),
    tolerance: positiveSchema
      .max(1e-3)
      .optional()
      .describe("Of the unbalanced forces, relative to all forces; 1e-9 by default."),
  })
  .describe("How the load factor, which scales supports and loads, is stepped.");

/** The `loading` of an analysis that can also run in time. Its materials take `densityKeys`. */
export const timedLoadingSchema = loadingSchema
  .extend({
    times: z
      .array(positiveSchema)
      .min(1)
      .optional()
      .describe('The time at the end of each leg of "to". With it the run is dynamic, and starts from rest.'),
    mass: z
      .enum(["consistent", "lumped", "none"])
      .optional()
      .describe('The mass matrix; consistent by default. With "none", time acts only through viscosity.'),
    newmark: z
      .strictObject({
        gamma: z.number().min(0.5).max(1).optional().describe("0.5 by default. More damps the highest modes."),
        beta: positiveSchema.max(1).optional().describe("By default (gamma + 0.5)² / 4."),
      })
      .optional()
      .describe("The parameters of the time stepping; by default the trapezoidal rule."),
  })
  .describe("How the load factor, which scales supports and loads, is stepped, statically or in time.");

export const densityKeys = {
  density: positiveSchema.optional().describe('Mass per unit volume, for a loading with "times".'),
};

export type LoadingEntry = z.output<typeof timedLoadingSchema>;
