import { COMPONENTS } from "@fissura/variational-updates";
import { commonKeys, exactlyOne, inelasticKeys, materialKeys, planePointSchema, strainSchema } from "@fissura/workflow";
import * as z from "zod";

export const MOST_CYCLES = 10_000;

const positive = z.number().positive();
const count = z.int().positive().max(1_000_000);
const steps = z
  .union([count, z.array(count)])
  .default(100)
  .describe("In every leg, or in each; 100 by default.");
const stepsPerCycle = count.multipleOf(4).default(100).describe("A multiple of 4; 100 by default.");
const cycles = count.default(MOST_CYCLES).describe("The most to run; 10,000 by default.");
const component = z.enum(COMPONENTS).default("xx").describe("The one that is strained. The others are free of stress.");
const ratio = z.number().lt(1).default(-1).describe("The least strain over the largest; -1 by default.");

const value = z.number().optional();
const componentsSchema = z.strictObject({
  xx: value.describe("Normal, along x."),
  yy: value.describe("Normal, along y."),
  zz: value.describe("Normal, along z."),
  xy: value.describe("Shear in the plane of x and y."),
  yz: value.describe("Shear in the plane of y and z."),
  xz: value.describe("Shear in the plane of x and z."),
});
const controlsSchema = z.strictObject({
  strain: componentsSchema.optional().describe("Logarithmic at finite strain. A shear is half the engineering one."),
  stress: componentsSchema
    .optional()
    .describe("Kirchhoff's at finite strain. A component in neither is free of stress."),
});
const rowSchema = z.tuple([z.number(), z.number(), z.number()]);

const column = z.union([z.string(), z.int().positive()]);
const tableKeys = {
  file: z.string().optional().describe("A CSV table, relative to the case file."),
  columns: z.tuple([column, column]).optional().describe("Its two columns, by heading or by number from 1."),
  points: z.array(planePointSchema).min(1).optional().describe("Pairs, in place of a file."),
};

const fitSchema = z.strictObject({
  parameters: z
    .array(z.string())
    .min(1)
    .describe('Paths within the material, such as "plasticity.kinematic.c". Their values there are the start.'),
  curves: z
    .array(z.strictObject({ ...tableKeys, component }).check(exactlyOne("file", "points")))
    .default([])
    .describe("Tests from rest, each as strain and stress in order of time."),
  lives: z
    .strictObject({ ...tableKeys, component, ratio, stepsPerCycle })
    .check(exactlyOne("file", "points"))
    .optional()
    .describe("Strain amplitudes, and the cycles to rupture at each."),
});

const { on: _, ...moduliKeys } = materialKeys;

export const materialPointSchema = z.strictObject({
  ...commonKeys,
  strain: strainSchema,
  materials: z
    .array(z.strictObject({ ...moduliKeys, ...inelasticKeys }))
    .length(1)
    .describe("The one material."),
  deformation: z
    .strictObject({
      to: z
        .array(z.tuple([rowSchema, rowSchema, rowSchema]))
        .min(1)
        .describe("The deformation gradient at the end of each leg, by rows."),
      steps,
    })
    .optional()
    .describe("A history of the whole deformation gradient."),
  path: z
    .strictObject({
      to: z.array(controlsSchema).min(1).describe("The strains and stresses at the end of each leg."),
      steps,
    })
    .optional()
    .describe("A history with mixed control."),
  cycling: z
    .strictObject({
      amplitude: controlsSchema.describe("Half the range."),
      mean: controlsSchema.optional().describe("Reached in the first quarter cycle."),
      cycles: count.optional().describe("The most to run; by default 10,000, or 10 if the material never fails."),
      stepsPerCycle,
    })
    .optional()
    .describe("A triangular wave, until the material fails."),
  strainLife: z
    .strictObject({
      amplitudes: z.array(positive).min(1).describe("Half the range of strain in each test."),
      component,
      ratio,
      cycles,
      stepsPerCycle,
    })
    .optional()
    .describe("One cyclic test to rupture at each amplitude."),
  fit: fitSchema
    .optional()
    .describe("Fits parameters to measurements first. With no history, the run repeats those tests."),
});

export type MaterialPointCase = z.output<typeof materialPointSchema>;
export type StrainLife = NonNullable<MaterialPointCase["strainLife"]>;
