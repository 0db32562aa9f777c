// Compiles assembly/ to WebAssembly and inlines it, so that the package loads no file at run time.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const root = fileURLToPath(new URL("..", import.meta.url));
const options = "-O3 --runtime stub --noAssert --enable simd --importMemory --noExportMemory --use abort=".split(" ");
const threads = "--enable threads --sharedMemory --maximumMemory 65535".split(" ");
const relaxed = ["--enable", "relaxed-simd"];
const variants = { plain: [], relaxed, shared: threads, sharedRelaxed: [...threads, ...relaxed] };

/** @type {Record<string, string>} */
const binaries = {};
for (const [name, features] of Object.entries(variants)) {
  const words = ["assembly/index.ts", "--baseDir", root, "-o", "kernels.wasm", ...options, ...features];
  const { error, stderr } = await asc.main(words, {
    writeFile(_name, contents) {
      binaries[name] = Buffer.from(contents).toString("base64");
    },
  });
  if (error) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);
}

mkdirSync(`${root}src/generated`, { recursive: true });
writeFileSync(
  `${root}src/generated/kernel-binary.ts`,
  `// Written by scripts/build-kernels.js.\nexport const KERNEL_BINARIES = ${JSON.stringify(binaries, undefined, 2)};\n`,
);
