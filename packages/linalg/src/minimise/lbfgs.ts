import { InputError } from "@fissura/errors";
import { combine } from "../dense/combine";
import { dot } from "../dense/dot";

/** Returns the value at a point and writes its gradient. A value that is not finite marks a point to stay away from. */
export type Objective = (point: Float64Array, gradient: Float64Array) => number;

export interface LbfgsOptions {
  /** Bounds on each unknown, which may be infinite. */
  readonly lower?: ArrayLike<number>;
  readonly upper?: ArrayLike<number>;
  /** Of the largest entry of the projected gradient; 1e-8 by default. */
  readonly tolerance?: number;
  /** 1000 by default. */
  readonly mostIterations?: number;
  /** How many steps shape the Hessian; 10 by default. */
  readonly memory?: number;
  /** The round-off in the value, below which only slopes are trusted; by default 1e-12 of the value. */
  readonly noise?: { readonly absolute?: number; readonly relative?: number };
  /** Multiplies by a positive definite guess of the inverse Hessian. */
  precondition?(vector: Float64Array): Float64Array;
  /** Sees each iterate. Returning true ends the search, as converged. */
  accept?(point: Float64Array, value: number): boolean;
}

export interface Minimum {
  readonly point: Float64Array;
  readonly value: number;
  readonly iterations: number;
  readonly converged: boolean;
}

interface Iterate {
  readonly point: Float64Array;
  readonly gradient: Float64Array;
  readonly value: number;
}

interface Pair {
  readonly step: Float64Array;
  readonly change: Float64Array;
  readonly curvature: number;
  readonly usable: boolean;
}

const MOST_TRIALS = 50;

function pairOf(step: Float64Array, change: Float64Array): Pair {
  const curvature = dot(step, change);
  return { step, change, curvature, usable: curvature > 1e-12 * Math.sqrt(dot(step, step) * dot(change, change)) };
}

/** The two-loop recursion (Nocedal, 1980) on the unknowns that no bound holds. */
function descent(
  gradient: Float64Array,
  held: Uint8Array,
  memory: readonly Pair[],
  options: LbfgsOptions,
): Float64Array {
  const bound = held.includes(1);
  const free = (vector: Float64Array): Float64Array =>
    bound ? vector.map((value, k) => (held[k] ? 0 : value)) : vector;
  const pairs = (bound ? memory.map(({ step, change }) => pairOf(free(step), free(change))) : memory).filter(
    ({ usable }) => usable,
  );
  const shares = new Float64Array(pairs.length);
  let direction = free(combine(gradient, -2, gradient));
  for (let k = pairs.length - 1; k >= 0; k--) {
    shares[k] = dot(pairs[k].step, direction) / pairs[k].curvature;
    combine(direction, -shares[k], pairs[k].change, direction);
  }
  const last = pairs.at(-1);
  const scale = last ? last.curvature / dot(last.change, last.change) : 1 / Math.sqrt(dot(direction, direction));
  direction = options.precondition
    ? free(options.precondition(direction).slice())
    : direction.map((value) => scale * value);
  for (const [k, { step, change, curvature }] of pairs.entries())
    combine(direction, shares[k] - dot(change, direction) / curvature, step, direction);
  return direction;
}

/** A step along the projected path that meets Wolfe's conditions, in Hager and Zhang's form where the value is noise. */
function searchLine(
  from: Iterate,
  direction: Float64Array,
  visit: (point: Float64Array) => Iterate,
  noise: number,
): Iterate | undefined {
  let [low, high, length] = [0, Number.POSITIVE_INFINITY, 1];
  let best: Iterate | undefined;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const next = visit(combine(from.point, length, direction));
    const step = combine(next.point, -1, from.point);
    const [before, after, rise] = [dot(from.gradient, step), dot(next.gradient, step), next.value - from.value];
    const falls = before < 0 && (rise <= 1e-4 * before - noise || (rise <= noise && after <= -0.8 * before));
    if (falls && (after >= 0.9 * before || next.value === best?.value)) return next;
    if (falls) [low, best] = [length, next];
    else high = length;
    const secant = low === 0 && before < 0 && after > 0 ? Math.max(0.1, Math.min(0.5, before / (before - after))) : 0.5;
    length = Number.isFinite(high) ? low + secant * (high - low) : 4 * length;
  }
  return best;
}

/**
 * Minimises a smooth function within bounds, by projected L-BFGS. The result says whether it converged.
 * @throws InputError if a lower bound is above its upper bound
 */
export function minimiseLbfgs(objective: Objective, start: ArrayLike<number>, options: LbfgsOptions = {}): Minimum {
  const { tolerance = 1e-8, mostIterations = 1000, memory = 10 } = options;
  const { absolute = 0, relative = 1e-12 } = options.noise ?? {};
  const bounded = options.lower !== undefined || options.upper !== undefined;
  const boundsOf = (given: ArrayLike<number> | undefined, none: number): Float64Array =>
    Float64Array.from(bounded ? start : [], (_, k) => given?.[k] ?? none);
  const lower = boundsOf(options.lower, Number.NEGATIVE_INFINITY);
  const upper = boundsOf(options.upper, Number.POSITIVE_INFINITY);
  const crossed = lower.findIndex((bound, k) => !(bound <= upper[k]));
  if (crossed >= 0) {
    throw new InputError(
      `Unknown ${crossed} has the bounds ${lower[crossed]} and ${upper[crossed]}.`,
      "Give the lower bound first.",
    );
  }
  const visit = (unbounded: Float64Array): Iterate => {
    const point = bounded ? unbounded.map((value, k) => Math.max(lower[k], Math.min(upper[k], value))) : unbounded;
    const gradient = new Float64Array(point.length);
    const value = objective(point, gradient);
    return { point, gradient, value: Number.isFinite(value) ? value : Number.POSITIVE_INFINITY };
  };
  let here = visit(Float64Array.from(start));
  let pairs: Pair[] = [];
  for (let iterations = 0; ; iterations++) {
    const { point, gradient, value } = here;
    if (!Number.isFinite(value)) return { point, value, iterations, converged: false };
    const held = new Uint8Array(point.length);
    for (let k = 0; k < lower.length; k++) held[k] = Number(point[k] === (gradient[k] > 0 ? lower[k] : upper[k]));
    const converged =
      options.accept?.(point, value) || gradient.every((slope, k) => held[k] || Math.abs(slope) <= tolerance);
    if (converged || iterations === mostIterations) return { point, value, iterations, converged };
    const direction = descent(gradient, held, pairs, options);
    const next = searchLine(here, direction, visit, absolute + relative * Math.abs(value));
    if (next) {
      pairs = [...pairs, pairOf(combine(next.point, -1, point), combine(next.gradient, -1, gradient))].slice(-memory);
      here = next;
    } else if (pairs.length > 0) pairs = [];
    else return { point, value, iterations, converged };
  }
}
