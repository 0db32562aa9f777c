import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../workspace";
import { casesWithReferences } from "./cases";
import { validationPage } from "./page";
import { PAPERS } from "./papers";

const cases = casesWithReferences();

test("plain verify covers every paper", () => {
  const covered = cases.filter(({ slow }) => !slow).map(({ paper }) => paper);
  expect(Object.keys(PAPERS).filter((paper) => !covered.includes(paper))).toEqual([]);
});

test("every bundled reference names its kind, and stands in the validation page", () => {
  const page = readFileSync(join(ROOT, "docs/validation.md"), "utf8").replaceAll("\\|", "|");
  const missing = cases.flatMap(({ paper, name, expect: references }) =>
    references
      .filter(({ tolerance, kind, source }) => !page.includes(`| ${tolerance} | *${kind}*: ${source} |`) || !kind)
      .map((reference) => `${paper}/${name}: ${reference.name}`),
  );
  expect(missing, 'Run "npm run validation".').toEqual([]);
});

test("the page shows errors, failures and stand-ins", () => {
  const reference = { name: "Peak", expected: 200, tolerance: "1%", source: "A test", kind: "measured" };
  const checks = [{ ...reference, value: 205, passed: false }];
  const bar = { app: "a", paper: "do-2017", name: "bar", standIn: "Its size.", expect: [reference], checks };
  const page = validationPage([{ ...bar, completed: true }]);
  expect(page).toContain("0 of 1 checks pass");
  expect(page).toContain("† | Peak | 205 | 200 | +2.5% **fails** | 1% | *measured*: A test |\n\n- † `bar`: Its size.");
});
