import { InputError } from "@fissura/errors";
import type { Body, Point } from "@fissura/mesh";

/** A regular grid in 2D or 3D. Fields on it are flat arrays in which x runs fastest, then y, then z. */
export interface Grid {
  /** The number of nodes along each axis. */
  readonly shape: readonly number[];
  readonly spacing: readonly number[];
  /** The first node; zero by default. */
  readonly origin?: readonly number[];
}

export type Domain = Grid | Body;

export function isGrid(domain: Domain): domain is Grid {
  return "shape" in domain;
}

/** @throws InputError if the domain is a malformed grid */
function countNodes(domain: Domain): number {
  if (!isGrid(domain)) return domain.nodeCount;
  const { shape, spacing, origin = spacing } = domain;
  const fits = shape.every(
    (count, axis) =>
      Number.isInteger(count) && count > 1 && spacing[axis] > 0 && Number.isFinite(spacing[axis] + origin[axis]),
  );
  if (!fits || (shape.length !== 2 && shape.length !== 3)) {
    throw new InputError(
      `The grid of shape [${shape}] and spacing [${spacing}] is malformed.`,
      "Give two or three axes, each with two or more nodes and a positive spacing.",
    );
  }
  return shape.reduce((product, count) => product * count);
}

/** @throws InputError unless the field has `components` finite numbers at each node */
export function requireField(domain: Domain, name: string, values: ArrayLike<number>, components = 1): void {
  const count = components * countNodes(domain);
  if (values.length !== count) {
    throw new InputError(
      `The ${name} has ${values.length} values, where ${count} are needed.`,
      `Give ${components} for each node.`,
    );
  }
  for (let k = 0; k < count; k++) {
    if (!Number.isFinite(values[k]))
      throw new InputError(`The ${name} is ${values[k]} at node ${Math.floor(k / components)}.`, "Give finite values.");
  }
}

export function stridesOf({ shape }: Grid): number[] {
  return [1, shape[0], shape[0] * shape[1]];
}

export function gridPoint({ shape, spacing, origin }: Grid, node: number): number[] {
  const point: number[] = [];
  for (let axis = 0, rest = node; axis < shape.length; rest = Math.floor(rest / shape[axis++])) {
    point.push((origin?.[axis] ?? 0) + spacing[axis] * (rest % shape[axis]));
  }
  return point;
}

/** A function's values at the nodes of a grid or body. One that gives vectors has its components side by side. */
export function sampleField(domain: Domain, field: (point: Point) => number | Point): Float64Array {
  const count = countNodes(domain);
  let values = new Float64Array(0);
  for (let node = 0; node < count; node++) {
    const value = field(
      isGrid(domain)
        ? gridPoint(domain, node)
        : [...domain.coordinates.subarray(domain.dimension * node, domain.dimension * (node + 1))],
    );
    if (node === 0) values = new Float64Array(count * (typeof value === "number" ? 1 : value.length));
    if (typeof value === "number") values[node] = value;
    else for (let k = 0; k < value.length; k++) values[node * value.length + k] = value[k];
  }
  return values;
}

/** Multilinear interpolation of `valueAt` nodes. Outside the grid, the nearest cell is extended. */
export function interpolateOnGrid(
  { shape, spacing, origin }: Grid,
  point: Point,
  valueAt: (node: number) => number,
): number {
  const blend = (axis: number, node: number): number => {
    if (axis < 0) return valueAt(node);
    const scaled = (point[axis] - (origin?.[axis] ?? 0)) / spacing[axis];
    const index = Math.max(0, Math.min(shape[axis] - 2, Math.floor(scaled)));
    const low = blend(axis - 1, node * shape[axis] + index);
    return low + (scaled - index) * (blend(axis - 1, node * shape[axis] + index + 1) - low);
  };
  return blend(shape.length - 1, 0);
}
