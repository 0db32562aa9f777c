import { distance, signedArea } from "@fissura/mesh";
import type { UnitState } from "./equilibrium";
import type { BrittleModel } from "./model";
import { chainsOf, pointsOf } from "./regions";

/** Areas and energies so far, for each unit of thickness. */
export type Account = {
  readonly loadFactor: number;
  /** The area that the fronts have swept. */
  readonly damagedArea: number;
  readonly external: number;
  readonly stored: number;
  readonly dissipated: number;
  /** What the material has left, and the length of the fronts that bound it. */
  readonly area: number;
  readonly frontLength: number;
  /** Twice the potential energy under the load factor 1, with its sign turned. Damage raises it. */
  readonly softness: number;
};

/** A neck that snaps leaves a front that needs a far higher load. That rise comes after the release, not during it. */
const MOST_RISE = 1.1;

/** The work of the loads is what is stored plus what the steps have released, so it is independent of the dissipation. */
export function accountAfter(
  last: Account | undefined,
  { regions, travel, reaction }: UnitState,
  { criticalEnergy, surfaceEnergy = 0 }: BrittleModel,
  loadFactor: number,
  broken: boolean,
): Account {
  let [area, frontLength] = [0, 0];
  for (const chain of chainsOf(regions)) {
    area += signedArea(pointsOf(chain));
    chain.forEach(({ at, side }, k) => {
      if (side === undefined) frontLength += distance(at, chain[(k + 1) % chain.length].at);
    });
  }
  const stored = broken ? 0 : (loadFactor ** 2 * (travel + reaction)) / 2;
  const now = { loadFactor, stored, area, frontLength, softness: travel - reaction };
  if (!last) return { ...now, damagedArea: 0, external: stored, dissipated: 0 };
  const squaredLoad = last.loadFactor * Math.min(loadFactor, MOST_RISE * last.loadFactor);
  const released = broken ? last.stored : (squaredLoad * (now.softness - last.softness)) / 2;
  const swept = last.area - area;
  return {
    ...now,
    damagedArea: last.damagedArea + swept,
    external: last.external + stored - last.stored + released,
    dissipated: last.dissipated + criticalEnergy * swept + surfaceEnergy * (frontLength - last.frontLength),
  };
}
