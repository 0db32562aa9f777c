import type { Options } from "tsup";
import { packageBuild } from "../../tsup.base";

const distributedBuild: Options = { ...packageBuild, platform: "node" };

export default distributedBuild;
