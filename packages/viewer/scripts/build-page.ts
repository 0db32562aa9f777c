// Bundles the report's script and style into a module of strings, so that the package needs no files at run time.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const source: string = fileURLToPath(new URL("../src/", import.meta.url));

function bundle(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [`${source}page/${entry}`],
    bundle: true,
    minify: true,
    format: "iife",
    target: ["es2022"],
    write: false,
    banner: { js: "/*! Includes parts of D3, ISC licence, copyright Mike Bostock. */" },
  });
  return JSON.stringify(outputFiles[0].text);
}

mkdirSync(`${source}generated`, { recursive: true });
writeFileSync(
  `${source}generated/page.tmp`,
  `export const PAGE_SCRIPT: string = ${bundle("main.ts")};\nexport const PAGE_STYLE: string = ${bundle("style.css")};\n`,
);
renameSync(`${source}generated/page.tmp`, `${source}generated/page.ts`);
