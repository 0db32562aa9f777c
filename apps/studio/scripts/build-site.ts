// Writes the static site: into dist/site, or the folder that is named.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { PAGE_STYLE } from "../../../packages/viewer/src/generated/page";
import { NOTICES_FILE, thirdPartyNotices } from "../../../tools/src/install/notices";
import { casesOf, listCases, STUDIO } from "./catalogue";

const site: string = process.argv[2] ?? join(STUDIO, "dist/site");
rmSync(site, { recursive: true, force: true });
mkdirSync(site, { recursive: true });

const { metafile } = buildSync({
  entryPoints: Object.entries({
    page: "page/main.ts",
    worker: "worker/main.ts",
    "kernel-thread": "worker/kernel-thread.ts",
  }).map(([out, file]) => ({ out, in: join(STUDIO, "src", file) })),
  outdir: site,
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2023",
  metafile: true,
  logLevel: "error",
  tsconfig: join(STUDIO, "../../tsconfig.json"),
});
writeFileSync(join(site, NOTICES_FILE), thirdPartyNotices(metafile));
writeFileSync(join(site, "style.css"), PAGE_STYLE + readFileSync(join(STUDIO, "src/page/style.css"), "utf8"));
cpSync(join(STUDIO, "src/page/index.html"), join(site, "index.html"));
cpSync(join(STUDIO, "pictures"), join(site, "pictures"), { recursive: true });
const catalogue = listCases();
for (const { analysis } of catalogue) cpSync(casesOf(analysis), join(site, "cases", analysis), { recursive: true });
writeFileSync(join(site, "catalogue.json"), JSON.stringify(catalogue));
