import { InputError } from "@fissura/errors";
import { boxAround, distance, interpolate, type Point } from "@fissura/mesh";
import { seededRandom } from "./random";
import { areaOf, type Grain, holds, linkSides, type Region, type Side, sidesOf } from "./region";

export interface VoronoiOptions {
  readonly count: number;
  readonly seed?: number;
  /** The least distance between seeds, as a share of the side of a square of one grain's area; at most 0.7. */
  readonly spacing?: number;
}

const MOST_TRIES_PER_SEED = 1000;

function scatter(specimen: Region, { count, seed = 1, spacing = 0 }: VoronoiOptions): Point[] {
  const random = seededRandom(seed);
  const [left, bottom, right, top] = boxAround(specimen.outline);
  const least = spacing * Math.sqrt(areaOf(specimen) / count);
  const seeds: Point[] = [];
  for (let tries = 0; seeds.length < count; tries++) {
    if (tries > MOST_TRIES_PER_SEED * count) {
      throw new InputError(`Only ${seeds.length} of ${count} seeds fit in the specimen.`, "Lower the spacing.");
    }
    const point = [left + random() * (right - left), bottom + random() * (top - bottom)];
    if (holds(specimen, point) && (least === 0 || seeds.every((other) => distance(point, other) >= least)))
      seeds.push(point);
  }
  return seeds;
}

/** The sides of the part of a region, concave or not, that is nearer to `seed` than to `other`. */
function nearerPart(sides: readonly Side[], seed: Point, other: Point): Side[] {
  const [dx, dy] = [other[0] - seed[0], other[1] - seed[1]];
  const [mx, my] = interpolate(seed, other, 0.5);
  const beyond = ([x, y]: Point): number => (x - mx) * dx + (y - my) * dy;
  const kept: Side[] = [];
  const [exits, entries]: Point[][] = [[], []];
  for (const side of sides) {
    const [start, end] = side;
    const [before, after] = [beyond(start), beyond(end)];
    if (before <= 0 && after <= 0) kept.push(side);
    if (before <= 0 === after <= 0) continue;
    const crossing = interpolate(start, end, before / (before - after));
    kept.push(before <= 0 ? [start, crossing] : [crossing, end]);
    (before <= 0 ? exits : entries).push(crossing);
  }
  // Along the bisector, with the seed on the left, exits and entries take turns.
  for (const list of [exits, entries]) list.sort((a, b) => (a[1] - b[1]) * dx - (a[0] - b[0]) * dy);
  return [...kept, ...exits.map((exit, index): Side => [exit, entries[index]])];
}

/** The Voronoi cells of random seeds in a specimen. A cell that a notch or a hole divides gives several grains. */
export function voronoiGrains(specimen: Region, options: VoronoiOptions): Grain[] {
  const seeds = scatter(specimen, options);
  const whole = sidesOf(specimen);
  const regions = seeds.flatMap((seed) => {
    let sides = whole;
    let reach = Infinity;
    const others = seeds.map((at) => ({ at, away: distance(seed, at) })).sort((a, b) => a.away - b.away);
    for (const { at, away } of others.slice(1)) {
      if (away > 2 * reach) break;
      sides = nearerPart(sides, seed, at);
      reach = sides.reduce((most, [start]) => Math.max(most, distance(seed, start)), 0);
    }
    return linkSides(sides);
  });
  return regions.map((region, index) => ({ ...region, name: String(index + 1) }));
}
