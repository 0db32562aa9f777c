import { join, parse, resolve } from "node:path";
import { formatNumber, InputError, suggestName } from "@fissura/errors";
import { renderReport } from "@fissura/viewer";
import {
  CASE_LIMITS,
  type Contender,
  comparisonOf,
  finerMesh,
  foreignKeys,
  formatTable,
  readCase,
} from "@fissura/workflow";
import type { AppEntry } from "../apps";
import { type OpenCase, openCase } from "../files/open-case";
import { readInput } from "../files/read-input";
import { ResultFolder } from "../files/result-folder";
import { countOf } from "../solvers";
import { STATUS } from "../status";
import { print, printJson, table } from "../terminal/print";
import { type ManyOptions, runMany } from "./run-many";

interface CompareOptions extends ManyOptions {
  readonly analyses: string;
  readonly refine?: string;
  readonly set?: readonly string[];
  readonly out?: string;
  readonly json?: boolean;
}

const MOST_MESHES = 8;

export async function compareCommand(
  file: string,
  options: CompareOptions,
  apps: readonly AppEntry[],
): Promise<number> {
  const { out = join("results", `${parse(file).name}-compared`), set = [], json } = options;
  const meshes = countOf("--refine", options.refine, 1, MOST_MESHES);
  const names = [...new Set(options.analyses.split(",").map((name) => name.trim()))];
  const chosen = await Promise.all(
    names.map((name) => {
      const entry = apps.find((own) => own.name === name);
      if (entry) return entry.load();
      throw new InputError(
        `There is no analysis "${name}".`,
        suggestName(
          name,
          apps.map((own) => own.name),
        ),
      );
    }),
  );
  const { data } = readCase(readInput(file, CASE_LIMITS.caseBytes), { fileName: file, overrides: set });
  const own = await apps.find(({ name }) => name === data.analysis)?.load();
  const overridesOf = (index: number): string[] => [
    ...set,
    `analysis=${names[index]}`,
    ...["expect", ...foreignKeys(chosen[index], own ? [own, ...chosen] : chosen)]
      .filter((key) => key in data)
      .map((key) => `${key}=null`),
  ];
  // One method may refuse what the others take. Only a case that none takes is bad input.
  const attempts = await Promise.allSettled(names.map((_, index) => openCase(file, overridesOf(index), apps)));
  const opened: OpenCase | undefined = attempts.find((attempt) => attempt.status === "fulfilled")?.value;
  if (!opened) throw (attempts[0] as PromiseRejectedResult).reason;
  const runs = Array.from({ length: meshes }, (_, level) =>
    names.map((analysis, index) => {
      const name = meshes > 1 ? `${analysis}-${level + 1}` : analysis;
      return {
        analysis,
        level,
        name,
        out: join(out, name),
        overrides: [...overridesOf(index), ...finerMesh(data, level)],
      };
    }),
  ).flat();
  const contenders: Contender[] = [];
  const folder = new ResultFolder(out);
  let rows: ReturnType<typeof comparisonOf>["rows"] = [];
  try {
    await runMany(file, runs, options, (index, finished) => {
      const { analysis, level, name } = runs[index];
      const { summary } = finished;
      contenders[index] = { ...finished, analysis, level, link: summary && `${name}/report.html` };
      const comparison = comparisonOf(contenders.filter(Boolean), opened);
      rows = comparison.rows;
      folder.write("table.csv", formatTable(rows));
      folder.write("report.html", renderReport({ ...comparison.report, caseText: opened.text }));
    });
  } finally {
    folder.close();
  }
  if (json) printJson(rows);
  else {
    const headings = Object.keys(rows[0]).filter((name) => name !== "reason");
    const shown = (cell: string | number = ""): string => (typeof cell === "number" ? formatNumber(cell, 5) : cell);
    print(table([headings, ...rows.map((row) => headings.map((name) => shown(row[name])))]));
    print(`\nReport: ${resolve(out, "report.html")}`);
  }
  return contenders.every(({ status }) => status === "completed") ? STATUS.done : STATUS.stopped;
}
