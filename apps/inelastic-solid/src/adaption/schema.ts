import { cohesiveKeys } from "@fissura/workflow";
import * as z from "zod";

const methodSchema = z.enum(["none", "uniform", "h", "r", "hr"]);
const shareSchema = z.number().min(0).max(1);
const positiveSchema = z.number().positive();

export const adaptionSchema = z
  .strictObject({
    method: methodSchema
      .default("h")
      .describe("h halves edges, r moves nodes, hr does both, and uniform halves every cell."),
    rounds: z.int().min(0).max(10_000).default(10).describe("The most rounds of adaption in each load step."),
    mostNodes: z.int().positive().optional().describe("Refinement ends here; by default at ten times the first mesh."),
    nodeCost: z.number().min(0).optional().describe("The energy that halving an edge must release."),
    refineAbove: shareSchema.optional().describe("Edges above this share of the range of releases are halved; 0.5."),
    coarsenBelow: shareSchema.optional().describe("Bisections worth less than this share of that range are undone."),
    bisection: z
      .enum(["free", "longest-edge"])
      .optional()
      .describe("Longest edges keep the cells' shapes. They are the default with plasticity."),
    indicator: z.enum(["nonlinear", "linear"]).optional().describe("With linear, a patch takes one Newton step."),
    flips: z.boolean().optional().describe("Whether cells are reconnected where that lowers the energy."),
    migration: z.boolean().optional().describe("Whether nodes may leave and join the boundary."),
    stabilisation: z
      .enum(["viscous", "modified-cholesky", "positive-spectrum", "pseudo-inverse"])
      .optional()
      .describe("Of Newton's method when nodes move; viscous by default."),
    shapePenalty: z.number().min(0).optional().describe("The energy charged for each unit of a moving cell's κ²."),
    iterations: z.int().positive().optional().describe("The most steps of the nodes in a round: 200, or 20 with hr."),
    cohesive: z
      .strictObject({
        tensileStrength: positiveSchema.describe("The traction at which a facet opens."),
        fractureEnergy: positiveSchema.describe("The work to open a unit area fully."),
        softening: cohesiveKeys.softening.describe("Linear by default."),
        shearRatio: positiveSchema.default(2).describe("The strength in shear over that in tension."),
      })
      .optional()
      .describe("Lets the facets between linear cells open."),
    compare: z
      .array(methodSchema)
      .optional()
      .describe("Other methods to run first, for the chart of the energy error."),
    exactPotential: z.number().optional().describe("What that error is measured from; by default an extrapolation."),
  })
  .describe("Adapts the mesh in each load step, so as to lower the energy.");

export type AdaptionEntry = z.output<typeof adaptionSchema>;
