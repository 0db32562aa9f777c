import { formatNumber } from "@fissura/errors";
import type { Check } from "@fissura/workflow";

/** Users' text must not steer the terminal. */
function plain(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, " ");
}

/** Writes to stdout. A reader that has had enough, such as `head`, is no fault. */
export function write(text: string): void {
  if (process.stdout.listenerCount("error") === 0) {
    process.stdout.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }
  process.stdout.write(text);
}

export function print(text: string): void {
  write(`${plain(text)}\n`);
}

export function printJson(value: unknown): void {
  write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Writes a line to stderr. */
export function note(text: string): void {
  process.stderr.write(`${plain(text)}\n`);
}

export function noteWarnings(warnings: Iterable<string>): void {
  for (const warning of warnings) note(`warning: ${warning}`);
}

/** Rows as aligned columns, indented. */
export function table(rows: readonly (readonly string[])[]): string {
  const width = (column: number): number => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const widths = (rows[0] ?? []).map((_, column) => width(column));
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join("  ")}`.trimEnd())
    .join("\n");
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function checkTable(checks: readonly Check[]): string {
  return table(
    checks.map(({ name, value, expected, tolerance, passed, problem }) => [
      passed ? "pass" : "FAIL",
      name,
      value === null ? "none" : formatNumber(value, 6),
      `expected ${formatNumber(expected, 6)} ± ${tolerance}`,
      problem ?? "",
    ]),
  );
}
