import { stretch } from "../../../packages/workflow/src/stretch.test-support";
import { APPS } from "./apps";
import { runProgram } from "./main";

export const main = (words) => runProgram(words, [...APPS, { name: "stretch", load: async () => stretch }]);
