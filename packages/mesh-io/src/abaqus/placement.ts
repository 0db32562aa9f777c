import { cross, minus } from "@fissura/mesh";
import type { Place } from "../reading/place";
import type { Deck } from "./deck";

type Vector = readonly number[];

/** A rigid motion: where the origin goes, and where the three axes point. */
export interface Placement {
  readonly origin: Vector;
  readonly axes: readonly Vector[];
}

const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

function unit(vector: Vector, place: Place): Vector {
  const length = Math.hypot(...vector);
  if (length > 0) return vector.map((value) => value / length);
  throw place.error("The points given do not define an axis.", "Use points that differ and do not all lie in a line.");
}

/** Exact at multiples of 90°, so that a plane part stays in its plane. */
export function cosineAndSine(degrees: number): [number, number] {
  const angle = (degrees * Math.PI) / 180;
  const exact = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  return [exact(Math.cos(angle)), exact(Math.sin(angle))];
}

/** Moves the point at the start of `point`. */
export function move({ origin, axes }: Placement, point: Float64Array): void {
  const x = point[0];
  const y = point[1];
  const z = point[2];
  for (let k = 0; k < 3; k++) point[k] = origin[k] + x * axes[0][k] + y * axes[1][k] + z * axes[2][k];
}

function readLine(deck: Deck, most: number): { values: number[]; given: number } {
  const values = new Float64Array(most);
  const given = deck.atData() ? deck.reals(values) : 0;
  return { values: Array.from(values), given };
}

/** The data of `*INSTANCE`: a translation, and after it a rotation about the line through two points. */
export function readInstancePlacement(deck: Deck): Placement | undefined {
  if (!deck.atData()) return undefined;
  const shift = readLine(deck, 3).values;
  const { values } = readLine(deck, 7);
  if (values[6] === 0) return { origin: shift, axes: AXES };
  const pivot = values.slice(0, 3);
  const axis = unit(minus(values.slice(3, 6), pivot), deck.scanner);
  const [cosine, sine] = cosineAndSine(values[6]);
  // Rodrigues' formula.
  const rotate = (vector: Vector): Vector => {
    const across = cross(axis, vector);
    const inward = cross(axis, across);
    return vector.map((value, k) => value + sine * across[k] + (1 - cosine) * inward[k]);
  };
  return { origin: rotate(minus(shift, pivot)).map((value, k) => value + pivot[k]), axes: AXES.map(rotate) };
}

/** The data of `*SYSTEM`: an origin, a point on the x axis, and a point in the x-y plane. With none, the global system. */
export function readSystem(deck: Deck): Placement | undefined {
  if (!deck.atData()) return undefined;
  const first = readLine(deck, 6);
  const second = readLine(deck, 3);
  const origin = first.values.slice(0, 3);
  if (first.given <= 3) return { origin, axes: AXES };
  const along = minus(first.values.slice(3), origin);
  const z = second.given === 0 ? AXES[2] : unit(cross(along, minus(second.values, origin)), deck.scanner);
  const y = unit(cross(z, along), deck.scanner);
  return { origin, axes: [cross(y, z), y, z] };
}
