import { join, parse, resolve } from "node:path";
import { formatNumber, InputError } from "@fissura/errors";
import { figuresOf, formatTable } from "@fissura/workflow";
import type { AppEntry } from "../apps";
import { openCase } from "../files/open-case";
import { ResultFolder } from "../files/result-folder";
import { STATUS } from "../status";
import { counted, print, printJson, table } from "../terminal/print";
import { type ManyOptions, runMany } from "./run-many";

interface SweepOptions extends ManyOptions {
  readonly vary: readonly string[];
  readonly set?: readonly string[];
  readonly out?: string;
  readonly json?: boolean;
}

type Setting = readonly [path: string, value: string];
type Row = Record<string, string | number>;

const MOST_RUNS = 10_000;
const COLUMNS_SHOWN = 8;

/** `path=a,b,c`, where commas within brackets do not divide, or `path=from:to:count`. */
function settingsOf(option: string): Setting[] {
  const [, path, list] = /^([^=]+)=(.+)$/s.exec(option) ?? [];
  if (!list) throw new InputError(`--vary "${option}" has no values.`, "Write path=1,2,5 or path=from:to:count.");
  const range = list.split(":").map(Number);
  if (range.length === 3 && range.every(Number.isFinite)) {
    const [from, to, count] = range;
    if (!Number.isInteger(count) || count < 2 || count > MOST_RUNS)
      throw new InputError(
        `--vary "${option}" asks for ${count} values.`,
        `Write from:to:count, with a count from 2 to ${MOST_RUNS}.`,
      );
    return Array.from({ length: count }, (_, k) => [
      path,
      String(Number((from + ((to - from) * k) / (count - 1)).toPrecision(12))),
    ]);
  }
  const values = [""];
  let depth = 0;
  for (const letter of list) {
    depth += Number("[{(".includes(letter)) - Number("]})".includes(letter));
    if (letter === "," && depth === 0) values.push("");
    else values[values.length - 1] += letter;
  }
  return values.map((value) => [path, value.trim()]);
}

export async function sweepCommand(file: string, options: SweepOptions, apps: readonly AppEntry[]): Promise<number> {
  const { out = join("results", `${parse(file).name}-sweep`), set = [], json } = options;
  const axes = options.vary.map(settingsOf);
  const count = axes.reduce((product, { length }) => product * length, 1);
  if (count > MOST_RUNS) throw new InputError(`The grid has ${count} points.`, `Keep it to ${MOST_RUNS}.`);
  const grid = axes.reduce<Setting[][]>(
    (points, axis) => points.flatMap((point) => axis.map((setting) => [...point, setting])),
    [[]],
  );
  const overridesOf = (point: readonly Setting[]): string[] => [...set, ...point.map((setting) => setting.join("="))];
  // A misspelt path would fail every run alike.
  await openCase(file, overridesOf(grid[0]), apps);
  const folder = new ResultFolder(out);
  const rows: Row[] = [];
  const nameOf = (index: number): string => String(index + 1).padStart(String(count).length, "0");
  const runs = grid.map((point, index) => ({ out: join(out, nameOf(index)), overrides: overridesOf(point) }));
  try {
    await runMany(file, runs, options, (index, { status, reason, summary }) => {
      const given = grid[index].map(([path, value]) => [
        path,
        value !== "" && Number.isFinite(Number(value)) ? Number(value) : value,
      ]);
      const figures = summary && { ...figuresOf(summary), warnings: summary.warnings.length };
      rows[index] = { run: nameOf(index), ...Object.fromEntries(given), status, ...figures, reason };
      folder.write("table.csv", formatTable(rows.filter(Boolean)));
    });
  } finally {
    folder.close();
  }
  if (json) printJson(rows);
  else {
    const headings = [...new Set(rows.flatMap(Object.keys))]
      .filter((name) => name !== "reason")
      .slice(0, COLUMNS_SHOWN);
    const shown = (cell: string | number = ""): string => (typeof cell === "number" ? formatNumber(cell, 5) : cell);
    print(table([headings, ...rows.map((row) => headings.map((name) => shown(row[name])))]));
    print(`\nAll figures of the ${counted(count, "run")}: ${resolve(out, "table.csv")}`);
  }
  return rows.every(({ status }) => status === "completed") ? STATUS.done : STATUS.stopped;
}
