import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { install, REPOSITORY } from "../installed.test-support";

const { workspace } = install();
const hasGmsh = spawnSync("gmsh", ["--version"]).status === 0;
if (!hasGmsh) console.warn("The test of the tutorial is skipped: there is no Gmsh on PATH.");

const page = readFileSync(join(REPOSITORY, "docs/tutorial.md"), "utf8");
const blocks = (language) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, text]) => text);

/** Two cracks at a hole in a strip (Newman, 1976), with tips at `reach` from its centre. */
function newman(reach, radius = 0.004, width = 0.06) {
  const share = radius / reach;
  const hole = 1 + 0.358 * share + 1.425 * share ** 2 - 1.578 * share ** 3 + 2.156 * share ** 4;
  const strip = Math.cos((Math.PI * radius) / width) * Math.cos((Math.PI * reach) / width);
  return 100 * hole * Math.sqrt((Math.PI * (reach - radius)) / strip);
}

test.skipIf(!hasGmsh)("the tutorial works as typed, and gives the life of the handbook", () => {
  const work = workspace({ "strap.geo": blocks("geo")[0], "strap.yaml": blocks("yaml")[0] });
  for (const line of blocks("sh").join("").trim().split("\n")) {
    expect(work.fissura(line.replace("fissura ", "").replaceAll('"', "")).status, line).toBe(0);
  }
  let life = 0;
  for (let reach = 0.005; newman(reach) < 30; reach += 1e-6) life += 1e-6 / (1e-10 * (0.9 * newman(reach)) ** 3);
  for (const folder of ["strap", "fine"]) {
    const { results, warnings } = JSON.parse(work.read(`results/${folder}/summary.json`));
    expect(warnings).toEqual([]);
    expect(Math.abs(results.life / life - 1)).toBeLessThan(0.01);
  }
});
