// Bundles the report's script and style into a module of strings, so that the package needs no files at run time.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { NOTICES_FILE, thirdPartyNotices } from "../../../tools/src/install/notices";

const source: string = fileURLToPath(new URL("../src/", import.meta.url));

function bundle(entry: string): { literal: string; notices: string } {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [`${source}page/${entry}`],
    bundle: true,
    minify: true,
    format: "iife",
    target: ["es2022"],
    write: false,
    metafile: true,
    banner: { js: "/*! Includes parts of D3, ISC licence, copyright Mike Bostock. */" },
  });
  return { literal: JSON.stringify(outputFiles[0].text), notices: thirdPartyNotices(metafile) };
}

const [script, style] = ["main.ts", "style.css"].map(bundle);
mkdirSync(`${source}generated/public`, { recursive: true });
writeFileSync(`${source}generated/public/${NOTICES_FILE}`, script.notices + style.notices);
writeFileSync(
  `${source}generated/page.tmp`,
  `export const PAGE_SCRIPT: string = ${script.literal};\nexport const PAGE_STYLE: string = ${style.literal};\n`,
);
renameSync(`${source}generated/page.tmp`, `${source}generated/page.ts`);
