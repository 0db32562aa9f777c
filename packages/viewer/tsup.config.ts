import type { Options } from "tsup";
import { packageBuild } from "../../tsup.base";

const viewerBuild: Options = { ...packageBuild, publicDir: "src/generated/public" };

export default viewerBuild;
