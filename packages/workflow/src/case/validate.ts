import { InputError, suggestName } from "@fissura/errors";
import type * as z from "zod";
import type { CasePath } from "../app";
import { childOf, formatPath, isRecord } from "./paths";
import { DECIMAL_COMMA_FIX } from "./yaml-values";

type Issue = z.core.$ZodIssue;

const KINDS: Readonly<Record<string, string>> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "keys and values",
  record: "keys and values",
};

/**
 * Checks data against a schema.
 * @throws InputError for the one fault that most likely caused the others
 */
export function validate<Parsed>(schema: z.ZodType<Parsed>, data: unknown): Parsed {
  const result = schema.safeParse(data, {
    // A case is parsed once, so compiling the schema would only cost time; it would also break a strict page policy.
    jitless: true,
    error: (issue) => {
      if (issue.code !== "unrecognized_keys") return undefined;
      return suggestName(issue.keys[0], Object.keys((issue.inst as z.ZodObject).shape).filter(isShown));
    },
  });
  if (result.success) return result.data;
  const issues = result.error.issues.flatMap((issue) => unfold(issue, []));
  const issue =
    issues.find(({ path }) => path[0] === "fissura" && childOf(data, "fissura") !== undefined) ??
    issues.find(({ code }) => code === "unrecognized_keys") ??
    issues[0];
  const path = issue.path as CasePath;
  if (issue.code === "unrecognized_keys") {
    throw new InputError(`Unknown key "${issue.keys[0]}".`, issue.message, { path: [...path, issue.keys[0]] });
  }
  const [cause, fix] = explain(issue, path.reduce(childOf, data), path);
  throw new InputError(cause, fix, { path });
}

function isShown(key: string): boolean {
  return !key.startsWith("$");
}

/** Replaces the failure of a union by that of the branch whose type the value has, if there is one. */
function unfold(issue: Issue, prefix: readonly PropertyKey[]): Issue[] {
  const path = [...prefix, ...issue.path];
  if (issue.code !== "invalid_union") return [{ ...issue, path }];
  const wrongType = (inner: Issue): boolean => inner.code === "invalid_type" && inner.path.length === 0;
  const [branch] = issue.errors.filter((errors) => !errors.some(wrongType)).sort((a, b) => a.length - b.length);
  return branch ? branch.flatMap((inner) => unfold(inner, path)) : [{ ...issue, path }];
}

function show(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (isRecord(value)) return "keys and values";
  return typeof value === "string" ? `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"` : String(value);
}

function explain(issue: Issue, value: unknown, path: CasePath): [cause: string, fix: string] {
  const key = path.findLastIndex((step) => typeof step === "string");
  const name = `"${formatPath(path.slice(Math.max(key, 0)))}"`;
  if (issue.code === "custom") return [issue.message, String(issue.params?.fix ?? "Correct this entry.")];
  if (value === undefined || value === null) {
    const wanted = issue.code === "invalid_value" ? issue.values.join(" or ") : expectedKinds(issue);
    if (value === null) return [`${name} has no value.`, `Give it ${wanted}, or remove it.`];
    return [`${name} is missing.`, `Add it, with ${wanted}.`];
  }
  switch (issue.code) {
    case "invalid_value":
      if (issue.values.includes(Number(value))) return wrongType(name, value, KINDS.number);
      if (path.length === 1 && path[0] === "fissura") {
        return [`This Fissura reads format version 1, not ${show(value)}.`, 'Write "fissura: 1", or update Fissura.'];
      }
      return [`${name} cannot be ${show(value)}.`, suggestName(String(value), issue.values.map(String))];
    case "too_small":
    case "too_big": {
      const bound = issue.code === "too_small" ? issue.minimum : issue.maximum;
      const [open, closed] = issue.code === "too_small" ? ["above", "at least"] : ["below", "at most"];
      if (Array.isArray(value)) {
        const count = `${value.length} item${value.length === 1 ? "" : "s"}`;
        return [`${name} has ${count}, but takes ${closed} ${bound}.`, "Check its commas and brackets."];
      }
      const range = `${issue.inclusive ? closed : open} ${bound}`;
      return [`${name} is ${show(value)}, but must be ${range}.`, `Give a value ${range.replace("at ", "of at ")}.`];
    }
    case "invalid_type":
    case "invalid_union":
      return wrongType(name, value, expectedKinds(issue));
    default:
      if (isDecimalComma(value)) return [`${show(value)} has a decimal comma.`, DECIMAL_COMMA_FIX];
      return [`${name} cannot be ${show(value)}.`, `Give ${issue.message}.`];
  }
}

function expectedKinds(issue: Issue): string {
  if (issue.code === "invalid_type") return KINDS[issue.expected] ?? issue.expected;
  if (issue.code !== "invalid_union" || issue.errors.length === 0) return "a value";
  return [...new Set(issue.errors.map(([first]) => expectedKinds(first)))].join(" or ");
}

function isDecimalComma(value: unknown): boolean {
  return typeof value === "string" && /^[-+]?[\d. ]*,\d+(e[-+]?\d+)? ?%?$/i.test(value);
}

function wrongType(name: string, value: unknown, wanted: string): [cause: string, fix: string] {
  const cause = `${name} must be ${wanted}, not ${show(value)}.`;
  if (isDecimalComma(value)) return [`${show(value)} has a decimal comma.`, DECIMAL_COMMA_FIX];
  if (typeof value === "number" && !Number.isFinite(value)) return [`${name} is not finite.`, "Give a finite number."];
  if (wanted === KINDS.int && typeof value === "number") return [cause, "Round it."];
  if (wanted.endsWith("number") && typeof value === "string") {
    return [cause, "Write a plain number such as -2.1e5, without quotes, units or separators."];
  }
  if (wanted === KINDS.array) return [cause, 'Put the items in [ ], or start each on its own line with "- ".'];
  if (wanted === KINDS.string && typeof value !== "object") return [cause, "Put it in quotes."];
  if (wanted.includes(KINDS.object) && Array.isArray(value)) {
    return [cause, "Write { key: value }, without a dash before it. A position is { point: [x, y] }."];
  }
  return [cause, "Check its indentation, and that a space follows each colon."];
}
