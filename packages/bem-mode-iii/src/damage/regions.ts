import { distanceTo } from "@fissura/levelset";
import {
  boxAround,
  boxSearch,
  distance,
  encloses,
  interpolate,
  type Point,
  segmentCrossing,
  signedArea,
} from "@fissura/mesh";
import { type Polygon, sidesOf } from "../laplace/check-loops";
import { meshOfLoops } from "./grid";

/** A point of the material's boundary, with what the element that starts there is part of. */
export interface Corner {
  readonly at: Point;
  /** A side of the outline, or else a segment of a front. */
  readonly side?: number;
  readonly front?: number;
  readonly segment?: number;
}

/** With the material on its left. */
export type Chain = readonly Corner[];

/** One connected piece of material. The piece that is infinite has no outline. */
export interface Region {
  readonly outline?: Chain;
  readonly holes: readonly Chain[];
}

interface Link {
  readonly corner: Corner;
  next?: Link;
  /** At a crossing, the same point on the other curve. */
  twin?: Link;
  /** Whether the element from here bounds the material. */
  kept?: boolean;
}

export const pointsOf = (chain: Chain): Point[] => chain.map(({ at }) => at);

/** The loops that bound what the fronts have left of an anticlockwise outline (Weiler and Atherton 1977). */
function clip(outline: Chain, fronts: readonly Chain[]): Chain[] {
  const curves = [outline, ...fronts];
  const polygons = curves.map(pointsOf);
  const cuts = curves.map((curve) => curve.map((corner) => [{ along: -1, link: { corner } as Link }]));
  const sides = sidesOf(polygons);
  const outlineIn = boxSearch(sides.slice(0, outline.length), ({ from, to }) => boxAround([from, to]));
  for (const { loop, index, from, to } of sides.slice(outline.length)) {
    for (const side of outlineIn(boxAround([from, to]))) {
      const along = segmentCrossing(from, to, side.from, side.to);
      if (along === undefined) continue;
      const at = interpolate(from, to, along);
      const onFront: Link = { corner: { ...curves[loop][index], at } };
      onFront.twin = { corner: { ...outline[side.index], at }, twin: onFront };
      cuts[loop][index].push({ along, link: onFront });
      cuts[0][side.index].push({ along: distance(side.from, at), link: onFront.twin });
    }
  }
  const links = cuts.flatMap((curve, loop) => {
    const own = curve.flatMap((segment) => segment.sort((a, b) => a.along - b.along).map(({ link }) => link));
    own.forEach((link, k) => {
      link.next = own[(k + 1) % own.length];
      if (k > 0 && !link.twin) link.kept = own[k - 1].kept;
      else {
        const middle = interpolate(link.corner.at, link.next.corner.at, 0.5);
        link.kept =
          loop > 0
            ? encloses(polygons[0], middle)
            : polygons.slice(1).filter((front) => encloses(front, middle)).length % 2 === 0;
      }
    });
    return own;
  });
  const chains: Chain[] = [];
  for (const first of links) {
    const chain: Corner[] = [];
    for (let link: Link | undefined = first; link?.kept; link = link.next?.kept ? link.next : link.next?.twin) {
      link.kept = false;
      chain.push(link.corner);
    }
    if (chain.length > 2) chains.push(chain);
  }
  return chains;
}

/** Drops the front's point next to a crossing if it is so near that the element between them would be a sliver. */
function withoutSlivers(chain: Chain, least: number): Chain {
  const kept = chain.filter((corner, k) => {
    const [before, after] = [chain.at(k - 1) as Corner, chain[(k + 1) % chain.length]];
    if (corner.side !== undefined || before.side !== undefined) return distance(corner.at, after.at) > 0;
    const afterCrossing = (chain.at(k - 2) as Corner).side !== undefined && distance(before.at, corner.at) < least;
    return !afterCrossing && !(after.side !== undefined && distance(corner.at, after.at) < least);
  });
  return kept.length > 2 ? kept : [];
}

/** Halves the elements of the outline until each is at most `sizeAt` its middle. */
function divide(chain: Chain, sizeAt: (point: Point) => number): Chain {
  const halves = (corner: Corner, end: Point): Corner[] => {
    const middle = interpolate(corner.at, end, 0.5);
    if (corner.side === undefined || distance(corner.at, end) <= sizeAt(middle) * (1 + 1e-9)) return [corner];
    return [...halves(corner, middle), ...halves({ ...corner, at: middle }, end)];
  };
  return chain.flatMap((corner, k) => halves(corner, chain[(k + 1) % chain.length].at));
}

/** The outline, anticlockwise, and the size of its elements away from the fronts. */
export interface Outline {
  readonly chain: Chain;
  sizeAt(point: Point): number;
}

/** The connected pieces that the fronts leave of the body, or of the infinite medium. */
export function regionsOf(outline: Outline | undefined, fronts: readonly Polygon[], cell: number): Region[] {
  let chains: Chain[] = fronts.map((points, front) => points.map((at, segment) => ({ at, front, segment })));
  if (outline) {
    const toFront = distanceTo([meshOfLoops(fronts)]);
    const sizeAt = (point: Point): number => Math.min(outline.sizeAt(point), Math.max(cell, toFront(point)) / 2);
    chains = clip(outline.chain, chains).map((chain) => divide(withoutSlivers(chain, cell / 16), sizeAt));
  }
  const loops = chains.map((chain) => ({
    chain,
    points: pointsOf(chain),
    area: signedArea(pointsOf(chain)),
    holes: [] as Chain[],
  }));
  const pieces = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const outside: Chain[] = [];
  for (const { chain } of loops.filter(({ area }) => area < 0))
    (pieces.find(({ points }) => encloses(points, chain[0].at))?.holes ?? outside).push(chain);
  const regions = pieces.map(({ chain, holes }): Region => ({ outline: chain, holes }));
  return outline ? regions : [{ holes: outside }, ...regions];
}

export function chainsOf(regions: readonly Region[]): Chain[] {
  return regions.flatMap(({ outline, holes }) => (outline ? [outline, ...holes] : holes));
}

/** The stretches of the regions' boundaries that are fronts. A closed one repeats its first point. */
export function frontLinesOf(regions: readonly Region[]): Polygon[] {
  return chainsOf(regions).flatMap((chain) => {
    const start = Math.max(
      0,
      chain.findIndex(({ side }) => side !== undefined),
    );
    const lines: Point[][] = [[]];
    for (let k = 0; k <= chain.length; k++) {
      const { at, side } = chain[(start + k) % chain.length];
      lines[lines.length - 1].push(at);
      if (side !== undefined) lines.push([]);
    }
    return lines.filter((line) => line.length > 1);
  });
}
