import { formatPoint } from "@fissura/errors";
import { optionError } from "../options";
import { type Disc, type Domain, type Side, SMALLEST_FEATURE } from "./domain";
import { between, distance, type Point, turn } from "./plane";
import { type SizeField, type SizeSource, sourceAt } from "./size-field";
import { clearance, type SideSearch, shorterSide } from "./size-sources";

/**
 * A stretch of the boundary, with the body on its left. A lid cuts off a corner under 60°, on which Delaunay refinement
 * would never end (Ruppert 1995); the corner's own triangle is put back afterwards.
 */
export type Curve = { readonly from: Point; readonly to: Point } & (
  | { readonly kind: "side"; readonly side: Side }
  | { readonly kind: "lid"; readonly before: Side; readonly after: Side }
  | { readonly kind: "arc"; readonly disc: Disc }
);

/** Closed chains of points. An edge runs from each point to `next`, along the curve `curveOf`. */
export interface Boundary {
  readonly curves: readonly Curve[];
  readonly points: readonly Point[];
  readonly next: readonly number[];
  readonly curveOf: readonly number[];
  /** The size field, finer at the lids. */
  readonly sizes: SizeField;
}

const SHARPEST_DEGREES = 0.01;

export function divideBoundary(domain: Domain, asked: SizeField, sidesIn: SideSearch): Boundary {
  const loops = [
    ...domain.polygons.map((sides) => straightCurves(sides, asked, sidesIn)),
    ...domain.discs.map(quarters),
  ];
  const curves = loops.flat();
  const sizes = asked.with(
    curves.flatMap(({ kind, from, to }): SizeSource[] =>
      kind === "lid" ? [sourceAt(between(from, to, 0.5), distance(from, to), distance(from, to) / 2)] : [],
    ),
  );
  const points: Point[] = [];
  const next: number[] = [];
  const curveOf: number[] = [];
  let index = 0;
  for (const loop of loops) {
    const first = points.length;
    for (const curve of loop) {
      for (const point of curve.kind === "lid" ? [curve.from] : divide(curve, sizes)) {
        next.push(points.push(point));
        curveOf.push(index);
      }
      index++;
    }
    next[next.length - 1] = first;
  }
  return { curves, points, next, curveOf, sizes };
}

/** The point of a curve nearest to a point on one of its chords. */
export function ontoCurve(curve: Curve, point: Point): Point {
  if (curve.kind !== "arc") return point;
  const { center, radius } = curve.disc;
  return between(center, point, radius / distance(center, point));
}

function straightCurves(sides: readonly Side[], sizes: SizeField, sidesIn: SideSearch): Curve[] {
  const lids = sides.map((side, k) => lidOf(sides.at(k - 1) ?? side, side, sizes, sidesIn));
  return sides.flatMap((side, k): Curve[] => {
    const [lid, nextLid] = [lids[k], lids[(k + 1) % sides.length]];
    const rest: Curve = { kind: "side", side, from: lid?.to ?? side.from, to: nextLid?.from ?? side.to };
    return lid === undefined ? [rest] : [lid, rest];
  });
}

function lidOf(before: Side, after: Side, sizes: SizeField, sidesIn: SideSearch): Curve | undefined {
  const corner = after.from;
  const dot =
    (before.from[0] - corner[0]) * (after.to[0] - corner[0]) + (before.from[1] - corner[1]) * (after.to[1] - corner[1]);
  const degrees = (Math.atan2(turn(before.from, corner, after.to), dot) * 180) / Math.PI;
  if (degrees < 0 || degrees > 59.9) return undefined;
  const depth = Math.min(
    sizes.at(corner[0], corner[1]),
    clearance(after, shorterSide(before, after), sidesIn, false) / 3,
  );
  const [from, to] = [before.from, after.to].map((end) => between(corner, end, depth / distance(corner, end)));
  if (degrees >= SHARPEST_DEGREES && distance(from, to) > SMALLEST_FEATURE / 100)
    return { kind: "lid", before, after, from, to };
  throw optionError(
    after.loop === 0 ? ["outline"] : ["holes", after.loop - 1],
    `The corner at ${formatPoint(after.given[0])} is too sharp to mesh.`,
    "Cut its tip off, or remove the point.",
  );
}

/** Four arcs, clockwise, so that there are nodes at the top, the bottom and both sides. */
function quarters(disc: Disc): Curve[] {
  const {
    center: [x, y],
    radius,
  } = disc;
  const ends: Point[] = [
    [x + radius, y],
    [x, y - radius],
    [x - radius, y],
    [x, y + radius],
  ];
  return ends.map((from, k) => ({ kind: "arc", disc, from, to: ends[(k + 1) % 4] }));
}

function pointOn(curve: Curve, fraction: number): Point {
  if (curve.kind !== "arc") return between(curve.from, curve.to, fraction);
  const [x, y] = curve.disc.center;
  const [cosine, sine] = [Math.cos((fraction * Math.PI) / 2), Math.sin((fraction * Math.PI) / 2)];
  return [
    x + cosine * (curve.from[0] - x) + sine * (curve.to[0] - x),
    y + cosine * (curve.from[1] - y) + sine * (curve.to[1] - y),
  ];
}

/** Points at equal steps of ∫ ds / size, from the start of a curve up to but not including its end. */
function divide(curve: Curve, sizes: SizeField): Point[] {
  const length = curve.kind === "arc" ? (curve.disc.radius * Math.PI) / 2 : distance(curve.from, curve.to);
  const stepAt = (fraction: number): number => {
    const [x, y] = pointOn(curve, Math.min(fraction, 1));
    return sizes.at(x, y) / length;
  };
  // The midpoint rule, marching half an edge at a time.
  const marks = [0];
  let total = 0;
  for (let fraction = 0; fraction < 1; ) {
    const step = stepAt(fraction + stepAt(fraction) / 4) / 2;
    total += Math.min(1, (1 - fraction) / step);
    fraction += step;
    marks.push(fraction);
  }
  const count = Math.max(1, Math.ceil(total / 2 - 0.3));
  return Array.from({ length: count }, (_, k) => {
    if (k === 0) return curve.from;
    const position = (k * total) / count;
    const mark = Math.floor(position);
    return pointOn(curve, marks[mark] + (position - mark) * (marks[mark + 1] - marks[mark]));
  });
}
