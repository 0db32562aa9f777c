import { InputError } from "@fissura/errors";
import type { Value } from "@fissura/fe-core";
import {
  type CrackFront,
  type CrackLevelSets,
  type CrackShape,
  crackFronts,
  crackSurface,
  createCrack,
  frontProjector,
} from "@fissura/levelset";
import { type Body, boundsOf, distance, nodePosition, type Point } from "@fissura/mesh";

/** A crack in a solid. It may be embedded, or reach through the body's surface. */
export type SolidCrackShape = CrackShape & {
  /** On both faces, positive when it opens them. */
  readonly pressure?: Value;
  /** Coulomb's coefficient. With one, even 0, the faces touch. */
  readonly friction?: number;
};

/** The cell size that resolves a shape: a seventh of its half width, and less where an ellipse curves tightly. */
export function resolvingSize(shape: CrackShape): number {
  if ("disc" in shape) return shape.disc.radius / 7;
  if ("ellipse" in shape) {
    const [minor, major] = shape.ellipse.radii.toSorted((a, b) => a - b);
    return Math.min(minor / 7, Math.max(minor / 20, minor ** 2 / major / 4));
  }
  if ("surface" in shape) {
    const { min, max } = boundsOf(shape.surface);
    return max.map((high, axis) => high - min[axis]).sort((a, b) => a - b)[1] / 10;
  }
  const { polygon } = shape;
  const height = (from: Point, to: Point, point: Point): number => {
    const along =
      point.reduce((sum, value, i) => sum + (value - from[i]) * (to[i] - from[i]), 0) / (distance(from, to) || 1);
    return Math.sqrt(Math.max(0, distance(from, point) ** 2 - along ** 2));
  };
  const widths = polygon.map((from, k) =>
    Math.max(...polygon.map((point) => height(from, polygon[(k + 1) % polygon.length], point))),
  );
  return Math.min(...widths) / 10;
}

/** How far the crack reaches behind each of its fronts, inside the body. */
export function crackDepths(body: Body, crack: CrackLevelSets, fronts: readonly CrackFront[]): number[] {
  const depths = fronts.map(() => 0);
  if (fronts.length === 0) return depths;
  const [project, surface] = [frontProjector(fronts), crackSurface(body, crack)];
  for (let node = 0; node < surface.coordinates.length / 3; node++) {
    const { front, distance } = project(nodePosition(surface, node));
    depths[front] = Math.max(depths[front], distance);
  }
  return depths;
}

/** A shape may be far larger than the part of it in the body. If `size` is too coarse for that part, a fifth of its depth. */
export function sizeWithin(body: Body, crack: CrackLevelSets, size: number): number {
  const depth = Math.max(0, ...crackDepths(body, crack, crackFronts(body, crack)));
  return depth > 0 && size > depth / 4 ? depth / 5 : size;
}

/** @throws InputError whose path leads to the crack */
export function levelSetsOf(body: Body, shapes: readonly CrackShape[], allowEmpty: boolean): CrackLevelSets[] {
  return shapes.map((shape, index) => {
    try {
      return createCrack(body, shape, { allowEmpty });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.message, error.fix, { path: ["cracks", index, ...(error.location.path ?? [])] });
    }
  });
}

/** Cracks in one plane, with one pressure and friction, become one pair of level sets, so that their fronts can merge. */
export function joinCoplanar(
  body: Body,
  shapes: readonly SolidCrackShape[],
  cracks: readonly CrackLevelSets[],
): { members: number[]; crack: CrackLevelSets }[] {
  const tolerance = 1e-7 * body.bounds.size;
  const joined: { members: number[]; crack: CrackLevelSets }[] = [];
  cracks.forEach((crack, index) => {
    const host = joined.find(
      ({ members, crack: { normal } }) =>
        shapes[members[0]].pressure === shapes[index].pressure &&
        shapes[members[0]].friction === shapes[index].friction &&
        [1, -1].some((sign) => normal.every((value, node) => Math.abs(value - sign * crack.normal[node]) <= tolerance)),
    );
    if (!host) joined.push({ members: [index], crack });
    else {
      host.members.push(index);
      host.crack = {
        ...host.crack,
        tangent: host.crack.tangent.map((value, node) => Math.min(value, crack.tangent[node])),
      };
    }
  });
  return joined;
}
