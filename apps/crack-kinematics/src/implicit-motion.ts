import { formatPoint, InputError, SolverError } from "@fissura/errors";
import {
  advanceImplicitCrack,
  contour,
  crackShadow,
  createImplicitCrack,
  distanceTo,
  type Grid,
  type ImplicitCrack,
  type Motion as NodalMotion,
  resharpen,
  sampleField,
  shadowCurve,
  type Tip,
} from "@fissura/levelset";
import type { Mesh } from "@fissura/mesh";
import { requireComponents, usesTime, vectorField } from "./expressions";
import { clockOf, defaultIncrement, frontMonitors, gridOf, type Motion, required, type Setting } from "./motion";

export function implicitMotion(setting: Setting): Motion<ImplicitCrack> {
  const { parsed, shapes } = setting;
  const [grid, clock] = [gridOf(setting), clockOf(parsed)];
  const cell = Math.max(...grid.spacing);
  const {
    shadow: width = cell,
    shift = 3 * cell,
    resharpen: when = "shadow",
    curve,
    ...scheme
  } = parsed.implicit ?? {};
  if (curve && grid.shape.length === 3) {
    throw new InputError("Only a plane crack has a curve.", "Remove this key.", { path: ["implicit", "curve"] });
  }
  const meshes = shapes.map((shape) => shape.mesh(0));
  const tips = tipsOf(setting, meshes, cell);
  const motion = tips ?? nodalVelocity(setting, grid);
  const start = createImplicitCrack(grid, meshes);
  if (!start.distance.some((value) => value <= cell)) {
    throw new InputError("The cracks lie outside the mesh.", "Check their coordinates.", { path: ["cracks"] });
  }
  return {
    ...clock,
    start,
    advance(crack, index) {
      const span = clock.spanOf(index);
      const velocities = tips?.flatMap(({ at, velocity }, tip) => [
        velocity(at, 0),
        velocity(crack.driven?.tips[tip] ?? at, span.from),
      ]);
      const step = parsed.time?.increment ?? (velocities && defaultIncrement(grid, span, velocities));
      return advanceImplicitCrack(grid, crack, {
        ...scheme,
        ...span,
        step,
        motion,
        overwrite: when === "overwrite" ? shift : undefined,
      });
    },
    view(crack) {
      const distance = when === "shadow" ? resharpen(grid, crack.distance, shift) : crack.distance;
      const { nodes, mesh, pieces } = crackShadow(grid, distance, width);
      if (nodes.length === 0) {
        throw new SolverError(
          "The crack's shadow is empty.",
          'Use a wider "shadow", a larger "shift", or "local" dissipation.',
        );
      }
      const velocity = crack.driven?.velocity ?? (tips && new Float64Array(2 * distance.length));
      const fitted = curve ? shadowCurve(grid, distance, width) : undefined;
      return {
        monitors: {
          pieces,
          shadowNodes: nodes.length,
          ...frontMonitors(crack.driven?.tips ?? tips?.map(({ at }) => at) ?? []),
        },
        cracks: [fitted ?? mesh],
        draw: () => ({
          cracks: [fitted ?? contour(grid, distance, width)],
          nodeFields: [
            { name: "distance", components: 1, values: distance },
            ...(when === "shadow" ? [{ name: "transported", components: 1, values: crack.distance }] : []),
            ...(velocity ? [{ name: "velocity", components: 2, values: velocity }] : []),
          ],
        }),
      };
    },
  };
}

function nodalVelocity({ parsed, body }: Setting, grid: Grid): NodalMotion {
  const entries = required(parsed, "velocity", "[1, 0]");
  const field = vectorField(entries, body.dimension, ["velocity"]);
  const sample = (time: number): Float64Array => sampleField(grid, (point) => field(point, time));
  const initial = sample(0);
  return entries.some(usesTime) ? sample : initial;
}

function tipsOf({ parsed, body }: Setting, cracks: readonly Mesh[], cell: number): Tip[] | undefined {
  if (parsed.tips && (parsed.velocity || body.dimension === 3)) {
    throw new InputError(
      `"tips" cannot stand with ${parsed.velocity ? '"velocity"' : "a solid mesh"}.`,
      'Give "velocity" alone.',
      { path: ["tips"] },
    );
  }
  return parsed.tips?.map(({ at, velocity }, index) => {
    requireComponents(at, 2, ["tips", index, "at"]);
    if (distanceTo(cracks)(at) > cell) {
      throw new InputError(`No crack reaches ${formatPoint(at)}.`, "Start each tip at the end of a crack.", {
        path: ["tips", index, "at"],
      });
    }
    return { at, velocity: vectorField(velocity, 2, ["tips", index, "velocity"]) };
  });
}
