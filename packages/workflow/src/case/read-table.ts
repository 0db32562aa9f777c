import { InputError, suggestName } from "@fissura/errors";
import { decodeText } from "@fissura/mesh-io";
import { dsvFormat } from "d3-dsv";
import { CASE_LIMITS } from "./limits";

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface TableOptions {
  readonly fileName: string;
  /** By heading, or by number from 1. */
  readonly columns: readonly (string | number)[];
  /** If a heading is not found and the table has just as many columns as are asked for, take them in order. */
  readonly orInOrder?: boolean;
  /** Whether an empty cell, or a mark for a missing value, is read as NaN. */
  readonly gaps?: boolean;
}

const DELIMITERS = ["\t", ";", "|", " ", ","];
const NUMBER = /^[-+]?(\d+(?:[.,' ]\d+)*\.?|[.,]\d+)(e[-+]?\d+)?$/i;
/** Starts a comment or a row of totals. A spreadsheet's #N/A or #DIV/0! is neither. */
const ASIDE = /^#(?!#*$|N\/[AV]$|[a-z/0]+[!?]$)|^#$|^(total|sum|summe|mean|average):?$/i;
const GAP = /^(|-|[-+]?nan|#?n\/?a|#nv|null)$/i;
/** Such as 1,250, which is a decimal in one country and a thousand in another. */
const AMBIGUOUS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/**
 * Reads columns of numbers from a CSV table as spreadsheets save them: with any common delimiter and encoding,
 * decimal commas, title rows, comments and empty rows.
 * @throws InputError with the line of any cell that is not a number
 */
export function readTable(bytes: Uint8Array, options: TableOptions): number[][] {
  const { fileName: file } = options;
  if (bytes.length > CASE_LIMITS.tableBytes) {
    throw new InputError(`The table is larger than ${CASE_LIMITS.tableBytes / 2 ** 20} MiB.`, "Keep fewer rows.", {
      file,
    });
  }
  const lines = decodeText(bytes)
    .replace(/[\u00a0\u202f\u2009]/g, " ")
    .replace(/[\u2212\u2013]/g, "-")
    .split(/\r\n?|\n/);
  const sample = lines.filter((line) => /\d/.test(line)).slice(0, 200);
  const scores = DELIMITERS.map((mark) => split(sample, mark).filter(({ cells }) => countNumbers(cells) > 1).length);
  const delimiter = DELIMITERS[scores.indexOf(Math.max(...scores))];
  const rows = split(lines, delimiter);
  const isComment = ({ cells }: Row): boolean => ASIDE.test(cells[0]);
  const isData = (row: Row): boolean => !isComment(row) && countNumbers(row.cells) > 1;
  let first = rows.findIndex(isData);
  if (first < 0) {
    throw new InputError("No row has two numbers.", "Save the table as CSV, with a column for each quantity.", {
      file,
    });
  }
  const width = rows[first].cells.findLastIndex((cell) => cell !== "");
  // A faulty first row must not pass for a heading.
  while (first > 1 && !isComment(rows[first - 1]) && countNumbers(rows[first - 1].cells) > 0) first--;
  if (first === 1 && NUMBER.test(rows[0].cells[0]) && rows[0].cells[width]) first = 0;
  const positions = findColumns(rows.slice(0, first), rows.find(isData) ?? rows[first], options);
  const data = rows.slice(first).filter((row) => !isComment(row) && positions.some((at) => row.cells[at]));
  const widest = rows.slice(0, first + 1).reduce((most, row) => Math.max(most, row.cells.length), 0);
  const overfull = data.find((row) => row.cells.slice(widest).some((cell) => NUMBER.test(cell)));
  if (overfull) {
    throw new InputError(
      "This row has more cells than the first.",
      "If its numbers have decimal commas, save the table with semicolons between the columns.",
      { file, line: overfull.line },
    );
  }
  const cells = positions.flatMap((position) => data.map((row) => row.cells[position] ?? ""));
  const decimal = decimalMark(cells, delimiter);
  return positions.map((position) =>
    data.map(({ line, cells }) => {
      const cell = cells[position] ?? "";
      const value = toNumber(cell, decimal);
      if (Number.isFinite(value) || (options.gaps && GAP.test(cell))) return value;
      const [cause, fix] = NUMBER.test(cell)
        ? [`It is unclear which number "${cell}" is.`, "Use one decimal mark throughout, and no thousands separators."]
        : [
            `Column ${position + 1} holds ${cell ? `"${cell.slice(0, 40)}"` : "nothing"}, not a number.`,
            "Mend or remove the row.",
          ];
      throw new InputError(cause, fix, { file, line });
    }),
  );
}

function split(lines: readonly string[], delimiter: string): Row[] {
  const format = dsvFormat(delimiter);
  const tidy = (line: string): string =>
    delimiter === " " ? line.trim().replace(/\s+/g, " ").replace(/^# /, "#") : line;
  return lines
    .map((line, index) => ({
      line: index + 1,
      cells: (format.parseRows(tidy(line))[0] ?? []).map((cell) => cell.trim().replace(/^"(.*)"$/, "$1")),
    }))
    .filter(({ cells }) => cells.some((cell) => cell !== ""));
}

function countNumbers(cells: readonly string[]): number {
  return cells.filter((cell) => NUMBER.test(cell)).length;
}

function findColumns(headings: readonly Row[], data: Row, { fileName, columns, orInOrder }: TableOptions): number[] {
  const fold = (text: string): string => text.normalize().replace(/^#/, "").trim().toLowerCase();
  const withoutUnit = (text: string): string =>
    fold(text)
      .replace(/\s?[([/].*/, "")
      .trim();
  const byHeading = (name: string, simplify: (text: string) => string): number => {
    const row = headings.findLast(({ cells }) => cells.some((cell) => simplify(cell) === fold(name)));
    const found = row?.cells.flatMap((cell, position) => (simplify(cell) === fold(name) ? position : [])) ?? [];
    if (found.length < 2) return found[0] ?? -1;
    throw new InputError(`Several columns are headed "${name}".`, 'Choose by number, as in "columns: [1, 2]".', {
      file: fileName,
      line: row?.line,
    });
  };
  const positions = columns.map((column) => {
    if (typeof column === "number") return column <= data.cells.length ? column - 1 : -1;
    const exact = byHeading(column, fold);
    return exact >= 0 ? exact : byHeading(column, withoutUnit);
  });
  const missing = columns[positions.indexOf(-1)];
  if (missing === undefined) return positions;
  const filled = data.cells.flatMap((cell, position) => (cell === "" ? [] : position));
  const rest = filled.filter((position) => !positions.includes(position));
  if (orInOrder && filled.length === columns.length) return positions.map((at) => (at < 0 ? (rest.shift() ?? 0) : at));
  const names = headings.at(-1)?.cells.filter((cell) => cell !== "") ?? [];
  throw new InputError(
    `The table has no column ${JSON.stringify(missing)}.`,
    `${names.length > 0 ? `${suggestName(String(missing), names)} ` : ""}Choose columns by heading or number, as in "columns: [1, 2]".`,
    { file: fileName, line: headings.at(-1)?.line },
  );
}

/** The mark that the plain cells show to be the decimal one; undefined if they disagree or nothing tells. */
function decimalMark(cells: readonly string[], delimiter: string): string | undefined {
  const marks = new Set<string>();
  for (const cell of cells) {
    const found = NUMBER.test(cell) && !AMBIGUOUS.test(cell) ? (cell.match(/[.,]/g) ?? []) : [];
    const last = found.at(-1);
    if (last) marks.add(found.at(-2) === last ? (last === "." ? "," : ".") : last);
  }
  if (marks.size > 0) return marks.size === 1 ? [...marks][0] : undefined;
  if (!cells.some((cell) => cell.includes(","))) return ".";
  return delimiter === ";" && !cells.some((cell) => cell.includes(".")) ? "," : undefined;
}

function toNumber(cell: string, decimal: string | undefined): number {
  if (!NUMBER.test(cell)) return Number.NaN;
  if (decimal === undefined) return Number(cell);
  const [whole, fraction = "", ...more] = cell.split(decimal);
  const digits = /^[-+]?[1-9]\d{0,2}([.,' ]\d{3})+$/.test(whole) ? whole.replace(/[.,' ]/g, "") : whole;
  if (more.length > 0 || digits.includes(".")) return Number.NaN;
  return Number(fraction === "" ? digits : `${digits}.${fraction}`);
}
