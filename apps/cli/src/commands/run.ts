import { join, parse, resolve } from "node:path";
import { InputError } from "@fissura/errors";
import { formatSummary, headlinesOf, Lockstep, Run, type Summary, sizeOf } from "@fissura/workflow";
import type { AppEntry } from "../apps";
import type { OpenCase } from "../files/open-case";
import { openCase } from "../files/open-case";
import { ResultFolder } from "../files/result-folder";
import { outputOf } from "../report";
import { chooseSolver, type SolverOptions } from "../solvers";
import { STATUS } from "../status";
import { checkTable, counted, note, noteWarnings, print, table, write } from "../terminal/print";
import { formatDuration } from "../terminal/progress";
import { solve } from "./solve";

interface RunOptions extends SolverOptions {
  readonly out?: string;
  readonly json?: boolean;
  readonly set?: readonly string[];
  readonly resume?: boolean;
}

const WARNINGS_SHOWN = 10;

export async function runCommand(file: string, options: RunOptions, apps: readonly AppEntry[]): Promise<number> {
  const start = performance.now();
  const session = chooseSolver(options);
  const opened = await openCase(file, options.set ?? [], apps);
  if (!session) return runOpened(file, opened, options, start);
  const { communicator } = session;
  if (communicator.size > 1 && !opened.analysis.sharable) {
    throw new InputError(
      "Several ranks cannot share this case. They serve crack-growth, tls-damage, and inelastic-solid without adaption.",
      "Run it without mpirun. It then uses every core of this machine.",
    );
  }
  const lockstep = new Lockstep(opened.analysis, communicator);
  // After an interrupt, a bug or an error on one rank, they are out of step. Leaving without a word then ends the job.
  const part = (): void => {
    if (!lockstep.inStep) return;
    lockstep.dismiss();
    session.finish();
  };
  try {
    let status: number = STATUS.done;
    if (communicator.rank > 0) lockstep.follow();
    else status = runOpened(file, { ...opened, analysis: lockstep.lead() }, options, start);
    if (status !== STATUS.interrupted) part();
    return status;
  } catch (error) {
    if (error instanceof InputError) part();
    throw error;
  }
}

function runOpened(file: string, opened: OpenCase, options: RunOptions, start: number): number {
  const { out = join("results", parse(file).name), json, resume } = options;
  // These may be a reason to stop at once, so they do not wait for the end.
  const early = new Set(opened.warnings);
  noteWarnings(early);
  const folder = new ResultFolder(out);
  try {
    const run = new Run(opened, outputOf(opened, folder), { resume });
    if (resume) {
      const { resumedSteps: count } = run;
      note(
        count === undefined
          ? `There is no checkpoint in ${out}; starting from the beginning.`
          : `Resuming after ${counted(count, "step")}.`,
      );
    }
    const { summary, interrupted } = solve(run);
    const late = summary.warnings.filter((warning) => !early.has(warning));
    noteWarnings(late.slice(0, WARNINGS_SHOWN));
    if (late.length > WARNINGS_SHOWN) note(`The report has ${counted(late.length - WARNINGS_SHOWN, "more warning")}.`);
    if (summary.status === "stopped") {
      note(`stopped after ${counted(summary.steps.length, "step")}: ${summary.reason}\n  ${summary.fix}`);
    }
    if (json) write(formatSummary(summary));
    else if (summary.steps.length > 0)
      printResults(summary, sizeOf(opened, summary), (performance.now() - start) / 1000);
    if (!json && (!interrupted || summary.steps.length > 0)) print(`Report: ${resolve(out, "report.html")}`);
    return summary.status === "completed" ? STATUS.done : interrupted ? STATUS.interrupted : STATUS.stopped;
  } finally {
    folder.close();
  }
}

function printResults(summary: Summary, size: readonly string[], seconds: number): void {
  const { title, analysis, status, reason, checks = [] } = summary;
  print(`${title ?? analysis} (${size.join(", ")})`);
  print(
    status === "completed"
      ? `Completed in ${formatDuration(seconds)}. ${reason}`
      : "Stopped early. The steps so far give:",
  );
  print(`\n${table(headlinesOf(summary).map(({ label, value, note = "" }) => [label, value, note]))}\n`);
  if (checks.length > 0) print(`${checkTable(checks)}\n`);
}
