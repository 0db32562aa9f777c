import { stretch } from "../../../packages/workflow/src/stretch.test-support";
import { APPS } from "./apps";
import { runProgram } from "./main";

process.exitCode = await runProgram(process.argv.slice(2), [...APPS, { name: "stretch", load: async () => stretch }]);
