import { closeSync, lstatSync, openSync, readSync } from "node:fs";
import { digest } from "@fissura/workflow";

const END_BYTES = 1 << 15;

/** Tells a file by its size and both its ends, which is quick, and holds when the folder is copied. */
function stampOf(size: number, slice: (start: number, end: number) => Uint8Array): string {
  return `${size}-${digest(slice(0, Math.min(size, END_BYTES)))}${digest(slice(Math.max(0, size - END_BYTES), size))}`;
}

export function stampOfFile(path: string): string | undefined {
  const stats = lstatSync(path);
  if (!stats.isFile()) return undefined;
  const handle = openSync(path, "r");
  try {
    return stampOf(stats.size, (start, end) => {
      const bytes = new Uint8Array(end - start);
      readSync(handle, bytes, 0, bytes.length, start);
      return bytes;
    });
  } finally {
    closeSync(handle);
  }
}

/** The stamp that the file made of these parts will have. */
export function stampOfParts(parts: readonly Uint8Array[]): string {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  return stampOf(size, (start, end) => {
    const bytes = new Uint8Array(end - start);
    let at = 0;
    for (const part of parts) {
      if (at < end && at + part.length > start)
        bytes.set(part.subarray(Math.max(0, start - at), end - at), Math.max(0, at - start));
      at += part.length;
    }
    return bytes;
  });
}
