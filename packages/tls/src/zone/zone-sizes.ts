import { DisjointSets, distance } from "@fissura/mesh";
import type { Band } from "./band";
import type { ZonePoints } from "./points";

/** Two measures of the connected damaged zones, for each of the points' cells. Both are 0 outside the zones. */
export interface ZoneSizes {
  readonly count: number;
  /** The number of the zone; -1 outside. */
  readonly zoneOf: Int32Array;
  readonly meanLevel: Float64Array;
  readonly frontLength: Float64Array;
}

export function measureZones(band: Band, points: ZonePoints): ZoneSizes {
  const { body, levels, subdivision } = band;
  const sets = new DisjointSets(body.nodeCount);
  const inner = Int32Array.from(points.cells, (cell) => {
    let found = -1;
    for (let k = body.cellStart[cell]; k < body.cellStart[cell] + 3; k++) {
      const node = body.cellNodes[k];
      if (levels[node] <= 0) continue;
      if (found >= 0) sets.join(found, node);
      found = node;
    }
    return found;
  });
  const zones = new Map<number, { number: number; volume: number; moment: number; front: number }>();
  const zoneOf = points.cells.map((cell, index) => {
    if (inner[index] < 0) return undefined;
    const root = sets.find(inner[index]);
    const zone = zones.get(root) ?? { number: zones.size, volume: 0, moment: 0, front: 0 };
    zones.set(root, zone);
    for (let point = points.pointStart[index]; point < points.pointStart[index + 1]; point++) {
      if (points.levels[point] <= 0) continue;
      zone.volume += points.weights[point];
      zone.moment += points.weights[point] * points.levels[point];
    }
    const counts = band.split[cell] && points.cells[index - 1] !== cell;
    for (const { vertices } of counts ? subdivision.simplicesOf(cell) : []) {
      const ends = vertices.filter((vertex) => band.levelAt(vertex) === 0);
      if (ends.length < 2 || band.meanLevel(vertices) < 0) continue;
      zone.front += distance(subdivision.position(ends[0]), subdivision.position(ends[1]));
    }
    return zone;
  });
  return {
    count: zones.size,
    zoneOf: Int32Array.from(zoneOf, (zone) => zone?.number ?? -1),
    meanLevel: Float64Array.from(zoneOf, (zone) => (zone ? zone.moment / zone.volume : 0)),
    frontLength: Float64Array.from(zoneOf, (zone) => zone?.front ?? 0),
  };
}

/** How far a size has come from one bound to the other, from 0 to 1. */
export function shareBetween(size: number, [from, to]: readonly [number, number]): number {
  return Math.min(1, Math.max(0, (size - from) / (to - from)));
}

/** The number of parts into which full damage has cut the body. */
export function countParts({ body, levels, length }: Band): number {
  const sets = new DisjointSets(body.nodeCount);
  const sound: number[] = [];
  for (let cell = 0; cell < body.cellCount; cell++) {
    const corners = body.cellNodes.subarray(body.cellStart[cell], body.cellStart[cell] + 3);
    const kept = corners.filter((node) => levels[node] < length);
    for (const node of kept) sets.join(kept[0], node);
    if (kept.length > 0) sound.push(kept[0]);
  }
  return new Set(sound.map((node) => sets.find(node))).size;
}
