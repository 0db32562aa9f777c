import { InputError } from "@fissura/errors";
import { valueAt } from "@fissura/fe-core";
import { multiply, symmetricEigen } from "@fissura/linalg";
import { centroid, distance, type Point } from "@fissura/mesh";
import { normalOf } from "../geometry/tessellation";
import type { GrainMonitor, GrainPlace } from "../model";
import type { Bond, Bonding } from "./bonds";
import type { GrainSpace } from "./grain-space";
import { type LinePoint, located, pointsOf, runsOf } from "./places";

/** A monitor as weights on the displacements, or else on the tractions. */
export type Gauge = { readonly displacements: Float64Array } | { readonly tractions: ReadonlyMap<number, number> };

/** The share of the best-held rigid motion below which another counts as free. */
const FREE = 1e-12;

function sample({ cut }: GrainSpace, place: GrainPlace): { points: LinePoint[]; length: number } {
  const points = runsOf(cut, place).flatMap(pointsOf);
  return { points, length: points.reduce((sum, { weight }) => sum + weight, 0) };
}

/** Csati (2019), (3.44), integrated grain by grain. */
export function loadVector(space: GrainSpace): Float64Array {
  const { loads = [], thickness = 1 } = space.model;
  const vector = new Float64Array(space.unknownCount);
  for (const [index, load] of loads.entries()) {
    const { points, length } = located(["loads", index, "on"], () => sample(space, load.on));
    if (!("force" in load) && points.length === 1) {
      throw new InputError("A point has no area for this load.", 'Give a "force".', { path: ["loads", index] });
    }
    for (const { stretch, at, weight } of points) {
      const traction =
        "pressure" in load
          ? normalOf(stretch).map((component) => -component * valueAt(load.pressure, at, 1))
          : "force" in load
            ? load.force.map((value) => valueAt(value, at, 1) / (length * thickness))
            : load.traction.map((value) => valueAt(value, at, 1));
      space.spread(
        vector,
        stretch.near,
        at,
        traction.map((value) => value * weight),
      );
    }
  }
  return vector;
}

function reactionWeights(
  space: GrainSpace,
  bonds: readonly Bond[],
  place: GrainPlace,
  axis: number,
): Map<number, number> {
  const { tolerance } = space.cut.tessellation;
  const runs = runsOf(space.cut, place);
  const weights = new Map<number, number>();
  for (const { run, far, directions, first, count, lengths } of bonds) {
    const direction = directions.findIndex((along) => along[axis] === 1);
    const isSame = (other: typeof run): boolean =>
      distance(other[0].start, run[0].start) <= tolerance &&
      distance(other[other.length - 1].end, run[run.length - 1].end) <= tolerance;
    if (far >= 0 || direction < 0 || !runs.some(isSame)) continue;
    for (const [j, length] of lengths.entries())
      weights.set(first + direction * count + j, length * (space.model.thickness ?? 1));
  }
  if (weights.size > 0) return weights;
  throw new InputError(`No support holds ${"xy"[axis]} just there.`, "Give the same place as the support has.");
}

function nearestTraction(bonds: readonly Bond[], point: Point, component: number): Map<number, number> {
  const [nearest] = bonds
    .filter(({ far }) => far >= 0)
    .flatMap(({ locations, first, count }) =>
      locations.map((at, j) => ({ away: distance(at, point), unknown: first + component * count + j })),
    )
    .sort((a, b) => a.away - b.away);
  if (!nearest) throw new InputError("There is no interface to read a traction from.", "Give at least two grains.");
  return new Map([[nearest.unknown, 1]]);
}

export function gaugeOf(space: GrainSpace, { bonds }: Bonding, monitor: GrainMonitor): Gauge {
  const { component } = monitor;
  if ("reaction" in monitor) return { tractions: reactionWeights(space, bonds, monitor.reaction, component) };
  if ("traction" in monitor) return { tractions: nearestTraction(bonds, monitor.traction, component) };
  const displacements = new Float64Array(space.unknownCount);
  const places = "opening" in monitor ? monitor.opening.toReversed() : [monitor.displacement];
  for (const [index, place] of places.entries()) {
    const { points, length } = sample(space, place);
    for (const { stretch, at, weight } of points)
      space.spread(displacements, stretch.near, at, [0, 0].with(component, ((-1) ** index * weight) / length));
  }
  return { displacements };
}

/** The two translations, and a rotation, at every node. `centerOf` gives the point that a node turns about. */
export function rigidMotions({ body }: GrainSpace, centerOf: (node: number) => Point, radius: number): Float64Array[] {
  const { coordinates } = body;
  const turn = (_: number, k: number): number =>
    ((k % 2 ? 1 : -1) * (coordinates[k ^ 1] - centerOf(k >> 1)[(k ^ 1) & 1])) / radius;
  return [coordinates.map((_, k) => 1 - (k % 2)), coordinates.map((_, k) => k % 2), coordinates.map(turn)];
}

/** @throws InputError if the supports' multipliers leave the body a rigid motion */
export function requireHeld(space: GrainSpace, { bonds, coupling }: Bonding): void {
  const { min, max, size } = space.body.bounds;
  const center = centroid([min, max]);
  const jumps = rigidMotions(space, () => center, size).map((motion) => multiply(coupling, motion));
  const supports = bonds.filter(({ far }) => far < 0);
  const gram = new Float64Array(9);
  for (const { first, count, directions, lengths } of supports) {
    for (let k = 0; k < count * directions.length; k++)
      for (let pair = 0; pair < 9; pair++)
        gram[pair] += (jumps[pair % 3][first + k] * jumps[Math.floor(pair / 3)][first + k]) / lengths[k % count] ** 2;
  }
  const { values } = symmetricEigen(gram, 3);
  if (values[0] > FREE * values[2]) return;
  const free = [0, 1].find((axis) => !(gram[4 * axis] > 0));
  throw new InputError(
    free === undefined ? "The supports leave the body free to turn." : `No support holds the body along ${"xy"[free]}.`,
    free === undefined
      ? "A support that lies within two cells has one multiplier, and is a hinge. Widen it, add another, or refine the grid."
      : "Add one; a point will do.",
    { path: ["supports"] },
  );
}
