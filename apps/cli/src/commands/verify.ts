import { statSync } from "node:fs";
import { basename, dirname, join, parse, resolve } from "node:path";
import { InputError } from "@fissura/errors";
import { type Check, Run } from "@fissura/workflow";
import type { AppEntry } from "../apps";
import { type BundledCase, bundledCases, pickCases, sourceOf } from "../files/bundled-cases";
import { GmshMissingError } from "../files/gmsh";
import { type OpenCase, openCase } from "../files/open-case";
import { ResultFolder } from "../files/result-folder";
import { outputOf } from "../report";
import { chooseSolver } from "../solvers";
import { STATUS } from "../status";
import { checkTable, counted, note, print, printJson } from "../terminal/print";
import { formatDuration } from "../terminal/progress";
import { solve } from "./solve";

interface Verdict {
  readonly paper: string;
  readonly case: string;
  readonly checks: readonly Check[];
}

type Candidate = Omit<BundledCase, "app">;

export async function verifyCommand(
  name: string | undefined,
  { full, json, out }: { full?: boolean; json?: boolean; out?: string },
  apps: readonly AppEntry[],
): Promise<number> {
  chooseSolver({});
  const candidates = candidatesFor(name, apps);
  const verdicts: Verdict[] = [];
  let skipped = 0;
  for (const candidate of candidates) {
    const label = `${candidate.paper}/${candidate.name}`;
    const skip = (why: string): void => {
      note(`${label} is skipped: ${why}.`);
      skipped++;
    };
    // A case that is asked for by its own name runs however slow it is.
    const isNamed = candidates.length === 1 && name?.includes(candidate.name);
    if (!full && !isNamed && sourceOf(candidate).data.verify === "full") {
      skip("it is slow, and runs with --full");
      continue;
    }
    const start = performance.now();
    try {
      const opened = await openCase(candidate.file, [], apps);
      const { summary, interrupted } = solveInto(opened, out && join(out, opened.parsed.analysis, label));
      if (interrupted) return STATUS.interrupted;
      const checks = [...(summary.checks ?? [])];
      if (summary.status === "stopped") {
        const [source, problem] = ["the run itself", summary.reason];
        checks.push({ name: "runs to its end", value: 0, expected: 1, tolerance: 0, source, passed: false, problem });
      }
      verdicts.push({ paper: candidate.paper, case: candidate.name, checks });
      if (!json) print(`${label} (${formatDuration((performance.now() - start) / 1000)})\n${checkTable(checks)}`);
    } catch (error) {
      if (!(error instanceof GmshMissingError)) throw error;
      skip("it needs Gmsh, which is not on PATH");
    }
  }
  const checks = verdicts.flatMap((verdict) => verdict.checks);
  const passed = checks.filter((check) => check.passed).length;
  const aside = skipped > 0 ? `; ${skipped} skipped` : "";
  if (json) printJson(verdicts);
  else
    print(`\n${passed} of ${counted(checks.length, "check")} passed in ${counted(verdicts.length, "case")}${aside}.`);
  return passed === checks.length ? STATUS.done : STATUS.failed;
}

function solveInto(opened: OpenCase, out: string | undefined): ReturnType<typeof solve> {
  if (!out) return solve(new Run(opened));
  const folder = new ResultFolder(out);
  try {
    return solve(new Run(opened, outputOf(opened, folder)));
  } finally {
    folder.close();
  }
}

function candidatesFor(name: string | undefined, apps: readonly AppEntry[]): Candidate[] {
  const isFile = name !== undefined && statSync(name, { throwIfNoEntry: false })?.isFile();
  const picked: Candidate[] = isFile
    ? [{ paper: basename(dirname(resolve(name))), name: parse(name).name, file: name }]
    : name === undefined
      ? bundledCases(apps)
      : pickCases(bundledCases(apps), name);
  const withReferences = picked.filter((candidate) => sourceOf(candidate).data.expect !== undefined);
  if (withReferences.length > 0) return withReferences;
  throw new InputError(
    `There is nothing to verify${name ? ` in "${name}"` : ""}.`,
    'A case needs "expect:" with reference values.',
  );
}
