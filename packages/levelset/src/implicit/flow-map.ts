import { InputError } from "@fissura/errors";
import type { Point } from "@fissura/mesh";
import { type Grid, gridPoint, interpolateOnGrid } from "../grid/grid";
import { countSteps, rungeKutta } from "../transport/runge-kutta";

/** A vector at a point and a time. */
export type VectorField = (point: Point, time: number) => Point;

export interface TimeSpan {
  readonly from: number;
  readonly to: number;
  /** The longest time step. */
  readonly step: number;
}

/**
 * Where a flow carries a point: the map R of Kovtunenko et al. (2009), eq. 5. With `to` before `from` it is R⁻¹,
 * so ρ₀ at the answer is the transported ρ at the point (eq. 4).
 */
export function flowMap(velocity: VectorField, point: Point, { from, to, step }: TimeSpan): number[] {
  if (!(step > 0)) throw new InputError(`The time step is ${step}.`, "Give a positive one.");
  const state = Float64Array.from(point);
  const advance = rungeKutta(point.length, (at, time, result) => result.set(velocity([...at], time)));
  const count = countSteps(to - from, step);
  for (let k = 0; k < count; k++) advance(state, from + (k * (to - from)) / count, (to - from) / count);
  return [...state];
}

/** The velocity ∂R/∂t ∘ R⁻¹ of a given motion, by a central difference over `interval`. */
export function velocityOfMap(map: VectorField, inverse: VectorField, interval = 1e-5): VectorField {
  return (point, time) => {
    const start = inverse(point, time);
    const before = map(start, time - interval / 2);
    return map(start, time + interval / 2).map((value, axis) => (value - before[axis]) / interval);
  };
}

/** The field that is linear between this one's values at the nodes of a grid. */
export function gridVelocity(grid: Grid, velocity: VectorField): VectorField {
  return (point, time) => {
    const atNodes = new Map<number, Point>();
    const at = (node: number): Point => {
      if (!atNodes.has(node)) atNodes.set(node, velocity(gridPoint(grid, node), time));
      return atNodes.get(node) as Point;
    };
    return point.map((_, axis) => interpolateOnGrid(grid, point, (node) => at(node)[axis]));
  };
}
