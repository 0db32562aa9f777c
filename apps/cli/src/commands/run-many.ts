import { spawn } from "node:child_process";
import { availableParallelism } from "node:os";
import { basename } from "node:path";
import { text } from "node:stream/consumers";
import type { Summary } from "@fissura/workflow";
import { countOf } from "../solvers";
import { note } from "../terminal/print";

export interface ManyOptions {
  readonly jobs?: string;
  readonly resume?: boolean;
}

export interface Finished {
  /** A run that has `failed` has no summary. */
  readonly status: Summary["status"] | "failed";
  readonly reason: string;
  readonly summary?: Summary;
  readonly seconds: number;
}

async function runOne(words: readonly string[]): Promise<Finished> {
  const start = performance.now();
  const child = spawn(process.execPath, [...process.execArgv, process.argv[1], ...words], {
    stdio: ["ignore", "pipe", "pipe"],
  });
  const [output, errors] = await Promise.all([text(child.stdout), text(child.stderr)]);
  const seconds = (performance.now() - start) / 1000;
  if (!output.trimEnd().endsWith("}")) {
    const reason = errors
      .slice(Math.max(0, errors.lastIndexOf("error: ")))
      .replace(/\s+/g, " ")
      .trim();
    return { status: "failed", reason: reason || "The process was ended.", seconds };
  }
  const summary: Summary = JSON.parse(output);
  return { status: summary.status, reason: summary.reason, summary, seconds };
}

/** Runs variants of a case, one to a core. Each is a process of its own, so one that fails takes no other with it. */
export async function runMany(
  file: string,
  runs: readonly { readonly out: string; readonly overrides: readonly string[] }[],
  { jobs, resume }: ManyOptions,
  report: (index: number, finished: Finished) => void,
): Promise<void> {
  const waiting = runs.entries();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const [index, { out, overrides }] of waiting) {
      const options = [...overrides.flatMap((override) => ["--set", override]), ...(resume ? ["--resume"] : [])];
      const finished = await runOne(["run", "--json", "--threads", "1", "--out", out, ...options, "--", file]);
      report(index, finished);
      const { status, reason } = finished;
      note(`${++done} of ${runs.length}: run ${basename(out)} ${status}${status === "completed" ? "" : `: ${reason}`}`);
    }
  };
  await Promise.all(Array.from({ length: countOf("--jobs", jobs, availableParallelism()) }, work));
}
