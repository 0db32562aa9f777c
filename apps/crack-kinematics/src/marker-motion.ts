import { InputError } from "@fissura/errors";
import {
  advanceMarkers,
  createMarkers,
  distanceTo,
  gridVelocity,
  type MarkerCrack,
  markerMesh,
  sampleField,
} from "@fissura/levelset";
import type { Point } from "@fissura/mesh";
import { vectorField } from "./expressions";
import { clockOf, defaultIncrement, frontMonitors, gridOf, type Motion, required, type Setting } from "./motion";

export function markerMotion(setting: Setting): Motion<readonly MarkerCrack[]> {
  const { parsed, body, shapes } = setting;
  const [grid, clock] = [gridOf(setting), clockOf(parsed)];
  const exact = vectorField(required(parsed, "velocity", "[1, 0]"), body.dimension, ["velocity"]);
  const velocity = parsed.markers?.velocity === "grid" ? gridVelocity(grid, exact) : exact;
  const { min, max, size } = body.bounds;
  const inside = (point: Point): boolean =>
    point.every((value, axis) => Math.min(value - min[axis], max[axis] - value) > 1e-9 * size);
  const start = shapes.map((shape) => createMarkers(shape.mesh(0), velocity, inside));
  if (start.every(({ front }) => front.length === 0)) {
    throw new InputError(
      "No crack has a tip or front that the velocity leads away from it.",
      "End a crack inside the mesh, and check the velocity's sign.",
      { path: ["cracks"] },
    );
  }
  const frontOf = (cracks: readonly MarkerCrack[]): Point[] =>
    cracks.flatMap(({ front, coordinates, dimension }) =>
      [...new Set(front)].map((node) => [...coordinates.subarray(dimension * node, dimension * (node + 1))]),
    );
  return {
    ...clock,
    start,
    advance(cracks, index) {
      const span = clock.spanOf(index);
      const step =
        parsed.time?.increment ??
        defaultIncrement(
          grid,
          span,
          frontOf(cracks).map((point) => velocity(point, span.from)),
        );
      return cracks.map((crack) => advanceMarkers(crack, velocity, { ...span, step }));
    },
    view(state) {
      const cracks = state.map(markerMesh);
      return {
        monitors: frontMonitors(frontOf(state)),
        cracks,
        draw: () => ({
          cracks,
          nodeFields: [{ name: "distance", components: 1, values: sampleField(grid, distanceTo(cracks)) }],
        }),
      };
    },
  };
}
