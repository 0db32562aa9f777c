import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { requestLargePages } from "./large-pages";

const SETTING = "/sys/kernel/mm/transparent_hugepage/enabled";

test("large pages are requested just where the system gives them on request, and the memory keeps its contents", () => {
  const block = new Float64Array(new WebAssembly.Memory({ initial: 64 }).buffer).fill(3, 0, 10);
  expect(requestLargePages(block)).toBe(existsSync(SETTING) && readFileSync(SETTING, "utf8").includes("[madvise]"));
  expect(Array.from(block.subarray(9, 11))).toEqual([3, 0]);
});
