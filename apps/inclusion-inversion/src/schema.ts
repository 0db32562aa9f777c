import {
  commonKeys,
  measurementsSchema,
  planePointSchema,
  selectionSchema,
  shapeSchema,
  solidKeys,
  valueSchema,
} from "@fissura/workflow";
import * as z from "zod";

const positiveSchema = z.number().positive();
const cellsSchema = z.tuple([z.int().min(4), z.int().min(4)]);

const materialKeys = {
  coefficient: positiveSchema.optional().describe("β, of Poisson's equation."),
  young: positiveSchema.optional().describe("Young's modulus."),
  poisson: z.number().gt(-0.75).lt(0.495).optional().describe("Poisson's ratio."),
};
const materialSchema = z.strictObject(materialKeys);
const shapesSchema = z.array(shapeSchema).min(1).describe("The inclusions are their union.");

const inversionSchema = z.strictObject({
  find: z.enum(["both", "coefficients", "shape"]).optional().describe("What is sought; both by default."),
  mostIterations: z.int().positive().default(1500).describe("It ends here with a warning if it has not settled."),
  tolerance: z
    .number()
    .min(0)
    .default(0.005)
    .describe("It ends when 100 iterations change the coefficients and the shape by less than this share."),
  penalty: positiveSchema.optional().describe("r of the augmented Lagrangian. By default it is scaled to the body."),
  perimeter: z
    .number()
    .min(0)
    .optional()
    .describe("The weight w of the outline's length. By default it follows the noise."),
  step: positiveSchema.optional().describe("The pseudo-time step of the level set. By default it adapts."),
  coefficientUpdate: z.enum(["gauss-newton", "explicit"]).optional().describe("gauss-newton by default."),
  reinitialise: z
    .strictObject({
      every: z.int().positive().optional().describe("After so many iterations: 10, or 100 with a given step."),
      share: positiveSchema
        .max(1)
        .optional()
        .describe("Or when this share of the nodes has changed phase; 0.1 by default."),
    })
    .optional()
    .describe("When the level set is made a distance again."),
});

export const inclusionSchema = z.strictObject({
  ...commonKeys,
  model: z.enum(["plane-strain", "plane-stress", "poisson"]).describe("Elasticity, or −div(β ∇u) = source."),
  mesh: z
    .strictObject({
      rectangle: z
        .strictObject({
          size: z.tuple([positiveSchema, positiveSchema]).describe("Width and height."),
          cells: cellsSchema.describe("Divisions along x and y."),
          origin: planePointSchema.optional().describe("The bottom left corner; [0, 0] by default."),
        })
        .describe("The body, divided into triangles."),
    })
    .describe("The grid on which the inclusions are sought."),
  supports: z
    .array(
      z.strictObject({
        on: selectionSchema,
        x: valueSchema.optional(),
        y: valueSchema.optional(),
        value: valueSchema.optional().describe("Of the field of Poisson's equation."),
      }),
    )
    .min(1)
    .describe("What the test prescribed: displacements, or values of the field."),
  loads: solidKeys.loads,
  source: valueSchema.optional().describe("The right-hand side of Poisson's equation."),
  matrix: materialSchema.describe("The first guess of the material round the inclusions."),
  inclusion: z
    .strictObject({ ...materialKeys, shapes: shapesSchema.optional() })
    .prefault({})
    .describe("The first guess; by default a centred ellipse of the matrix's material."),
  measurements: measurementsSchema
    .omit({ noise: true })
    .extend({
      components: z
        .array(z.enum(["x", "y"]))
        .min(1)
        .optional()
        .describe("Both by default."),
    })
    .optional()
    .describe("The measured field, as a CSV table or a VTU file."),
  known: z
    .strictObject({
      matrix: materialSchema.optional().describe("Its true material. Synthetic data need it."),
      inclusion: materialSchema.extend({ shapes: shapesSchema }).describe("Their true shapes and material."),
    })
    .optional()
    .describe("The truth about a phantom, to report the error of the shape, or to make synthetic data."),
  synthetic: z
    .strictObject({
      cells: cellsSchema.describe("The grid on which the data are made. A fair test uses another than the mesh."),
      noise: z.number().min(0).default(0).describe("The norm of uniform noise, over that of the field."),
      seed: z.int().default(1).describe("The same seed gives the same noise."),
    })
    .optional()
    .describe("Data made from the known phantom, in place of measurements."),
  inversion: inversionSchema.prefault({}).describe("What is sought, and the settings of the search."),
});

export type InclusionCase = z.output<typeof inclusionSchema>;
