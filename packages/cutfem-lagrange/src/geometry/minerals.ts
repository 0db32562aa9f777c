import { seededRandom } from "./random";
import { areaOf } from "./region";
import type { Tessellation } from "./tessellation";

export interface MineralOptions {
  /** Each mineral's share of the area. They sum to 1. */
  readonly fractions: readonly number[];
  /** The grains in one cluster of a mineral; 1 scatters them. */
  readonly clusterSize?: number;
  readonly seed?: number;
}

/** Each grain's mineral. Clusters grow from random grains, and the most plentiful mineral fills the rest. */
export function assignMinerals(
  { grains, edges }: Tessellation,
  { fractions, clusterSize = 1, seed = 1 }: MineralOptions,
): number[] {
  const random = seededRandom(~seed);
  const areas = grains.map(areaOf);
  const total = areas.reduce((sum, area) => sum + area, 0);
  const neighbours = grains.map((): number[] => []);
  for (const { near, far } of edges.filter(({ far }) => far >= 0)) {
    neighbours[near].push(far);
    neighbours[far].push(near);
  }
  const matrix = fractions.indexOf(Math.max(...fractions));
  const minerals = grains.map(() => matrix);
  const isFree = (grain: number): boolean => minerals[grain] === matrix;
  fractions.forEach((fraction, mineral) => {
    let cluster: number[] = [];
    for (let missing = mineral === matrix ? 0 : fraction * total; missing > 0; ) {
      const beside = cluster.length < clusterSize ? cluster.flatMap((grain) => neighbours[grain]).filter(isFree) : [];
      if (beside.length === 0) cluster = [];
      const choices = beside.length > 0 ? beside : [...grains.keys()].filter(isFree);
      const grain = choices[Math.floor(random() * choices.length)];
      if (grain === undefined || areas[grain] > 2 * missing) break;
      minerals[grain] = mineral;
      missing -= areas[grain];
      cluster.push(grain);
    }
  });
  return minerals;
}
