import type { Picture, RigidBody, Scene } from "@fissura/embedded-dynamics";
import type { Frame } from "@fissura/fe-core";
import { contour, sampleField } from "@fissura/levelset";
import {
  type Body,
  boxMesh,
  createBody,
  createMesh,
  type Field,
  type Mesh,
  nodeCount,
  rectangleMesh,
} from "@fissura/mesh";
import type { Chart, Summary } from "@fissura/workflow";

/** One block that spans where the grid and the grips go. It only sets the view. */
export function stageOf({ lattice, grips = [] }: Scene): Body {
  const { min, max } = lattice.body.bounds;
  const moves = min.map((_, axis) =>
    grips.map(({ displacement }) => displacement[axis]).filter((value) => typeof value === "number"),
  );
  const origin = min.map((low, axis) => low + Math.min(0, ...moves[axis]));
  const size = max.map((high, axis) => high + Math.max(0, ...moves[axis]) - origin[axis]);
  const options = { origin, size, cells: size.map(() => 1) };
  return createBody(size.length === 2 ? rectangleMesh(options) : boxMesh(options));
}

/** Triangles that show a rigid body: a sphere or disc, or the part of a plane near the stage. */
function rigidMesh({ plane, sphere }: RigidBody, { bounds, dimension }: Body): Mesh {
  if (sphere) {
    const { center, radius } = sphere;
    const grid = {
      shape: center.map(() => 12),
      spacing: center.map(() => radius / 5),
      origin: center.map((x) => x - 1.1 * radius),
    };
    const rim = contour(
      grid,
      sampleField(grid, (point) => Math.hypot(...point.map((x, axis) => x - center[axis])) - radius),
    );
    if (dimension === 3) return rim;
    const fan = Array.from(rim.cellCodes, (_, cell) => [
      ...rim.cellNodes.subarray(2 * cell, 2 * cell + 2),
      nodeCount(rim),
    ]);
    return createMesh("tri3", 2, [...rim.coordinates, ...center], fan.flat());
  }
  const { point = [], normal: given = [] } = plane ?? {};
  const normal = given.map((value) => value / Math.hypot(...given));
  const middle = bounds.min.map((low, axis) => (low + bounds.max[axis]) / 2);
  const height = normal.reduce((sum, value, axis) => sum + value * (middle[axis] - point[axis]), 0);
  const [x, y, z = 0] = normal;
  const along =
    Math.abs(z) < 0.9
      ? [-y, x, 0].map((value) => value / Math.hypot(x, y))
      : [0, -z, y].map((value) => value / Math.hypot(y, z));
  const across = [y * along[2] - z * along[1], z * along[0] - x * along[2], x * along[1] - y * along[0]];
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].flatMap(([a, b]) =>
    middle.map((value, axis) => {
      const sideways = dimension === 3 ? b * across[axis] : -0.02 * (1 - b) * normal[axis];
      return value - height * normal[axis] + 0.4 * bounds.size * (a * along[axis] + sideways);
    }),
  );
  return createMesh("tri3", dimension, corners, [0, 1, 2, 0, 2, 3]);
}

/** The picture and the rigid bodies, as pieces that stand in for the stage. */
export function frameOf(stage: Body, picture: Picture, rigidBodies: readonly RigidBody[], time: number): Frame {
  const rigid = rigidBodies.map((entry) => rigidMesh(entry, stage));
  const resting = ({ name, components }: Field, count: number, velocity?: readonly number[]): Float64Array => {
    const scale = name === "displacement" ? time : Number(name === "velocity");
    const base = Number(name === "plasticStretch");
    return new Float64Array(count * components).map((_, k) => base + scale * (velocity?.[k % components] ?? 0));
  };
  const joined = (parts: readonly ArrayLike<number>[]): Float64Array => {
    const whole = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
    parts.reduce((filled, part) => {
      whole.set(part, filled);
      return filled + part.length;
    }, 0);
    return whole;
  };
  const meshes = [picture, ...rigid];
  const firstNode = (index: number): number => meshes.slice(0, index).reduce((sum, mesh) => sum + nodeCount(mesh), 0);
  const cellNodes = meshes.map((mesh, index) => {
    const first = firstNode(index);
    return mesh.cellNodes.map((node) => node + first);
  });
  const nodeFields = picture.nodeFields.map((field) => ({
    ...field,
    values: joined([
      field.values,
      ...rigid.map((mesh, index) => resting(field, nodeCount(mesh), rigidBodies[index].velocity)),
    ]),
  }));
  return {
    nodeFields: picture.nodeFields.map((field) => ({ ...field, values: resting(field, stage.nodeCount) })),
    replacedCells: Int32Array.from(stage.cellCodes.keys()),
    pieces: {
      ...createMesh("tri3", stage.dimension, joined(meshes.map((mesh) => mesh.coordinates)), joined(cellNodes)),
      nodeFields,
    },
    cracks: [],
  };
}

const CHARTS: readonly (readonly [string, RegExp])[] = [
  ["Reactions", /^reaction/],
  ["Energy", /^(external|stored|kinetic|dissipated)$/],
  ["Mass", /Mass$/],
  ["Connected parts", /^(pieces|fragments)$/],
  ["Momentum", /^momentum/],
];

export function chartsOf({ steps }: Summary): Chart[] {
  const rows = steps.map(({ monitors, energy }): Record<string, number> => ({ ...monitors, ...energy }));
  const x = steps.map(({ time = 0 }) => time);
  return CHARTS.map(([title, names]) => ({
    title,
    xLabel: "Time",
    yLabel: title,
    series: Object.keys(rows[0] ?? {})
      .filter((name) => names.test(name))
      .map((label) => ({ label, x, y: rows.map((row) => row[label]), steps: [...steps.keys()] })),
  })).filter(({ series }) => series.length > 0);
}
