import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { InputError, suggestName } from "@fissura/errors";

/** A file that another names, relative to that one's folder. A path typed on Windows works everywhere. */
export function besideFile(file: string, name: string): string {
  const path = name.replaceAll("\\", "/");
  return isAbsolute(path) ? path : join(dirname(file), path);
}

/** What the system said, without its code and the path. */
export function systemReason(error: unknown): string {
  const { message } = error as Error;
  return /^\w+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** @throws InputError unless it is a readable file of at most `limit` bytes */
export function readInput(path: string, limit: number): Uint8Array {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) {
      throw new InputError(`"${path}" is ${stats.isDirectory() ? "a folder" : "not a regular file"}.`, "Give a file.");
    }
    if (stats.size > limit) {
      throw new InputError(
        `"${path}" has ${stats.size} bytes, and the limit for such a file is ${limit}.`,
        "Check that it is the right file.",
      );
    }
    return readFileSync(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") {
      throw new InputError(`"${path}" cannot be read: ${systemReason(error)}.`, "Check its path and permissions.");
    }
    const near = suggestName(basename(path), existsSync(dirname(path)) ? readdirSync(dirname(path)) : []);
    const fix = near.startsWith("Did") ? near : "Check the path. One inside a case is relative to the case file.";
    throw new InputError(`There is no file "${path}".`, fix);
  }
}
