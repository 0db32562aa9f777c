import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { members, readmeExample } from "./workspace";

// From a package's own folder, Node resolves just its built self and its dependencies, as after an install.
test.each(members().filter((member) => !member.isApp))("the README example of $name runs", (member) => {
  const input = readmeExample(member);
  expect(input).toContain(`@fissura/${member.name}`);
  const printed = execFileSync(process.execPath, ["--input-type=module"], {
    cwd: member.folder,
    input,
    encoding: "utf8",
  });
  expect(printed.trim()).not.toBe("");
  expect(printed).not.toMatch(/NaN|undefined/);
});
