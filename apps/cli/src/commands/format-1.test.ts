import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { install, REPOSITORY } from "../installed.test-support";

const { workspace } = install();

test("a case, a summary and a checkpoint of format 1 open, and the run goes on to its end", () => {
  const work = workspace();
  cpSync(join(REPOSITORY, "test-fixtures/format-1"), work.path(""), { recursive: true });
  const stored = JSON.parse(work.read("interrupted/summary.json"));
  const { status, stdout, stderr } = work.fissura("run case.yaml --out interrupted --resume --json");
  expect([status, stderr]).toEqual([0, expect.stringContaining("Resuming after 1 step")]);
  const resumed = JSON.parse(stdout);
  expect(resumed.steps[0]).toMatchObject(stored.steps[0]);
  expect(Object.keys(resumed)).toEqual(expect.arrayContaining(Object.keys(stored).filter((key) => key !== "fix")));

  const fresh = JSON.parse(work.fissura("run case.yaml --out fresh --json").stdout);
  expect(resumed.steps).toHaveLength(13);
  expect(resumed.results.cycles / fresh.results.cycles).toBeCloseTo(1, 6);
});
