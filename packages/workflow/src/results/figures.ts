import { csvFormatRows } from "d3-dsv";
import { monitorNames } from "./fronts";
import type { Summary } from "./summary";

/** A spreadsheet would run a cell that starts like a formula, also after splitting at a semicolon or tab. */
export function inertText(text: string): string {
  return text.replace(/(^|[;\t\r\n])(?=[\s"]*[-=+@])/g, "$1'");
}

/** The value of the greatest size. */
export function peakOf(values: readonly number[]): number {
  return values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);
}

/** The numbers by which runs are compared. K is where G is greatest at first. */
export function figuresOf({ steps, results, unknowns }: Summary): Record<string, number> {
  const last = steps.at(-1);
  if (!last) return {};
  const [tip] = steps[0].fronts.flatMap(({ points }) => points).sort((a, b) => b.G - a.G);
  const monitors = monitorNames(steps).flatMap((name) => [
    [`peak ${name}`, peakOf(steps.map((step) => step.monitors[name] ?? 0))],
    [`last ${name}`, last.monitors[name] ?? 0],
  ]);
  return {
    ...results,
    ...(tip && { KI: tip.KI, KII: tip.KII, ...(tip.at.length === 3 && { KIII: tip.KIII }) }),
    "peak loadFactor": peakOf(steps.map(({ loadFactor }) => loadFactor)),
    ...Object.fromEntries(monitors),
    dissipated: last.energy.dissipated,
    unknowns,
  };
}

/** CSV with a column for each key of any row. */
export function formatTable(rows: readonly Readonly<Record<string, string | number | undefined>>[]): string {
  const headings = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const cells = [headings, ...rows.map((row) => headings.map((heading) => row[heading] ?? ""))];
  return `${csvFormatRows(cells.map((line) => line.map((cell) => (typeof cell === "number" ? String(cell) : inertText(cell)))))}\n`;
}
