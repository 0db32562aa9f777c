import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

type Madvise = (start: Float64Array, bytes: number, advice: number) => number;

const MADV_HUGEPAGE = 14;

let madvise: Madvise | null | undefined;

/** None unless the system gives large pages only on request, and the optional package koffi can make that request. */
function loadMadvise(): Madvise | null {
  try {
    if (!readFileSync("/sys/kernel/mm/transparent_hugepage/enabled", "utf8").includes("[madvise]")) return null;
    return createRequire(import.meta.url)("koffi")
      .load("libc.so.6")
      .func("int madvise(void *, size_t, int)");
  } catch {
    return null;
  }
}

/** Asks Linux to back a block with pages of 2 MB, since each first touch of a page costs a fault. Returns whether it agreed. */
export function requestLargePages(block: Float64Array): boolean {
  if (madvise === undefined) madvise = loadMadvise();
  return madvise?.(block, block.byteLength, MADV_HUGEPAGE) === 0;
}
