import * as z from "zod";
import type { App } from "../app";

/** A JSON Schema (draft 7) of case files, for editors. The value of `analysis` picks the app whose keys apply. */
export function caseJsonSchema(apps: readonly App[]): Record<string, unknown> {
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Fissura case",
    type: "object",
    required: ["fissura", "analysis"],
    properties: {
      fissura: { const: 1, description: "The version of the case format." },
      analysis: { oneOf: apps.map(({ name, description }) => ({ const: name, description })) },
    },
    allOf: apps.map(({ name, schema }) => {
      const { $schema: _, ...keys } = z.toJSONSchema(schema, { target: "draft-7", io: "input" });
      // biome-ignore lint/suspicious/noThenProperty: "then" is a keyword of JSON Schema
      return { if: { required: ["analysis"], properties: { analysis: { const: name } } }, then: keys };
    }),
  };
}
