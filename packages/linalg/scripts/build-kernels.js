// Compiles assembly/ to WebAssembly and inlines it, so that the package loads no file at run time.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const root = fileURLToPath(new URL("..", import.meta.url));
const options = "-O3 --runtime stub --noAssert --enable simd --importMemory --noExportMemory --use abort=".split(" ");
let base64 = "";
const { error, stderr } = await asc.main(["assembly/index.ts", "--baseDir", root, "-o", "kernels.wasm", ...options], {
  writeFile(_name, contents) {
    base64 = Buffer.from(contents).toString("base64");
  },
});
if (error) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);

mkdirSync(`${root}src/generated`, { recursive: true });
writeFileSync(
  `${root}src/generated/kernel-binary.ts`,
  `// Written by scripts/build-kernels.js.\nexport const KERNEL_BINARY: string =\n  "${base64}";\n`,
);
