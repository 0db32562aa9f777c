import { InputError } from "@fissura/errors";
import type { Mesh, Point } from "@fissura/mesh";
import { distanceTo } from "../geometry/distance-to";
import { type Grid, sampleField } from "../grid/grid";
import { countSteps } from "../transport/runge-kutta";
import { type Motion, type SchemeOptions, transport } from "../transport/transport";
import { flowMap, type VectorField } from "./flow-map";
import { resharpen } from "./shadow";
import { extendTipVelocity } from "./tip-extension";

/** A crack as the valley of one function on a grid (Kovtunenko et al. 2009, eq. 1). */
export type ImplicitCrack = {
  /** ρ: at first the distance to the crack. */
  readonly distance: Float64Array;
  /** When tips drive it: where they are, the distance to the crack that they have drawn, and the velocity left so far. */
  readonly driven?: { readonly tips: readonly Point[]; readonly reach: Float64Array; readonly velocity: Float64Array };
};

export interface Tip {
  /** Where it starts. Tips that start at one point are branches. */
  readonly at: Point;
  /** It is read only at the tip. */
  readonly velocity: VectorField;
}

export interface ImplicitOptions extends SchemeOptions {
  /** A vector at each node, or else the tips whose velocities are to be extended. */
  readonly motion: Motion | readonly Tip[];
  readonly from: number;
  readonly to: number;
  /** The longest time step. Only a nodal velocity can do without one. */
  readonly step?: number;
  /** If given, ρ is replaced at the end by its resharpened form, with this shift. */
  readonly overwrite?: number;
}

export function createImplicitCrack(grid: Grid, cracks: readonly Mesh[]): ImplicitCrack {
  return { distance: sampleField(grid, distanceTo(cracks)) };
}

/** Algorithm IS of Kovtunenko et al. (2009) over a span of time. The given crack is left as it is. */
export function advanceImplicitCrack(grid: Grid, crack: ImplicitCrack, options: ImplicitOptions): ImplicitCrack {
  const { motion, overwrite } = options;
  const next =
    typeof motion === "function" || motion instanceof Float64Array
      ? { distance: transport(grid, crack.distance, { ...options, velocity: motion }) }
      : followTips(grid, crack, motion, options);
  return overwrite === undefined ? next : { ...next, distance: resharpen(grid, next.distance, overwrite) };
}

function followTips(grid: Grid, crack: ImplicitCrack, tips: readonly Tip[], options: ImplicitOptions): ImplicitCrack {
  const { from, to, step = 0 } = options;
  if (!(step > 0)) throw new InputError("Tips need a time step.", "Give one in which a tip crosses under half a cell.");
  let { distance } = crack;
  let places = crack.driven?.tips ?? tips.map(({ at }) => at);
  const reach = (crack.driven?.reach ?? distance).slice();
  const velocity = crack.driven?.velocity.slice() ?? new Float64Array(grid.shape.length * distance.length);
  const roots = tips.map(({ at }) => tips.findIndex((other) => other.at.join() === at.join()));
  const count = countSteps(to - from, step);
  for (let index = 0; index < count; index++) {
    const span = { from: from + ((to - from) * index) / count, to: from + ((to - from) * (index + 1)) / count, step };
    const moving = places.map((at, tip) => ({ at, velocity: tips[tip].velocity(at, span.from), root: roots[tip] }));
    extendTipVelocity(grid, moving, reach, velocity);
    distance = transport(grid, distance, { ...options, ...span, velocity });
    places = places.map((at, tip) => flowMap(tips[tip].velocity, at, span));
  }
  return { distance, driven: { tips: places, reach, velocity } };
}
