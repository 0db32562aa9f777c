import Flatbush from "flatbush";
import { orient2d } from "robust-predicates";
import type { Point } from "../../cutting/geometry";

export type { Point };

/** A box as its least x, least y, greatest x and greatest y. */
export type Box = readonly [number, number, number, number];

/** Twice the signed area of a triangle, exact in sign: positive when anticlockwise. */
export function turn(a: Point, b: Point, c: Point): number {
  return -orient2d(a[0], a[1], b[0], b[1], c[0], c[1]);
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

export function between(a: Point, b: Point, fraction: number): Point {
  return [a[0] + fraction * (b[0] - a[0]), a[1] + fraction * (b[1] - a[1])];
}

/** How far along the segment from `a` to `b` the point nearest to `point` lies, from 0 to 1. */
export function fractionAlong(a: Point, b: Point, point: Point): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  return Math.min(1, Math.max(0, ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy)));
}

export function nearestOnSegment(a: Point, b: Point, point: Point): Point {
  return between(a, b, fractionAlong(a, b, point));
}

/** Positive if the corners run anticlockwise. */
export function signedArea(points: readonly Point[]): number {
  let sum = 0;
  for (let k = 2; k < points.length; k++) sum += turn(points[0], points[k - 1], points[k]);
  return sum / 2;
}

/** Whether a point lies in a polygon of either orientation. */
export function encloses(polygon: readonly Point[], point: Point): boolean {
  let inside = false;
  for (let k = 0; k < polygon.length; k++) {
    const [a, b] = [polygon[k], polygon[(k + 1) % polygon.length]];
    if (a[1] > point[1] !== b[1] > point[1] && turn(a, b, point) > 0 === b[1] > a[1]) inside = !inside;
  }
  return inside;
}

export function boxAround(points: readonly Point[], margin = 0): Box {
  let [left, bottom] = points[0];
  let [right, top] = points[0];
  for (const [x, y] of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
  }
  return [left - margin, bottom - margin, right + margin, top + margin];
}

/** Returns a search for the items whose boxes meet a given box, in the items' order. */
export function boxSearch<Item>(items: readonly Item[], boxOf: (item: Item) => Box): (box: Box) => Item[] {
  if (items.length === 0) return () => [];
  const tree = new Flatbush(items.length);
  for (const item of items) tree.add(...boxOf(item));
  tree.finish();
  return (box) =>
    tree
      .search(...box)
      .sort((a, b) => a - b)
      .map((index) => items[index]);
}
