import { InputError, suggestName } from "@fissura/errors";
import { decodeText } from "@fissura/mesh-io";
import type { CasePath } from "../app";
import { CASE_LIMITS } from "./limits";
import { childOf, formatPath, isRecord, parsePath, startsWith } from "./paths";
import { parseYaml } from "./yaml-syntax";
import { DECIMAL_COMMA_FIX, YamlValues } from "./yaml-values";

/** What another script, or UTF-8 itself, looks like when it is read as Windows-1252. */
const GARBLED = /[\u00a1-\u00ff]{4}|[ÂÃ][\u00a1-\u00bf]/;

/** A case as plain data, not yet checked against its app's schema. */
export interface CaseSource {
  readonly fileName: string;
  readonly data: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
  /** Gives an InputError that has only a path its file and line. Any other error comes back as it is. */
  locate<Thrown>(error: Thrown): Thrown | InputError;
}

/**
 * Reads a YAML or JSON case in any common encoding. Each of `overrides` is a text such as `growth.steps=5`.
 * @throws InputError with the file and line of the fault
 */
export function readCase(
  content: Uint8Array | string,
  { fileName, overrides = [] }: { fileName: string; overrides?: readonly string[] },
): CaseSource {
  if (content.length > CASE_LIMITS.caseBytes) {
    throw new InputError(
      `The file is larger than ${CASE_LIMITS.caseBytes / 2 ** 20} MiB, the limit for a case.`,
      "Give the YAML or JSON case here; meshes and tables go in files of their own.",
      { file: fileName },
    );
  }
  const text = typeof content === "string" ? content : decodeText(content);
  const values = new YamlValues(parseYaml(text, fileName), fileName);
  if (!isRecord(values.data)) {
    throw new InputError(
      values.data === null ? "The file is empty." : "This is not a case: it does not hold keys and values.",
      'A case starts with "fissura: 1" and "analysis:". Run "fissura examples" to get one to start from.',
      { file: fileName },
    );
  }
  let { data } = values;
  const overridden = overrides.map((override) => {
    const { path, value } = parseOverride(override);
    data = withValue(data, path, 0, value, override) as Record<string, unknown>;
    return { path, file: `--set ${override}` };
  });
  const warnings = values.unevenLists.map(
    (list) => `In ${formatPath(list.path)}, ${list.text} is read as two numbers. If it is one, write it with a point.`,
  );
  if (GARBLED.test(text)) warnings.push("Some letters of the case look garbled. If they are, save it as UTF-8.");
  return {
    fileName,
    data,
    warnings,
    locate(error) {
      if (!(error instanceof InputError) || error.location.file !== undefined) return error;
      const { path = [] } = error.location;
      const isTyped = path.reduce(childOf, values.data) !== undefined;
      const override = overridden.findLast(
        (entry) => startsWith(path, entry.path) || (!isTyped && startsWith(entry.path, path)),
      );
      if (override) return new InputError(error.message, error.fix, { file: override.file, path });
      const location = { file: fileName, line: values.lineOf(path), path };
      const uneven = values.unevenLists.find((list) => startsWith(path, list.path));
      if (!uneven) return new InputError(error.message, error.fix, location);
      return new InputError(`${error.message} ${uneven.text} looks like a decimal comma.`, DECIMAL_COMMA_FIX, location);
    },
  };
}

/**
 * The case's `analysis`.
 * @throws InputError unless it is one of `known`
 */
export function analysisOf(source: CaseSource, known: readonly string[]): string {
  const { analysis } = source.data;
  if (typeof analysis === "string" && known.includes(analysis)) return analysis;
  const misspelt = Object.keys(source.data).find((key) => suggestName(key, ["analysis"]).startsWith("Did"));
  if (analysis === undefined && misspelt) {
    throw source.locate(new InputError(`Unknown key "${misspelt}".`, 'Did you mean "analysis"?', { path: [misspelt] }));
  }
  const cause =
    analysis == null ? 'The key "analysis" is missing.' : `There is no analysis ${JSON.stringify(analysis)}.`;
  throw source.locate(new InputError(cause, suggestName(String(analysis ?? ""), known), { path: ["analysis"] }));
}

function parseOverride(override: string): { path: CasePath; value: unknown } {
  const file = `--set ${override}`;
  const split = override.indexOf("=");
  const path = split > 0 ? parsePath(override.slice(0, split).trim()) : undefined;
  if (!path || path.includes("__proto__") || path.length > CASE_LIMITS.nesting) {
    throw new InputError("This is not a path and a value.", 'Write it as growth.steps=5 or "materials[0].young=2e5".', {
      file,
    });
  }
  return { path, value: new YamlValues(parseYaml(override.slice(split + 1), file), file).data };
}

/** A copy of `parent` with `value` at the rest of the path. A null removes the key or the list item. */
function withValue(parent: unknown, path: CasePath, depth: number, value: unknown, override: string): unknown {
  if (depth === path.length) return value;
  const key = path[depth];
  const refuse = (cause: string, fix: string): never => {
    throw new InputError(`${formatPath(path.slice(0, depth))} ${cause}.`, fix, { file: `--set ${override}` });
  };
  const child = withValue(childOf(parent, key), path, depth + 1, value, override);
  const container = parent ?? (typeof key === "number" ? [] : {});
  if (Array.isArray(container)) {
    if (typeof key !== "number")
      return refuse("is a list", `Say which item, as in ${formatPath(path.slice(0, depth))}[0].`);
    if (key > container.length || key < -container.length) {
      refuse(`has ${container.length} items, so there is no item ${key}`, "Positions count from 0.");
    }
    return container.toSpliced(key, 1, ...(child === null ? [] : [child]));
  }
  if (!isRecord(container)) return refuse("is a single value", "Set it as a whole.");
  const entries = Object.entries({ ...container, [key]: child });
  return Object.fromEntries(entries.filter(([name]) => child !== null || name !== String(key)));
}
