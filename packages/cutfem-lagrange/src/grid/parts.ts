import { InputError } from "@fissura/errors";
import {
  type Body,
  boxAround,
  boxSearch,
  cellCenter,
  cellCode,
  centroid,
  createBody,
  DisjointSets,
  nodePosition,
  nodesOfCell,
  type Point,
  type Simplex,
  type Subdivision,
} from "@fissura/mesh";
import { holds } from "../geometry/region";
import type { Tessellation } from "../geometry/tessellation";

/** A connected part of one grain in one cell of the grid. The two faces of a narrow notch are separate parts. */
export interface Part {
  readonly grain: number;
  readonly cell: number;
  /** In the subdivision of the grid. Parts that share one touch. */
  readonly vertices: readonly number[];
  /** None if it is the whole cell. */
  readonly triangles?: readonly (readonly Point[])[];
}

const touch = (first: Pick<Part, "vertices">, second: Pick<Part, "vertices">): boolean =>
  first.vertices.some((vertex) => second.vertices.includes(vertex));

function connected(simplices: readonly Simplex[]): Simplex[][] {
  const sets = new DisjointSets(simplices.length);
  simplices.forEach((simplex, k) => {
    for (let other = 0; other < k; other++) if (touch(simplex, simplices[other])) sets.join(k, other);
  });
  const { labels, count } = sets.label();
  return Array.from({ length: count }, (_, label) => simplices.filter((_, k) => labels[k] === label));
}

/** Grain by grain. */
export function partsOf(subdivision: Subdivision, { grains }: Tessellation, cutCells: ReadonlySet<number>): Part[] {
  const { body } = subdivision;
  const search = boxSearch([...grains.keys()], (grain) => boxAround(grains[grain].outline));
  const grainAt = (point: Point): number =>
    search(boxAround([point])).find((grain) => holds(grains[grain], point)) ?? -1;
  const parts = grains.map((): Part[] => []);
  for (let cell = 0; cell < body.cellCount; cell++) {
    if (!cutCells.has(cell)) {
      const grain = grainAt(cellCenter(body, cell));
      parts[grain]?.push({ grain, cell, vertices: Array.from(nodesOfCell(body, cell)) });
      continue;
    }
    const simplices = subdivision.simplicesOf(cell);
    const owners = simplices.map((simplex) => grainAt(centroid(subdivision.corners(simplex))));
    for (const grain of new Set(owners)) {
      for (const own of connected(simplices.filter((_, k) => owners[k] === grain))) {
        const vertices = [...new Set(own.flatMap((simplex) => simplex.vertices))];
        parts[grain]?.push({ grain, cell, vertices, triangles: own.map((simplex) => subdivision.corners(simplex)) });
      }
    }
  }
  const lost = grains.find((_, grain) => parts[grain].length === 0);
  if (lost) throw new InputError(`Grain "${lost.name}" is too thin for this grid.`, "Merge it with a neighbour.");
  return parts.flat();
}

/** One copy of its cell for each part. The parts of a grain round a node share it only where they touch. */
export function copyCells(
  background: Body,
  parts: readonly Part[],
): { body: Body; cellGrain: Int32Array; nodeGrain: Int32Array } {
  const corners = parts.flatMap(({ cell }) => Array.from(nodesOfCell(background, cell)));
  const sets = new DisjointSets(corners.length);
  const around = new Map<number, number[]>();
  corners.forEach((node, corner) => {
    const part = parts[corner >> 2];
    const key = part.grain * background.nodeCount + node;
    const earlier = around.get(key) ?? [];
    for (const other of earlier) if (touch(part, parts[other >> 2])) sets.join(corner, other);
    around.set(key, [...earlier, corner]);
  });
  const { labels, count } = sets.label();
  const [coordinates, nodeGrain] = [new Float64Array(2 * count), new Int32Array(count)];
  labels.forEach((copy, corner) => {
    coordinates.set(nodePosition(background, corners[corner]), 2 * copy);
    nodeGrain[copy] = parts[corner >> 2].grain;
  });
  const body = createBody({
    dimension: 2,
    coordinates,
    cellCodes: new Uint8Array(parts.length).fill(cellCode("quad4")),
    cellStart: Int32Array.from({ length: parts.length + 1 }, (_, cell) => 4 * cell),
    cellNodes: labels,
    groups: [],
  });
  return { body, cellGrain: Int32Array.from(parts, ({ grain }) => grain), nodeGrain };
}
