import { encloses, nearestOnSegment, type Point, signedArea } from "@fissura/mesh";

/** A polygon, of either orientation, and the polygons cut out of it. */
export interface Region {
  readonly outline: readonly Point[];
  readonly holes?: readonly (readonly Point[])[];
}

export interface Grain extends Region {
  /** For messages. */
  readonly name: string;
}

export type Side = readonly [start: Point, end: Point];

/** The outline and the holes, each with the region on its left. */
export function ringsOf({ outline, holes = [] }: Region): (readonly Point[])[] {
  return [outline, ...holes].map((ring, index) => (signedArea(ring) > 0 === (index === 0) ? ring : ring.toReversed()));
}

export function sidesOf(region: Region): Side[] {
  return ringsOf(region).flatMap((ring) => ring.map((start, k): Side => [start, ring[(k + 1) % ring.length]]));
}

export function areaOf(region: Region): number {
  return ringsOf(region).reduce((sum, ring) => sum + signedArea(ring), 0);
}

export function holds({ outline, holes = [] }: Region, point: Point): boolean {
  return encloses(outline, point) && !holes.some((hole) => encloses(hole, point));
}

export function distanceToSides(sides: readonly Side[], point: Point): number {
  return sides.reduce((least, side) => Math.min(least, nearestOnSegment(point, ...side).distance), Infinity);
}

/** The regions on the left of these sides. Sides that meet share the very same point. */
export function linkSides(sides: readonly Side[]): Region[] {
  const leaving = new Map<Point, Point[]>();
  for (const [start, end] of sides) leaving.set(start, [...(leaving.get(start) ?? []), end]);
  const rings: Point[][] = [];
  for (const [first] of sides) {
    const path = [first];
    for (let next = leaving.get(first)?.pop(); next; next = leaving.get(next)?.pop()) {
      // A ring is closed as soon as it meets itself, so regions that touch at a point stay apart.
      const met = path.indexOf(next);
      if (met >= 0) rings.push(path.splice(met));
      path.push(next);
    }
  }
  const regions = rings
    .filter((ring) => signedArea(ring) > 0)
    .sort((a, b) => signedArea(a) - signedArea(b))
    .map((outline) => ({ outline, holes: [] as Point[][] }));
  for (const hole of rings.filter((ring) => signedArea(ring) < 0)) {
    const surrounds = ({ outline }: Region): boolean =>
      hole.some((at) => !outline.includes(at) && encloses(outline, at));
    regions.find(surrounds)?.holes.push(hole);
  }
  return regions;
}

/** The regular polygon in a circle whose bottom side is level. */
export function discOutline(diameter: number, sides: number, center: Point): Point[] {
  return Array.from({ length: sides }, (_, corner) => {
    const angle = (Math.PI * (2 * corner + 1)) / sides;
    return [center[0] + (diameter / 2) * Math.sin(angle), center[1] - (diameter / 2) * Math.cos(angle)];
  });
}
