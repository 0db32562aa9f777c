import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "@fissura/errors";
import { decodeText, MESH_LIMITS } from "@fissura/mesh-io";
import type { GeometryOptions } from "@fissura/workflow";
import { besideFile, readInput, systemReason } from "./read-input";

/** Gmsh is needed and is not installed. */
export class GmshMissingError extends InputError {}

const SCRIPT_BYTES = 2 ** 26;
const TEXT_OR_COMMENT = /"(?:[^"\\]|\\.)*"|'[^'\n]*'|\/\/[^\n]*|\/\*.*?(?:\*\/|$)/gs;
const SIDE_EFFECT =
  /\b(?:System(?:Call)?|NonBlockingSystemCall|OnelabRun|ExternalProcess|Save|Print|CreateDir|RenameFile)\b(?!\s*[.=])|\bSolver\s*\.|\bDelete\s*"|\bPrintf\b[^;]{0,999}\)\s*>/;
const INCLUSION = /\b(?:Include|Merge|MergeWithBoundingBox)\b\s*(\(?\s*" *"\s*\)?\s*;)?/g;
const PLAIN_DATA = /\.(msh|stl|step|stp|brep|iges|igs|mesh|vtk)$/i;

/**
 * Refuses a script, or one that it includes, that plainly runs commands or writes files. This keeps a mistake or a
 * careless download from doing harm; it is no sandbox.
 */
function refuseSideEffects(file: string, seen: Set<string>): void {
  if (seen.has(resolve(file))) return;
  seen.add(resolve(file));
  const script = decodeText(readInput(file, SCRIPT_BYTES));
  const code = script.replace(TEXT_OR_COMMENT, (text) => {
    const blank = text.replace(/[^\n]/g, " ");
    return text.startsWith("/") ? blank : `"${blank.slice(2)}"`;
  });
  const refuse = (index: number, cause: string): never => {
    const line = code.slice(0, index).split("\n").length;
    throw new InputError(cause, "Remove it, or run Gmsh yourself and give the .msh file.", { file, line });
  };
  const effect = SIDE_EFFECT.exec(code);
  if (effect)
    refuse(effect.index, `"${/\w+/.exec(effect[0])}" can run a command or change files, so the script is not run.`);
  for (const { 0: statement, 1: literal, index } of code.matchAll(INCLUSION)) {
    if (!literal) refuse(index, "The name of an included file is computed, so it cannot be checked.");
    const name = script.slice(index + statement.indexOf('"') + 1, index + statement.lastIndexOf('"'));
    if (PLAIN_DATA.test(name) && statement.startsWith("Merge")) continue;
    if (statement.startsWith("Merge") && !/\.(geo|pos)$/i.test(name))
      refuse(index, `Gmsh might run "${name}" as a program.`);
    refuseSideEffects(besideFile(file, name), seen);
  }
  // Gmsh reads this too, unasked.
  if (existsSync(`${file}.opt`)) refuseSideEffects(`${file}.opt`, seen);
}

/**
 * Meshes a .geo script with the Gmsh on PATH, and returns the .msh file.
 * @throws InputError if there is no Gmsh, the script is refused, or Gmsh reports an error
 */
export function meshGeometry(
  file: string,
  { dimension, order, size }: GeometryOptions,
  warn: (message: string) => void,
): Uint8Array {
  refuseSideEffects(file, new Set());
  const folder = mkdtempSync(join(tmpdir(), "fissura-"));
  try {
    const result = join(folder, "mesh.msh");
    // Options in a file read after the script override its own, which those on the command line do not.
    // One thread gives the same mesh every time.
    const options = [
      "General.NumThreads = 1; Mesh.SecondOrderIncomplete = 1;",
      order && `Mesh.ElementOrder = ${order};`,
      size && `Mesh.CharacteristicLengthMax = ${size};`,
    ];
    const after = join(folder, "options.geo");
    writeFileSync(after, `${options.join("")}\n`);
    const words = [resolve(file), after, `-${dimension}`, "-format", "msh41", "-bin", "-v", "2"];
    const { error, status, stdout, stderr } = spawnSync("gmsh", [...words, "-o", result], {
      encoding: "utf8",
      maxBuffer: SCRIPT_BYTES,
    });
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
      throw new GmshMissingError(
        `Meshing "${file}" needs Gmsh, which is not on PATH.`,
        'Get it from https://gmsh.info, or with "apt install gmsh" or "brew install gmsh". Or give a .msh file instead.',
      );
    }
    if (error)
      throw new InputError(`Gmsh could not be run: ${systemReason(error)}.`, 'Check that "gmsh --version" works.');
    const log = `${stdout}\n${stderr}`;
    const fault = /Error\s*: (?:'(.+?)', line (\d+) ?: )?(.*)/.exec(log);
    if (fault || status !== 0) {
      throw new InputError(
        `Gmsh could not mesh it: ${fault?.[3] ?? "it ended without a reason"}.`,
        "Open the script in Gmsh to see more.",
        {
          file: fault?.[1] === undefined || fault[1] === resolve(file) ? file : fault[1],
          line: fault?.[2] === undefined ? undefined : Number(fault[2]),
        },
      );
    }
    const warning = /Warning\s*: (.*)/.exec(log);
    if (warning) warn(`Gmsh warns: ${warning[1]}`);
    return readInput(result, MESH_LIMITS.fileSize);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
