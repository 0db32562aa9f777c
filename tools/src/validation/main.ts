// Runs `fissura verify --full` and writes docs/validation.md. Given a folder that `verify --out` has filled, it only reads that.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Summary } from "../../../packages/workflow/src/results/summary";
import { COMMAND, ROOT } from "../workspace";
import { casesWithReferences } from "./cases";
import { type VerifiedCase, validationPage } from "./page";

const folder: string = process.argv[2] ?? join(ROOT, "results/validation");
if (process.argv[2] === undefined) {
  rmSync(folder, { recursive: true, force: true });
  spawnSync(process.execPath, [COMMAND, "verify", "--full", "--out", folder], { stdio: "inherit" });
}

const cases: VerifiedCase[] = casesWithReferences().map((entry) => {
  const id = `${entry.app}/${entry.paper}/${entry.name}`;
  const file = join(folder, id, "summary.json");
  const { checks = [], status }: Partial<Summary> = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
  const terms = (list: readonly { name: string; expected: number; tolerance: unknown }[]): string =>
    JSON.stringify(list.map(({ name, expected, tolerance }) => [name, expected, tolerance]));
  if (terms(checks) !== terms(entry.expect)) {
    console.error(`${id} has no result for its present references. Run "fissura verify ${id} --out ${folder}".`);
    process.exitCode = 1;
  }
  return { ...entry, checks, completed: status === "completed" };
});
if (!process.exitCode) writeFileSync(join(ROOT, "docs/validation.md"), validationPage(cases));
