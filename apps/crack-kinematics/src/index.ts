import { InputError } from "@fissura/errors";
import { type App, buildBody, defineApp } from "@fissura/workflow";
import { implicitMotion } from "./implicit-motion";
import { levelSetMotion } from "./level-set-motion";
import { markerMotion } from "./marker-motion";
import { type CrackKinematicsCase, crackKinematicsSchema } from "./schema";
import { buildShape } from "./shapes";
import { analysisOf } from "./steps";

/** The keys that only some methods read. */
const KEYS: Record<CrackKinematicsCase["method"], readonly (keyof CrackKinematicsCase)[]> = {
  implicit: ["velocity", "tips", "time", "implicit"],
  markers: ["velocity", "time", "markers"],
  "level-sets": ["growth"],
};

export const crackKinematics: App<CrackKinematicsCase> = defineApp({
  name: "crack-kinematics",
  description: "Cracks that grow, branch and merge under a given velocity or advance, with no stress analysis.",
  schema: crackKinematicsSchema,
  prepare(parsed, context) {
    const { method, mesh, cracks } = parsed;
    const unused = Object.values(KEYS)
      .flat()
      .find((key) => parsed[key] !== undefined && !KEYS[method].includes(key));
    if (unused)
      throw new InputError(`The ${method} method does not use "${unused}".`, 'Remove it, or change "method".', {
        path: [unused],
      });
    const onGrid = {
      ...mesh,
      rectangle: mesh.rectangle && { element: "quad4" as const, ...mesh.rectangle },
      box: mesh.box && { element: "hex8" as const, ...mesh.box },
    };
    const body = buildBody(method === "level-sets" ? mesh : onGrid, 3, context);
    const setting = {
      parsed,
      body,
      shapes: cracks.map((entry, index) => buildShape(entry, body, context, ["cracks", index])),
    };
    if (method === "markers") return analysisOf(markerMotion(setting), setting, context);
    if (method === "implicit") return analysisOf(implicitMotion(setting), setting, context);
    return analysisOf(levelSetMotion(setting), setting, context);
  },
});
