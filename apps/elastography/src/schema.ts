import {
  commonKeys,
  exactlyOne,
  materialKeys,
  measurementsSchema,
  planePointSchema,
  solidKeys,
} from "@fissura/workflow";
import * as z from "zod";

const positiveSchema = z.number().positive();
const { thickness, mesh, supports, loads } = solidKeys;

const inversionSchema = z.strictObject({
  bounds: z
    .tuple([positiveSchema, positiveSchema])
    .optional()
    .describe("The least and largest shear modulus; by default a fifth of the first guess, and 20 times it."),
  regularisation: z
    .number()
    .min(0)
    .optional()
    .describe("The weight of the distance from the first guess; 0 by default."),
  norm: z
    .enum(["area", "cell"])
    .optional()
    .describe("With cell, small cells count as much in the misfit as large ones."),
  rounds: z.int().min(0).max(30).default(3).describe("How often the mesh is refined."),
  tolerance: positiveSchema.max(1).optional().describe("The run ends at this relative misfit."),
  share: positiveSchema.max(1).optional().describe("Of the cells, that a round marks; 0.2 by default."),
  mostCells: z.int().positive().optional().describe("Refinement stops short of this many cells."),
  indicator: z
    .enum(["linear", "variational", "misfit"])
    .optional()
    .describe(
      "What marks a cell: the gain of a trial refinement, after one step (linear, the default) or a whole local fit, or its own misfit.",
    ),
  clusters: z.int().min(0).default(30).describe("How many moduli the unrefined cells share; with 0 each has its own."),
  mostIterations: z.int().positive().optional().describe("On each mesh; 300 by default."),
  stagnation: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("A fit ends when five iterations gain less than this share; 0.01."),
});

const shapeKeys = {
  circle: z
    .strictObject({
      center: planePointSchema.describe("In the undeformed body."),
      radius: positiveSchema.describe("In the units of the mesh."),
    })
    .optional()
    .describe("A disc."),
  box: z.tuple([planePointSchema, planePointSchema]).optional().describe("Two opposite corners."),
};

const knownSchema = z.strictObject({
  shearModulus: positiveSchema.describe("The true modulus within the shape, or of the background."),
  ...shapeKeys,
});

export const elastographySchema = z.strictObject({
  ...commonKeys,
  model: z.literal("plane-strain").default("plane-strain").describe("What the mesh stands for."),
  thickness,
  mesh,
  materials: z
    .array(
      z.strictObject({
        on: materialKeys.on,
        shearModulus: positiveSchema.default(1).describe("The first guess."),
        poisson: z.number().gt(-1).lt(0.5).default(0.48).describe("Poisson's ratio, which is taken as known."),
      }),
    )
    .min(1)
    .prefault([{}])
    .describe("Each applies on a selection, or everywhere."),
  supports,
  loads,
  measurements: measurementsSchema,
  inversion: inversionSchema.prefault({}).describe("How the moduli are fitted."),
  regions: z
    .record(z.string(), z.strictObject(shapeKeys).check(exactlyOne("circle", "box")))
    .default({})
    .describe("Named shapes, whose mean moduli are results."),
  known: z
    .array(knownSchema)
    .min(1)
    .optional()
    .describe("The true moduli of a phantom, to report the error: first the background, then shapes on it."),
});

export type ElastographyCase = z.output<typeof elastographySchema>;
