import { formatNumber } from "../../../packages/errors/src/index";
import type { Check } from "../../../packages/workflow/src/results/summary";
import type { Expectation } from "../../../packages/workflow/src/schema/common-keys";
import { PAPERS } from "./papers";

/** A bundled case, with what `fissura verify` found for each of its `expect` entries. */
export interface VerifiedCase {
  readonly app: string;
  readonly paper: string;
  readonly name: string;
  readonly standIn?: string;
  readonly expect: readonly Expectation[];
  readonly checks: readonly Check[];
  readonly completed: boolean;
}

const KINDS: Readonly<Record<NonNullable<Expectation["kind"]>, string>> = {
  printed: "A number printed in a paper, a standard or a handbook",
  "closed-form": "A formula, a conservation law, or the known truth behind synthetic data",
  measured: "An experiment",
  independent: "Another program, or a calculation by another method",
  described:
    "Behaviour that a paper describes without a number. It is the weakest kind: the range is ours, and no error is given",
};

const tableOf = (rows: readonly (readonly string[])[]): string =>
  [rows[0], rows[0].map(() => "---"), ...rows.slice(1)]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");

/** Relative where the tolerance is, and otherwise in the units of the value. */
function errorOf({ value, expected, tolerance, passed }: Check, { kind }: Expectation): string {
  if (value === null) return "**no value**";
  if (kind === "described") return passed ? "in range" : "**fails**";
  const [error, unit] = typeof tolerance === "string" ? [100 * (value / expected - 1), "%"] : [value - expected, ""];
  return `${error > 0 ? "+" : ""}${formatNumber(error, 2)}${unit}${passed ? "" : " **fails**"}`;
}

function sectionOf(title: string, cases: readonly VerifiedCase[]): string {
  const rows = cases.flatMap(({ app, paper, name, standIn, expect, checks, completed }) => {
    const label = Object.hasOwn(PAPERS, paper) ? name : `${paper}/${name}`;
    const link = `[${label}](../apps/${app}/cases/${paper}/${name}.yaml)${standIn ? " †" : ""}`;
    return checks.map((check, index) => [
      index > 0 ? "" : completed ? link : `${link} **stops early**`,
      check.name,
      check.value === null ? "" : formatNumber(check.value, 6),
      formatNumber(check.expected, 6),
      errorOf(check, expect[index]),
      String(check.tolerance),
      `*${expect[index].kind}*: ${expect[index].source}`,
    ]);
  });
  const standIns = [...new Set(cases.flatMap(({ standIn }) => standIn ?? []))].map((text) => {
    const names = cases.filter(({ standIn }) => standIn === text).map(({ name }) => `\`${name}\``);
    return `- † ${names.join(", ")}: ${text}`;
  });
  const heading = ["Case", "Quantity", "Fissura", "Reference", "Error", "Allowed", "Kind and source"];
  return [`## ${title}`, tableOf([heading, ...rows]), standIns.join("\n")].filter(Boolean).join("\n\n");
}

export function validationPage(cases: readonly VerifiedCase[]): string {
  const checks = cases.flatMap((verified) => verified.checks);
  const kinds = cases.flatMap(({ expect }) => expect.map(({ kind }) => kind));
  const counts = Object.entries(KINDS).map(([kind, meaning]) => [
    kind,
    meaning,
    String(kinds.filter((other) => other === kind).length),
  ]);
  const parts = [
    "<!-- Written by `npm run validation` from the results of `fissura verify --full`. -->\n# Validation",
    `${checks.filter(({ passed }) => passed).length} of ${checks.length} checks pass, in ${cases.length} bundled cases. ` +
      "`fissura verify NAME` repeats one.",
    tableOf([["Kind of reference", "Meaning", "Checks"], ...counts]),
    "A † marks a case in which something stands in for what its source does not give. Such a case tests the method, and " +
      "does not reproduce the source's own figures. Known misses, which no passing check shows, are under the limits on " +
      "[each method's page](../README.md#what-it-does).",
    ...Object.entries(PAPERS).map(([folder, title]) =>
      sectionOf(
        title,
        cases.filter(({ paper }) => paper === folder),
      ),
    ),
    sectionOf(
      "Handbook solutions and experiments",
      cases.filter(({ paper }) => !Object.hasOwn(PAPERS, paper)),
    ),
  ];
  return `${parts.join("\n\n")}\n`;
}
