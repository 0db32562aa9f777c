import { InputError } from "@fissura/errors";
import {
  type Body,
  cellCenter,
  cellOfFacet,
  centroid,
  type Field,
  type Mesh,
  nodePosition,
  nodesOfFacet,
  type Point,
} from "@fissura/mesh";
import { FramePacker } from "@fissura/viewer";
import { compileValue, digest, selectionSchema, selectPlace } from "@fissura/workflow";
import type { Packed, Preview } from "../messages";

type Entry = Readonly<Record<string, unknown>>;
type Mark = Preview["loads"][number];

const MOST_MARKS = 24;
const MOST_GROUP_POINTS = 3000;
const AXES = ["x", "y", "z"];

export function pack(body: Body, nodeFields: readonly Field[]): Packed {
  const none = new Int32Array(0);
  const pieces: Mesh = {
    dimension: body.dimension,
    coordinates: new Float64Array(0),
    cellCodes: new Uint8Array(0),
    cellStart: Int32Array.of(0),
    cellNodes: none,
    groups: [],
  };
  const packer = new FramePacker(body);
  return { body: packer.packBody(), frame: packer.packFrame({ nodeFields, replacedCells: none, pieces, cracks: [] }) };
}

function sample(items: Int32Array, most: number): number[] {
  const count = Math.min(most, items.length);
  return Array.from({ length: count }, (_, k) => items[Math.round((k * (items.length - 1)) / Math.max(1, count - 1))]);
}

const inSpace = ([x, y, z = 0]: Point): Point => [x, y, z];

function inwardAt(body: Body, facet: number): Mark {
  const corners = nodesOfFacet(body, facet).map((node) => inSpace(nodePosition(body, node)));
  const at = centroid(corners);
  const from = (point: Point): Point => point.map((x, axis) => x - corners[0][axis]);
  const [u, v] = [from(corners[1]), body.dimension === 2 ? [0, 0, 1] : from(corners[2])];
  const normal = [0, 1, 2].map((axis) => u[(axis + 1) % 3] * v[(axis + 2) % 3] - u[(axis + 2) % 3] * v[(axis + 1) % 3]);
  const side = from(inSpace(cellCenter(body, cellOfFacet(facet)))).reduce((sum, x, axis) => sum + x * normal[axis], 0);
  return { at, direction: normal.map((x) => x * Math.sign(side)) };
}

/** Reads the case loosely, and leaves out what it cannot place, since the case may be half typed. */
export function previewOf(body: Body, data: Entry, knownMesh: string): Preview {
  const each = <Result>(
    key: string,
    use: (entry: Entry, place: ReturnType<typeof selectPlace>, index: number) => Result[],
  ): Result[] =>
    (Array.isArray(data[key]) ? data[key] : []).flatMap((entry: Entry | null, index) => {
      const on = selectionSchema.safeParse(entry?.on).data;
      try {
        return entry && on !== undefined ? use(entry, selectPlace(body, on, { need: "any", path: [] }), index) : [];
      } catch (error) {
        if (error instanceof InputError) return [];
        throw error;
      }
    });
  const pointsOf = (place: { nodes: Int32Array; point?: Point }, most = MOST_MARKS): Point[] =>
    (place.point ? [place.point] : sample(place.nodes, most).map((node) => nodePosition(body, node))).map(inSpace);
  const valueAt = (entry: unknown, [x, y, z]: Point): number => {
    const value = typeof entry === "number" || typeof entry === "string" ? compileValue(entry, []) : 0;
    return typeof value === "number" ? value : value(x, y, z, 1);
  };
  const along = (axis: number, size: number): Point => AXES.map((_, other) => (other === axis ? size : 0));
  const prescribed = each("supports", (entry, place) =>
    pointsOf(place).flatMap((at) =>
      AXES.flatMap((name, axis) => (name in entry ? [{ at, axis, size: valueAt(entry[name], at) }] : [])),
    ),
  );
  const loads = each("loads", (entry, place): Mark[] => {
    const vector = entry.traction ?? entry.force ?? entry.bodyForce;
    if (Array.isArray(vector))
      return pointsOf(place).map((at) => ({ at, direction: AXES.map((_, axis) => valueAt(vector[axis], at)) }));
    return sample(place.facets, MOST_MARKS).map((facet) => {
      const { at, direction } = inwardAt(body, facet);
      return { at, direction: direction.map((x) => x * valueAt(entry.pressure, at)) };
    });
  });
  const materials = new Float64Array(body.nodeCount).fill(1);
  each("materials", (_, { nodes }, index) => {
    for (const node of nodes) materials[node] = index + 1;
    return [];
  });
  const key = [body.coordinates, body.cellNodes, materials]
    .map((array) => digest(new Uint8Array(array.buffer, array.byteOffset, array.byteLength)))
    .join();
  return {
    key,
    packed: key === knownMesh ? undefined : pack(body, [{ name: "material", components: 1, values: materials }]),
    dimension: body.dimension,
    facts: `${body.cellCount.toLocaleString("en")} cells, ${body.nodeCount.toLocaleString("en")} nodes`,
    groups: body.groups.map((group) => ({ name: group.name, points: pointsOf(group, MOST_GROUP_POINTS) })),
    supports: prescribed.filter(({ size }) => size === 0).map(({ at, axis }) => ({ at, direction: along(axis, 1) })),
    loads: [
      ...loads,
      ...prescribed
        .filter(({ size }) => size !== 0)
        .map(({ at, axis, size }) => ({ at, direction: along(axis, size) })),
    ],
  };
}
