// Saves what `fissura schema` prints beside the build, where an editor can be pointed at it.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

writeFileSync("dist/case.schema.json", execFileSync(process.execPath, ["bin/fissura.js", "schema"]));
