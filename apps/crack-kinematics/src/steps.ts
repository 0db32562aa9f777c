import { InputError } from "@fissura/errors";
import { distanceTo } from "@fissura/levelset";
import { type Body, createMesh, type Mesh, nodeCount, nodePosition, type Point } from "@fissura/mesh";
import type { Analysis, CaseContext, Outcome, SavedState, Step } from "@fissura/workflow";
import { scalarField } from "./expressions";
import type { Motion, Setting } from "./motion";
import { buildShape } from "./shapes";

type Comparison = (cracks: readonly Mesh[], time: number) => Record<string, number>;

/** The two halves of the Hausdorff distance to the reference, over the nodes of each that lie in the mesh's box. */
function comparisonOf({ parsed: { reference }, body }: Setting, context: CaseContext): Comparison {
  if (!reference) return () => ({});
  const shapes = reference.cracks.map((entry, index) =>
    buildShape(entry, body, context, ["reference", "cracks", index]),
  );
  const where = scalarField(reference.where ?? 1, ["reference", "where"]);
  const farthest = (from: readonly Mesh[], to: readonly Mesh[], time: number): number => {
    const distance = distanceTo(to);
    return from
      .flatMap((mesh) => Array.from({ length: nodeCount(mesh) }, (_, node) => nodePosition(mesh, node)))
      .reduce((most, point) => (inBox(body, point) && where(point, time) ? Math.max(most, distance(point)) : most), -1);
  };
  return (cracks, time) => {
    const exact = shapes.map((shape) => shape.mesh(time));
    const [excess, gap] = [farthest(cracks, exact, time), farthest(exact, cracks, time)];
    if (excess >= 0 || gap >= 0) return { excess: Math.max(excess, 0), gap: Math.max(gap, 0) };
    throw new InputError("No point of either crack is left to compare.", 'Widen "where".', {
      path: ["reference", "where"],
    });
  };
}

function inBox({ bounds: { min, max, size } }: Body, point: Point): boolean {
  return point.every((value, axis) => Math.max(min[axis] - value, value - max[axis]) <= 1e-9 * size);
}

/** Turns a motion into the steps that a run records. */
export function analysisOf<State extends SavedState>(
  motion: Motion<State>,
  setting: Setting,
  context: CaseContext,
): Analysis {
  const { body, parsed } = setting;
  const compare = comparisonOf(setting, context);
  function* steps(saved?: SavedState): Generator<Step, Outcome> {
    const resumed = saved as { step: number; state: State } | undefined;
    let state = resumed?.state ?? motion.start;
    for (let step = resumed ? resumed.step + 1 : 0; step <= motion.steps; step++) {
      if (step > 0) state = motion.advance(state, step);
      const { monitors, cracks, draw } = motion.view(state);
      const time = motion.timeOf(step);
      yield {
        record: {
          loadFactor: 1,
          cycles: 0,
          monitors: { ...compare(cracks, time), ...monitors, ...(parsed.time && { time }) },
          energy: { external: 0, stored: 0, dissipated: 0 },
          fronts: [],
        },
        unknowns: body.nodeCount,
        progress: (step + 1) / (motion.steps + 1),
        warnings: [],
        frame() {
          const drawn = draw();
          const nodeFields = drawn.nodeFields.map((field) => ({ ...field, values: new Float64Array(0) }));
          const pieces = { ...createMesh(body.dimension === 2 ? "tri3" : "tet4", body.dimension, [], []), nodeFields };
          return { ...drawn, pieces, replacedCells: new Int32Array(0) };
        },
        save: () => ({ step, state }),
      };
    }
    return { reason: parsed.time ? "The end time was reached." : "All steps were taken." };
  }
  return { body, steps };
}
