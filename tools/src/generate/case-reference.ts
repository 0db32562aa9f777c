import { APPS } from "@fissura/analyses";
import { caseJsonSchema } from "@fissura/workflow";

interface Schema {
  readonly type?: string | readonly string[];
  readonly description?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly required?: readonly string[];
  readonly items?: Schema | readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
}

const WORDS: Readonly<Record<string, string>> = { string: "text", boolean: "true or false" };
const NOTICE = "<!-- Written from the schemas by `npm run generate`. -->";
const HEADING = "| Key | Value | Meaning |\n|---|---|---|";

const choicesOf = (schema: Schema): readonly Schema[] => (schema.anyOf ?? schema.oneOf)?.flatMap(choicesOf) ?? [schema];
const isSelection = (schema: Schema): boolean =>
  choicesOf(schema).some(({ properties }) => properties?.box && properties.point) ||
  ["box", "point"].every((key) => choicesOf(schema).some(({ properties }) => properties?.[key]));

function formOf(schema: Schema): string {
  if (isSelection(schema)) return "selection";
  const forms = choicesOf(schema).flatMap(({ type = "any", items, enum: values, const: only }) => {
    if (values || only !== undefined) return (values ?? [only]).map((value) => `\`${value}\``);
    if (type !== "array") return type === "object" ? "keys" : [type].flat().map((name) => WORDS[name] ?? name);
    return Array.isArray(items)
      ? `[${items.map(formOf).join(", ")}]`
      : `[${items ? formOf(items as Schema) : "any"}, …]`;
  });
  return [...new Set(forms)].join(" or ");
}

/** The rows for what lies inside a value. */
function rowsUnder(schema: Schema, path: string): string[] {
  if (isSelection(schema)) return [];
  const rows = choicesOf(schema).flatMap(({ properties = {}, required = [], items, additionalProperties: named }) => [
    ...Object.entries(properties).flatMap(([key, child]) => rowsOf(child, `${path}.${key}`, required.includes(key))),
    ...(items && !Array.isArray(items) ? rowsUnder(items as Schema, `${path}[]`) : []),
    ...(typeof named === "object" ? rowsUnder(named, `${path}.NAME`) : []),
  ]);
  return [...new Set(rows)];
}

function rowsOf(schema: Schema, path: string, required: boolean): string[] {
  const fallback = schema.default === undefined ? "" : `; \`${JSON.stringify(schema.default)}\` by default`;
  const cells = [required ? `**\`${path}\`**` : `\`${path}\``, formOf(schema) + fallback, schema.description ?? ""];
  return [`| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`, ...rowsUnder(schema, path)];
}

/** Every key of every analysis, by the name of its page. A key that is the same in several is listed once. */
export async function caseReference(): Promise<Record<string, string>> {
  const apps = await Promise.all(APPS.map(({ load }) => load()));
  const schemas = (caseJsonSchema(apps).allOf as { then: Schema }[]).map(({ then }) => then);
  const blocks = schemas.map(({ properties = {}, required = [] }) =>
    Object.entries(properties)
      .filter(([key]) => key !== "analysis")
      .map(([key, child]) => ({ key, text: rowsOf(child, key, required.includes(key)).join("\n") })),
  );
  const all = blocks.flat();
  const usesOf = (text: string): number => all.filter((block) => block.text === text).length;
  const shared = new Map<string, string>();
  for (const { key, text } of all) if (usesOf(text) > Math.max(2, usesOf(shared.get(key) ?? ""))) shared.set(key, text);
  const pages = apps.map(({ name, description }, index) => {
    const isShared = ({ key, text }: (typeof all)[number]): boolean => shared.get(key) === text;
    const common = blocks[index].filter(isShared).map(({ key }) => `\`${key}\``);
    const own = blocks[index].filter((block) => !isShared(block)).map(({ text }) => text);
    const opening = `${description}\n\nIt takes the [shared keys](README.md) ${common.join(", ")}, and these:`;
    return [`docs/reference/${name}.md`, `${NOTICE}\n# ${name}\n\n${opening}\n\n${HEADING}\n${own.join("\n")}\n`];
  });
  const index = [
    `${NOTICE}\n# Case reference`,
    `Every key of ${apps.map(({ name }) => `[${name}](${name}.md)`).join(", ")}.`,
    "A key in bold is required wherever its parent is given. [The case file](../case-file.md) explains selections and expressions.",
    `## Shared keys\n\n${HEADING}\n${[...shared.values()].join("\n")}\n`,
  ];
  return { "docs/reference/README.md": index.join("\n\n"), ...Object.fromEntries(pages) };
}
