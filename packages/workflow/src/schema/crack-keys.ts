import * as z from "zod";
import { planePointSchema, positiveSchema, spacePointSchema } from "./fragments";

const planeKeys = {
  center: spacePointSchema.describe("The middle of the crack."),
  normal: spacePointSchema.describe("The normal of its plane."),
};

/** The shapes of a flat crack in a solid. */
export const flatCrackKeys = {
  disc: z
    .strictObject({ ...planeKeys, radius: positiveSchema.describe("From the middle to the front.") })
    .optional()
    .describe("In 3D, a round crack."),
  ellipse: z
    .strictObject({
      ...planeKeys,
      axis: spacePointSchema.describe("The direction of the first semi-axis."),
      radii: z.tuple([positiveSchema, positiveSchema]).describe("The two semi-axes."),
    })
    .optional()
    .describe("In 3D, an elliptical crack."),
  polygon: z.array(spacePointSchema).min(3).optional().describe("In 3D, the corners of a flat crack, in order."),
};

const polylineSchema = z.array(planePointSchema).min(2).optional();

/** The keys of a crack that is tracked from cell to cell in a plane. */
export const trackedCrackKeys = {
  start: planePointSchema.optional().describe("A point where a crack begins once the strength is reached there."),
  polyline: polylineSchema.describe("In 2D, a notch from whose tips cracks grow."),
  path: polylineSchema.describe("In 2D, the line that a crack must follow from its first point."),
};

/** The keys of `tracking` that every analysis with tracked cracks reads alike. */
export const trackingKeys = {
  averagingLength: positiveSchema
    .optional()
    .describe("In 2D, the length l of the Gaussian weight that averages stress at a tip; 1.5 cell sizes by default."),
  largestKink: positiveSchema
    .max(90)
    .optional()
    .describe("A crack that would turn by more degrees than this goes straight on; 45 by default."),
};
