import * as z from "zod";
import { circleSchema, exactlyOne, planePointSchema, positiveSchema, spacePointSchema } from "./fragments";

const countSchema = z.int().positive();
const outlineSchema = z.array(planePointSchema).min(3);

const planeElementSchema = z
  .enum(["tri3", "tri6", "quad4", "quad8"])
  .optional()
  .describe("The kind of cell; tri3 by default. Those with 6 or 8 nodes are quadratic.");

const patternSchema = z
  .enum(["diagonal", "crossed"])
  .optional()
  .describe("With crossed, a block is four triangles or five tetrahedra, which favour no direction.");

const rectangleSchema = z.strictObject({
  size: z.tuple([positiveSchema, positiveSchema]).describe("Width and height."),
  cells: z.tuple([countSchema, countSchema]).describe("Divisions along x and y."),
  element: planeElementSchema,
  origin: planePointSchema.optional().describe("The bottom left corner; [0, 0] by default."),
  pattern: patternSchema,
});

const boxSchema = z.strictObject({
  size: z.tuple([positiveSchema, positiveSchema, positiveSchema]).describe("Lengths along x, y and z."),
  cells: z.tuple([countSchema, countSchema, countSchema]).describe("Divisions along x, y and z."),
  element: z
    .enum(["tet4", "tet10", "hex8", "wedge6", "pyramid5"])
    .optional()
    .describe("The kind of cell; tet4 by default. Only tet10 is quadratic."),
  origin: spacePointSchema.optional().describe("The least corner; [0, 0, 0] by default."),
  pattern: patternSchema,
});

const holeSchema = z
  .strictObject({
    name: z.string().optional().describe("The name of the group that the hole's edge becomes."),
    circle: circleSchema.optional().describe("A round hole."),
    polygon: outlineSchema.optional().describe("The corners of a hole, in order."),
  })
  .check(exactlyOne("circle", "polygon"));

const refinementSchema = z
  .strictObject({
    box: z.tuple([planePointSchema, planePointSchema]).optional().describe("Two opposite corners."),
    circle: circleSchema.optional().describe("A round region."),
    size: positiveSchema.describe("The cell size there."),
  })
  .check(exactlyOne("box", "circle"));

const polygonSchema = z.strictObject({
  outline: outlineSchema.describe("The corners in order. Each becomes a node."),
  holes: z.array(holeSchema).optional().describe("What is cut out of it."),
  size: positiveSchema.describe("The largest cell size."),
  refine: z.array(refinementSchema).optional().describe("Regions of smaller cells."),
  element: planeElementSchema,
});

export const meshSchema = z
  .strictObject({
    file: z.string().optional().describe("A .msh, .inp, .mesh, .vtu or .geo file, relative to the case file."),
    order: z.literal([1, 2]).optional().describe("For a .geo file: 1 for linear cells, 2 for quadratic ones."),
    size: positiveSchema.optional().describe("For a .geo file: the largest cell size."),
    halvings: z
      .int()
      .min(0)
      .max(8)
      .optional()
      .describe("For a file: how often every cell is halved. The cells become simplices."),
    rectangle: rectangleSchema.optional().describe("A structured plane mesh with sides left, right, bottom and top."),
    box: boxSchema.optional().describe("A structured solid mesh with sides left, right, bottom, top, back and front."),
    polygon: polygonSchema.optional().describe("Graded cells in a polygon with holes."),
  })
  .check(exactlyOne("file", "rectangle", "box", "polygon"))
  .describe("One of file, rectangle, box and polygon.");

export type MeshEntry = z.output<typeof meshSchema>;
