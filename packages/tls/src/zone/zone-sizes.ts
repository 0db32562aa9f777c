import { DisjointSets, distance } from "@fissura/mesh";
import { pack, unpack } from "../parallel/records";
import type { Subdomain } from "../parallel/subdomain";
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

/** The zone of each of the band's cells, and the length of each zone's front. */
function findZones(band: Band): [zoneOfCell: number[], frontLengths: number[]] {
  const { body, levels, subdivision } = band;
  const sets = new DisjointSets(body.nodeCount);
  const inner = band.cells.map((cell) => {
    let found = -1;
    for (let k = body.cellStart[cell]; k < body.cellStart[cell] + 3; k++) {
      const node = body.cellNodes[k];
      if (levels[node] <= 0) continue;
      if (found >= 0) sets.join(found, node);
      found = node;
    }
    return found;
  });
  const numbers = new Map<number, number>();
  const frontLengths: number[] = [];
  const zoneOfCell = band.cells.map((cell, index) => {
    const root = sets.find(inner[index]);
    const zone = numbers.get(root) ?? frontLengths.push(0) - 1;
    numbers.set(root, zone);
    for (const { vertices } of band.split[cell] ? subdivision.simplicesOf(cell) : []) {
      const ends = vertices.filter((vertex) => band.levelAt(vertex) === 0);
      if (ends.length < 2 || band.meanLevel(vertices) < 0) continue;
      frontLengths[zone] += distance(subdivision.position(ends[0]), subdivision.position(ends[1]));
    }
    return zone;
  });
  return [zoneOfCell, frontLengths];
}

/** The root tells the zones apart and measures their fronts. Each rank integrates φ over its own cells. */
export function measureZones(band: Band, points: ZonePoints, subdomain: Subdomain): ZoneSizes {
  const [[, zones], [, fronts]] = unpack(subdomain.fromRoot(() => pack([...findZones(band).entries()])));
  const zoneOfCell = new Int32Array(band.body.cellCount).fill(-1);
  for (let index = 0; index < zones.length; index++) zoneOfCell[band.cells[index]] = zones[index];
  const zoneOf = new Int32Array(points.cells).map((cell) => zoneOfCell[cell]);
  const [volumes, moments] = [new Float64Array(fronts.length), new Float64Array(fronts.length)];
  zoneOf.forEach((zone, index) => {
    if (zone < 0 || !subdomain.ownCells[points.cells[index]]) return;
    for (let point = points.pointStart[index]; point < points.pointStart[index + 1]; point++) {
      if (points.levels[point] <= 0) continue;
      volumes[zone] += points.weights[point];
      moments[zone] += points.weights[point] * points.levels[point];
    }
  });
  for (const sums of [volumes, moments]) subdomain.communicator.sum(sums);
  return {
    count: fronts.length,
    zoneOf,
    meanLevel: new Float64Array(zoneOf).map((zone) => (zone < 0 ? 0 : moments[zone] / volumes[zone])),
    frontLength: new Float64Array(zoneOf).map((zone) => (zone < 0 ? 0 : fronts[zone])),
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
