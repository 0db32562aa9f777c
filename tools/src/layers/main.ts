import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import ts from "typescript";
import { members, ROOT } from "../workspace";
import { importFault } from "./rule";

const all = members();
let files = 0;
for (const member of all) {
  for (const name of readdirSync(join(member.folder, "src"), { recursive: true, encoding: "utf8" })) {
    if (!name.endsWith(".ts") || /\.test(-support)?\.ts$/.test(name)) continue;
    const file = join(member.folder, "src", name);
    files++;
    for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
      const fault = importFault(member, name.split(sep).length, fileName, all);
      if (!fault) continue;
      console.error(`${relative(ROOT, file)} may not import "${fileName}": ${fault}.`);
      process.exitCode = 1;
    }
  }
}
if (!process.exitCode) console.log(`The layer rule holds in ${files} files of ${all.length} packages.`);
