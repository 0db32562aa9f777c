import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { type Member, ROOT, readmeExample } from "../workspace";
import type { Sandbox } from "./sandbox";

const TSC: string = join(ROOT, "node_modules/typescript/bin/tsc");
/** With no `skipLibCheck` and no ambient types, so a declaration that needs a missing package fails. */
const TSC_OPTIONS: readonly string[] = "--noEmit --strict --target es2023 --module nodenext".split(" ");

/** A member, and every member that it needs at run time. */
export function withDependencies(member: Member, all: readonly Member[]): Member[] {
  const found = new Set([member]);
  for (const { dependencies } of found) {
    for (const other of all) if (dependencies.includes(`@fissura/${other.name}`)) found.add(other);
  }
  return [...found];
}

/** Lints a tarball, and installs it in an empty project with the tarballs after it. @returns that project */
export async function provePackage(sandbox: Sandbox, member: Member, tarballs: readonly string[]): Promise<string> {
  const tarball = new Uint8Array(readFileSync(tarballs[0])).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, strict: true });
  assert(messages.length === 0, `publint: ${messages.map((message) => formatMessage(message, pkg)).join("\n")}`);

  const name = `@fissura/${member.name}`;
  const project = sandbox.project(member.name, tarballs);
  const folder = join(project, "node_modules", name);
  for (const file of ["README.md", "LICENSE", "dist/index.d.ts"]) {
    assert(existsSync(join(folder, file)), `The tarball has no ${file}.`);
  }

  const example = readmeExample({ ...member, folder });
  assert(example?.includes(name), `The README has no ts block that imports ${name}.`);
  writeFileSync(join(project, "example.js"), example ?? "");
  const printed = sandbox.run(project, "node", "example.js");
  assert(printed.trim() !== "" && !/NaN|undefined/.test(printed), `The README example printed "${printed}".`);

  writeFileSync(join(project, "typed.ts"), `export * from "${name}";\n`);
  sandbox.run(project, "node", TSC, ...TSC_OPTIONS, "typed.ts");
  return project;
}
