import { type CrackSegment, headingOf, nearestOf, type Outline, type Segment, turned } from "@fissura/fe-core";
import {
  type Body,
  CellSearch,
  cellSize,
  cornersOfCell,
  distance,
  FACETS_PER_CELL,
  interpolate,
  nodePosition,
  nodesOfCell,
  type Point,
} from "@fissura/mesh";
import { dot, plus, scaled, type Vector, weighted } from "../kinematics/voigt";

/** The straight piece of crack that parts the nodes of one cell. */
export interface CellCut {
  readonly cell: number;
  /** 1 for each node on the side that the normal points to, and 0 for the others. */
  readonly sides: Vector;
  readonly normal: Vector;
  /** Where it crosses each of its two edges. */
  readonly crossings: ReadonlyMap<number, Point>;
  readonly middle: Vector;
  readonly length: number;
  /**
   * How far it runs on to the boundary, beyond the stretch on which the cell's nodes work. It is negative if it ends short
   * of that, and 0 if it meets the boundary squarely or not at all.
   */
  readonly overhang: number;
  /** The share that has grown, and is not notch: of the cut itself, and of the stretch on which the cell's nodes work. */
  readonly grown: { readonly cut: number; readonly worked: number };
}

/** Cracks are moved by this share of the body's size, in no special direction, so that they miss every node. */
const SHIFT = [0.6180339887e-10, 0.7861513778e-10];
/** Free ends are drawn out by this share of a cell, so that they cross the edge on which they lie. */
const OVERSHOOT = 1e-5;
const COMPASS = Array.from({ length: 24 }, (_, k) => [Math.cos((k + 0.5) / 3.8197), Math.sin((k + 0.5) / 3.8197)]);

/** Moves a free end on; on the boundary, outward, so that a crack from a corner passes it on the open side. */
function drawnOut(outline: Outline, end: Point, heading: Point): Point {
  const { body } = outline;
  const [cell] = CellSearch.of(body).near(end, 1e-6 * body.bounds.size);
  if (cell === undefined) return end;
  const size = cellSize(body, cell);
  const onBoundary = outline.nearest(end).distance < OVERSHOOT * size;
  const outside = onBoundary
    ? COMPASS.map((way) => Number(outline.cellAt(plus(end, way, 1e-2 * size)) === undefined))
    : [];
  const way = outside.includes(1) ? headingOf([0, 0], weighted(COMPASS, outside)) : heading;
  return plus(end, way, 2 * OVERSHOOT * size);
}

/** Where a line crosses an edge. The test is exact in its signs, so two cells agree on the edge between them. */
function crossing([from, to]: Segment, first: Point, second: Point): Point | undefined {
  const turn = (a: Point, b: Point, c: Point): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const [before, after] = [turn(from, to, first), turn(from, to, second)];
  if (before > 0 === after > 0 || turn(first, second, from) > 0 === turn(first, second, to) > 0) return undefined;
  return interpolate(first, second, before / (before - after));
}

function cutOf(
  body: Body,
  cell: number,
  near: readonly { line: Segment; segment: CrackSegment }[],
): CellCut | undefined {
  const nodes = cornersOfCell(body, cell);
  const corners = nodes.map((node) => nodePosition(body, node));
  // An edge that is crossed twice is whole again. A crack that runs into a cut cell leaves that cut as it was.
  const crossed = new Map<number, Point>();
  let parted: [number, Point][] = [];
  for (const { line } of near) {
    nodes.forEach((node, edge) => {
      const next = (edge + 1) % nodes.length;
      const [first, second] = node < nodes[next] ? [edge, next] : [next, edge];
      const point = crossing(line, corners[first], corners[second]);
      if (point && !crossed.delete(edge)) crossed.set(edge, point);
    });
    if (crossed.size === 0 || crossed.size === 2) parted = [...crossed].sort((a, b) => a[0] - b[0]);
  }
  if (parted.length === 0) return undefined;
  const [[firstEdge, entry], [lastEdge, exit]] = parted;
  const middle = interpolate(entry, exit, 0.5);
  const lines = near.map(({ line }) => line);
  const segmentAt = (point: Point): CrackSegment => near[nearestOf(lines, point).index].segment;
  const { from, to } = segmentAt(middle);
  const next = (edge: number): number => (edge + 1) % corners.length;
  const quadratic = nodesOfCell(body, cell).length > corners.length;
  const crossings = new Map(parted);
  /** The corner on whose side the middle of an edge lies. */
  const middleSide = (edge: number): number => {
    const at = crossings.get(edge);
    return at && distance(at, corners[edge]) < distance(at, corners[next(edge)]) ? next(edge) : edge;
  };
  // A cell's nodes work on the crack from where their shares of one cut edge meet, to where those of the other do.
  const [start, end] = parted.map(([edge]) =>
    interpolate(corners[edge], corners[next(edge)], !quadratic ? 0.5 : middleSide(edge) === edge ? 5 / 6 : 1 / 6),
  );
  const mixed = near.some(({ segment }) => segment.grown !== near[0].segment.grown);
  const share = (first: Point, last: Point): number => {
    const samples = Array.from({ length: mixed ? 50 : 1 }, (_, k) => interpolate(first, last, (k + 0.5) / 50));
    return samples.filter((point) => segmentAt(point).grown).length / samples.length;
  };
  const grown = { cut: share(entry, exit), worked: share(start, end) };
  const normal = turned(headingOf(from, to));
  const along = scaled(headingOf(from, to), Math.sign(dot(headingOf(from, to), plus(exit, entry, -1))));
  const beyond = (edge: number, reached: Point, worked: Point): number =>
    body.boundaryFacets.includes(cell * FACETS_PER_CELL + edge) ? dot(along, plus(reached, worked, -1)) : 0;
  const overhang = beyond(lastEdge, exit, end) - beyond(firstEdge, entry, start);
  const between = nodes.map((_, a) => Number(a > firstEdge && a <= lastEdge));
  const lean = corners.reduce(
    (sum, corner, a) => sum + (2 * between[a] - 1) * dot(normal, plus(corner, middle, -1)),
    0,
  );
  const ofCorners = lean > 0 ? between : between.map((side) => 1 - side);
  const sides = quadratic ? [...ofCorners, ...nodes.map((_, edge) => ofCorners[middleSide(edge)])] : ofCorners;
  return { cell, sides, normal, crossings, middle, length: distance(entry, exit), overhang, grown };
}

/** The cells whose nodes these segments part, in ascending order. Neighbours agree on the side of every node. */
export function cutCells(outline: Outline, segments: readonly CrackSegment[]): CellCut[] {
  const { body } = outline;
  const shift = scaled(SHIFT, body.bounds.size);
  const ends = segments.flatMap(({ from, to }) => [from, to]);
  const place = (end: Point, other: Point): Point => {
    const joined = ends.filter(
      (point) => Math.abs(point[0] - end[0]) + Math.abs(point[1] - end[1]) < 1e-9 * body.bounds.size,
    );
    return plus(joined.length > 1 ? joined[0] : drawnOut(outline, end, headingOf(other, end)), shift);
  };
  const near = new Map<number, { line: Segment; segment: CrackSegment }[]>();
  for (const segment of segments) {
    const line: Segment = [place(segment.from, segment.to), place(segment.to, segment.from)];
    for (const cell of CellSearch.of(body).near(interpolate(...line, 0.5), 0.501 * distance(...line)))
      near.set(cell, [...(near.get(cell) ?? []), { line, segment }]);
  }
  return [...near].sort((a, b) => a[0] - b[0]).flatMap(([cell, lines]) => cutOf(body, cell, lines) ?? []);
}
