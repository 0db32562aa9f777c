import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { isMap, isPair, isScalar, isSeq, parseDocument, visit } from "yaml";
import type { Schema } from "../messages";

/** Stands in for the word that is being typed, so that the parser tells where that is. */
const MARK = "typedHere";

const variantsOf = (schema: Schema): Schema[] => [
  schema,
  ...[...(schema.anyOf ?? []), ...(schema.oneOf ?? [])].flatMap(variantsOf),
];

/** A key of `undefined` is an item of a list. */
function childrenOf({ properties, additionalProperties, items }: Schema, key: string | undefined): Schema[] {
  if (key === undefined) return [items ?? []].flat();
  if (properties && Object.hasOwn(properties, key)) return [properties[key]];
  return typeof additionalProperties === "object" ? [additionalProperties] : [];
}

/** The keys or the values that may stand between two texts. */
export async function optionsBetween(
  before: string,
  after: string,
  schemaOf: (analysis: string) => Promise<Schema>,
): Promise<Completion[]> {
  const isValue = /:[ \t]+$/.test(before);
  const colon = isValue || after.startsWith(":") ? "" : ": ";
  const document = parseDocument(before + MARK + colon + after);
  let path: (string | undefined)[] | undefined;
  let taken: string[] = [];
  visit(document, {
    Scalar(_, node, ancestors) {
      if (node.value !== MARK) return;
      const above = ancestors.slice(0, isValue ? undefined : -1);
      path = above.filter((own) => isPair(own) || isSeq(own)).map((own) => (isPair(own) ? String(own.key) : undefined));
      const map = above.at(-1);
      if (isMap(map)) taken = map.items.map(({ key }) => (isScalar(key) ? String(key.value) : ""));
    },
  });
  if (!path) return [];
  const root = await schemaOf(String(document.get("analysis")));
  const here = path.reduce(
    (schemas, key) => schemas.flatMap((schema) => childrenOf(schema, key)).flatMap(variantsOf),
    [root],
  );
  const options: Completion[] = isValue
    ? here
        .flatMap(
          (schema) =>
            schema.enum ??
            (schema.type === "boolean" && !("const" in schema) ? [true, false] : [schema.const ?? []].flat()),
        )
        .map((value) => ({ label: String(value) }))
    : here
        .flatMap(({ properties = {} }) => Object.entries(properties))
        .filter(([key]) => !taken.includes(key))
        .map(([label, { description }]) => ({ label, info: description, apply: label + colon }));
  return options.filter(({ label }, index) => options.findIndex((other) => other.label === label) === index);
}

export function completeFrom(
  schemaOf: (analysis: string) => Promise<Schema>,
): (context: CompletionContext) => Promise<CompletionResult | null> {
  return async (context) => {
    const { state, pos, explicit } = context;
    const from = context.matchBefore(/[\w-]*/)?.from ?? pos;
    const before = state.sliceDoc(0, from);
    if (from === pos && !explicit && !before.endsWith(": ")) return null;
    return {
      from,
      options: await optionsBetween(before, state.sliceDoc(pos).replace(/^[\w-]+/, ""), schemaOf),
      validFor: /^[\w-]*$/,
    };
  };
}
