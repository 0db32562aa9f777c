// Proves that the last commit installs: each package from its tarball, and the command from git and on its own.
import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Member, members, ROOT } from "../workspace";
import { proveCommand } from "./prove-command";
import { provePackage, withDependencies } from "./prove-package";
import { Sandbox } from "./sandbox";

const sandbox = new Sandbox();
const clone: string = join(sandbox.folder, "clone");
sandbox.run(ROOT, "git", "clone", "--quiet", ROOT, clone);
const all: Member[] = members(clone);
const names: string[] = ["git", ...all.map(({ name }) => name)];
const asked: string[] = process.argv.length > 2 ? process.argv.slice(2) : names;
const { packageManager } = JSON.parse(readFileSync(join(clone, "package.json"), "utf8"));
const tarballs = new Map<Member, string>();

function tarballOf(member: Member): string {
  const file = join(sandbox.folder, `${member.name}.tgz`);
  if (tarballs.size === 0) sandbox.run(clone, "node", "tools/bootstrap.js");
  if (!tarballs.has(member)) sandbox.run(member.folder, "npx", "--yes", packageManager, "pack", "--out", file);
  tarballs.set(member, file);
  return file;
}

async function prove(name: string): Promise<void> {
  if (name === "git") {
    const project = sandbox.project(name, [`git+${pathToFileURL(clone)}`]);
    proveCommand(sandbox, project, join(project, "node_modules/fissura/apps/cli/dist"), all);
    return;
  }
  const member = all.find((other) => other.name === name);
  assert(member, `Choose from ${names.join(", ")}.`);
  const isCommand = name === "cli";
  // koffi is native code, which no bundle can hold.
  const loose = member.dependencies.filter((dependency) => dependency !== "koffi");
  assert(!isCommand || loose.length === 0, "The command is bundled whole: use devDependencies.");
  const project = await provePackage(sandbox, member, withDependencies(member, all).map(tarballOf));
  if (isCommand) proveCommand(sandbox, project, join(project, "node_modules/@fissura/cli/dist"), all);
}

for (const name of asked) {
  const start = performance.now();
  try {
    await prove(name);
    console.log(`ok    ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
  } catch (error) {
    console.log(`FAIL  ${name}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
if (process.exitCode) console.log(`The projects are kept in ${sandbox.folder}.`);
else rmSync(sandbox.folder, { recursive: true });
