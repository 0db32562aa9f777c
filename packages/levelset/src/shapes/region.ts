import { InputError } from "@fissura/errors";
import { distance, encloses, type Mesh, nearestOnSegment, type Point } from "@fissura/mesh";
import { closedSurfaceDistance } from "./closed-surface";

/** Exactly one of these. */
export interface RegionShape {
  /** Two opposite corners. */
  readonly box?: readonly [Point, Point];
  readonly circle?: { readonly center: Point; readonly radius: number };
  readonly sphere?: { readonly center: Point; readonly radius: number };
  /** With three semi-axes, an ellipsoid. They lie along x, y and z. */
  readonly ellipse?: { readonly center: Point; readonly semiAxes: Point };
  /** All within a radius of a segment. */
  readonly capsule?: { readonly from: Point; readonly to: Point; readonly radius: number };
  /** In 3D, a prism that is endless along z. */
  readonly polygon?: readonly Point[];
  /** Closed, of triangles. */
  readonly surface?: Mesh;
}

export type Region = (point: Point) => number;

function boxDistance([first, second]: readonly [Point, Point]): Region {
  return (point) => {
    const beyond = first.map((a, k) => Math.abs(point[k] - (a + second[k]) / 2) - Math.abs(a - second[k]) / 2);
    return Math.hypot(...beyond.map((value) => Math.max(0, value))) + Math.min(0, Math.max(...beyond));
  };
}

/** Exact on the ellipse, and to first order near it. */
function ellipseDistance(center: Point, semiAxes: Point): Region {
  return (point) => {
    const scaled = semiAxes.map((length, k) => (point[k] - center[k]) / length);
    const [radius, slope] = [Math.hypot(...scaled), Math.hypot(...scaled.map((value, k) => value / semiAxes[k]))];
    return slope > 0 ? (radius * (radius - 1)) / slope : -Math.min(...semiAxes);
  };
}

function polygonDistance(corners: readonly Point[]): Region {
  return ([x, y]) =>
    (encloses(corners, [x, y]) ? -1 : 1) *
    corners.reduce(
      (least, corner, k) =>
        Math.min(least, nearestOnSegment([x, y], corner, corners[(k + 1) % corners.length]).distance),
      Number.POSITIVE_INFINITY,
    );
}

/**
 * The signed distance to a shape, negative inside.
 * @throws InputError if the shape does not have this dimension, or is a surface with a hole
 */
export function shapeDistance(shape: RegionShape, dimension: number): Region {
  const { box, ellipse, capsule, polygon, surface } = shape;
  const ball = shape.circle ?? shape.sphere;
  const points = [...(box ?? []), ball?.center, ellipse?.center, ellipse?.semiAxes, capsule?.from, capsule?.to];
  if (points.some((point) => point && point.length !== dimension) || (surface && dimension !== 3)) {
    throw new InputError(
      `This shape does not fit a model in ${dimension}D.`,
      `Give ${dimension} coordinates for each point${surface ? ", with a polygon in place of the surface" : ""}.`,
    );
  }
  if (box) return boxDistance(box);
  if (ball) return (point) => distance(point, ball.center) - ball.radius;
  if (ellipse) return ellipseDistance(ellipse.center, ellipse.semiAxes);
  if (capsule) return (point) => nearestOnSegment(point, capsule.from, capsule.to).distance - capsule.radius;
  if (polygon) return polygonDistance(polygon);
  if (surface) return closedSurfaceDistance(surface);
  throw new InputError("The shape is empty.", "Give a box, circle, sphere, ellipse, capsule, polygon or surface.");
}

/** The union of `parts`, less the `holes`. */
export function combineRegions(parts: readonly Region[], holes: readonly Region[] = []): Region {
  return (point) => Math.max(Math.min(...parts.map((part) => part(point))), ...holes.map((hole) => -hole(point)));
}
