import { SolverError } from "@fissura/errors";
import { nodeCount, rectangleMesh } from "@fissura/mesh";
import * as z from "zod";
import { buildSolidModel, commonKeys, defineApp, prepareCase, readCase, solidKeys } from "./index";

/**
 * An app with no solver. The force is 4 t (1 − t) at load factor t, and the monitor `memory` is a chaotic sequence,
 * so that the least bit lost in a checkpoint shows.
 */
export const stretch = defineApp({
  name: "stretch",
  description: "A body that stretches by a formula.",
  schema: z.strictObject({
    ...commonKeys,
    ...solidKeys,
    steps: z.int().default(4),
    pause: z.number().default(0),
    fault: z.strictObject({ step: z.int(), kind: z.enum(["solver", "bug", "nan", "field", "end"]) }).optional(),
  }),
  prepare(parsed, context) {
    const { body } = buildSolidModel(parsed, context).model;
    const fields = (mesh, t) => [
      { name: "displacement", components: mesh.dimension, values: mesh.coordinates.map((x) => 0.01 * t * x) },
      { name: "level", components: 1, values: new Float64Array(nodeCount(mesh)).fill(t) },
    ];
    const pieces = rectangleMesh({ size: [0.1, 0.1], cells: [1, 1] });
    return {
      body,
      *steps(state) {
        const memory = state?.memory.slice() ?? Float64Array.of(0.3);
        let current = -1;
        for (let step = state ? state.step + 1 : 0; step <= parsed.steps; step++) {
          current = step;
          const fault = parsed.fault?.step === step ? parsed.fault.kind : undefined;
          if (fault === "solver") throw new SolverError(`No equilibrium at step ${step}.`, "Use smaller steps.");
          if (fault === "bug") throw new TypeError("An index is off.");
          if (fault === "end") return { reason: "It broke.", results: { life: Number.POSITIVE_INFINITY } };
          for (const until = performance.now() + parsed.pause; performance.now() < until; );
          const t = step / parsed.steps;
          memory[0] = 3.99 * memory[0] * (1 - memory[0]);
          yield {
            record: {
              loadFactor: t,
              cycles: 0,
              monitors: { force: fault === "nan" ? Number.NaN : 4 * t * (1 - t), memory: memory[0] },
              energy: { external: t, stored: t, dissipated: 0 },
              fronts: [
                { crack: 0, end: "end", extension: t, points: [{ at: [t, 0], KI: 1 + t, KII: 0, KIII: 0, G: 1 }] },
              ],
            },
            unknowns: step === 1 ? 99 : 10,
            progress: t,
            warnings: step % 2 === 1 ? ["An odd step."] : [],
            frame() {
              if (current !== step) throw new Error("The frame was asked for too late.");
              return {
                nodeFields: fields(body, fault === "field" ? Number.NaN : t),
                replacedCells: Int32Array.of(1),
                pieces: { ...pieces, nodeFields: fields(pieces, t) },
                cracks: [],
              };
            },
            save: () => ({ step, memory }),
          };
        }
        return { reason: "All steps are done.", results: { life: 1000 } };
      },
    };
  },
});

export const PLATE = `fissura: 1
analysis: stretch
model: plane-strain
mesh:
  rectangle: { size: [2, 1], cells: [4, 2], element: quad4 }
materials:
  - { young: 210000, poisson: 0.3 }
supports:
  - { on: bottom, x: 0, y: 0 }
loads:
  - { on: top, traction: [0, 1.5] }
monitors:
  force: { reaction: bottom, component: y }
`;

export function prepare(text, overrides = [], files = undefined) {
  return prepareCase(readCase(text, { fileName: "plate.yaml", overrides }), stretch, files);
}

/** The error that a task throws, flattened for matching. */
export function faultOf(task) {
  try {
    task();
  } catch (error) {
    return { name: error.name, text: `${error.message} ${error.fix}`, ...error.location };
  }
  throw new Error("Nothing was thrown.");
}
