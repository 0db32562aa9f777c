import { readFileSync, rmSync, writeFileSync } from "node:fs";
import type { Options } from "tsup";
import { NOTICES_FILE, thirdPartyNotices } from "../../tools/src/install/notices";
import { packageBuild } from "../../tsup.base";

const METAFILE = "dist/metafile-esm.json";

/** Loading the libraries whole takes as long as reading a million binary cells, so the parts in use are bundled. */
const meshIoBuild: Options = {
  ...packageBuild,
  noExternal: ["@fissura/mesh", "fflate", "saxes"],
  metafile: true,
  esbuildOptions(options): void {
    options.mainFields = ["module", "main"];
  },
  async onSuccess(): Promise<void> {
    if (process.argv.includes("--dts-only")) return;
    writeFileSync(`dist/${NOTICES_FILE}`, thirdPartyNotices(JSON.parse(readFileSync(METAFILE, "utf8"))));
    rmSync(METAFILE);
  },
};

export default meshIoBuild;
