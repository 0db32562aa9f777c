import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { APPS } from "../apps";
import { bundledCases, sourceOf } from "../files/bundled-cases";
import { install } from "../installed.test-support";

const { workspace } = install();
const hasGmsh = spawnSync("gmsh", ["--version"]).status === 0;
const quickCases = bundledCases(APPS).filter((entry) => sourceOf(entry).data.verify !== "full");

test("every analysis has a quick case with reference values", () => {
  const checked = quickCases.filter((entry) => sourceOf(entry).data.expect !== undefined);
  expect(new Set(checked.map(({ app }) => app))).toEqual(new Set(APPS.map(({ name }) => name)));
});

test.concurrent.for(quickCases)("$app/$paper/$name meets its reference values", async (entry, { expect, skip }) => {
  const { data } = sourceOf(entry);
  skip(!hasGmsh && /\.geo$/.test(data.mesh?.file), "There is no Gmsh on PATH.");
  const { fissura, finished } = workspace();
  const name = `${entry.app}/${entry.paper}/${entry.name}`;
  if (data.expect === undefined) {
    // With nothing to compare, it must still run to its end.
    expect([fissura(`examples ${name}`).status, (await finished(`run ${entry.name}.yaml`)).status]).toEqual([0, 0]);
    return;
  }
  const { status, stdout, stderr } = await finished(`verify ${name}`);
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toMatch(/([1-9]\d*) of \1 checks? passed in 1 case\./);
});
