import type { Illustrations, Outcome, StepRecord } from "../analysis";

/** One entry of `expect`, judged. */
export interface Check {
  readonly name: string;
  /** Null if the summary has no such value; `problem` then says why. */
  readonly value: number | null;
  readonly expected: number;
  readonly tolerance: number | string;
  readonly source: string;
  readonly passed: boolean;
  readonly problem?: string;
}

/** What summary.json holds. */
export interface Summary extends Outcome, Illustrations {
  readonly fissura: 1;
  readonly analysis: string;
  readonly title?: string;
  readonly status: "completed" | "stopped";
  /** What to try, when the run stopped. */
  readonly fix?: string;
  /** The largest count of any step. */
  readonly unknowns: number;
  readonly warnings: readonly string[];
  readonly checks?: readonly Check[];
  readonly steps: readonly StepRecord[];
}

/** The summary as JSON, with one line for each step. */
export function formatSummary({ steps, drawings, ...head }: Summary): string {
  const lines = steps.map((step) => `\n    ${JSON.stringify(step)}`).join(",");
  const opening = JSON.stringify(head, null, 2).replace(/\[\n\s+([-+.\de,\s]+)\]/g, (_, numbers: string) => {
    return `[${numbers.trim().replace(/\s+/g, " ")}]`;
  });
  const drawn = drawings ? `\n  "drawings": ${JSON.stringify(drawings)},` : "";
  return `${opening.slice(0, -2)},${drawn}\n  "steps": [${lines}\n  ]\n}\n`;
}

/** The path of the first number that is NaN or infinite, if there is one. */
export function findNonFinite(value: unknown): (string | number)[] | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? undefined : [];
  if (typeof value !== "object" || value === null) return undefined;
  for (const [key, child] of Object.entries(value)) {
    const path = findNonFinite(child);
    if (path) return [Array.isArray(value) ? Number(key) : key, ...path];
  }
  return undefined;
}
