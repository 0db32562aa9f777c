import { execFile, spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "tsup";
import { afterAll, beforeAll } from "vitest";
import commandBuild from "../tsup.config";
import { APPS, casesFolder } from "./apps";

export { PLATE } from "../../../packages/workflow/src/stretch.test-support";

export const REPOSITORY = fileURLToPath(new URL("../../..", import.meta.url));

/** Builds the command, with a test app added, into a folder laid out as npm installs it. */
export function install() {
  const root = mkdtempSync(join(tmpdir(), "fissura-cli-"));
  const folder = join(root, "node_modules", "@fissura", "cli");
  const entry = join(folder, "bin", "fissura.js");
  const cases = join(folder, "dist", "cases");
  beforeAll(async () => {
    const index = join(REPOSITORY, "apps/cli/src/entry.test-support.ts");
    const thread = join(REPOSITORY, "apps/cli/src/solvers-thread.ts");
    await build({
      ...commandBuild,
      config: false,
      entry: { index, "solvers-thread": thread },
      outDir: join(folder, "dist"),
    });
    cpSync(join(REPOSITORY, "apps/cli/bin"), dirname(entry), { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    symlinkSync(join(REPOSITORY, "apps/cli/node_modules/koffi"), join(root, "node_modules", "koffi"));
    for (const app of APPS) if (casesFolder(app)) cpSync(casesFolder(app), join(cases, app.name), { recursive: true });
  });
  afterAll(() => rmSync(root, { recursive: true, force: true }));

  /** A new working folder that holds these files. */
  function workspace(files = {}) {
    const cwd = mkdtempSync(join(root, "work-"));
    const path = (name) => join(cwd, name);
    const write = (name, content) => {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    };
    for (const [name, content] of Object.entries(files)) write(name, content);
    const wordsOf = (line) => [entry, ...line.split(" ")];
    return {
      path,
      write,
      words: wordsOf,
      read: (name) => readFileSync(path(name), "utf8"),
      fissura: (line, env = process.env) => spawnSync(process.execPath, wordsOf(line), { cwd, env, encoding: "utf8" }),
      /** As `fissura`, for tests that run side by side. */
      finished: (line) =>
        new Promise((resolve) =>
          execFile(process.execPath, wordsOf(line), { cwd }, (error, stdout, stderr) =>
            resolve({ status: error ? error.code : 0, stdout, stderr }),
          ),
        ),
      start: (line) => spawn(process.execPath, wordsOf(line), { cwd, stdio: "ignore" }),
      /** A hash of every file under a folder. */
      snapshot(folder) {
        const names = readdirSync(path(folder), { recursive: true }).filter((name) =>
          statSync(join(cwd, folder, name)).isFile(),
        );
        const hash = (name) =>
          createHash("sha1")
            .update(readFileSync(join(cwd, folder, name)))
            .digest("hex");
        return Object.fromEntries(names.map((name) => [name, hash(name)]));
      },
    };
  }
  return { cases, workspace };
}
