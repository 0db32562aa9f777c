import { neverBreaks } from "@fissura/sda-embedded";
import { type App, defineApp } from "@fissura/workflow";
import { frameAnalysis } from "./analysis";
import { buildFrame } from "./build-frame";
import { type BeamFractureCase, beamFractureSchema } from "./schema";

export const beamFracture: App<BeamFractureCase> = defineApp({
  name: "beam-fracture",
  description:
    "Frames of beams in large rotation that yield and form softening hinges, through limit points to collapse.",
  schema: beamFractureSchema,
  prepare(parsedCase, context) {
    for (const [name, section] of Object.entries(parsedCase.sections))
      if (neverBreaks(section))
        context.warn(`The section "${name}" never hardens up to its ultimate moment, so it forms no hinge in bending.`);
    return frameAnalysis(parsedCase, buildFrame(parsedCase));
  },
});
