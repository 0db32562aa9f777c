import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Member } from "../workspace";
import { NOTICES_FILE } from "./notices";
import type { Sandbox } from "./sandbox";

/** Uses the command of a project as a new user would. `dist` is the installed build. */
export function proveCommand(sandbox: Sandbox, project: string, dist: string, all: readonly Member[]): void {
  const fissura = (...words: string[]): string =>
    sandbox.run(project, join(project, "node_modules/.bin/fissura"), ...words);

  const listed = new Set(fissura("examples").split(/\s+/));
  for (const { name, folder } of all.filter((member) => existsSync(join(member.folder, "cases")))) {
    for (const file of readdirSync(join(folder, "cases"), { recursive: true, encoding: "utf8" })) {
      assert(!file.endsWith(".yaml") || listed.has(basename(file, ".yaml")), `${name}/${file} is not listed.`);
    }
  }

  fissura("examples", "edge-crack-tension");
  fissura("run", "edge-crack-tension.yaml", "--out", "out");
  assert(existsSync(join(project, "out/report.html")), "The run wrote no report.");
  assert.match(fissura("verify", "edge-crack-shear"), /(\d+) of \1 checks passed in 1 case/);

  assert.deepEqual(JSON.parse(readFileSync(join(dist, "case.schema.json"), "utf8")), JSON.parse(fissura("schema")));
  const notices = readFileSync(join(dist, NOTICES_FILE), "utf8");
  for (const name of ["commander", "zod", "d3-array", "saxes"])
    assert(notices.includes(`==== ${name} `), `No notice of ${name}.`);
}
