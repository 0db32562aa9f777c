import { optionError, requireFewEnoughCells, requireNumbers } from "../options";
import type { Domain, Side } from "./domain";
import { type Box, between, boxAround, boxSearch, distance, nearestOnSegment, signedArea, turn } from "./plane";
import type { PolygonOptions, Refinement } from "./polygon-options";
import { GRADING, SizeField, type SizeSource, sourceAt } from "./size-field";

const SEGMENTS_PER_CIRCLE = 32;
const TRIANGLES_PER_SQUARE: number = 4 / Math.sqrt(3);
/** A triangle with edges this many times `size` splits into three quadrilaterals with edges near `size`. */
const QUAD_SCALE = 2.25;

export type SideSearch = (box: Box) => Side[];

/**
 * The edge lengths of the triangulation: those asked for, and smaller near circles, short sides and narrow gaps.
 * @throws InputError if they are bad, or would make too many cells
 */
export function sizeField(domain: Domain, options: PolygonOptions, quads: boolean, sidesIn: SideSearch): SizeField {
  const [scale, cellsPerTriangle] = quads ? [QUAD_SCALE, 3] : [1, 1];
  const largest = Math.min(1, scale * domain.toUnitLength(options.size, ["size"]));
  const area =
    domain.polygons.reduce((sum, sides) => sum + signedArea(sides.map((side) => side.from)), 0) -
    domain.discs.reduce((sum, disc) => sum + Math.PI * disc.radius ** 2, 0);
  let cells = (cellsPerTriangle * TRIANGLES_PER_SQUARE * area) / largest ** 2;
  requireFewEnoughCells(cells, ["size"], 'Use a larger "size", with "refine" where small cells are needed.');
  const regions = (options.refine ?? []).map((refinement, index) => {
    const size = scale * domain.toUnitLength(refinement.size, ["refine", index, "size"]);
    const source = { ...regionOf(domain, refinement, index), size };
    cells += cellsPerTriangle * trianglesAddedBy(source, domain, area, index);
    requireFewEnoughCells(cells, ["refine", index, "size"], "Use a larger size or a smaller region.");
    return source;
  });
  return new SizeField(largest, [...regions, ...cornerSources(domain, sidesIn), ...circleSources(domain, sidesIn)]);
}

function regionOf(domain: Domain, refinement: Refinement, index: number): { box: Box; radius: number } {
  if ("circle" in refinement && refinement.circle !== undefined) {
    const { center, radius } = domain.toUnitCircle(refinement.circle, ["refine", index, "circle"]);
    return { box: boxAround([center]), radius };
  }
  if (!("box" in refinement) || refinement.box?.length !== 2) {
    const fix = 'Give it a "box" as [[xmin, ymin], [xmax, ymax]], or a "circle".';
    throw optionError(["refine", index], "A refinement has no region.", fix);
  }
  for (const [end, corner] of refinement.box.entries()) requireNumbers(corner, 2, ["refine", index, "box", end]);
  return { box: boxAround(refinement.box.map((corner) => domain.toUnit(corner))), radius: 0 };
}

/** An estimate for the region, and the graded band round it. */
function trianglesAddedBy({ box, radius, size }: SizeSource, domain: Domain, area: number, index: number): number {
  const far = domain.toUnit(domain.box.slice(2));
  const [width, height] = [0, 1].map(
    (axis) => Math.min(box[axis + 2] + radius, far[axis]) - Math.max(box[axis] - radius, 0),
  );
  if (width < 0 || height < 0) {
    throw optionError(["refine", index], "The region to refine lies outside the outline.", "Check its coordinates.");
  }
  const covered = Math.min(area, width * height, radius > 0 ? Math.PI * radius ** 2 : area);
  return TRIANGLES_PER_SQUARE * (covered / size ** 2 + (2 * (width + height)) / (GRADING * size));
}

/** The distance from the start of `side` to the nearest side that does not touch it, up to `limit`. */
export function clearance(side: Side, limit: number, sidesIn: SideSearch, facingOnly: boolean): number {
  const corner = side.from;
  let least = limit;
  for (const { from, to } of sidesIn(boxAround([corner], limit))) {
    if (from === corner || to === corner || (facingOnly && turn(from, to, corner) <= 0)) continue;
    least = Math.min(least, distance(corner, nearestOnSegment(from, to, corner)));
  }
  return least;
}

export function shorterSide(first: Side, second: Side): number {
  return Math.min(distance(first.from, first.to), distance(second.from, second.to));
}

function cornerSources(domain: Domain, sidesIn: SideSearch): SizeSource[] {
  return domain.polygons.flatMap((sides) =>
    sides.map((side, k) =>
      sourceAt(side.from, clearance(side, shorterSide(sides.at(k - 1) ?? side, side), sidesIn, true)),
    ),
  );
}

/** Cells no larger than a gap keep a circle's chords, and its curved edges, clear of whatever is across that gap. */
function circleSources({ discs }: Domain, sidesIn: SideSearch): SizeSource[] {
  const discsIn = boxSearch(discs, (disc) => boxAround([disc.center], disc.radius));
  return discs.flatMap(({ center, radius, loop }) => {
    const size = (2 * Math.PI * radius) / SEGMENTS_PER_CIRCLE;
    const near = boxAround([center], radius + size);
    const across = [
      ...sidesIn(near).map((side) => nearestOnSegment(side.from, side.to, center)),
      ...discsIn(near)
        .filter((other) => other.loop !== loop)
        .map((other) => between(other.center, center, other.radius / distance(center, other.center))),
    ];
    const gaps = across.map((point) => {
      const gap = distance(point, center) - radius;
      return sourceAt(point, gap, gap);
    });
    return [sourceAt(center, size, radius), ...gaps];
  });
}
