import { InputError } from "@fissura/errors";
import {
  across,
  type Body,
  cross,
  distance,
  dot,
  minus,
  norm,
  type Point,
  plus,
  pointAt,
  segmentCrossing,
  unit,
} from "@fissura/mesh";
import { rimDistance } from "./rim-distance";

/** Φn and Φt at a node. */
export type ShapeField = (node: number) => readonly [number, number];

export interface Disc {
  readonly center: Point;
  readonly normal: Point;
  readonly radius: number;
}

export interface Ellipse {
  readonly center: Point;
  readonly normal: Point;
  /** The direction of the first semi-axis. */
  readonly axis: Point;
  readonly radii: readonly number[];
}

function refuse(cause: string, fix: string, ...path: (string | number)[]): never {
  throw new InputError(cause, fix, { path });
}

function vector(value: Point, ...path: (string | number)[]): Point {
  if (value.length !== 3 || !value.every(Number.isFinite))
    refuse("This is not a point in space.", "Give [x, y, z].", ...path);
  return value;
}

function direction(value: Point, ...path: string[]): Point {
  if (norm(vector(value, ...path)) === 0)
    refuse("This direction has no length.", "Give one such as [0, 0, 1].", ...path);
  return unit(value);
}

export function discField(body: Body, disc: Disc): ShapeField {
  const [center, normal] = [vector(disc.center, "disc", "center"), direction(disc.normal, "disc", "normal")];
  if (!(disc.radius > 0)) refuse("The radius is not positive.", "Give a positive radius.", "disc", "radius");
  return (node) => {
    const offset = minus(pointAt(body.coordinates, node), center);
    return [dot(offset, normal), norm(across(offset, normal)) - disc.radius];
  };
}

export function ellipseField(body: Body, ellipse: Ellipse): ShapeField {
  const [center, normal] = [
    vector(ellipse.center, "ellipse", "center"),
    direction(ellipse.normal, "ellipse", "normal"),
  ];
  const inPlane = across(direction(ellipse.axis, "ellipse", "axis"), normal);
  if (norm(inPlane) < 1e-6)
    refuse("The axis lies along the normal.", "Give a direction in the crack's plane.", "ellipse", "axis");
  const [a, b] = ellipse.radii;
  if (!(a > 0 && b > 0)) refuse("The radii are not both positive.", "Give the two semi-axes.", "ellipse", "radii");
  const first = unit(inPlane);
  const second = cross(normal, first);
  return (node) => {
    const offset = minus(pointAt(body.coordinates, node), center);
    return [dot(offset, normal), ellipseDistance(a, b, Math.abs(dot(offset, first)), Math.abs(dot(offset, second)))];
  };
}

/** In the first quadrant the distance to the point at angle θ has one minimum, found by bisection on tan(θ / 2). */
function ellipseDistance(a: number, b: number, x: number, y: number): number {
  let [half, cosine, sine] = [0.5, 0.6, 0.8];
  for (let step = 0.25; step > 1e-14; step /= 2) {
    half += (b * b - a * a) * sine * cosine + a * x * sine - b * y * cosine > 0 ? -step : step;
    cosine = (1 - half * half) / (1 + half * half);
    sine = (2 * half) / (1 + half * half);
  }
  return Math.hypot(x - a * cosine, y - b * sine) * ((x / a) ** 2 + (y / b) ** 2 < 1 ? -1 : 1);
}

/** The normal is the one about which the corners run anticlockwise. */
export function polygonField(body: Body, given: readonly Point[]): ShapeField {
  const corners = given
    .map((corner, index) => vector(corner, "polygon", index))
    .filter((corner, index) => distance(corner, given[(index + 1) % given.length]) > 0);
  const next = (index: number): number => (index + 1) % corners.length;
  const offsets = corners.map((corner) => minus(corner, corners[0]));
  const area = offsets.reduce((sum, offset, index) => plus(sum, cross(offset, offsets[next(index)])), [0, 0, 0]);
  const size = offsets.reduce((most, offset) => Math.max(most, norm(offset)), 0);
  if (!(norm(area) > 1e-12 * size * size)) {
    refuse("The polygon encloses no area.", "Give three or more corners in order round the crack.", "polygon");
  }
  const normal = unit(area);
  if (offsets.some((offset) => Math.abs(dot(offset, normal)) > 1e-3 * size)) {
    refuse("The polygon's corners are not in one plane.", "Correct them, or give a triangulated surface.", "polygon");
  }
  const first = unit(across(offsets[1], normal));
  const second = cross(normal, first);
  const flat = offsets.map((offset) => [dot(offset, first), dot(offset, second)]);
  for (let i = 0; i < flat.length; i++) {
    for (let j = i + 2; j < flat.length - (i === 0 ? 1 : 0); j++) {
      if (segmentCrossing(flat[i], flat[next(i)], flat[j], flat[next(j)]) === undefined) continue;
      refuse("The polygon crosses itself.", "Give the corners in order round the crack.", "polygon", j);
    }
  }
  const tangent = rimDistance(
    body,
    corners.map((from, index) => ({ from, to: corners[next(index)], normal })),
  );
  return (node) => {
    const offset = minus(pointAt(body.coordinates, node), corners[0]);
    const [x, y, height] = [dot(offset, first), dot(offset, second), dot(offset, normal)];
    let inside = false;
    flat.forEach(([ax, ay], index) => {
      const [bx, by] = flat[next(index)];
      if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) inside = !inside;
    });
    return [height, tangent(node, height, inside)];
  };
}
