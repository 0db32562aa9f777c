import * as z from "zod";
import { exactlyOne, planePointSchema, pointSchema, positiveSchema } from "./fragments";

const ballSchema = z.strictObject({ center: pointSchema, radius: positiveSchema });

/** A region that the mesh need not follow. */
export const shapeSchema = z
  .strictObject({
    box: z.tuple([pointSchema, pointSchema]).optional().describe("Two opposite corners."),
    circle: ballSchema.optional(),
    sphere: ballSchema.optional(),
    ellipse: z
      .strictObject({ center: pointSchema, semiAxes: z.array(positiveSchema).min(2).max(3) })
      .optional()
      .describe("With its axes along x, y and z."),
    capsule: z
      .strictObject({ from: pointSchema, to: pointSchema, radius: positiveSchema })
      .optional()
      .describe("All within a radius of a segment."),
    polygon: z.array(planePointSchema).min(3).optional().describe("Its corners. In 3D it is a prism along z."),
    file: z.string().optional().describe("A closed STL surface, relative to the case file."),
  })
  .check(exactlyOne("box", "circle", "sphere", "ellipse", "capsule", "polygon", "file"));

export type ShapeEntry = z.output<typeof shapeSchema>;
