import type { SolidModel, Value } from "@fissura/fe-core";
import {
  type CrackFront,
  type CrackLevelSets,
  crackFronts,
  type FrontProjection,
  frontProjector,
} from "@fissura/levelset";
import { cutByBoundedLevelSet, type Partition, type Point, partitionBody, Subdivision } from "@fissura/mesh";

/** A crack in a solid as its two level sets on the current mesh. */
export interface LevelSetCrack extends CrackLevelSets {
  /** On both faces, positive when it opens them. */
  readonly pressure?: Value;
  /** Coulomb's coefficient. With one, even 0, the faces touch. */
  readonly friction?: number;
}

export interface FrontedCrack extends LevelSetCrack {
  readonly fronts: readonly CrackFront[];
  /** Absent once the crack has no front. */
  readonly project?: (point: Point) => FrontProjection;
  /** The typical size of the cells along its fronts. */
  readonly size: number;
}

/** A solid cut by cracks. A cut's tag is its crack's position in the list. */
export interface CutSolid {
  readonly model: SolidModel;
  readonly cracks: readonly FrontedCrack[];
  readonly partition: Partition;
}

export function cutSolid(model: SolidModel, given: readonly LevelSetCrack[]): CutSolid {
  const subdivision = new Subdivision(model.body);
  const cracks = given.map((crack, tag): FrontedCrack => {
    cutByBoundedLevelSet(subdivision, crack.normal, crack.tangent, tag);
    const fronts = crackFronts(model.body, crack);
    const sizes = fronts.flatMap((front) => front.points.map((point) => point.size)).sort((a, b) => a - b);
    return {
      ...crack,
      fronts,
      project: fronts.length > 0 ? frontProjector(fronts) : undefined,
      size: sizes[sizes.length >> 1] ?? 0,
    };
  });
  return { model, cracks, partition: partitionBody(subdivision) };
}
