import * as z from "zod";

export const positiveSchema = z.number().positive();

export const pointSchema = z.array(z.number()).min(2).max(3);

export const planePointSchema = z.tuple([z.number(), z.number()]);

export const spacePointSchema = z.tuple([z.number(), z.number(), z.number()]);

export const circleSchema = z.strictObject({
  center: planePointSchema.describe("Its middle."),
  radius: positiveSchema.describe("Half its width."),
});

export const valueSchema = z
  .union([z.number(), z.string()])
  .describe("A number or an expression in x, y, z and t. The load factor t scales it, unless it uses t itself.");

export const componentSchema = z.enum(["x", "y", "z"]);

/** The keys that an object must have exactly one of, with the message for one that has none or several. */
export function exactlyOne(...keys: readonly string[]): z.core.$ZodCheck<Record<string, unknown>> {
  return z.superRefine<Record<string, unknown>>((entry, context) => {
    const given = keys.filter((key) => entry[key] !== undefined);
    if (given.length === 1) return;
    const quoted = (names: readonly string[]): string[] => names.map((name) => `"${name}"`);
    context.addIssue({
      code: "custom",
      path: given.slice(1, 2),
      message:
        given.length === 0 ? "This entry is incomplete." : `${quoted(given).join(" and ")} cannot stand in one entry.`,
      params: { fix: `Give exactly one of ${quoted(keys).join(", ")}.` },
    });
  });
}

export const selectionSchema = z
  .union([
    z.string(),
    z.int(),
    z
      .strictObject({
        point: pointSchema.optional().describe("One position in the body."),
        box: z.tuple([pointSchema, pointSchema]).optional().describe("Two opposite corners. The box may be flat."),
      })
      .check(exactlyOne("point", "box")),
  ])
  .describe("A group's name, { point: [x, y] } or { box: [[min], [max]] }.");

export type SelectionEntry = z.output<typeof selectionSchema>;
