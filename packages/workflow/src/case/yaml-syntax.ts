import { InputError } from "@fissura/errors";
import { LineCounter, type ParsedNode, parseDocument, type YAMLError } from "yaml";
import { CASE_LIMITS } from "./limits";

export interface SyntaxTree {
  readonly root: ParsedNode | null;
  readonly text: string;
  lineAt(offset: number): number;
}

/**
 * Parses YAML 1.2, of which JSON is a part.
 * @throws InputError with the line of the first fault
 */
export function parseYaml(typed: string, file: string): SyntaxTree {
  // Text pasted from a web page or a word processor brings no-break and zero-width spaces.
  const text = typed
    .replace(/\r\n?/g, "\n")
    .replace(/[\u00a0\u202f]/g, " ")
    .replace(/[\u200b\ufeff]/g, "");
  const lineOf = (offset: number): number => text.slice(0, offset).split("\n").length;
  if (text.includes("\0")) {
    throw new InputError("This is not a text file.", "Give a case written in YAML or JSON.", { file });
  }
  const deep = tooDeepAt(text);
  if (deep >= 0) throw nestingError(file, lineOf(deep));
  const lineCounter = new LineCounter();
  // The library's own search for duplicate keys takes quadratic time, so they are found while converting.
  const document = parseDocument(text, { lineCounter, prettyErrors: false, uniqueKeys: false, schema: "core" });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const [fault] = [...document.errors, ...document.warnings.filter(({ code }) => code === "TAG_RESOLVE_FAILED")];
  if (fault) {
    const lines = text.split("\n");
    const line = lineAt(fault.pos[0]);
    const tabbed = [line, line + 1].find((number) => /^ *\t\s*[^\s#]/.test(lines[number - 1] ?? ""));
    if (tabbed && !/^\s*\{/.test(text)) {
      throw new InputError("This line is indented with a tab.", "YAML allows only spaces there: use two a level.", {
        file,
        line: tabbed,
      });
    }
    const opened = /end with a [}\]]/.test(fault.message) ? lastOpenBracket(text, fault.pos[0]) : -1;
    const [cause, fix] = explain(fault, lines[line - 1] ?? "");
    throw new InputError(cause, fix, { file, line: opened < 0 ? line : lineAt(opened) });
  }
  return { root: document.contents, text, lineAt };
}

export function nestingError(file: string, line: number): InputError {
  return new InputError(
    `Values are nested more than ${CASE_LIMITS.nesting} deep.`,
    "Look for brackets that are never closed, or an alias inside its own anchor.",
    { file, line },
  );
}

/** Brackets outside comments and quoted text, and runs of dashes that open one list inside another. */
const STRUCTURE = /(?<!\S)#.*|"[^"\n]*"|[[\]{}]|(?:[-?] +){2,}/g;

function tooDeepAt(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(STRUCTURE)) {
    if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth = Math.max(depth - 1, 0);
    const dashes = /^[-?]/.test(token) ? token.replaceAll(" ", "").length : 0;
    if (depth + dashes > CASE_LIMITS.nesting) return index;
  }
  return -1;
}

function lastOpenBracket(text: string, end: number): number {
  const open: number[] = [];
  for (const { 0: token, index } of text.slice(0, end).matchAll(STRUCTURE)) {
    if (token === "[" || token === "{") open.push(index);
    else if (token === "]" || token === "}") open.pop();
  }
  return open.at(-1) ?? -1;
}

function explain({ code, message }: YAMLError, line: string): [cause: string, fix: string] {
  if (code === "MULTIPLE_DOCS")
    return ["The file holds more than one case.", 'Remove the "---" line, or split the file.'];
  if (/^\s*(\/\/|```)/.test(line)) return ["This line is not part of a case.", 'Remove it. A comment starts with "#".'];
  if (/\{.*\w\[/.test(line)) {
    return ["Inside { }, text with square brackets needs quotes.", 'Write it as "steps[0].loadFactor".'];
  }
  if (/end with a [}\]]/.test(message)) return ["A bracket is not closed.", `Add the missing ${message.at(-1)}.`];
  if (code === "BAD_DQ_ESCAPE") {
    return ["A backslash in double quotes starts an escape.", "Write paths with /, or use single quotes."];
  }
  const fix = /indent|column|implicit|nested/i.test(message)
    ? 'Keys of one level start in the same column, a space follows each colon, and text that holds ": " needs quotes.'
    : "Check the brackets, commas and quotes on this line and the one before.";
  return [`This is not valid YAML or JSON: ${message.slice(0, 200)}.`, fix];
}
