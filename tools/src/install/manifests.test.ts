import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { members } from "../workspace";

test.each(members())("$name builds its declarations when it is packed, and only then", ({ folder }) => {
  const { scripts } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  expect(scripts.prepack).toBe("npm run --silent build && tsup --dts-only");
  expect(scripts.build).not.toContain("--dts");
});

test("the command lists what it bundles under devDependencies, so that its tarball installs alone", () => {
  // That one is optional, and has a binary, so it cannot be bundled.
  expect(members().find(({ name }) => name === "cli").dependencies).toEqual(["koffi"]);
});
