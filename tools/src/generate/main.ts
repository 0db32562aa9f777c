// Writes the files that follow from the code. With --check it only says which are out of date.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../workspace";
import { caseReference } from "./case-reference";
import { surfaceReports } from "./surface";

const wanted: Record<string, string | undefined> = { ...(await caseReference()), ...surfaceReports() };
const folders = [...new Set(Object.keys(wanted).map(dirname))];
const present = folders
  .filter((folder) => existsSync(join(ROOT, folder)))
  .flatMap((folder) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`));

for (const name of new Set([...Object.keys(wanted), ...present])) {
  const [file, text] = [join(ROOT, name), wanted[name]];
  if (present.includes(name) && readFileSync(file, "utf8") === text) continue;
  if (process.argv.includes("--check")) {
    console.error(`${name} is out of date. Run "npm run generate", and see that its changes break no program or case.`);
    process.exitCode = 1;
  } else if (text === undefined) {
    rmSync(file);
  } else {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}
