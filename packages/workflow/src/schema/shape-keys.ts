import * as z from "zod";
import { exactlyOne, planePointSchema, pointSchema, positiveSchema } from "./fragments";

const center = pointSchema.describe("Its middle.");
const radius = positiveSchema.describe("Half its width.");
const ballSchema = z.strictObject({ center, radius });

/** A region that the mesh need not follow. */
export const shapeSchema = z
  .strictObject({
    box: z.tuple([pointSchema, pointSchema]).optional().describe("Two opposite corners."),
    circle: ballSchema.optional().describe("In 2D, all within a radius of a point."),
    sphere: ballSchema.optional().describe("In 3D, all within a radius of a point."),
    ellipse: z
      .strictObject({
        center,
        semiAxes: z.array(positiveSchema).min(2).max(3).describe("Half its width along each axis."),
      })
      .optional()
      .describe("With its axes along x, y and z."),
    capsule: z
      .strictObject({
        from: pointSchema.describe("One end of the segment."),
        to: pointSchema.describe("The other end."),
        radius,
      })
      .optional()
      .describe("All within a radius of a segment."),
    polygon: z.array(planePointSchema).min(3).optional().describe("Its corners. In 3D it is a prism along z."),
    file: z.string().optional().describe("A closed STL surface, relative to the case file."),
  })
  .check(exactlyOne("box", "circle", "sphere", "ellipse", "capsule", "polygon", "file"));

export type ShapeEntry = z.output<typeof shapeSchema>;
