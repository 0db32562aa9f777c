import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stampOfFile, stampOfParts } from "./stamp";

test.each([[[]], [[5]], [[3, 0, 40_000, 7]], [[32_768, 1, 20_000, 20_000]]])(
  "parts of %j bytes stamp as their file",
  (sizes) => {
    const folder = mkdtempSync(join(tmpdir(), "fissura-"));
    const parts = sizes.map((length, part) => Uint8Array.from({ length }, (_, k) => (k * (part + 3)) % 251));
    writeFileSync(join(folder, "file"), Buffer.concat(parts));
    expect(stampOfParts(parts)).toBe(stampOfFile(join(folder, "file")));
    rmSync(folder, { recursive: true });
  },
);
