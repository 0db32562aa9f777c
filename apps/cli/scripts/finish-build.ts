// Puts beside the bundle what the command needs to stand alone: cases, licences and the schema for editors.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { NOTICES_FILE, thirdPartyNotices } from "../../../tools/src/install/notices";
import { APPS } from "../src/apps";

rmSync("dist/cases", { recursive: true, force: true });
for (const { name } of APPS) {
  if (existsSync(`../${name}/cases`)) cpSync(`../${name}/cases`, `dist/cases/${name}`, { recursive: true });
}

cpSync("../studio/dist/site", "dist/studio", { recursive: true });

const METAFILE = "dist/metafile-esm.json";
const ownNotices: string = thirdPartyNotices(JSON.parse(readFileSync(METAFILE, "utf8")));
// These two are bundles within the bundle.
const innerNotices: string[] = ["viewer", "mesh-io"].map((name) =>
  readFileSync(`../../packages/${name}/dist/${NOTICES_FILE}`, "utf8"),
);
writeFileSync(`dist/${NOTICES_FILE}`, ownNotices + innerNotices.join(""));
rmSync(METAFILE);

writeFileSync("dist/case.schema.json", execFileSync(process.execPath, ["bin/fissura.js", "schema"]));
