import { stretch } from "../../../packages/workflow/src/stretch.test-support";
import { APPS } from "./apps";
import { main } from "./index";

process.exitCode = await main(process.argv.slice(2), [...APPS, { name: "stretch", load: async () => stretch }]);
