import { FractureSimulation } from "@fissura/embedded-dynamics";
import { type App, defineApp } from "@fissura/workflow";
import { buildScene } from "./build-scene";
import { checkScene } from "./check-scene";
import { chartsOf, stageOf } from "./report";
import { type DynamicFractureCase, dynamicFractureSchema } from "./schema";
import { fractureSteps, recordOf } from "./steps";

export const dynamicFracture: App<DynamicFractureCase> = defineApp({
  name: "dynamic-fracture",
  description: "Bodies that stretch, collide and break into fragments, embedded in a grid.",
  schema: dynamicFractureSchema,
  prepare(parsedCase, context) {
    const { duration, steps } = parsedCase.loading;
    const simulation = new FractureSimulation(buildScene(parsedCase, context), (message) => context.warn(message));
    for (const warning of checkScene(simulation, duration / steps)) context.warn(warning);
    const stage = stageOf(simulation.scene);
    return {
      body: stage,
      grid: simulation.scene.lattice.body,
      steps: (state) => fractureSteps(simulation, stage, parsedCase, state),
      quantities: Object.keys(recordOf(simulation, simulation.start, 0).monitors),
      charts: chartsOf,
    };
  },
});
