import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "@fissura/errors";
import type { AppEntry } from "../apps";
import { type BundledCase, bundledCases, namesOf, pickCases, sourceOf } from "../files/bundled-cases";
import { systemReason } from "../files/read-input";
import { STATUS } from "../status";
import { print, table } from "../terminal/print";

export function examplesCommand(name: string | undefined, apps: readonly AppEntry[]): number {
  const cases = bundledCases(apps);
  if (name === undefined) list(cases);
  else copy(pickCases(cases, name));
  return STATUS.done;
}

function list(cases: readonly BundledCase[]): void {
  for (const app of new Set(cases.map((entry) => entry.app))) {
    const rows = cases
      .filter((entry) => entry.app === app)
      .map((entry) => [entry.name, entry.paper, String(sourceOf(entry).data.title ?? "")]);
    print(`${app}\n${table(rows)}\n`);
  }
  print('Copy one here with "fissura examples NAME".');
}

/** A case, and every file beside it that it names, or that those name. */
function withSideFiles(file: string): string[] {
  const neighbours = readdirSync(dirname(file)).filter((name) => !name.endsWith(".yaml"));
  const files = new Set([file]);
  for (const known of files) {
    const words = new Set(readFileSync(known, "latin1").split(/[^\w.-]+/));
    for (const name of neighbours) if (words.has(name)) files.add(join(dirname(file), name));
  }
  return [...files];
}

function copy(cases: readonly BundledCase[]): void {
  const twins = cases.filter((entry) => cases.some((other) => other !== entry && other.name === entry.name));
  if (twins.length > 0) {
    const names = twins.map((entry) => `"${namesOf(entry)[2]}"`);
    throw new InputError(`Several cases are called "${twins[0].name}".`, `Say which: ${names.join(" or ")}.`);
  }
  const files = [...new Set(cases.flatMap(({ file }) => withSideFiles(file)))];
  const copies = files.map((file) => ({ name: basename(file), bytes: readFileSync(file) }));
  for (const { name, bytes } of copies) {
    if (!existsSync(name) || (statSync(name).isFile() && readFileSync(name).equals(bytes))) continue;
    throw new InputError(
      `There is already a different "${name}" here.`,
      "Rename it, or copy the example to another folder.",
    );
  }
  try {
    for (const { name, bytes } of copies) if (!existsSync(name)) writeFileSync(name, bytes, { flag: "wx" });
  } catch (error) {
    throw new InputError(
      `The example cannot be copied here: ${systemReason(error)}.`,
      "Go to a folder that you can write to.",
    );
  }
  print(`Copied ${copies.map(({ name }) => name).join(", ")}.\nNext: fissura run ${copies[0].name}`);
}
